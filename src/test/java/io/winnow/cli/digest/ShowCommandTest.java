package io.winnow.cli.digest;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.support.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShowCommandTest {
    private static final String LOG = """
            INFO cart 1 was read
            ERROR café 7 is closed
            \tat a.B.run(B.java:1)

            INFO cart 2 was read
            INFO cart 3 was read
            INFO cart 4 was read
            ERROR café 8 is closed
            INFO cart 5 was read
            """;
    private static final List<String> ERRORS =
            List.of("2:ERROR café 7 is closed", "3:\tat a.B.run(B.java:1)", "8:ERROR café 8 is closed");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        -n=9          | 2: 3: 8:
        -n=1          | 8:
        --first       | 2: 3:
        -B=1          | 1- 2: 3: -- 7- 8:
        -A=1          | 2: 3: 4- -- 8: 9-
        -C=2          | 1- 2: 3: 4- 5- 6- 7- 8: 9-
        --last=3      | 8:
        --match=CAFÉ 7 | 2: 3:
        """)
    void linesAreChosenAndNumberedAsGrepWould(String option, String expected) throws IOException {
        Path log = file("app.log", LOG);

        assertThat(show(idOf("closed", log), log, option))
                .map(line -> line.replaceAll("(?s)^(\\d+[:-]).*", "$1"))
                .containsExactly(expected.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"crlf", "cr", "utf-16", "legacy", "gzip", "unended"})
    void aFileAsPeopleSaveItGivesTheSameLines(String how) throws IOException {
        Path log = folder.resolve("saved");
        try (OutputStream out =
                how.equals("gzip") ? new GZIPOutputStream(Files.newOutputStream(log)) : Files.newOutputStream(log)) {
            out.write(
                    switch (how) {
                        case "crlf" -> LOG.replace("\n", "\r\n").getBytes(UTF_8);
                        case "cr" -> LOG.replace("\n", "\r").getBytes(UTF_8);
                        case "utf-16" -> LOG.getBytes(UTF_16);
                        case "legacy" -> LOG.getBytes(Charset.forName("windows-1252"));
                        default -> LOG.strip().getBytes(UTF_8);
                    });
        }
        assertThat(show(idOf("closed", log), log)).isEqualTo(ERRORS);
    }

    @Test
    void severalFilesAreNamed() throws IOException {
        Path one = file("one.log", LOG);
        Path two = file("two.log", "ERROR café 9 is closed\n");

        assertThat(show(idOf("closed", one), one, two, "-n", 2))
                .containsExactly(one + ":8:ERROR café 8 is closed", two + ":1:ERROR café 9 is closed");
    }

    @Test
    void aRecordIsShownAsItWasWritten() throws IOException {
        String record = "{\"level\": \"error\", \"msg\": \"disk 7 is full\", \"pod\": \"web-3\"}";
        Path lines = file("app.jsonl", "{\"level\": \"info\", \"msg\": \"all well\"}\n" + record + "\n");
        Path table = file("room.csv", "heat,flow\n" + "20.5,500\n21.5,501\n".repeat(200) + "20.5,90000\n");
        Path array = file("all.json", "[\"cart 1 was read\", \"disk 7 is full\", \"cart 2 was read\"]");

        assertThat(show(idOf("disk", lines), lines)).containsExactly("2:" + record);
        assertThat(show(idOf("90000", table), table)).containsExactly("402:20.5,90000");
        assertThat(show(idOf("disk", array), array, "-B1")).containsExactly("1-cart 1 was read", "2:disk 7 is full");
    }

    @Test
    void aRangeIsShownWithoutItsEscapes() throws IOException {
        assertThat(show("2-9", file("build.log", "one\n\033[31mtwo\033[0m \033]0;title\007\nthree\n")))
                .containsExactly("2:two \\u001b]0;title\\u0007", "3:three");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        app.log | -n=1  | is no id
        ffffff  | -n=1  | no group's id begins with 'ffffff'
        ffffff  | -n=0  | -n is 0
        ffffff  | -B=-1 | -B is -1
        50-60   | -n=1  | there is no line 50; the last is 9
        """)
    void aMistakeIsNamed(String id, String option, String message) throws IOException {
        Outcome outcome = Outcome.of(
                new ShowCommand(new PrintStream(new ByteArrayOutputStream()), false), id, file("app.log", LOG), option);

        assertThat(outcome.failure()).contains(message);
    }

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static String idOf(String word, Path file) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Outcome.of(new DigestCommand(new PrintStream(printed), false), file).succeeded();
        Stream<String> rows = printed.toString(UTF_8).lines();
        return rows.filter(row -> row.contains(word)).findFirst().orElseThrow().substring(0, 6);
    }

    private static List<String> show(Object... arguments) {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Outcome.of(new ShowCommand(new PrintStream(printed), false), arguments).succeeded();
        return printed.toString(UTF_8).lines().toList();
    }
}
