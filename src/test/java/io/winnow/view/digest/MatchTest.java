package io.winnow.view.digest;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchTest {
    private static final InferredSchema TABLE =
            InferredSchema.ofContent(Content.Kind.VECTOR, List.of("Light", "Occupancy", "Noise"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ÉCHEC de      | true
        (1.*)         | true
        1.*\\)        | false
        WEB-3         | true
        pod.name=web  | true
        tags=blue     | true
        pod           | false
        name=blue     | false
        req-17        | true
        """)
    void aLineMatchesByItsTextOrAnyField(String match, boolean expected) {
        String fields = "{\"pod\": {\"name\": \"web-3\"}, \"tags\": [\"red\", \"blue\"], \"gone\": null}";
        Item line = Item.of(Text.of("échec de lecture (1.*)"), new Attributes("req-17", null, 1, Map.of(), fields));

        assertThat(new Match(match, () -> InferredSchema.UNKNOWN).test(line)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        occupancy=0      | true
        Occupancy = 0.0  | true
        Light=0          | false
        Light=0.5        | true
        Noise=7          | false
        floor=12         | true
        floor=1          | false
        kitch            | true
        2015-02-04 17:51 | true
        2015-02-05       | false
        """)
    void aRowMatchesByAWholeCell(String match, boolean expected) {
        Attributes cells = new Attributes(
                        null, Instant.parse("2015-02-04T17:51:00Z"), 1, Map.of("room", "kitchen"), "{\"floor\": 12}")
                .withMissing(List.of("Noise"));

        assertThat(new Match(match, () -> TABLE).test(Item.of(Vector.of(0.5, 0, 7), cells)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"HOST=web-3, true", "host=web-4, false", "pod=web-3, false"})
    void aLineMatchesByWhatItsHeaderNames(String match, boolean expected) {
        Item line = Item.of(Text.of("2026-03-04T10:00:01Z web-3 shop[403]: INFO sent to web-4"));

        assertThat(new Match(match, () -> InferredSchema.UNKNOWN).test(line)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"BREAD, true", "token=bread, true", "port=8, false", "port=80, true"})
    void aSetMatchesByItsTokens(String match, boolean expected) {
        assertThat(new Match(match, () -> InferredSchema.UNKNOWN).test(Item.of(Tokens.of(List.of("bread", "port=80")))))
                .isEqualTo(expected);
    }
}
