package io.winnow.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Batches;
import io.winnow.testing.LocalService;
import io.winnow.testing.PackagedService;
import io.winnow.testing.RawConnection;
import io.winnow.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the packaged service starts and stops on a data directory. Each test leaves it running. */
class ProcessIT {
    @TempDir
    private static Path folder;

    private static PackagedService service;
    private static ApiClient api;

    @BeforeAll
    static void start() {
        service = new PackagedService(folder).start();
        api = service.client();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void aSecondProcessOnTheSameDirectoryIsRefused() {
        try (PackagedService second = new PackagedService(folder.resolve("second"))
                .flags("--winnow.data-dir=" + service.dataDirectory())
                .launch()) {
            assertThat(second.awaitExit()).isNotZero();
            assertThat(second.log())
                    .contains("in use by another Winnow process")
                    .doesNotContain("\tat ");
        }
        api.post("/v1/sessions/first/items", "[1]").ok();
    }

    @Test
    void sigtermLetsARequestFinishAndKeepsIt() throws IOException {
        try (RawConnection upload = new RawConnection(api.base())) {
            upload.head("POST /v1/sessions/drained/items", "Content-Length: 10", "Expect: 100-continue");
            assertThat(upload.reply().status()).isEqualTo(100);
            upload.send("[[1], ");
            service.terminate();
            await().atMost(Duration.ofMinutes(1)).until(() -> !service.isListening());

            assertThat(upload.send("[2]]").reply().ok().json().path("accepted").asInt())
                    .isEqualTo(2);
        }
        service.awaitExit();
        assertThat(service.dataDirectory().resolve("winnow.db-wal"))
                .as("the log of a database that was closed")
                .doesNotExist();

        service.start();
        assertThat(itemsSeen(api.get("/v1/sessions/drained"))).isEqualTo(2);
    }

    @Test
    void untilRecoveryEndsItIsNotReadyAndNeverSaysNotFound() {
        for (int i = 0; i < 30; i++) {
            api.post("/v1/sessions/s" + i + "/items", Batches.vectors(i, 1000, 3))
                    .ok();
        }
        service.kill();
        service.launch().awaitListening();

        await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(10))
                .until(() -> {
                    boolean ready = api.get("/actuator/health/readiness").status() == 200;
                    Reply last = api.get("/v1/sessions/s29");
                    if (ready || last.status() != 503) {
                        assertThat(itemsSeen(last)).isEqualTo(1000);
                    } else {
                        assertThat(last.header("Retry-After")).isNotEmpty();
                    }
                    return ready;
                });
    }

    @Test
    void theBackupCommandWritesToAPipeWhileTheServiceRuns() throws IOException, InterruptedException {
        api.post("/v1/sessions/saved/items", "[[1], [2], [3]]").ok();
        Path restored = Files.createDirectory(folder.resolve("restored"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        var backup = new ProcessBuilder(java, "-jar", "target/winnow.jar", "backup", "-")
                .redirectOutput(restored.resolve("winnow.db").toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        backup.environment().put("WINNOW_DATADIR", service.dataDirectory().toString());

        assertThat(backup.start().waitFor()).isZero();
        try (LocalService copy = new LocalService(restored)) {
            assertThat(itemsSeen(copy.client().get("/v1/sessions/saved"))).isEqualTo(3);
        }
    }

    private static long itemsSeen(Reply session) {
        return session.ok().json().at("/stats/itemsSeen").asLong();
    }
}
