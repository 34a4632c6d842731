package io.winnow.cli.select;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.support.PlainCommand;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class SelectCommandTest {
    private static final String LOG = """
            2026-03-04 10:00:00 INFO order 17 placed
            2026-03-04 10:00:01 ERROR order 17 timed out
            2026-03-04 10:20:02 ERROR order 17 timed out
            2026-03-04 10:20:03 INFO order 18 placed
            """;

    @TempDir
    Path folder;

    private record Run(int status, String out, String err) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -q 17                       | 10:00:00 10:20:02
            -q 17 --where level=ERROR   | 10:20:02
            -q placed --last 5m         | 10:20:03
            -q 17 --max-bytes 44        | 10:00:00
            """)
    void picksLinesOfALog(String options, String times) throws IOException {
        Run run = select("app.log", LOG, options);

        assertThat(run.out.lines().map(line -> line.substring(11, 19))).containsExactlyInAnyOrder(times.split(" "));
        assertThat(run.err).isEmpty();
    }

    @Test
    void picksRowsOfATable() throws IOException {
        String table = "id,x,y,site,price\na,0,0,east,2\nb,9,9,east,2\nc,9,8,west,5\n";

        assertThat(select("rows.csv", table, "--vector x,y -q [9,9] --quota site=1 --csv")
                        .out
                        .lines()
                        .map(row -> row.split(",")[1]))
                .containsExactly("id", "b", "c");
        assertThat(select("rows.csv", table, "--cost price --budget 4 --json").out)
                .contains("\"cost\":4.0", "\"vector\":[9,9]", "\"searched\":{\"items\":3,\"of\":3}");
    }

    @Test
    void aPickKnowsItsLineHoweverFarIntoTheFile() throws IOException {
        String log = "ERROR failed\n\tat Main.run(Main.java:1)\n".repeat(25_000) + "INFO the needle\n";

        assertThat(select("app.log", log, "-q needle --json").out).contains("\"seq\":25001", "\"line\":50001");
    }

    @Test
    void saysWhyThereIsNothing() throws IOException {
        assertThat(select("app.log", LOG, "-q zebra"))
                .matches(run -> run.status == 0 && run.out.isEmpty() && run.err.contains("relevant"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -q [1,2]                  | --query is a vector
            -q 17 --focus 3           | --focus is 3.0
            --objective typical       | --objective is "typical"
            --cost size               | --budget is missing
            --where user              | FIELD=VALUE
            -k 0                      | -k is 0
            --max-bytes 9 --budget 9  | cannot be combined
            """)
    void namesTheOptionAtFault(String options, String message) throws IOException {
        Run run = select("app.log", LOG, options);

        assertThat(run.status).isEqualTo(1);
        assertThat(run.err).contains(message).hasLineCount(1);
    }

    private Run select(String name, String content, String options) throws IOException {
        Path file = Files.writeString(folder.resolve(name), content);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int status = PlainCommand.configure(new CommandLine(new SelectCommand(new PrintStream(out, true, UTF_8))))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of(file.toString()), Stream.of(options.split(" ")))
                        .toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString());
    }
}
