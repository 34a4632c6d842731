package io.winnow.session.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class SessionMetricsTest {
    private static final Map<String, String> TWO_NAMED = Map.of("metrics.max-sessions", "2");

    private final Node node = new Node(TWO_NAMED);

    @Test
    void shiftsAreCountedFromZeroAtEachLevelThatHasLines() {
        Node logs = new Node();
        logs.push("numbers", "[[1, 2]]");
        logs.push("app", "INFO cart read in 12 ms");

        assertThat(logs.scrape().lines().filter(line -> line.startsWith("winnow_shifted")))
                .containsExactly("winnow_shifted_patterns_total{level=\"info\",session=\"app\"} 0.0");
    }

    @Test
    void reportsASessionUntilItIsDeleted() {
        node.push("a", "[[\"x\", \"y\"], [\"z\"]]");
        node.summary("a");

        assertThat(node.scrape())
                .contains(
                        "winnow_items_total{session=\"a\"} 2.0",
                        "winnow_oracle_calls_total{session=\"a\"}",
                        "winnow_items_retained{session=\"a\"} 2.0",
                        "winnow_instances{session=\"a\"}",
                        "winnow_summary_value{session=\"a\"} 3.0",
                        "winnow_update_seconds_bucket{algorithm=\"winnow\",le=\"+Inf\"} 1",
                        "winnow_query_seconds_bucket{algorithm=\"winnow\",le=\"+Inf\"} 1",
                        "winnow_memory_used_bytes " + (double) node.host.bytesInUse());
        node.sessions.delete("a");
        assertThat(node.scrape()).doesNotContain("session=");
    }

    @Test
    void sessionsPastTheCapAddUpUnderOneLabel() {
        for (int i = 0; i < 3; i++) {
            node.push("s" + i, "[1]");
        }
        long series = node.scrape().lines().count();
        for (int i = 3; i < 50; i++) {
            node.push("s" + i, "[1]");
        }
        node.sessions.delete("s49");

        assertThat(node.scrape())
                .hasLineCount((int) series)
                .contains("winnow_items_total{session=\"_other\"} 48.0")
                .contains("winnow_items_retained{session=\"_other\"} 47.0");
    }

    @Test
    void aDeletedSessionLeavesItsSeriesToTheNext() {
        node.push("a", "[1]");
        node.push("b", "[1]");
        node.sessions.delete("a");
        node.push("c", "[1]");

        assertThat(node.scrape()).contains("winnow_items_total{session=\"c\"} 1.0");
    }

    @Test
    void recoveryIsNotCountedAsWork() {
        for (int i = 0; i < 3; i++) {
            node.create("s" + i, "");
            node.push("s" + i, "[1]");
        }
        node.restart(TWO_NAMED);

        assertThat(node.scrape())
                .contains("winnow_items_total{session=\"_other\"} 0.0")
                .contains("winnow_update_seconds_count{algorithm=\"winnow\"} 0");
    }

    @Test
    void countsAKindOfLineOnceAndNotAgainAfterARestart() {
        String errors = "winnow_new_patterns_total{level=\"error\",session=\"a\"} ";
        node.create("a", "");
        assertThat(node.scrape()).contains(errors + "0.0", errors.replace("error", "fatal") + "0.0");

        node.push("a", "ERROR disk 1 is full\nERROR disk 2 is full\nINFO all is well\nno level here");
        assertThat(node.scrape())
                .contains(
                        errors + "1.0",
                        errors.replace("error", "info") + "1.0",
                        errors.replace("error", "none") + "1.0");

        node.restart(TWO_NAMED);
        node.push("a", "ERROR disk 3 is full");
        assertThat(node.scrape()).contains(errors + "0.0");
        node.push("a", "ERROR the fan has stopped");
        assertThat(node.scrape()).contains(errors + "1.0");
    }
}
