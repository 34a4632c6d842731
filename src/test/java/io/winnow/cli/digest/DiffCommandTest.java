package io.winnow.cli.digest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.support.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiffCommandTest {
    private static final String USUAL = "INFO cart was read\nINFO order was stored\nINFO user signed in\n".repeat(100);

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    @Test
    void itListsWhatChangedAndSaysHowToSeeTheLines() throws IOException {
        run(USUAL, USUAL + "INFO cart was read\n".repeat(400) + "ERROR disk sda1 is 98% full\n", "--mask", "sd[a-z]")
                .succeeded();

        assertThat(printed.toString(UTF_8)
                        .replaceAll("(?m)^\\p{XDigit}{6} ", "ID ")
                        .lines())
                .containsExactly(
                        "before 300 lines",
                        "after  701 lines",
                        "ID new       0 → 1   error disk sda1 is 98% full",
                        "ID more ×5 100 → 500 info  cart was read",
                        "2 kinds unchanged",
                        "For a row's lines: winnow show ID --mask='sd[a-z]' " + folder.resolve("a") + " "
                                + folder.resolve("b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        ERROR disk is full | 1   | 3 | 3 | 3
        INFO cache warmed  | 50  | 0 | 3 | 3
        INFO cache warmed  | 1   | 0 | 0 | 0
        INFO cart was read | 400 | 0 | 0 | 3
        """)
    void aGateClosesOnItsChangesThoughNoneIsShown(String line, int times, int newError, int fresh, int any)
            throws IOException {
        String after = USUAL + (line + "\n").repeat(times);

        assertThat(run(USUAL, after, "--level=fatal", "--fail-on=new-error").exitCode())
                .isEqualTo(newError);
        assertThat(run(USUAL, after, "--level=fatal", "--fail-on=new").exitCode())
                .isEqualTo(fresh);
        assertThat(run(USUAL, after, "--level=fatal", "--fail-on=any").exitCode())
                .isEqualTo(any);
    }

    @Test
    void theWayToTheLinesReachesThoseThatAreGoneFromTheLastItems() throws IOException {
        run(USUAL + "WARN cache was missed\n".repeat(100), USUAL, "--last", "200")
                .succeeded();

        assertThat(printed.toString(UTF_8))
                .contains("cache was missed")
                .endsWith("winnow show ID " + folder.resolve("a") + " " + folder.resolve("b") + "\n");
    }

    @Test
    void sidesThatCannotBeComparedFailWithTheirNames() throws IOException {
        String table = "heat,flow\n20.5,500\n21.5,501\n";

        assertThat(run(USUAL, "", "--fail-on=any")).satisfies(outcome -> {
            assertThat(outcome.exitCode()).isOne();
            assertThat(outcome.failure()).contains("after (" + folder.resolve("b") + ") has no items");
        });
        assertThat(run(USUAL, table).failure()).contains("cannot be compared", "vector", "text");
        assertThat(run(table, "flow,heat\n500,20.5\n501,21.5\n").failure()).contains("same columns");
        assertThat(run(USUAL, USUAL, "--fail-on=all").exitCode()).isEqualTo(2);
        assertThat(printed.size()).isZero();
    }

    private Outcome run(String before, String after, String... options) throws IOException {
        Object[] arguments = new Object[options.length + 2];
        arguments[0] = Files.writeString(folder.resolve("a"), before);
        arguments[1] = Files.writeString(folder.resolve("b"), after);
        System.arraycopy(options, 0, arguments, 2, options.length);
        return Outcome.of(new DiffCommand(new PrintStream(printed), false), arguments);
    }
}
