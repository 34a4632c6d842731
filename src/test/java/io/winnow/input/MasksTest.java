package io.winnow.input;

import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.input.schema.Masks;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MasksTest {
    private static Text first(Sender sender, String body) {
        return (Text) sender.send(json(body)).items().get(0).content();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tenant-acme signed in\n",
                "['tenant-acme signed in']",
                "{'level': 'info', 'msg': 'tenant-acme signed in'}",
                "id,text\n1,tenant-acme signed in\n",
                "{'remark': 'tenant-acme signed in'}"
            })
    void aMaskChangesTheShapeAndNotTheLine(String body) {
        Text text = first(Sender.untyped().settings("{'masks': ['tenant-[a-z]+']}"), body);
        assertThat(text.line()).isEqualTo("tenant-acme signed in");
        assertThat(text.shape()).isEqualTo("<*> signed in");
    }

    @Test
    void theLevelComesFromTheNamedField() {
        assertThat(first(Sender.untyped().settings("{'level': 'how.bad'}"), "{'text': 'a', 'how': {'bad': 'WARNING'}}")
                        .level())
                .isEqualTo(Level.WARN);
    }

    @Test
    void anExpressionThatWouldBacktrackForEverEnds() {
        String line = "a".repeat(1 << 20);
        assertThat(Masks.of(List.of("(a+)+b")).apply(line)).isSameAs(line);
        assertThat(Masks.of(List.of("a.*b|a")).apply(line)).startsWith("<*><*>").endsWith("aaa");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            user(                        => is not in RE2's syntax
            (?<=user )[a-z]+             => is not in RE2's syntax
            [a-z]*                       => matches the empty text
            ((a{100}){100}){100}         => repeats more than 1000 times
            """)
    void aBadExpressionIsRefusedByName(String expression, String problem) {
        assertThatThrownBy(() -> Masks.of(List.of(expression)))
                .isInstanceOf(InvalidSettingException.class)
                .hasMessageContainingAll("input.masks", expression, problem);
    }
}
