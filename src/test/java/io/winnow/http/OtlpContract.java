package io.winnow.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.UnknownFieldSet;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.logs.Severity;
import io.opentelemetry.exporter.otlp.http.logs.OtlpHttpLogRecordExporter;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import io.opentelemetry.sdk.resources.Resource;
import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** OpenTelemetry's logs over HTTP. */
interface OtlpContract extends Contract {
    String PROTOBUF = "application/x-protobuf";

    @ParameterizedTest
    @ValueSource(strings = {"none", "gzip"})
    default void theJavaExporterSendsToASessionsUrl(String compression) {
        String session = unused();
        OtlpHttpLogRecordExporter exporter = OtlpHttpLogRecordExporter.builder()
                .setEndpoint(api().base().resolve(session + "/v1/logs").toString())
                .setCompression(compression)
                .build();
        try (SdkLoggerProvider provider = SdkLoggerProvider.builder()
                .setResource(Resource.create(Attributes.of(AttributeKey.stringKey("service.name"), "shop")))
                .addLogRecordProcessor(BatchLogRecordProcessor.builder(exporter).build())
                .build()) {
            provider.get("shop.Cart")
                    .logRecordBuilder()
                    .setBody("cart 7 lost")
                    .setSeverity(Severity.ERROR)
                    .setTimestamp(Instant.parse("2026-03-04T10:00:01Z"))
                    .setAttribute(AttributeKey.longKey("cart"), 7L)
                    .emit();
            assertThat(provider.forceFlush().join(1, TimeUnit.MINUTES).isSuccess())
                    .isTrue();
        }
        JsonNode item = items(session).get(0);
        assertThat(item.path("text").asString()).isEqualTo("cart 7 lost");
        assertThat(item.path("time").asString()).isEqualTo("2026-03-04T10:00:01Z");
        assertThat(item.path("fields"))
                .isEqualTo(
                        Contract.json("{\"service.name\": \"shop\", \"otel.scope.name\": \"shop.Cart\", \"cart\": 7}"));
    }

    @Test
    default void jsonAndProtobufGiveTheSameItems() throws IOException {
        String fromJson = unused();
        String fromProtobuf = unused();
        Reply json = exporter().send("POST", fromJson + "/v1/logs", captured("otlp-logs.json"));
        Reply protobuf = api().withType(PROTOBUF).send("POST", fromProtobuf + "/v1/logs", captured("otlp-logs.pb"));
        assertThat(json.ok().text()).isEqualToIgnoringWhitespace("{}");
        assertThat(protobuf.ok().body()).isEmpty();
        assertThat(protobuf.header("Content-Type")).startsWith(PROTOBUF);
        assertThat(items(fromJson)).hasSize(6);
        for (String field : new String[] {"text", "time", "fields"}) {
            assertThat(items(fromJson).findValues(field))
                    .isEqualTo(items(fromProtobuf).findValues(field));
        }
    }

    @Test
    default void servicesWhoseNamesDoNotFitStayApart() {
        String prefix = UUID.randomUUID().toString();
        List<String> services = List.of("订单", "支付", "café", "x".repeat(130) + "1", "x".repeat(130) + "2");
        String request = services.stream()
                .map(service -> resourceLogs(prefix + service, "{'body': {'stringValue': 'started'}}"))
                .collect(Collectors.joining(",", "{\"resourceLogs\": [", "]}"));
        exporter().post("/v1/logs", request).ok();

        assertThat(api().get("/v1/sessions").ok().json().findValuesAsString("name"))
                .filteredOn(name -> name.startsWith(prefix))
                .hasSameSizeAs(services)
                .anyMatch(name -> name.matches(prefix + "cafe-[0-9a-f]{8}"));
    }

    /** There are enough services that, in a cluster, every node has some. */
    @Test
    default void eachServiceGetsASessionAndARetryAddsNothing() {
        String prefix = UUID.randomUUID().toString();
        String body = IntStream.range(0, 24)
                .mapToObj(i -> resourceLogs(prefix + "/api " + i % 12, "{'body': {'stringValue': 'up'}}"))
                .collect(Collectors.joining(",", "{\"resourceLogs\": [", "]}"));
        exporter().post("/v1/logs", body).ok();
        exporter().post("/v1/logs", body).ok();
        for (int i = 0; i < 12; i++) {
            assertThat(itemsSeen("/v1/sessions/" + prefix + "-api-" + i)).isEqualTo(2);
        }
    }

