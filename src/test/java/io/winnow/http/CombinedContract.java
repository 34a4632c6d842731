package io.winnow.http;

import static io.winnow.http.Contract.nameOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Reading several sessions as one. There are enough of them that, in a cluster, every node has some. */
interface CombinedContract extends Contract {
    int SHARDS = 12;

    /** Creates the sessions PREFIX0, PREFIX1 and so on, pushes a body into each, and returns the prefix. */
    default String shards(String settings, IntFunction<String> body) {
        String prefix = "shard-" + UUID.randomUUID() + "-";
        for (int shard = 0; shard < SHARDS; shard++) {
            api().put("/v1/sessions/" + prefix + shard, settings).ok();
            api().post("/v1/sessions/" + prefix + shard + "/items", body.apply(shard))
                    .ok();
        }
        return prefix;
    }

    @Test
    default void theDigestsOfShardsAddUpToThatOfTheWhole() {
        List<String> log = DigestContract.LOG.lines().toList();
        String prefix = shards(
                "",
                shard -> IntStream.range(0, log.size())
                        .filter(line -> line % SHARDS == shard)
                        .mapToObj(log::get)
                        .collect(Collectors.joining("\n")));
        String selected = "?sessions=" + prefix + "*";

        JsonNode digest = api().get("/v1/digest" + selected).ok().json();
        assertThat(DigestContract.rows(digest)).containsExactly("300 info", "40 warn", "5 error");
        assertThat(digest.at("/groups/0/example/session").asString()).startsWith(prefix);
        assertThat(api().get("/v1/digest" + selected + "&last=1")
                        .ok()
                        .json()
                        .path("total")
                        .asInt())
                .isEqualTo(SHARDS);

        JsonNode errors = api().get("/v1/digest/" + digest.at("/groups/2/id").asString() + selected)
                .ok()
                .json();
        assertThat(errors.path("examples").findValuesAsString("session"))
                .hasSize(5)
                .doesNotHaveDuplicates();
    }

    @Test
    default void aDigestOfShardsOfATableKeepsItsColumns() {
        String prefix = shards("", shard -> "heat,flow\n" + (shard < 3 ? "90.5,100\n" : "20.5,500\n").repeat(10));

        JsonNode digest = api().get("/v1/digest?sessions=" + prefix + "*").ok().json();

        assertThat(digest.path("groups").findValues("count"))
                .map(JsonNode::asInt)
                .containsExactly(90, 30);
        assertThat(digest.at("/groups/1/traits").findValuesAsString("field")).contains("heat");
    }

    @Test
    default void oneSummaryTakesTheBestOfEveryShard() {
        // Shard n has a set of n + 1 tokens of its own, and then one that all share.
        String prefix = shards(
                "{\"k\": 3}",
                shard -> IntStream.rangeClosed(0, shard)
                        .mapToObj(token -> "\"" + shard + "." + token + "\"")
                        .collect(Collectors.joining(",", "[[", "], [\"all\"]]")));
        String path = "/v1/summary?sessions=" + prefix + "*";

        Reply reply = api().get(path).ok();
        JsonNode summary = reply.json();
        assertThat(summary.path("sessions")).hasSize(SHARDS);
        assertThat(summary.path("total").asInt()).isEqualTo(2 * SHARDS);
        assertThat(summary.path("items").findValuesAsString("session"))
                .containsExactly(prefix + 11, prefix + 10, prefix + 9);
        assertThat(summary.path("value").asInt()).isEqualTo(12 + 11 + 10);
        assertThat(summary.path("upperBound").asDouble()).isGreaterThanOrEqualTo(33);
        assertThat(api().get(path + "&last=1").ok().json().path("value").asInt())
                .isOne();
        assertThat(api().with("Accept", "text/csv").get(path).text())
                .startsWith("session,seq,")
                .contains(prefix + "11,1,");

        ApiClient knowing = api().with("If-None-Match", reply.header("ETag"));
        assertThat(knowing.get(path).status()).isEqualTo(304);
        api().post("/v1/sessions/" + prefix + "0/items", "[[\"new\"]]").ok();
        assertThat(knowing.get(path).status()).isEqualTo(200);
    }

    @Test
    default void oneSummaryKeepsToTheBudget() {
        String prefix = shards(
                "{\"budget\": {\"max\": 12}}",
                shard -> String.valueOf((char) ('a' + shard)).repeat(5));

        JsonNode summary =
                api().get("/v1/summary?sessions=" + prefix + "*").ok().json();

        assertThat(summary.path("items")).hasSize(2);
        assertThat(summary.path("cost").asInt()).isEqualTo(10);
    }

    @Test
    default void sessionsThatCannotBeCombinedAreRefusedByName() {
        String prefix = shards("", shard -> "heat,flow\n1.5,2\n2.5," + shard);
        String shards = "?sessions=" + prefix + "*,";
        String swapped = create("");
        api().post(swapped + "/items", "flow,heat\n2,1.5\n7,2.5").ok();
        String text = create("");
        api().post(text + "/items", "disk full").ok();
        String random = create("{\"algorithm\": {\"type\": \"random\"}}");

        for (String odd : List.of(swapped, text, create("{\"k\": 2}"))) {
            api().get("/v1/summary" + shards + nameOf(odd)).refused(400, "invalid_setting", nameOf(odd));
        }
        for (String odd : List.of(swapped, text)) {
            api().get("/v1/digest" + shards + nameOf(odd)).refused(400, "invalid_setting", nameOf(odd));
        }
        api().get("/v1/summary" + shards + nameOf(random) + "&last=1")
                .refused(400, "invalid_setting", nameOf(random), "winnow");
    }

    @Test
    default void aSelectionMustFindItsSessions() {
        String there = nameOf(create(""));

        assertThat(api().get("/v1/summary?sessions=nobody-*," + there)
                        .ok()
                        .json()
                        .path("sessions"))
                .hasSize(1);
        api().get("/v1/summary?sessions=nobody," + there).refused(404, "session_not_found", "nobody");
        api().get("/v1/summary?sessions=nobody-*").refused(404, "session_not_found", "nobody-*");
        api().get("/v1/summary?sessions=a/b").refused(400, "invalid_parameter", "a/b");
        api().get("/v1/summary").refused(400, "invalid_parameter", "sessions", "web-*");
    }

    @Test
    default void aSelectionHasALimit() {
        String prefix = "/v1/sessions/many-" + UUID.randomUUID();
        IntStream.range(0, 100).forEach(number -> api().put(prefix + number, "").ok());
        String path = "/v1/summary?sessions=" + nameOf(prefix) + "*";
        assertThat(api().get(path).ok().json().path("sessions")).hasSize(100);

        api().put(prefix + 100, "").ok();
        api().get(path).refused(400, "invalid_parameter", "winnow.limits.combined-sessions");
        IntStream.rangeClosed(0, 100)
                .forEach(number -> api().delete(prefix + number).ok());
    }
}
