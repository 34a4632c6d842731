package io.winnow.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.PackagedService;
import java.nio.file.Path;
import java.time.Duration;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Prometheus has to store does not grow with the number of sessions. */
@Tag("prometheus")
class SeriesCapIT {
    private static final int SESSIONS = 10_000;
    private static final int CAP = 200;

    @Test
    void tenThousandSessionsMakeFewSeriesAndAllCount(@TempDir Path folder) throws Exception {
        try (var service = new PackagedService(folder)
                        .heap("2g")
                        .flags("--winnow.durable=false")
                        .start();
                var prometheus = new Prometheus(folder, service, "none")) {
            for (int i = 0; i < SESSIONS; i++) {
                var reply = service.call("POST", "/v1/sessions/s" + i + "/items", "[\"one line\"]");
                assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
                // A session's value appears with its first summary, so ask on both sides of the cap.
                if (i < 2 * CAP) {
                    service.call("GET", "/v1/sessions/s" + i + "/summary", "");
                }
            }

            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(prometheus.query("sum(winnow_items_total)"))
                            .containsExactly((double) SESSIONS));
            assertThat(prometheus.query("count(count by (session) ({session!=''}))"))
                    .containsExactly(CAP + 1.0);
            double series = prometheus.query("scrape_samples_scraped").get(0);
            System.out.printf("%,d sessions make %,.0f series%n", SESSIONS, series);
            assertThat(series).isLessThan(2500);
        }
    }
}
