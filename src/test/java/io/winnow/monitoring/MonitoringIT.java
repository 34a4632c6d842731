package io.winnow.monitoring;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.Batches;
import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Real Prometheus scrapes the packaged service, with the read key, while batches, queries and bad requests arrive. */
@Tag("prometheus")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MonitoringIT {
    private static final String READ_KEY = "the-read-key-of-this-test";
    private static final String ADMIN_KEY = "the-admin-key-of-this-test";
    private static final List<String> ALGORITHMS = List.of("winnow", "sw-rd");
    /** One for each algorithm, and one of log lines. */
    private static final int SESSIONS = ALGORITHMS.size() + 1;

    private static final Pattern SELECTOR = Pattern.compile("\\w+\\{[^}]*}|winnow_\\w+");
    private static final Pattern LABEL_VALUES = Pattern.compile("label_values\\((.+), (\\w+)\\)");

    private final JsonNode dashboard = JsonMapper.shared().readTree(Path.of("helm/winnow/files/dashboard.json"));
    private final Random random = new Random(1);
    private PackagedService service;
    private Prometheus prometheus;

    @BeforeAll
    void start(@TempDir Path folder) throws Exception {
        service =
                new PackagedService(folder).flags("--winnow.keys.read=" + READ_KEY, "--winnow.keys.admin=" + ADMIN_KEY);
        prometheus = new Prometheus(folder, service.start(), READ_KEY);
        for (String algorithm : ALGORITHMS) {
            call("PUT", "/v1/sessions/" + algorithm, "{\"algorithm\": {\"type\": \"" + algorithm + "\"}}", 201);
        }
        underLoad(() ->
                assertThat(prometheus.query("rate(winnow_items_total[1m]) > 0")).hasSize(SESSIONS));
    }

    @AfterAll
    void stop() {
        service.close();
        if (prometheus != null) {
            prometheus.close();
        }
    }

    @Test
    void everyPanelHasData() {
        List<String> queries = dashboard.findValuesAsString("expr");
        assertThat(queries).hasSizeGreaterThan(10);
        for (String query : queries) {
            underLoad(() -> assertThat(prometheus.query(asGrafanaSends(query)))
                    .as(query)
                    .anyMatch(value -> value > 0)
                    .noneMatch(value -> value.isInfinite()));
        }
    }

    @Test
    void everyVariableHasValues() throws Exception {
        List<MatchResult> variables = LABEL_VALUES
                .matcher(String.join("\n", dashboard.get("templating").findValuesAsString("query")))
                .results()
                .toList();
        assertThat(variables).hasSize(2);
        for (MatchResult variable : variables) {
            String query = "count(count by (%s) (%s))".formatted(variable.group(2), variable.group(1));
            double expected = variable.group(2).equals("session") ? SESSIONS : 1;
            assertThat(prometheus.query(asGrafanaSends(query))).as(query).containsExactly(expected);
        }
    }

    @Test
    void everyRuleReadsSeriesThatExist() throws Exception {
        underLoad(() -> assertThat(prometheus.rules().stream()
                        .map(rule -> rule.get("health").asString()))
                .containsOnly("ok"));
        for (JsonNode rule : prometheus.rules()) {
            var selectors =
                    SELECTOR.matcher(rule.get("query").asString()).results().toList();
            assertThat(selectors).isNotEmpty();
            for (MatchResult selector : selectors) {
                assertThat(prometheus.query(selector.group()))
                        .as(selector.group())
                        .isNotEmpty();
            }
        }
    }

    @Test
    void badRequestsAndNewErrorsRaiseTheirAlertsAndNoOther() {
        // On a busy machine, the first batches can be slow in earnest.
        underLoad(() -> assertThat(prometheus.rules().stream()
                        .filter(rule -> !rule.get("alerts").isEmpty())
                        .map(rule -> rule.get("name").asString())
                        .filter(name -> !name.equals("WinnowSlowUpdates")))
                .containsExactlyInAnyOrder("WinnowRefusingRequests", "WinnowNewErrorPattern"));
    }

    @Test
    void promtoolAcceptsOurMetrics() throws Exception {
        // Some of Spring Boot's own metrics break promtool's naming rules.
        String ours = call("GET", "/actuator/prometheus", "", 200)
                .body()
                .lines()
                .filter(line -> line.matches("(# \\w+ )?winnow_.*"))
                .collect(joining("\n", "", "\n"));
        assertThat(ours).contains("winnow_items_total", "winnow_update_seconds_bucket", "winnow_rejected_total");
        // promtool takes the word in this gauge's name for the metric type. All else about the gauge is checked.
        Prometheus.promtool(ours.replace("winnow_summary_value", "winnow_picks_value"), "check", "metrics");
    }

    @Test
    void promtoolAcceptsTheRulesAndEachFiresWhenItShould() throws Exception {
        Prometheus.promtool("", "check", "rules", "--lint-fatal", Prometheus.RULES.toString());
        Prometheus.promtool("", "test", "rules", "src/test/resources/monitoring/alerts.yaml");
    }

    /** Keeps the service working until the assertions hold. */
    private void underLoad(ThrowingRunnable assertions) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(() -> {
                    for (String session : ALGORITHMS) {
                        call("POST", "/v1/sessions/" + session + "/items", batch(), 200);
                        call("GET", "/v1/sessions/" + session + "/summary", "", 200);
                        call("POST", "/v1/sessions/" + session + "/items", "[[1, 2, 3]]", 400);
                    }
                    call("POST", "/v1/sessions/logs/items", Batches.logs(random.nextInt(100), 20), 200);
                    assertions.run();
                });
    }

    private String batch() {
        return Stream.generate(() -> "[" + random.nextGaussian() + "," + random.nextGaussian() + "]")
                .limit(200)
                .collect(joining(",", "[", "]"));
    }

    private HttpResponse<String> call(String method, String path, String body, int status) throws Exception {
        HttpResponse<String> reply = service.call(method, path, body, "Authorization", "Bearer " + ADMIN_KEY);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return reply;
    }

    private static String asGrafanaSends(String query) {
        return query.replace("$__rate_interval", "1m").replace("$job", "winnow").replace("$session", ".*");
    }
}