    @Test
    default void anOddRecordIsKeptAndAnOversizeOneIsDroppedAlone() {
        String session = unused();
        String records = "{'timeUnixNano': 'noon', 'traceId': '?', 'novel': [1], 'body': {'intValue': '7'}},"
                + "{'body': {'stringValue': '" + "x".repeat(1 << 20) + "'}},"
                + "{'eventName': 'login', 'spanId': 'EEE19B7EC3C1B174', 'observedTimeUnixNano': 1.772618401e18}";
        JsonNode reply = exporter()
                .post(session + "/v1/logs", "{\"resourceLogs\": [" + resourceLogs("shop", records) + "]}")
                .ok()
                .json();
        assertThat(reply.at("/partialSuccess/rejectedLogRecords").asString()).isEqualTo("1");
        assertThat(reply.at("/partialSuccess/errorMessage").asString()).contains("item 2", "item limit");
        assertThat(items(session).findValuesAsString("text")).containsExactly("7", "login");
        assertThat(items(session).at("/1/fields/span_id").asString()).isEqualTo("eee19b7ec3c1b174");
        assertThat(items(session).at("/1/time").asString()).isEqualTo("2026-03-04T10:00:01Z");
    }

    @Test
    default void aByteThatIsNotUtf8CostsNoRecord() throws IOException {
        for (String file : new String[] {"otlp-logs.pb", "otlp-logs.json"}) {
            String session = unused();
            byte[] body = new String(captured(file), ISO_8859_1)
                    .replace("disk", "dïsk")
                    .getBytes(ISO_8859_1);
            (file.endsWith("pb") ? api().withType(PROTOBUF) : exporter())
                    .send("POST", session + "/v1/logs", body)
                    .ok();
            assertThat(items(session).at("/5/text").asString()).isEqualTo("d\uFFFDsk full on /dev/sda1");
        }
    }

    @Test
    default void recordsThatASessionCannotHoldAreCountedAsRejected() throws IOException {
        String session = unused();
        api().post(session + "/items", "[[1, 2]]").ok();
        Reply reply = api().withType(PROTOBUF).send("POST", session + "/v1/logs", captured("otlp-logs.pb"));
        assertThat(ExportLogsServiceResponse.parseFrom(reply.ok().body())
                        .getPartialSuccess()
                        .getRejectedLogRecords())
                .isEqualTo(6);
    }

    @Test
    default void aFailureIsAStatusInTheRequestsEncoding() throws IOException {
        Reply cutOff = api().withType(PROTOBUF).send("POST", "/v1/logs", new byte[] {10, 99, 1});
        assertThat(cutOff.status()).isEqualTo(400);
        assertThat(cutOff.header("Content-Type")).startsWith(PROTOBUF);
        assertThat(UnknownFieldSet.parseFrom(cutOff.body())
                        .getField(2)
                        .getLengthDelimitedList()
                        .get(0)
                        .toString(UTF_8))
                .startsWith("malformed_body: ");
        Reply array = exporter().post(unused() + "/v1/logs", "[]");
        assertThat(array.status()).isEqualTo(400);
        assertThat(array.json().path("message").asString()).contains("resourceLogs");
        assertThat(api().withType("text/plain").post("/v1/logs", "up").status()).isEqualTo(415);
        assertThat(api().withType(PROTOBUF).post("/v1/logs", "").status()).isEqualTo(200);
    }

    private ApiClient exporter() {
        return api().withType("application/json");
    }

    private JsonNode items(String session) {
        return api().get(session + "/sample").ok().json().path("items");
    }

    private static String resourceLogs(String service, String records) {
        return ("{'resource': {'attributes': [{'key': 'service.name', 'value': {'stringValue': '" + service + "'}}]},"
                        + " 'scopeLogs': [{'logRecords': [" + records + "]}]}")
                .replace('\'', '"');
    }

    private static byte[] captured(String name) throws IOException {
        try (InputStream in = OtlpContract.class.getResourceAsStream("/clients/" + name)) {
            return in.readAllBytes();
        }
    }
}
