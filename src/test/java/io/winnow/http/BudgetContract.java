package io.winnow.http;

import static io.winnow.http.Contract.json;
import static io.winnow.http.Contract.seqs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.testing.Batches;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Budgets, the features objective, given items, and the bounds that come with every summary. */
interface BudgetContract extends Contract {
    @Test
    default void picksFitTheBudgetAndSayWhatTheyCost() {
        String path = create("{\"budget\": {\"field\": \"price\", \"max\": 10}}");
        api().post(path + "/items", """
                [{"tokens": ["a", "b"], "price": 2.5}, {"tokens": ["a", "b"], "price": 9},
                 {"tokens": ["c", "d"], "price": 7}, {"tokens": ["e", "f", "g", "h", "i"], "price": 11}]""").ok();

        JsonNode summary = summary(path);
        assertThat(seqs(summary)).containsExactlyInAnyOrder(1L, 3L);
        assertThat(summary.path("cost").asDouble()).isEqualTo(9.5);
        assertThat(summary.path("items").findValues("cost"))
                .map(JsonNode::asDouble)
                .containsExactlyInAnyOrder(2.5, 7.0);
        assertThat(api().with("Accept", "text/csv").get(path + "/summary").text())
                .contains(",cost,");
        api().post(path + "/items", "{\"tokens\": [\"a\"], \"price\": -1}").refused(400, "invalid_item", "price");
        api().post(path + "/items", "{\"tokens\": [\"a\"]}").refused(400, "invalid_item", "price");
    }

    @Test
    default void withoutKOnlyTheBudgetLimitsThePicksAndATextCostsItsBytes() {
        String settings = "{\"budget\": {\"max\": 100}}";
        String path = create(settings);
        String lines = IntStream.range(0, 26)
                .mapToObj(i -> "ü" + String.valueOf((char) ('a' + i)).repeat(3))
                .collect(Collectors.joining("\n"));
        api().post(path + "/items", lines).ok();

        assertThat(summary(path).path("items")).hasSize(20);
        assertThat(summary(path).path("cost").asInt()).isEqualTo(100);
        JsonNode config = api().get(path).json().path("config");
        assertThat(config.has("k")).isFalse();
        assertThat(api().put(path, config.toString()).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'budget': {}}                                                     | budget.max
            {'budget': {'max': 0}}                                             | budget.max
            {'budget': {'max': 9, 'field': ' '}}                               | budget.field
            {'budget': {'max': 9}, 'algorithm': {'type': 'random'}}            | winnow
            {'budget': {'max': 9}, 'objective': {'type': 'cut'}}               | coverage
            {'budget': {'max': 9}, 'constraints': [{'fields': 'a', 'max': 1}]} | constraints
            {'objective': {'type': 'cut', 'given': [['a']]}}                   | coverage
            {'objective': {'given': 'a'}}                                      | a list
            {'objective': {'given': [[1, 2], [3]]}}                            | objective.given
            {'objective': {'given': [{'x': 1, 'y': 2}]}}                       | input.vector
            """)
    default void whatCannotBeServedIsRefusedWithWhatCan(String settings, String advice) {
        api().put(unused(), settings.replace('\'', '"')).refused(400, "invalid_setting", advice);
    }

    @Test
    default void featuresAreTheRootsOfTheColumnsTotals() {
        String path = create("{\"k\": 2, \"objective\": {\"type\": \"features\"}}");
        api().post(path + "/items", "[[9, 0], [7, 0], [0, 4]]").ok();

        assertThat(seqs(summary(path))).containsExactly(1L, 3L);
        assertThat(summary(path).path("value").asDouble()).isCloseTo(5, within(1e-9));
        api().post(path + "/items", "[[1, -1]]").refused(400, "invalid_item", "negative");
    }

    @Test
    default void theValueIsWhatThePicksAddToTheGivenItemsAlsoInACopy() {
        String given = "[[\"a\", \"b\", \"ü\", \"line\\nbreak\"]]";
        String path = create("{\"k\": 1, \"objective\": {\"given\": " + given + "}}");
        api().post(path + "/items", "[[\"a\", \"b\", \"ü\", \"c\"], [\"x\", \"y\"]]")
                .ok();
        String copy = unused();
        api().send("PUT", copy + "/snapshot", api().get(path + "/snapshot").body())
                .ok();

        for (String session : List.of(path, copy)) {
            assertThat(seqs(summary(session))).containsExactly(2L);
            assertThat(summary(session).path("value").asInt()).isEqualTo(2);
            assertThat(api().get(session).json().at("/config/objective/given")).isEqualTo(json(given));
        }
    }

    @Test
    default void aBoundIsThereOrAWarningSaysWhyNot() {
        String refitted = unused();
        String typical = create("{\"objective\": {\"type\": \"exemplar\"}}");
        for (String session : List.of(refitted, typical)) {
            api().post(session + "/items", Batches.vectors(0, 1500, 3)).ok();
            api().post(session + "/items", Batches.vectors(49, 1500, 3)).ok();
        }

        JsonNode summary = summary(refitted);
        assertThat(summary.path("guarantee").asDouble())
                .isBetween(
                        summary.path("value").asDouble()
                                        / summary.path("upperBound").asDouble()
                                - 1e-9,
                        1.0);
        assertThat(summary(typical).path("upperBound").isNull()).isTrue();
        assertThat(summary(typical).path("warnings").toString()).contains("exemplar");
    }
}
