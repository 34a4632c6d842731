package io.winnow.session.live;

import static io.winnow.session.live.Node.assertFails;
import static io.winnow.session.live.Node.body;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.Extract;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.input.fault.InputException;
import io.winnow.session.Refusals;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import io.winnow.session.Sessions.Listed;
import io.winnow.session.Sessions.Page;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.config.SessionConfig;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionLifeTest {
    private final Node node = new Node();

    @Test
    void creatingTwiceIsHarmlessUnlessTheSettingsDiffer() {
        assertThat(node.create("a", "{\"window\": {\"duration\": \"5m\"}}")).isTrue();
        assertThat(node.create("a", "{\"k\": 10, \"window\": {\"duration\": \"PT300S\"}}"))
                .isFalse();
        assertFails(Code.SESSION_EXISTS, () -> node.create("a", "{}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"k": 0}                                     | k
            {"k": 1001}                                  | k
            {"window": {"items": 0}}                     | window.items
            {"window": {"duration": "-PT1S"}}            | window.duration
            {"algorithm": {"epsilon": 0}}                | algorithm.epsilon
            {"objective": {"sigma": 1e-200}}             | objective.sigma
            {"input": {"decimal": ";"}}                  | input.decimal
            """)
    void settingsOutOfRangeLeaveNothingBehind(String config, String setting) {
        assertThatThrownBy(() -> node.create("a", config))
                .isInstanceOfSatisfying(
                        InvalidSettingException.class,
                        e -> assertThat(e.setting()).isEqualTo(setting));
        assertThat(node.store.names()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "_other", ".", "a b", "a/b", "é", "a\n"})
    void refusesABadName(String name) {
        assertFails(Code.INVALID_NAME, () -> node.create(name, ""));
        assertFails(Code.INVALID_NAME, () -> node.push(name, "[1]"));
    }

    @Test
    void aPushCreatesItsSessionUnlessTheBatchIsRefused() {
        assertThatThrownBy(() -> node.push("a", "[[1, 2], [3]]")).isInstanceOf(InputException.class);
        assertThat(node.names()).isEmpty();
        assertThat(node.host.bytesInUse()).isZero();

        assertThat(node.push("a", "[[1, 2], [3, 4]]")).isEqualTo(new Pushed(2, 0, 2, List.of()));
        assertThat(node.sessions.describe("a").config()).isEqualTo(SessionConfig.DEFAULT);
    }

    @Test
    void autoCreationCanBeTurnedOff() {
        assertFails(Code.SESSION_NOT_FOUND, () -> new Node(Map.of("auto-create", "false")).push("a", "[1]"));
    }

    @Test
    void aRefusedBatchChangesNothing() {
        node.push("a", "[[1, 2]]");
        SessionInfo before = node.sessions.describe("a");
        long stored = node.store.bytes("a");

        assertThatThrownBy(() -> node.push("a", "[[3, 4], [5, 6, 7]]"))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.place().item()).isEqualTo(2));
        assertThat(node.sessions.describe("a").with(Refusals.NONE)).isEqualTo(before);
        assertThat(node.store.bytes("a")).isEqualTo(stored);
    }

    @Test
    void countsBadRowsAndLateItemsAsSkipped() {
        node.create("a", "{\"window\": {\"duration\": \"1m\", \"clock\": \"event\"}}");
        Pushed reply = node.sessions.push("a", body("""
                [{"time": "2026-01-01T10:00:00Z", "vector": [1, 2]},
                 {"time": "2026-01-01T10:00:01Z", "vector": [1]},
                 {"time": "2026-01-01T09:00:00Z", "vector": [3, 4]}]"""), true, null);

        assertThat(List.of(reply.accepted(), reply.skipped())).containsExactly(1, 2);
        assertThat(String.join("\n", reply.warnings())).contains("item 2", "outside the window");
    }

    @Test
    void scoresItemsWithoutTimesAndChangesNothing() {
        node.create("a", "{\"window\": {\"duration\": \"1m\", \"clock\": \"event\"}}");
        node.push("a", "{\"time\": \"2026-01-01T10:00:00Z\", \"tokens\": [\"x\"]}");
        long revision = node.sessions.describe("a").revision();

        assertThat(node.sessions.score("a", body("[[\"x\"], [\"y\", \"z\"]]")))
                .map(Sessions.Scored::score)
                .extracting(score -> score.gain())
                .containsExactly(0.0, 2.0);
        assertThatThrownBy(() -> node.sessions.score("a", body("{\"vector\": [1]}")))
                .isInstanceOf(InputException.class);
        assertThat(node.sessions.describe("a").revision()).isEqualTo(revision);
    }

    @Test
    void narrowsTheWindow() {
        node.push("a", "[[\"a\", \"b\"], [\"c\"], [\"d\"]]");

        assertThat(node.sessions.summary("a", Window.items(1)).value().summary().items())
                .extracting(Item::seq)
                .containsExactly(3L);
        assertThat(node.sessions
                        .extract("a", Window.items(2), Extract.Part.SAMPLE)
                        .value()
                        .sample())
                .extracting(Item::seq)
                .containsExactly(2L, 3L);
    }

    @Test
    void listsByNameInPages() {
        List.of("d", "b", "a", "c").forEach(name -> node.create(name, ""));

        Page first = node.sessions.list(null, 2);
        Page last = node.sessions.list(first.next(), 2);
        assertThat(first.sessions()).extracting(Listed::name).containsExactly("a", "b");
        assertThat(last.sessions()).extracting(Listed::name).containsExactly("c", "d");
        assertThat(last.next()).isNull();
    }

    @Test
    void deletingTakesTheDataAndTheMemoryAway() {
        node.push("a", "[1]");
        node.sessions.delete("a");

        assertFails(Code.SESSION_NOT_FOUND, () -> node.summary("a"));
        assertFails(Code.SESSION_NOT_FOUND, () -> node.sessions.delete("a"));
        assertThat(node.store.names()).isEmpty();
        assertThat(node.host.bytesInUse()).isZero();
    }

    @Test
    void theRevisionFollowsWritesAndOutlivesARestart() {
        node.push("a", "[1]");
        long first = node.sessions.describe("a").revision();
        node.push("a", "[2]");
        long second = node.sessions.summary("a", null).session().revision();
        node.restart();
        assertThat(node.sessions.describe("a").revision()).isEqualTo(second).isNotEqualTo(first);

        node.sessions.delete("a");
        node.push("a", "[3]");
        assertThat(node.sessions.describe("a").revision()).isNotIn(first, second);
    }

    @Test
    void aRepeatedKeyGetsItsFirstReply() {
        Pushed first = node.push("a", "[[1], [2]]", "one");
        node.push("a", "[3]", "two");

        assertThat(node.push("a", "[[1], [2]]", "one")).isEqualTo(first);
        assertFails(Code.IDEMPOTENCY_KEY_REUSED, () -> node.push("a", "[[1], [9]]", "one"));
        assertThat(node.seen("a")).isEqualTo(3);
    }

    @Test
    void aRefusedBatchDoesNotUseUpItsKey() {
        node.push("a", "[1]");
        assertThatThrownBy(() -> node.push("a", "[1, 2]", "key")).isInstanceOf(InputException.class);

        assertThat(node.push("a", "[2]", "key").lastSeq()).isEqualTo(2);
    }

    @Test
    void remembersTheLastThousandKeysAcrossARestart() {
        for (int i = 1; i <= 1001; i++) {
            node.push("a", "[1]", "key " + i);
        }
        node.restart();

        assertThat(node.push("a", "[1]", "key 2").lastSeq()).isEqualTo(2);
        assertThat(node.push("a", "[1]", "key 1").lastSeq()).isEqualTo(1002);
    }

    @Test
    void aKeyIsShortPrintableAscii() {
        assertThat(node.push("a", "[1]", "k".repeat(255)).accepted()).isOne();
        assertFails(Code.INVALID_IDEMPOTENCY_KEY, () -> node.push("a", "[1]", "k".repeat(256)));
        assertFails(Code.INVALID_IDEMPOTENCY_KEY, () -> node.push("a", "[1]", ""));
        assertFails(Code.INVALID_IDEMPOTENCY_KEY, () -> node.push("a", "[1]", "clé"));
    }

    @Test
    void isUnavailableBeforeRecoveryAndAfterClosing() {
        node.push("a", "[1]");
        assertFails(Code.UNAVAILABLE, () -> new LocalSessions(node.host, node.store).describe("a"));

        node.sessions.close();
        assertFails(Code.UNAVAILABLE, () -> node.summary("a"));
        assertFails(Code.UNAVAILABLE, () -> node.push("b", "[1]"));
        assertThat(node.host.bytesInUse()).isZero();
        assertThat(node.scrape()).doesNotContain("session=").contains("winnow_sessions 0.0");
        assertThat(node.host.open(node.store).describe("a").stats().itemsSeen()).isOne();
    }

    @Test
    void aPushCreatesASessionWithTheServicesDefaults() {
        Node service = new Node(Map.of("session-defaults", "{\"k\": 1, \"window\": {\"duration\": \"1h\"}}"));

        service.push("pushed", "[[1], [9]]");
        service.create("put", "");

        assertThat(service.summary("pushed").picks()).hasSize(1);
        assertThat(service.sessions.describe("pushed").config().window().duration())
                .isEqualTo("1h");
        assertThat(service.sessions.describe("put").config()).isEqualTo(SessionConfig.DEFAULT);
    }

    @Test
    void wrongDefaultsStopTheStart() {
        assertThatThrownBy(() -> new Node(Map.of("session-defaults", "{\"windw\": {}}")))
                .hasMessageContainingAll("winnow.session-defaults", "the nearest is window");
    }
}
