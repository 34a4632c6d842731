package io.winnow.view.summary;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SummaryCsvTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-2+3", "@SUM(A1)", "\tx", "\r\nx", " =1", "\uFEFF=1", "＝1"})
    void whatStartsLikeAFormulaStaysTextInEveryCell(String text) throws IOException {
        String quoted = Json.text(text);
        List<List<String>> rows = table(pick(Text.of(text), text, "{" + quoted + ":" + quoted + "}"));

        String safe = "'" + text;
        assertThat(rows)
                .containsExactly(
                        List.of("seq", "id", "time", "gain", "share", "text", safe),
                        List.of("7", safe, "", "0.5", "1", safe, safe));
    }

    @Test
    void fieldsBecomeColumnsAndNumbersStayNumbers() throws IOException {
        List<List<String>> rows = table(
                pick(Vector.of(-1, 2.5), null, "{\"gain\": -3, \"x1\": {\"a\": [1, \"]\"]}}"),
                pick(Vector.of(0, 1), "b", "{\"note\": \"a,\\\"b\\\"\\nc\", \"gain\": null}"));

        assertThat(rows)
                .containsExactly(
                        List.of("seq", "id", "time", "gain", "share", "x1", "x2", "fields.gain", "fields.x1", "note"),
                        List.of("7", "", "", "0.5", "1", "-1", "2.5", "-3", "{\"a\": [1, \"]\"]}", ""),
                        List.of("7", "b", "", "0.5", "1", "0", "1", "", "", "a,\"b\"\nc"));
    }

    @Test
    void veryManyFieldsStayOneCell() throws IOException {
        String fields =
                IntStream.range(0, 300).mapToObj(i -> "\"f" + i + "\":1").collect(Collectors.joining(",", "{", "}"));

        assertThat(table(pick(Tokens.of("a", "b"), null, fields)))
                .containsExactly(
                        List.of("seq", "id", "time", "gain", "share", "tokens", "fields"),
                        List.of("7", "", "", "0.5", "1", "a b", fields));
    }

    @Test
    void noPicksLeaveTheHeader() throws IOException {
        assertThat(table()).containsExactly(List.of("seq", "id", "time", "gain", "share"));
    }

    private static ItemView pick(Content content, String id, String fields) {
        return ItemView.of(
                new Summary.Pick(new Item(7, 0, content, new Attributes(id, null, 1, Map.of(), fields)), 0.5, 1), 1);
    }

    private static List<List<String>> table(ItemView... picks) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new SummaryCsv(List.of(picks), InferredSchema.UNKNOWN).write(out);
        return CsvReader.builder().ofCsvRecord(out.toString(UTF_8)).stream()
                .map(CsvRecord::getFields)
                .toList();
    }
}
