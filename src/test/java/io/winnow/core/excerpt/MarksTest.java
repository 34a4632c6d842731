package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarksTest {
    record Sample(Mark mark, boolean isMarked, String line) {}

    static List<Sample> samples() {
        List<Sample> samples = new ArrayList<>();
        Mark mark = Mark.ERROR;
        for (String row : Marks.rowsOf("marks.txt")) {
            if (row.matches("\\[[A-Z_]+]")) {
                mark = Mark.valueOf(row.substring(1, row.length() - 1));
            } else if (row.startsWith("> ") || row.startsWith("! ")) {
                samples.add(new Sample(mark, row.startsWith(">"), row.substring(2)));
            }
        }
        return samples;
    }

    private static int marksOf(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return new Marks().of(bytes, 0, 0, bytes.length);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void eachSampleIsMarkedAsTheTableSays(Sample sample) {
        assertThat(sample.mark.isIn(marksOf(sample.line))).isEqualTo(sample.isMarked);
    }

    @Test
    void everyMarkThatPhrasesGiveHasASample() {
        Set<Mark> without = EnumSet.allOf(Mark.class);
        samples().stream().filter(Sample::isMarked).forEach(sample -> without.remove(sample.mark));
        assertThat(without).containsExactly(Mark.LOGGED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tests run: 12, Failures: 0, Errors: 0, Skipped: 0",
                "test result: ok. 80 passed; 0 failed; 0 ignored",
                "✓ throws a TypeError: bad input",
                "cart.c:3:9: warning: unused variable 'error'",
                "[ERROR] Re-run Maven using the -X switch to enable full debug logging."
            })
    void calmLinesAreNoTroubleWhateverWordsTheyUse(String line) {
        assertThat(Mark.trouble(marksOf(line))).isLessThan(Line.TROUBLE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Tests run: 12, Failures: 1, Errors: 0, Skipped: 0",
                "not ok 3 - prints no warning",
                "cart.c:3:9: error: 'gets' is deprecated"
            })
    void calmWordsDoNotHideAFailure(String line) {
        assertThat(Mark.trouble(marksOf(line))).isGreaterThanOrEqualTo(Line.TROUBLE);
    }
}
