package io.winnow.http;

import static io.winnow.http.Contract.json;
import static io.winnow.http.Contract.seqs;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Reading summaries and samples. */
interface SummaryContract extends Contract {
    @Test
    default void anEmptySessionHasAnEmptySummary() {
        JsonNode summary = summary(create(""));

        assertThat(summary.propertyNames())
                .containsExactly("session", "value", "guarantee", "upperBound", "window", "items", "stats", "warnings");
        assertThat(summary.path("items")).isEmpty();
        assertThat(summary.path("value").asDouble()).isZero();
    }

    @Test
    default void theSummaryIsOfTheWindowOrItsLastPart() {
        String path = create("{\"k\": 2, \"window\": {\"items\": 3}}");
        api().post(path + "/items", """
                [["a", "b", "c", "d"], ["e", "f", "g"], ["h"], ["i", "j"]]""").ok();

        JsonNode summary = summary(path);
        assertThat(seqs(summary)).containsExactly(2L, 4L);
        assertThat(summary.path("value").asDouble()).isEqualTo(5);
        assertThat(summary.path("window")).isEqualTo(json("{\"firstSeq\": 2, \"lastSeq\": 4}"));
        assertThat(seqs(api().get(path + "/summary?last=2").ok().json())).containsExactly(4L, 3L);
        assertThat(seqs(api().get(path + "/summary?last=1h").ok().json())).containsExactly(2L, 4L);
        assertThat(seqs(api().get(path + "/sample").ok().json())).containsExactly(2L, 3L, 4L);
        assertThat(seqs(api().get(path + "/sample?last=1").ok().json())).containsExactly(4L);
        api().get(path + "/summary?last=soon").refused(400, "invalid_setting", "last", "soon");
        api().get(path + "/summary?last=1&last=2").refused(400, "invalid_parameter", "last");
    }

    @Test
    default void anItemComesBackAsItWasSent() {
        String path = unused();
        api().post(path + "/items", """
                {"id": 9007199254740993, "time": "2026-01-01T01:00:00+01:00", "weight": 2,
                 "vector": [1, -0.1, 2.0E23, 1.0E-300],
                 "note": {"exact": 0.1000000000000000000001,
                          "text": "é 😀 \\n"}}""").ok();

        Reply reply = api().get(path + "/summary").ok();
        assertThat(reply.text())
                .hasLineCount(1)
                .contains("\"id\":\"9007199254740993\",\"time\":\"2026-01-01T00:00:00Z\",\"weight\":2.0")
                .contains("\"vector\":[1,-0.1,2.0E23,1.0E-300]", "0.1000000000000000000001");
        assertThat(reply.json().at("/items/0/fields/note/text").asString()).isEqualTo("é 😀 \n");
    }

    @Test
    default void tokensKeepTheirOrderRepeatsAndOddCharacters() {
        String path = unused();
        String tokens = "[\"z\", \"😀\", \"z\", \"\\u0000\"]";
        api().post(path + "/items", "[" + tokens + "]").ok();
        assertThat(summary(path).at("/items/0/tokens")).isEqualTo(json(tokens));
    }

    @Test
    default void anUnchangedSummaryIsNotSentAgain() {
        String path = create(COVERAGE);
        api().post(path + "/items", "[[\"a\"]]").ok();
        String tag = api().get(path + "/summary").header("ETag");
        ApiClient knowing = api().with("If-None-Match", tag);

        Reply unchanged = knowing.get(path + "/summary");
        assertThat(unchanged.status()).isEqualTo(304);
        assertThat(unchanged.header("ETag")).isEqualTo(tag);
        assertThat(knowing.with("Accept", "text/csv").get(path + "/summary").status())
                .isEqualTo(200);

        api().delete(path).ok();
        api().post(path + "/items", "[[\"b\"]]").ok();
        Reply recreated = knowing.get(path + "/summary");
        assertThat(recreated.status()).isEqualTo(200);

        api().post(path + "/items", "[[\"b\"]]").ok();
        assertThat(api().get(path + "/summary").header("ETag")).isNotEqualTo(recreated.header("ETag"));
    }

    @Test
    default void aTableComesBackAsATableWithItsOwnColumns() {
        String path = create("{\"k\": 1, \"objective\": {\"bandwidth\": 1}}");
        api().post(path + "/items", "id,cpu,load,host\n=1+1,-2,0.5,web-1\n").ok();

        Reply reply = api().with("Accept", "text/csv").get(path + "/summary").ok();
        assertThat(reply.header("Content-Type")).isEqualTo("text/csv;charset=UTF-8");
        assertThat(reply.text())
                .matches("seq,id,time,gain,share,cpu,load,host\r\n1,'=1\\+1,,0\\.346\\d+,1,-2,0\\.5,web-1\r\n");
    }

    @Test
    default void plainLinesAreOnePickEach() {
        String path = unused();
        api().post(path + "/items", "[\"=disk full é\", \"panic\\nat boot\"]").ok();

        assertThat(api().with("Accept", "text/plain")
                        .get(path + "/summary")
                        .ok()
                        .text()
                        .lines())
                .containsExactlyInAnyOrder("=disk full é", "panic\\nat boot");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text/html,application/xml;q=0.9,*/*;q=0.8 | application/json
            application/json, text/plain, */*         | application/json
            */*, text/plain                           | text/plain
            text/plain, text/csv                      | text/plain
            application/json;q=0.5, text/csv          | text/csv
            text/*, text/csv;q=0                      | text/plain
            """)
    default void theFormatFollowsAccept(String accept, String type) {
        assertThat(api().with("Accept", accept)
                        .get(create("") + "/summary")
                        .ok()
                        .header("Content-Type"))
                .startsWith(type);
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/xml", "csv", "text/csv;q=high"})
    default void aFormatThatThereIsNotIsRefused(String accept) {
        api().with("Accept", accept).get(create("") + "/summary").refused(406, "not_acceptable", "text/csv");
    }

    @Test
    default void anItemNamesTheColumnsThatWereFilled() {
        String path = unused();
        api().post(path + "/items", "length,mass\n1.5,10.5\n2.5,\n3.5,10.5\n").ok();

        JsonNode items = api().get(path + "/sample").ok().json().path("items");

        assertThat(items.path(0).has("missing")).isFalse();
        assertThat(items.path(1).path("missing")).isEqualTo(json("[\"mass\"]"));
        assertThat(items.path(1).path("vector")).isEqualTo(json("[2.5, 10.5]"));
    }
}
