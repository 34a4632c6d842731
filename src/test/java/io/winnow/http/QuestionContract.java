package io.winnow.http;

import static io.winnow.http.Contract.json;
import static io.winnow.http.Contract.seqs;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** A summary per request. */
interface QuestionContract extends Contract {
    String NOTES = """
            [{"id": "a", "text": "invoice 4471 was paid late", "user": "ann", "size": 5, "tags": ["bank", "late"]},
             {"id": "b", "text": "invoice 4471 has the wrong address", "user": "ann", "size": 9, "by": {"team": 7}},
             {"id": "c", "text": "invoice 4471 is disputed", "user": "bob", "size": 4},
             {"id": "d", "text": "lunch is at noon", "user": "bob", "size": 1}]""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "k": 9                                         | a b c
            "where": {"user": "ann"}                       | a b
            "where": {"User": ["bob", "eve"], "size": 4.0} | c
            "where": {"tags": "late"}                      | a
            "where": {"by.team": "7"}                      | b
            "where": {"id": "c"}                           | c
            "exclude": ["a", "c"]                          | b
            "last": 2                                      | c
            "last": "1h"                                   | a b c
            "budget": {"max": 30}                          | c
            "budget": {"field": "size", "max": 9}          | a c
            "constraints": [{"fields": "user", "max": 1}]  | a c
            "objective": {"given": ["invoice 4471 is disputed"]} | a b
            """)
    default void aSessionAndLooseItemsGiveTheSameAnswer(String fields, String ids) {
        String path = unused();
        api().post(path + "/items", NOTES).ok();

        JsonNode ofSession = ask(path, "{\"query\": \"4471\", " + fields + "}");
        JsonNode ofItems = ask("/v1", "{\"query\": \"4471\", \"items\": " + NOTES + ", " + fields + "}");

        assertThat(idsOf(ofSession)).containsExactlyInAnyOrder(ids.split(" "));
        assertThat(idsOf(ofItems)).isEqualTo(idsOf(ofSession));
        assertThat(ofItems.path("value")).isEqualTo(ofSession.path("value"));
        assertThat(ofSession.at("/items/0/relevance").asDouble()).isBetween(0.5, 1.0);
    }

    @Test
    default void aRequestFallsBackOnTheSessionsSettings() {
        String path = create("""
                {"k": 1, "objective": {"type": "exemplar", "given": ["invoice 4471 is disputed"]}}""");
        api().post(path + "/items", NOTES).ok();

        assertThat(seqs(ask(path, ""))).isEqualTo(seqs(summary(path)));
        assertThat(idsOf(ask(path, "{\"query\": \"4471\"}"))).hasSize(1);
        assertThat(idsOf(ask(path, "{\"query\": \"4471\", \"budget\": {\"max\": 999}}")))
                .containsExactlyInAnyOrder("a", "b");
        assertThat(idsOf(ask(path, "{\"query\": \"disputed\", \"objective\": {\"given\": []}}")))
                .containsExactly("c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"query": [1, 2]}                                    | query
            {"query": 7}                                         | query
            {"query": " "}                                       | query
            {"qeury": "a"}                                       | qeury
            {"query": "a", "focus": 2}                           | focus
            {"query": "a", "objective": {"type": "exemplar"}}    | objective.type
            {"objective": {"type": "features"}}                  | objective
            {"objective": {"given": [[1, 2]]}}                   | objective.given
            {"k": 1001}                                          | k
            {"budget": {"field": "user", "max": 9}}              | budget.field
            {"budget": {"max": 9}, "constraints": [{"fields": "user", "max": 1}]} | budget
            {"where": ["user"]}                                  | where
            {"where": {"user": {"is": "ann"}}}                   | where.user
            {"last": "soon"}                                     | last
            {"items": ["a"]}                                     | items
            {"query": "a"                                        | body
            [1]                                                  | body
            """)
    default void whatCannotBeServedIsNamed(String request, String field) {
        String path = unused();
        api().post(path + "/items", NOTES).ok();

        assertThat(api().post(path + "/summary", request)
                        .refused(400, "invalid_setting")
                        .path("field")
                        .asString())
                .isEqualTo(field);
    }

    @Test
    default void askingCreatesNothingAndAnEmptyAnswerSaysWhy() {
        String path = unused();
        api().post(path + "/summary", "{}").refused(404, "session_not_found");
        api().post("/v1/summary", "{}").refused(400, "invalid_setting", "items");
        assertThat(ask(create(""), "{\"query\": \"tea\"}").path("items")).isEmpty();

        api().post(path + "/items", NOTES).ok();
        JsonNode answer = ask(path, "{\"where\": {\"user\": \"eve\"}}");

        assertThat(answer.path("items")).isEmpty();
        assertThat(answer.path("warnings").toString()).contains("where");
    }

    @Test
    default void whatWasNotSearchedIsSaid() {
        String lines =
                IntStream.range(0, 4_000).mapToObj(i -> "note " + i + "\n").collect(Collectors.joining());
        String sampled = create("");
        String retained = create("{\"retain\": true}");
        List.of(sampled, retained)
                .forEach(path -> api().post(path + "/items", lines).ok());

        JsonNode ofPart = ask(sampled, "{\"query\": \"17\"}");
        JsonNode ofAll = ask(retained, "{\"query\": \"17\"}");

        assertThat(ofPart.at("/searched/items").asInt()).isLessThan(4_000);
        assertThat(ofPart.path("warnings").toString()).contains("retain");
        assertThat(ofAll.path("searched")).isEqualTo(json("{\"items\": 4000, \"of\": 4000}"));
        assertThat(seqs(ofAll)).containsExactly(18L);
    }

    @Test
    default void looseItemsMayBeATableInAnyEncoding() {
        String request = """
                {"items": "name;x;y\\né;1;0\\nb;0;1\\n", "input": {"id": "name"}, "query": [1, 0], "k": 1}""";
        for (byte[] body : List.of(request.getBytes(UTF_16), ("\uFEFF" + request).getBytes(UTF_8))) {
            assertThat(idsOf(api().send("POST", "/v1/summary", body).ok().json()))
                    .containsExactly("é");
        }
        api().post("/v1/summary", "{\"items\": [[1, 2], [3]]}").refused(400, "invalid_item", "item 2");
    }

    @Test
    default void setsOfIdsAreAskedWithNumbers() {
        String path = create(COVERAGE);
        api().post(path + "/items", "[[1, 2], [3, 4]]").ok();

        assertThat(seqs(ask(path, "{\"query\": [3]}"))).containsExactly(2L);
    }

    @Test
    default void embeddingsAreShownAndCostedByTheirText() {
        String path = unused();
        api().post(path + "/items", """
                [{"embedding": [1, 0], "title": "Rates rise"},
                 {"embedding": [0, 1], "metadata": {"text": "Cup won"}}]""").ok();
        ApiClient plain = api().with("Accept", "text/plain");

        assertThat(plain.get(path + "/summary").ok().text().lines()).containsExactlyInAnyOrder("Rates rise", "Cup won");
        assertThat(plain.post(path + "/summary", "{\"query\": [9, 1], \"budget\": {\"max\": 12}}")
                        .ok()
                        .text())
                .isEqualTo("Rates rise\n");
    }

    @Test
    default void nothingThatASenderWroteActsOnATerminal() {
        String path = unused();
        api().post(path + "/items", """
                {"id": "\\u001b[2J", "embedding": [1, 0], "title": "a\\u001b]0;b\\u0007\\u009b\\r\\u202e",
                 "\\u001b[H": ["\\u009b2J"]}""").ok();

        for (String type : List.of("text/plain", "text/csv")) {
            ApiClient client = api().with("Accept", type);
            for (String text : List.of(
                    client.get(path + "/summary").ok().text(),
                    client.post(path + "/summary", "{}").ok().text())) {
                assertThat(text.replace("\r\n", ""))
                        .contains("a\\u001b")
                        .doesNotContain("\033", "\007", "\u009b", "\r", "\u202e");
            }
        }
    }

    private JsonNode ask(String path, String request) {
        return api().post(path + "/summary", request).ok().json();
    }

    private static List<String> idsOf(JsonNode reply) {
        return reply.path("items")
                .valueStream()
                .map(item -> item.path("id").asString())
                .toList();
    }
}
