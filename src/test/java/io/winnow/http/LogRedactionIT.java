package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import io.winnow.testing.RawConnection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogRedactionIT {
    private static final String KEY = "a-key-that-must-stay-secret";

    @TempDir
    private Path folder;

    @Test
    void noKeyReachesTheConsoleOrTheFileThoughTomcatQuotesRequests() throws IOException {
        try (var service = new PackagedService(folder)
                .flags(
                        "--winnow.keys.admin=" + KEY + "\n",
                        "--logging.level.org.apache.coyote=trace",
                        "--logging.file.name=file.log",
                        "--logging.structured.format.file=ecs")
                .start()) {
            service.client().withKey(KEY).get("/v1/sessions").ok();
            service.client().withKey("mistyped-secret").get("/v1/sessions").refused(401, "unauthorized");
            try (var connection = new RawConnection(service.uri(""))) {
                connection.head("GET /v1/sessions", "Authorization : " + KEY);
                assertThat(connection.reply().status()).isEqualTo(400);
            }

            assertThat(service.log()).contains("Bearer [hidden]").doesNotContain("secret");
            assertThat(Files.readString(folder.resolve("file.log")))
                    .contains("Bearer [hidden]")
                    .doesNotContain("secret");
        }
    }

    @Test
    void aMisspeltSettingIsNamedWithoutItsPassword() {
        try (var service = new PackagedService(folder)
                .flags(
                        "--winnow.cluster.bootstrap-servers=127.0.0.1:" + PackagedService.freePort(),
                        "--winnow.cluster.ssl.key.password=" + KEY)
                .launch()) {
            assertThat(service.awaitExit()).isNotZero();
            assertThat(service.log())
                    .contains("winnow.cluster.ssl.key.password")
                    .doesNotContain(KEY);
        }
    }
}
