package io.winnow.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InferredSchema;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

class InputSettingsTest {

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
        {'id': ' '}                       => input.id is " "
        {'vector': []}                    => input.vector is empty
        {'vector': ['a', null]}           => input.vector is ""
        {'vector': ['a', 'a']}            => input.vector names "a" twice
        {'vector': ['a'], 'text': 'b'}    => input names more than one
        {'separator': 'tab'}              => input.separator is "tab"
        {'separator': '\\''}              => input.separator is
        {'decimal': ';'}                  => input.decimal is ";"
        {'dateOrder': 'DD/MM'}            => input.dateOrder is "DD/MM"
        {'encoding': 'no such'}           => input.encoding is "no such"
        """)
    void badSettingIsNamed(String settings, String message) {
        assertThatThrownBy(() -> Sender.untyped().settings(settings))
                .rootCause()
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void namedFieldThatNoItemHasIsReported() {
        Batch batch =
                Sender.untyped().settings("{'id': 'requets', 'weight': 'n'}").send("request,n,x\na,2,1\n");
        assertThat(batch.warnings()).singleElement().asString().contains("input.id", "\"requets\"");
    }

    @Test
    void schemaSurvivesJson() {
        InferredSchema schema =
                Sender.untyped().send("id;date;x\n1;25/03/2026;1,5\n").schema();
        JsonMapper json = JsonMapper.shared();
        assertThat(json.readValue(json.writeValueAsString(schema), InferredSchema.class))
                .isEqualTo(schema);
        assertThat(json.readValue("{}", InferredSchema.class)).isEqualTo(InferredSchema.UNKNOWN);
    }

    @Test
    void whatASummarizerRefusesIsPlacedOrSkipped() {
        Batch batch = Sender.of(Sender.NDJSON).skipping().send("[1]\n\n[1, 2]\n[null]\n[3]\n");
        InvalidItemException refusal = new InvalidItemException(1, "vector", "has 2 numbers");
        assertThat(batch.locate(refusal)).hasMessage("line 3, field \"vector\": has 2 numbers");

        Batch rest = batch.without(List.of(refusal));
        assertThat(Sender.show(rest)).containsExactly("[1.0]", "[3.0]");
        assertThat(rest.places()).extracting(Place::line).containsExactly(1L, 5L);
        assertThat(rest.faults()).extracting(fault -> fault.place().line()).containsExactly(3L, 4L);
        assertThat(rest.skipped()).isEqualTo(2);
    }
}
