package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MissingNumbersTest {
    private static final String WITH_A_GAP = "a,b\n1,10\n2,\n3,40\n4,20\n";

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "n/a", "NaN", "?", "null", "None", "#N/A", "-", "--", "..", ":", "\\N", "<NA>"})
    void usualMarkerIsFilledWithTheMedianAndNamed(String marker) {
        Batch batch = Sender.untyped().send("a,b\n1,10\n2," + marker + "\n3,40\n4,20\n");
        assertThat(Sender.show(batch)).containsExactly("[1.0, 10.0]", "[2.0, 20.0] ?[b]", "[3.0, 40.0]", "[4.0, 20.0]");
        assertThat(batch.warnings()).singleElement().asString().contains("\"b\"", "median", "input.missing");
    }

    @Test
    void laterBatchesKeepTheFirstMedian() {
        Sender sender = Sender.of(CSV);
        sender.send("a,b\n1,10\n2,20\n");
        assertThat(sender.read("a,b\n3,900\n,\n4,\n")).containsExactly("[3.0, 900.0]", "[4.0, 15.0] ?[b]");
        assertThat(sender.as(JSON).read(json("{'b': 1}"))).containsExactly("[1.5, 1.0] ?[a]");
    }

    @Test
    void ownMarkersMatchTextsAndNumbersInAnySpelling() {
        String settings = "{'missingValues': ['-9999', 'M']}";
        assertThat(Sender.of(CSV).settings(settings).read("a;b\n1,5;-9999,0\n2;M\n3;7\n"))
                .containsExactly("[1.5, 7.0] ?[b]", "[2.0, 7.0] ?[b]", "[3.0, 7.0]");
        assertThat(Sender.of(JSON)
                        .settings(settings)
                        .read(json("[{'a': 1, 'b': -9999.0}, {'a': 2, 'b': null}, {'a': 3}, {'a': 4, 'b': 7}]")))
                .containsExactly("[1.0, 7.0] ?[b]", "[2.0, 7.0] ?[b]", "[3.0, 7.0] ?[b]", "[4.0, 7.0]");
    }

    @Test
    void skipDropsOnlyTheRowsWithGaps() {
        Sender sender = Sender.of(CSV).settings("{'missing': 'skip'}");
        Batch batch = sender.send(WITH_A_GAP);
        assertThat(batch.items()).hasSize(3);
        assertThat(batch.warnings()).singleElement().asString().startsWith("skipped line 3, field \"b\"");
        assertThat(sender.refusal("a,b\n1,2\n3,oops\n")).hasMessageContaining("oops");
    }

    @Test
    void refuseAndOnErrorSkipFillNothing() {
        assertThat(Sender.of(CSV).settings("{'missing': 'refuse'}").refusal(WITH_A_GAP))
                .hasMessageStartingWith("line 3, field \"b\": found an empty cell");
        assertThat(Sender.of(CSV).skipping().send(WITH_A_GAP).skipped()).isEqualTo(1);
    }

    @Test
    void nothingIsMadeUpWithoutGrounds() {
        assertThat(Sender.of(CSV).settings("{'vector': ['a', 'b']}").refusal("a,b\n1,\n"))
                .hasMessageContaining("has had no number");
        Sender sender = Sender.of(JSON);
        sender.send(json("{'site': 'x', 'a': 1, 'b': 2}"));
        assertThat(sender.refusal(json("{'other': 1}"))).hasMessageContaining("is missing");
        assertThat(sender.refusal("[[1, null]]")).hasMessageContaining("coordinate 2 is null");
        assertThat(sender.as(CSV).refusal("a,b\n1,inf\n")).hasMessageContaining("\"inf\"");
        assertThat(sender.refusal("site,a\nx,1\n").field()).isEqualTo("b");
    }

    @Test
    void aSessionStoredWithoutMediansKeepsItsColumnsAndLearnsThem() {
        Sender sender = Sender.of(CSV)
                .stored("{'format': 'table', 'content': 'vector', 'from': ['a', 'class'],"
                        + " 'columns': ['a', 'class'], 'separator': ','}");
        assertThat(sender.read("a,class\n1.5,0\n,1\n")).containsExactly("[1.5, 0.0]", "[1.5, 1.0] ?[a]");
        assertThat(sender.read("a,class\n9,0\n,1\n")).endsWith("[1.5, 1.0] ?[a]");
    }
}
