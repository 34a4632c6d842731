package io.winnow.session.live;

import static io.winnow.session.live.Node.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.Payload;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Pushed;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExpiryTest {
    private static final String HALF_AN_HOUR = "{\"expireAfter\": \"30m\"}";

    private final Node node = new Node();

    @Test
    void anIdleSessionGoesWithItsDataMemoryAndMetrics() {
        node.create("idle", HALF_AN_HOUR);
        node.push("idle", "a note");
        pass(30);
        node.summary("idle");
        assertThat(node.scrape()).contains("idle");

        pass(1);

        assertFails(Code.SESSION_NOT_FOUND, () -> node.summary("idle"));
        assertThat(node.store.names()).isEmpty();
        assertThat(node.host.bytesInUse()).isZero();
        assertThat(node.scrape()).doesNotContain("idle");
    }

    @Test
    void pushesKeepASessionAndOneWithoutTheSettingStays() {
        node.create("busy", HALF_AN_HOUR);
        node.create("kept", "");
        for (int round = 0; round < 5; round++) {
            pass(29);
            node.push("busy", "a note");
        }

        assertThat(node.names()).containsExactly("busy", "kept");
        assertThat(node.seen("busy")).isEqualTo(5);
    }

    @Test
    void timeOutOfServiceDoesNotCountButTheSettingSurvivesIt() {
        node.create("a", HALF_AN_HOUR);
        node.advance(Duration.ofDays(3));
        node.restart();

        pass(30);
        assertThat(node.names()).containsExactly("a");
        pass(1);
        assertThat(node.names()).isEmpty();
    }

    @Test
    void aBatchThatIsBeingReadKeepsItsSession() {
        node.create("a", HALF_AN_HOUR);
        node.push("a", "first");

        node.sessions.push(
                "a", Payload.of("second".getBytes(StandardCharsets.UTF_8), null, bytes -> pass(60)), false, null);

        assertThat(node.seen("a")).isEqualTo(2);
        assertThat(node.sessions.describe("a").config().expireAfter()).isEqualTo("30m");
    }

    @Test
    void aPushThatRacesTheEndIsKeptInTheOldSessionOrANewOne() {
        for (int round = 0; round < 300; round++) {
            node.create("a", HALF_AN_HOUR);
            node.push("a", "first");
            pass(30);
            CompletableFuture<Void> end = CompletableFuture.runAsync(() -> pass(1));
            for (int spin = 0; spin < round * 10; spin++) {
                Thread.onSpinWait();
            }

            Pushed reply = node.push("a", "second");
            end.join();

            assertThat(node.seen("a")).isEqualTo(reply.lastSeq());
            assertThat(node.store.names()).containsExactly("a");
            node.sessions.delete("a");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"0s\"", "\"-PT5M\"", "\"soon\"", "30"})
    void refusesWhatIsNoLife(String value) {
        assertThatThrownBy(() -> node.create("a", "{\"expireAfter\": " + value + "}"))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith("expireAfter");
    }

    /** The minute of a push, or of a start, does not count. */
    private void pass(int minutes) {
        for (int minute = 0; minute < minutes; minute++) {
            node.sessions.age(Duration.ofMinutes(1));
        }
    }
}
