package io.winnow.http;

import static io.winnow.http.Contract.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Pushing and scoring items. */
interface ItemContract extends Contract {
    @Test
    default void aPushCreatesItsSessionAndNumbersItsItems() {
        String path = unused();
        api().post(path + "/items", "[1, 2]").ok();

        assertThat(api().post(path + "/items", "[[3, 4], [5, 6]]").ok().json()).isEqualTo(json("""
                {"accepted": 2, "skipped": 0, "firstSeq": 2, "lastSeq": 3, "warnings": []}"""));
    }

    @Test
    default void aRefusedPushCreatesNothing() {
        String path = unused();
        api().post(path + "/items", "[[1, 2], [3]]").refused(400, "invalid_item");
        api().get(path).refused(404, "session_not_found");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[3]", "[1e999, 0]", "[1, \"NaN\"]", "[null, 1]", "{\"vector\": null}", "\"words\""})
    default void aBadItemIsNamedAndItsBatchChangesNothing(String item) {
        String path = unused();
        api().post(path + "/items", "[0, 0]").ok();
        JsonNode before = summary(path);

        JsonNode problem = api().withType("application/json")
                .post(path + "/items", "[[1, 2], " + item + ", [4, 5]]")
                .refused(400, "invalid_item", "item 2");

        assertThat(problem.path("item").asInt()).isEqualTo(2);
        assertThat(problem.path("field").asString()).isNotEmpty();
        assertThat(summary(path).path("items")).isEqualTo(before.path("items"));
        assertThat(itemsSeen(path)).isEqualTo(1);
    }

    @Test
    default void cutOffJsonChangesNothing() {
        String path = create("");
        api().withType("application/json").post(path + "/items", "[[1, 2], [3,").refused(400, "malformed_body");
        assertThat(itemsSeen(path)).isZero();
    }

    @Test
    default void aBadRowIsPlacedOrSkipped() {
        String items = unused() + "/items";
        String table = "a,b\n1,2\n3,4\n5,hot\n7,8\n";
        ApiClient csv = api().withType("text/csv");

        JsonNode problem = csv.post(items, table).refused(400, "invalid_item");
        assertThat(problem.path("line").asInt()).isEqualTo(4);
        assertThat(problem.path("field").asString()).isEqualTo("b");
        JsonNode receipt = csv.post(items + "?onError=skip", table).ok().json();
        assertThat(receipt.path("skipped").asInt()).isEqualTo(1);
        assertThat(receipt.path("warnings").toString()).contains("line 4");
        csv.post(items + "?onError=ignore", table).refused(400, "invalid_parameter", "skip");
        csv.post(items + "?onerror=skip", table).refused(400, "invalid_parameter", "onerror", "onError");
    }

    @Test
    default void aBodyLabelledAsAFormIsStillTheItems() {
        String path = unused();
        String line = "onError=fail&user=a+b%20c 100%";
        ApiClient curl = api().withType("application/x-www-form-urlencoded");

        curl.put(path, "{\"k\": 1}").ok();
        curl.post(path + "/items?onError=skip", line).ok();

        assertThat(api().get(path).json().at("/config/k").asInt()).isEqualTo(1);
        assertThat(summary(path).at("/items/0/text").asString()).isEqualTo(line);
    }

    @Test
    default void aBodyInAnUnknownFormIsRefused() {
        String items = unused() + "/items";
        api().withType("multipart/form-data; boundary=x")
                .post(items, "--x\r\nContent-Disposition: form-data; name=\"f\"\r\n\r\nhello\r\n--x--\r\n")
                .refused(415, "unsupported_media_type");
        api().withType("text/plain; charset=klingon").post(items, "hello").refused(415, "unsupported_media_type");
        api().with("Content-Encoding", "br").post(items, "[1]").refused(415, "unsupported_media_type", "gzip");
        api().with("Content-Encoding", "gzip").post(items, "[1]").refused(400, "malformed_body", "gzip");
    }

    @Test
    default void anOddAcceptHeaderDoesNotHideThatABatchWasApplied() {
        Reply reply = api().with("Accept", "text/csv").post(unused() + "/items", "[1]");
        assertThat(reply.ok().json().path("accepted").asInt()).isEqualTo(1);
    }

