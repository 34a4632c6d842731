package io.winnow.session.live;

import static io.winnow.session.live.Node.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.testing.Batches;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final Map<String, String> SMALL_BUDGET = Map.of("limits.memory", "8MB");
    private static final String STORED_HOUR =
            "{\"window\": {\"duration\": \"1h\"}, \"algorithm\": {\"type\": \"greedy\"}}";

    @Test
    void refusesOneSessionTooManyButOpensAllThatAreStored() {
        Node node = new Node(Map.of("limits.sessions", "2"));
        node.create("a", "");
        node.push("b", "[1]");

        assertFails(Code.TOO_MANY_SESSIONS, () -> node.create("c", "")).hasMessageContaining("winnow.limits.sessions");
        assertFails(Code.TOO_MANY_SESSIONS, () -> node.push("c", "[1]"));
        assertFails(Code.TOO_MANY_SESSIONS, () -> node.importAs("c", node.export("b")));
        node.sessions.delete("a");
        assertThat(node.create("c", "")).isTrue();

        node.restart(Map.of("limits.sessions", "1", "limits.k", "1"));
        assertThat(node.names()).containsExactly("b", "c");
        assertThat(node.push("b", "[2]").lastSeq()).isEqualTo(2);
    }

    @Test
    void refusesAStoredWindowThatCannotFit() {
        assertThatThrownBy(() -> new Node()
                        .create("a", "{\"window\": {\"items\": 1000000000}, \"algorithm\": {\"type\": \"greedy\"}}"))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContainingAll("window.items", "memory", "winnow");
    }

    @Test
    void refusesAnEpsilonWhoseSievesCannotFit() {
        assertThatThrownBy(() -> new Node()
                        .create("a", "{\"k\": 1000, \"algorithm\": {\"type\": \"sw-rd\", \"epsilon\": 0.01}}"))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContainingAll("epsilon", "memory");
    }

    @Test
    void refusesAgainOnceTheDimensionIsKnown() {
        Node node = new Node(SMALL_BUDGET);
        node.create("a", "{\"window\": {\"items\": 2000}, \"algorithm\": {\"type\": \"greedy\"}}");

        assertThatThrownBy(() -> node.push("a", Batches.vectors(0, 1, 1000)))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContaining("dimension 1000");
        assertThat(node.push("a", Batches.vectors(0, 1, 3)).lastSeq()).isOne();
    }

    @Test
    void aSessionThatKeepsGrowingStopsAtHalfTheBudget() {
        Node node = new Node(SMALL_BUDGET);

        assertThat(fill(node, "a")).hasMessageContaining("one session");
        assertThat(node.sessions.describe("a").bytes()).isBetween(3L << 20, 4L << 20);
        assertThat(node.host.bytesInUse()).isEqualTo(node.sessions.describe("a").bytes());
        assertThat(node.summary("a").picks()).hasSize(10);
    }

    @Test
    void aFullBudgetRefusesWritesUntilASessionIsDeleted() {
        Node node = new Node(SMALL_BUDGET);
        fill(node, "a");
        fill(node, "b");

        assertThat(fill(node, "c")).hasMessageContainingAll("memory budget", "winnow.limits.memory");
        assertThat(node.host.bytesInUse()).isLessThanOrEqualTo(8L << 20);
        node.sessions.delete("a");
        assertThat(node.push("c", Batches.vectors(0, 200, 10)).accepted()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"window\": {\"items\": 1000}}",
                "{\"window\": {\"items\": 1000}, \"retain\": true}",
                "{\"window\": {\"duration\": \"5s\"}, \"retain\": true}"
            })
    void aFullWindowKeepsSlidingInAFullBudget(String settings) {
        Node node = new Node(Map.of("limits.memory", "16MB"));
        node.create("sliding", settings);
        slide(node, 10);
        List.of("a", "b", "c").forEach(name -> fill(node, name));

        slide(node, 50);

        assertThat(node.seen("sliding")).isEqualTo(30_000);
        assertFails(Code.MEMORY_FULL, () -> node.push("sliding", ("x".repeat(5000) + "\n").repeat(500)));
    }

    @Test
    void takesTheLongestVectorInTheBudgetOfAGibibyte() {
        Node node = new Node(Map.of("limits.memory", "390MB"));

        assertThat(node.push("a", Batches.vectors(0, 2, 8192)).accepted()).isEqualTo(2);
    }

    @Test
    void refusesARetainedWindowThatCannotFit() {
        assertThatThrownBy(() -> new Node().create("a", "{\"window\": {\"items\": 1000000000}, \"retain\": true}"))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContainingAll("window.items", "leave out retain");
    }

    @Test
    void aRestartWithLessMemoryServesWhatFitsAndLosesNothing() {
        Node node = new Node(SMALL_BUDGET);
        fill(node, "a");
        fill(node, "b");
        long seen = node.seen("a");
        node.restart(Map.of("limits.memory", "3MB"));
        boolean firstIsLoaded = node.sessions.list(null, 1).sessions().get(0).fault() == null;
        String waiting = firstIsLoaded ? "b" : "a";

        assertFails(Code.MEMORY_FULL, () -> node.summary(waiting));
        node.sessions.delete(firstIsLoaded ? "a" : "b");
        assertThat(node.seen(waiting)).isEqualTo(seen);
    }

    @Test
    void aThousandSmallSessionsTakeATenthOfWhatAGibibyteAllows() {
        Node node = new Node(Map.of("limits.memory", "40MB"));
        for (int i = 0; i < 1000; i++) {
            node.push("s" + i, Batches.vectors(i, 10, 3));
            node.summary("s" + i);
        }

        assertThat(node.names()).hasSize(1000);
    }

    private static void slide(Node node, int batches) {
        for (int batch = 0; batch < batches; batch++) {
            node.advance(Duration.ofSeconds(1));
            node.push("sliding", "INFO cart 17 read\n".repeat(500));
        }
    }

    /** Pushes until the budget refuses, and gives the refusal. */
    private static SessionException fill(Node node, String name) {
        node.create(name, STORED_HOUR);
        for (int batch = 0; batch < 1000; batch++) {
            try {
                node.push(name, Batches.vectors(batch, 200, 10));
            } catch (SessionException e) {
                assertThat(e.code()).isEqualTo(Code.MEMORY_FULL);
                assertThat(node.seen(name)).isEqualTo(200L * batch);
                return e;
            }
        }
        throw new AssertionError("the budget never filled");
    }
}
