package io.winnow.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.ApiClient;
import io.winnow.testing.PackagedService;
import io.winnow.testing.RawConnection;
import io.winnow.testing.Reply;
import io.winnow.testing.SharedService;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Every default limit, just under and just over, on a 256 MiB heap that ends the process if it ever runs out. */
@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SmallHeapIT implements Contract {
    private static final int MIB = 1 << 20;
    private static final int BODY_LIMIT = 64 * MIB;

    private static PackagedService service;

    @BeforeAll
    static void start(@TempDir Path folder) {
        service = new PackagedService(folder)
                .heap("256m")
                .optimised()
                .jvmOptions("-XX:+ExitOnOutOfMemoryError")
                .start();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void theServiceIsWellAndIsLeftEmpty() {
        assertThat(service.log()).doesNotContain("OutOfMemoryError", "ERROR");
        await().atMost(Duration.ofMinutes(1)).until(() -> SharedService.metric(api(), "winnow_in_flight_bytes") == 0);
        for (JsonNode listed = list(); !listed.isEmpty(); listed = list()) {
            listed.forEach(session -> api().delete(
                            "/v1/sessions/" + session.path("name").asString())
                    .ok());
        }
    }

    @Override
    public ApiClient api() {
        return new ApiClient(service.uri(""));
    }

    @Test
    void body() throws IOException {
        byte[] full = OverloadTest.padded(BODY_LIMIT);
        byte[] over = OverloadTest.padded(BODY_LIMIT + 1);

        push(full).ok();
        push(Contract.gzip(full)).ok();
        pushChunked(full).ok();
        push(over).refused(413, "body_too_large", "limit");
        push(Contract.gzip(over)).refused(413, "body_too_large", "limit");
        pushChunked(over).refused(413, "body_too_large", "limit");
    }

    @Test
    void item() {
        push("[\"" + "x".repeat(MIB - 16) + "\"]").ok();
        push("[\"" + "x".repeat(MIB + 16) + "\"]").refused(400, "limit_exceeded", "limit");
        push("[\"" + "x".repeat(BODY_LIMIT - 16) + "\"]").refused(400, "limit_exceeded", "limit");
        push("x".repeat(BODY_LIMIT)).refused(400, "limit_exceeded", "limit");
    }

    @Test
    void dimension() {
        String widest = "[[" + "1,".repeat(8191) + "1]]";
        api().post(create("{\"window\": {\"items\": 100}}") + "/items", widest).ok();
        push("[[" + "1,".repeat(8192) + "1]]").refused(400, "limit_exceeded", "dimension");
    }

    @Test
    void depth() {
        push("{\"vector\": [1], \"x\": " + "[".repeat(63) + "]".repeat(63) + "}")
                .ok();
        push("{\"vector\": [1], \"x\": " + "[".repeat(64) + "]".repeat(64) + "}")
                .refused(400, "limit_exceeded", "depth");
    }

    @Test
    void k() {
        String path = create("{\"k\": 1000, \"window\": {\"items\": 1000}, \"algorithm\": {\"type\": \"greedy\"}}");
        api().post(
                        path + "/items",
                        IntStream.range(0, 1000)
                                .mapToObj(i -> "[\"t" + i + "\"]")
                                .toList()
                                .toString())
                .ok();

        assertThat(summary(path).path("items")).hasSize(1000);
        api().put(unused(), "{\"k\": 1001}").refused(400, "invalid_setting", "limit");
    }

    @Test
    void gzipBombs() throws Exception {
        byte[] member = Contract.gzip(new byte[16 * MIB]);
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        for (int i = 0; i < 256; i++) {
            bomb.write(member);
        }

        assertThat(atOnce(8, () -> push(bomb.toByteArray()))).allSatisfy(reply -> reply.refused(413, "body_too_large"));
        push(Contract.gzip(bomb.toByteArray())).refused(413, "body_too_large");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2\n", "[1]\n", "a b\n", "[\"a\",\"b\",\"c\",\"d\"]\n", "{\"text\":\"é\",\"f\":1}\n"})
    void aFullBodyOfTinyItemsIsRefusedForItsMemory(String line) {
        push(line.repeat(BODY_LIMIT / line.getBytes(UTF_8).length)).refused(507, "batch_over_budget", "smaller");
    }

    @Test
    void fullBodiesAtOnceAreServedOrToldToWait() throws Exception {
        byte[] full = OverloadTest.padded(BODY_LIMIT);

        assertThat(atOnce(8, () -> push(full)))
                .filteredOn(reply -> reply.status() != 200)
                .allSatisfy(reply -> reply.refused(429, "overloaded"))
                .hasSizeLessThan(8);
    }

    @Test
    void stalledUploadsDoNotKeepOthersOut() throws IOException {
        List<RawConnection> stalled = new ArrayList<>();
        try {
            for (int i = 0; i < 300; i++) {
                stalled.add(new RawConnection(api().base())
                        .head("POST " + unused() + "/items", "Content-Length: " + BODY_LIMIT)
                        .send("[[1],"));
            }
            push(OverloadTest.padded(BODY_LIMIT)).ok();
        } finally {
            for (RawConnection connection : stalled) {
                connection.close();
            }
        }
    }

    @Test
    void sessionsFillTheirMemoryAndAreStillRead() {
        List<String> filled = new ArrayList<>();
        // Single items fill what the batches leave.
        for (int items : List.of(8, 1)) {
            String batch = IntStream.range(0, items)
                    .mapToObj(i -> "{\"vector\": [" + i + "], \"load\": \"" + "語".repeat(300_000) + "\"}\n")
                    .collect(Collectors.joining());
            Reply reply;
            do {
                filled.add(create("{\"window\": {\"items\": 8}}"));
                reply = api().post(filled.get(filled.size() - 1) + "/items", batch);
            } while (reply.status() == 200);
            reply.refused(507, "memory_full");
        }

        for (String route : List.of("/summary", "/sample", "/snapshot", "/events?limit=1")) {
            api().get(filled.get(0) + route).ok();
        }
        push(OverloadTest.padded(BODY_LIMIT)).refused(507, "batch_over_budget");
    }

    private JsonNode list() {
        return api().get("/v1/sessions?limit=1000").ok().json().path("sessions");
    }

    private Reply push(String body) {
        return push(body.getBytes(UTF_8));
    }

    private Reply push(byte[] body) {
        return api().send("POST", unused() + "/items", body);
    }

    private Reply pushChunked(byte[] body) {
        return api().send(
                        "POST",
                        unused() + "/items",
                        BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    }

    private static List<Reply> atOnce(int clients, Callable<Reply> request) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(clients);
        try {
            List<Reply> replies = new ArrayList<>();
            for (Future<Reply> reply : threads.invokeAll(Collections.nCopies(clients, request))) {
                replies.add(reply.get());
            }
            return replies;
        } finally {
            threads.shutdown();
        }
    }
}
