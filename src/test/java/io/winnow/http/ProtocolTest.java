package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.http.reply.ErrorCode;
import io.winnow.input.fault.InputException;
import io.winnow.session.SessionException;
import io.winnow.testing.ApiClient;
import io.winnow.testing.RawConnection;
import io.winnow.testing.Reply;
import io.winnow.testing.SharedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Tomcat, Spring and Spring Security refuse is a problem too, and what is not the API is served safely. */
class ProtocolTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    private final ApiClient api = SERVICE.client();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET /v1/nothing                | Accept: text/html          | 404 | not_found
            GET /error                     | Accept: */*                | 404 | not_found
            GET /actuator/env              | Accept: */*                | 404 | not_found
            GET /actuator/health           | Accept: image/png          | 406 | not_acceptable
            GET /v1/sessions/a/items       | Accept: */*                | 405 | method_not_allowed
            TRACE /v1/sessions             | Accept: */*                | 405 | method_not_allowed
            BREW /v1/sessions              | Accept: */*                | 400 | bad_request
            GET /v1/sessions/a%2Fb         | Accept: */*                | 400 | bad_request
            GET /v1/sessions/a;b           | Accept: */*                | 400 | bad_request
            GET /v1/sessions/%zz           | Accept: */*                | 400 | bad_request
            GET /v1/sessions/{name}        | Accept: */*                | 400 | bad_request
            GET /v1/sessions?after=%zz     | Accept: */*                | 400 | invalid_parameter
            GET /v1/sessions               | Not a header               | 400 | bad_request
            POST /v1/sessions/a/items      | Content-Length: many       | 400 | bad_request
            POST /v1/sessions/a/items      | Transfer-Encoding: pigeon  | 400 | bad_request
            POST /v1/sessions/a/items      | Expect: miracles           | 400 | bad_request
            POST /v1/sessions/a/items      | Content-Length: 5000000000 | 413 | body_too_large
            """)
    void everyRefusalIsACountedProblem(String request, String header, int status, String code) throws IOException {
        String series = "winnow_rejected_total{code=\"" + code + "\"}";
        double before = SharedService.metric(api, series);

        RawConnection.exchange(api.base(), request, header).refused(status, code);

        assertThat(SharedService.metric(api, series)).isEqualTo(before + 1);
    }

    @Test
    void aWrongMethodIsToldTheRightOnes() {
        assertThat(api.get("/v1/sessions/a/items").header("Allow")).isEqualTo("POST");
    }

    @Test
    void headersThatAreTooLongAreRefused() {
        api.with("Idempotency-Key", "k".repeat(10_000))
                .post("/v1/sessions/a/items", "[1]")
                .refused(400, "bad_request");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Content-Length: 100        | first line~second li
            Transfer-Encoding: chunked | b~first line.~
            Transfer-Encoding: chunked | b~first line.~zz~
            """)
    void aBodyThatBreaksOffLeavesNothingBehind(String framing, String body) throws IOException {
        try (RawConnection client = new RawConnection(api.base())) {
            client.head("POST /v1/sessions/broken/items", framing)
                    .send(body.replace("~", "\r\n"))
                    .stopSending();
            client.reply().refused(400, "bad_request", "nothing was applied");
        }
        api.get("/v1/sessions/broken").refused(404, "session_not_found");
        await().until(() -> SharedService.metric(api, "winnow_in_flight_bytes") == 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://elsewhere.example", "http://127.0.0.1:1", "null"})
    void anotherSitesPageCanNeitherWriteNorRead(String origin) {
        ApiClient page = api.with("Origin", origin);

        page.post("/v1/sessions/forged/items", "[1]").refused(403, "origin_not_allowed", "winnow.allowed-origins");
        page.with("Access-Control-Request-Method", "PUT")
                .send("OPTIONS", "/v1/sessions/forged", new byte[0])
                .refused(403, "origin_not_allowed");
        Reply read = page.get("/v1/sessions/forged");
        read.refused(404, "session_not_found");
        assertThat(read.header("Access-Control-Allow-Origin")).isEmpty();
    }

    @Test
    void theServicesOwnPageCanWriteAlsoThroughAProxy() {
        api.with("Origin", api.base().toString())
                .post("/v1/sessions/own/items", "[1]")
                .ok();
        api.with("Origin", "https://proxy.example")
                .with("Sec-Fetch-Site", "same-origin")
                .post("/v1/sessions/own/items", "[1]")
                .ok();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"rebound.example", "localhost.rebound.example:8080", "127.0.0.1.rebound.example", "notlocalhost"
            })
    void aReboundHostNameIsRefused(String host) throws IOException {
        RawConnection.exchange(api.base(), "GET /v1/sessions", "Host: " + host)
                .refused(403, "host_not_allowed", "winnow.allowed-hosts");
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "LOCALHOST:8080", "app.localhost", "127.0.0.1:9", "[::1]:8080"})
    void localNamesAreServed(String host) throws IOException {
        RawConnection.exchange(api.base(), "GET /v1/sessions", "Host: " + host).ok();
    }

    @Test
    void thePageRunsOnlyItsOwnFiles() {
        Reply page = api.with("Accept", "text/html").get("/").ok();

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Content-Security-Policy"))
                .startsWith("default-src 'none'; script-src 'self';")
                .doesNotContain("unsafe");
        assertThat(page.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(api.get("/webjars/uplot/dist/uPlot.esm.js").ok().header("Cache-Control"))
                .contains("no-cache");
    }

    @Test
    void headOpensNoStream() {
        api.put("/v1/sessions/head", "").ok();
        assertThat(api.send("HEAD", "/v1/sessions/head/events", new byte[0])
                        .ok()
                        .header("Content-Type"))
                .startsWith("text/event-stream");
    }

    @Test
    void everyCodeOfTheLowerLayersHasAStatusAndEveryCodeIsDocumented() throws IOException {
        assertThat(Stream.of(ErrorCode.values()).map(Object::toString))
                .containsAll(Stream.of(SessionException.Code.values())
                        .map(Object::toString)
                        .toList())
                .containsAll(Stream.of(InputException.Code.values())
                        .map(Object::toString)
                        .toList());
        String manual = Files.readString(Path.of("docs/api.md"));
        assertThat(ErrorCode.values())
                .allSatisfy(code ->
                        assertThat(manual).containsPattern("\\| .*" + code.status() + ".* \\| .*`" + code + "`"));
    }
}
