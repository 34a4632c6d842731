package io.winnow.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.ApiClient;
import io.winnow.testing.EventReader;
import io.winnow.testing.RawConnection;
import io.winnow.testing.Reply;
import io.winnow.testing.SharedService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Uploads and event streams against small limits: a body of 2 MiB, 4 MiB in flight, 4 uploads and 2 subscribers. */
@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OverloadTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.GUARDED;

    private static final String KEY = "Authorization: Bearer the-admin-key";
    private static final int BODY_LIMIT = 2 << 20;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final ApiClient api = SERVICE.client().withKey("the-admin-key").withType("application/json");
    private final String session = "/v1/sessions/" + UUID.randomUUID();
    private final List<RawConnection> connections = new ArrayList<>();

    @AfterEach
    void everythingIsGivenBack() throws IOException {
        for (RawConnection connection : connections) {
            connection.close();
        }
        api.delete(session);
        await().atMost(PATIENCE).until(() -> inFlight() == 0);
    }

    @Test
    void theBodyLimitHoldsHoweverTheBodyComes() throws IOException {
        String items = session + "/items";
        byte[] over = padded(BODY_LIMIT + 1);

        api.send("POST", items, padded(BODY_LIMIT)).ok();
        api.send("POST", items, Contract.gzip(padded(BODY_LIMIT))).ok();
        api.send("POST", items, over).refused(413, "body_too_large", "winnow.limits.body");
        api.send("POST", items, Contract.gzip(over)).refused(413, "body_too_large");
        api.send("POST", items, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over)))
                .refused(413, "body_too_large");
    }

    @Test
    void aClientThatSendsAllBeforeItReadsStillGetsItsRefusal() throws IOException {
        upload(3 * BODY_LIMIT).send(new byte[3 * BODY_LIMIT]).reply().refused(413, "body_too_large");
    }

    @Test
    void aClientThatAsksFirstIsRefusedBeforeItSends() throws IOException {
        connect()
                .head("POST " + session + "/items", "Content-Length: 100", "Expect: 100-continue")
                .reply()
                .refused(401, "unauthorized");
    }

    @Test
    void aBatchThatCanNeverFitIsNotToldToRetry() {
        Reply reply = api.post(session + "/items", "[" + "[1],".repeat(300_000) + "[1]]");

        reply.refused(507, "batch_over_budget", "smaller");
        assertThat(reply.header("Retry-After")).isEmpty();
        api.get(session).refused(404, "session_not_found");
    }

    @Test
    void theDigestOfABodyIsHeldToTheSameLimits() {
        api.send("POST", "/v1/digest", padded(BODY_LIMIT)).ok();
        api.send("POST", "/v1/digest", padded(BODY_LIMIT + 1)).refused(413, "body_too_large");
        api.post("/v1/digest", "[" + "[1],".repeat(300_000) + "[1]]").refused(507, "batch_over_budget");
    }

    @Test
    void stalledUploadsFillTheLimitUntilTheyAreDropped() throws IOException {
        for (int i = 0; i < 5; i++) {
            upload(BODY_LIMIT).send("[[1], ");
        }

        List<Reply> replies = new ArrayList<>();
        for (RawConnection stalled : connections) {
            replies.add(stalled.reply());
        }
        replies.sort(Comparator.comparingInt(Reply::status));
        replies.get(0).refused(408, "request_timeout", "winnow.limits.stall");
        replies.get(4).refused(429, "overloaded", "winnow.limits.uploads");
        assertThat(replies.get(4).header("Retry-After")).isEqualTo("1");
        api.get(session).refused(404, "session_not_found");
    }

    @Test
    void aSubscriberPastTheCapIsRefusedUntilAnotherLeaves() throws IOException {
        api.put(session, "").ok();
        try (EventReader staying = api.events(session + "/events")) {
            RawConnection leaving = connect().head("GET " + session + "/events", KEY);
            leaving.reply().ok();

            Reply refusal = api.get(session + "/events");
            refusal.refused(429, "too_many_subscribers", "winnow.limits.subscribers");
            assertThat(refusal.header("Retry-After")).isNotEmpty();

            leaving.close();
            await().atMost(PATIENCE)
                    .until(() -> api.get(session + "/events?limit=1").status() == 200);
            staying.nextSummary();
            assertThat(staying.nextLine()).isEqualTo(": heartbeat");
            api.delete(session).ok();
            assertThat(staying.next().name()).isEqualTo("problem");
        }
    }

    private double inFlight() {
        return SharedService.metric(api, "winnow_in_flight_bytes");
    }

    private RawConnection connect() throws IOException {
        RawConnection connection = new RawConnection(api.base());
        connections.add(connection);
        return connection;
    }

    private RawConnection upload(int length) throws IOException {
        return connect().head("POST " + session + "/items", KEY, "Content-Length: " + length);
    }

    /** One item, and blanks up to the size. */
    static byte[] padded(int size) {
        byte[] body = new byte[size];
        Arrays.fill(body, (byte) ' ');
        System.arraycopy("[[1]]".getBytes(UTF_8), 0, body, 0, 5);
        return body;
    }
}
