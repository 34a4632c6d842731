package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.ApiClient;
import io.winnow.testing.EventReader;
import io.winnow.testing.RawConnection;
import io.winnow.testing.SharedService;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowReaderTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    private static final String SESSION = "/v1/sessions/slow-reader";

    /** Gives a session a summary of 9 MB, which no socket's buffers will hold. */
    static void pushLargeItems(ApiClient api, String session) {
        for (int i = 0; i < 10; i++) {
            api.post(session + "/items", "{\"tokens\": [\"t" + i + "\"], \"load\": \"" + "x".repeat(900_000) + "\"}")
                    .ok();
        }
    }

    @Test
    void aReaderThatDoesNotReadHoldsUpNeitherWritersNorOtherReaders() throws IOException {
        ApiClient api = SERVICE.client();
        pushLargeItems(api, SESSION);
        try (RawConnection stuck = new RawConnection(api.base());
                EventReader reading = api.events(SESSION + "/events")) {
            stuck.head("GET " + SESSION + "/events").reply().ok();

            for (int i = 0; i < 50; i++) {
                api.post(SESSION + "/items", "[[\"t0\"]]").ok();
            }

            // This reader was behind too, so it gets the first summary and then the last, and none from between.
            assertThat(reading.nextSummary().at("/window/lastSeq").asInt()).isEqualTo(10);
            assertThat(reading.nextSummary().at("/window/lastSeq").asInt()).isEqualTo(60);
        }
        api.delete(SESSION).ok();
        await().atMost(Duration.ofMinutes(1)).until(() -> SharedService.metric(api, "winnow_in_flight_bytes") == 0);
    }
}