    @Test
    default void aBodyMayBeGzippedOrChunked() throws IOException {
        byte[] rows = IntStream.range(0, 20_000)
                .mapToObj(i -> "[" + i % 97 + ", " + i % 89 + "]\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
        List<String> paths = List.of(unused(), unused(), unused());
        ApiClient ndjson = api().withType("application/x-ndjson");

        ndjson.send("POST", paths.get(0) + "/items", rows).ok();
        ndjson.with("Content-Encoding", "gzip")
                .send("POST", paths.get(1) + "/items", Contract.gzip(rows))
                .ok();
        ndjson.send("POST", paths.get(2) + "/items", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(rows)))
                .ok();

        assertThat(paths).allSatisfy(path -> {
            assertThat(itemsSeen(path)).isEqualTo(20_000);
            assertThat(summary(path).path("items"))
                    .isEqualTo(summary(paths.get(0)).path("items"));
        });
    }

    @Test
    default void aRepeatedKeyGetsTheFirstReply() {
        String path = unused();
        ApiClient keyed = api().with("Idempotency-Key", "batch 1");
        JsonNode first = keyed.post(path + "/items", "[[1], [2]]").ok().json();
        api().post(path + "/items", "[[3]]").ok();

        assertThat(keyed.post(path + "/items", "[[1], [2]]").ok().json()).isEqualTo(first);
        keyed.post(path + "/items", "[[9]]").refused(422, "idempotency_key_reused");
        assertThat(itemsSeen(path)).isEqualTo(3);
    }

    @Test
    default void concurrentWritersEachGetTheirOwnSeq() throws Exception {
        String items = unused() + "/items";
        List<Callable<Long>> pushes = IntStream.range(0, 64)
                .<Callable<Long>>mapToObj(i -> () -> api().post(items, "[" + i + "]")
                        .ok()
                        .json()
                        .path("firstSeq")
                        .asLong())
                .toList();
        ExecutorService writers = Executors.newFixedThreadPool(8);
        try {
            Set<Long> seqs = new HashSet<>();
            for (Future<Long> seq : writers.invokeAll(pushes)) {
                seqs.add(seq.get());
            }
            assertThat(seqs).hasSize(64).contains(1L, 64L);
        } finally {
            writers.shutdown();
        }
    }

    @Test
    default void scoringTellsTheNewFromTheKnownAndChangesNothing() {
        String path = create(COVERAGE);
        assertThat(api().post(path + "/score", "[[\"a\"]]")
                        .ok()
                        .json()
                        .at("/scores/0/nearest")
                        .isNull())
                .isTrue();
        api().post(path + "/items", "[[\"a\", \"b\"], [\"c\"]]").ok();

        assertThat(api().post(path + "/score", "[[\"c\"], [\"a\", \"x\", \"y\"]]")
                        .ok()
                        .json())
                .isEqualTo(json("""
                {"scores": [{"gain": 0.0, "nearest": 2, "seen": 1}, {"gain": 2.0, "nearest": 1, "seen": 0}]}"""));
        assertThat(itemsSeen(path)).isEqualTo(2);
    }

    @Test
    default void refusalsShowOnTheSession() {
        String path = create("");
        assertThat(api().get(path).json().path("refusals"))
                .isEqualTo(Contract.json("{\"count\": 0, \"last\": null, \"skipped\": 0}"));

        api().with("Content-Encoding", "br").post(path + "/items", "[1]").refused(415, "unsupported_media_type");
        JsonNode problem = api().post(path + "/items", "a,b\n1,2\n3,4,5,6\n").json();

        JsonNode refusals = api().get(path).ok().json().path("refusals");
        assertThat(refusals.path("count").asInt()).isEqualTo(2);
        for (String field : List.of("status", "code", "detail", "line")) {
            assertThat(refusals.path("last").get(field)).isNotNull().isEqualTo(problem.get(field));
        }
        assertThat(Instant.parse(refusals.at("/last/time").asString())).isAfter(Instant.EPOCH);
    }

    @Test
    default void anItemFromTheFarFutureIsKeptWithAWarningAndLeavesTheWindowAlone() {
        String path = create("{\"window\": {\"duration\": \"1h\", \"clock\": \"event\"}}");
        String item = "{\"time\": \"%s\", \"vector\": [1]}";
        api().post(path + "/items", item.formatted("2026-03-04T10:00:00Z")).ok();

        JsonNode receipt = api().post(path + "/items", item.formatted("2099-01-01T00:00:00Z"))
                .ok()
                .json();
        api().post(path + "/items", item.formatted("2026-03-04T10:01:00Z")).ok();

        assertThat(receipt.path("warnings").toString()).contains("in the future");
        assertThat(Contract.seqs(api().get(path + "/sample").json())).containsExactly(1L, 2L, 3L);
    }
}
