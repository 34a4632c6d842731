package io.winnow.cli.digest;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.support.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class DigestCommandTest {
    private static final String LOG = IntStream.range(0, 50_000)
            .mapToObj(i -> Instant.ofEpochSecond(1_700_000_000L + i)
                    + (i % 1000 == 999
                            ? " ERROR part " + i + " was lost\n\tat a.B.run(B.java:1)\n"
                            : " INFO cart " + i + " was read\n"))
            .collect(Collectors.joining());

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    @TempDir
    private Path folder;

    @Test
    void severalFilesAreOneWindowWhetherGzippedOrNot() throws IOException {
        Path zipped = folder.resolve("app.log.1.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(zipped))) {
            out.write(LOG.getBytes(StandardCharsets.UTF_8));
        }
        run(file(LOG), zipped).succeeded();

        assertThat(text().lines())
                .containsExactly(
                        "100,000 entries · 2023-11-14 22:13:20 to 2023-11-15 12:06:39 UTC · 100 error, 99,900 info",
                        "f9cfe7  99,900  99% ████████ info  cart <*> was read",
                        "32724a     100  <1% ▇▇▇█▇▇▇█ error part <*> was lost",
                        "             0   0% nothing else",
                        "For a row's lines: winnow show ID " + folder.resolve("input") + " " + zipped);
    }

    @ParameterizedTest
    @CsvSource({
        "--match, B.JAVA, 50, 1",
        "--last, 1500, 1500, 2",
        "--last, 10s, 10, 2",
        "--level, warn, 50000, 1",
        "-k, 1, 50000, 1"
    })
    void optionsNarrowIt(String option, String value, int total, int groups) throws IOException {
        run(file(LOG), "--json", option, value).succeeded();
        JsonNode digest = JsonMapper.shared().readTree(text());

        assertThat(digest.path("total").asInt()).isEqualTo(total);
        assertThat(digest.path("groups").size()).isEqualTo(groups);
    }

    @Test
    void aFileThatIsCutShortIsNamedOnceInItsWarning() throws IOException {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(whole)) {
            out.write(LOG.getBytes(StandardCharsets.UTF_8));
        }
        Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(whole.toByteArray(), whole.size() / 2));
        run(cut).succeeded();

        assertThat(text().lines())
                .contains("Warning: " + cut + ": the gzip data is cut short; only the lines before the cut were read");
    }

    @Test
    void theShortestPatternsHaveIdsThatBeginDifferently() throws IOException {
        run(file("begin\n^\n---\n***\n$\n=\n#\na\nok\n"), "--format", "lines", "--json")
                .succeeded();

        assertThat(JsonMapper.shared().readTree(text()).path("groups"))
                .extracting(group -> group.path("id").asString().substring(0, 6))
                .hasSizeGreaterThan(5)
                .doesNotHaveDuplicates();
    }

    @Test
    void aTableIsDescribedByItsColumns() throws IOException {
        run(file("heat,flow\n" + "20.5,500\n21.5,501\n".repeat(200) + "20.5,90000\n"))
                .succeeded();

        assertThat(text()).startsWith("401 items").contains("[rare] flow 90000 (usually 501)");
    }

    @Test
    void aTableIsNarrowedByACell() throws IOException {
        run(file("heat,flow\n" + "20.5,50\n21.5,501\n".repeat(200)), "--match", "Flow=50")
                .succeeded();

        assertThat(text()).startsWith("200 items with \"Flow=50\"").contains("--match=Flow=50");
    }

    @Test
    void linesOfIdsCanBeReadAsSets() throws IOException {
        run(file("1 2 3\n1 2 3\n7 8\n"), "--token-sets").succeeded();

        assertThat(text()).contains("like 1 2 3", "like 7 8");
    }

    @Test
    void anEmptyFileHasNoItems() throws IOException {
        run(file("")).succeeded();

        assertThat(text()).isEqualTo("0 items\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        --level=loud    | --level is 'loud'
        -k=0            | -k is 0
        --last=soon     | --last is "soon"
        --max-bytes=9   | --max-bytes is 9
        --date-order=x  | --date-order is
        --mask=(        | --mask
        absent.log      | cannot read absent.log: no such file
        """)
    void aFailureIsOneLineInTheCommandsOwnWords(String argument, String message) throws IOException {
        Outcome outcome = run(file("INFO cart was read\n"), argument);

        assertThat(outcome.failure()).contains(message);
        assertThat(outcome.err().lines()).hasSize(1);
        assertThat(text()).isEmpty();
    }

    @Test
    void aBadRowIsNamedByItsLineInTheFile() throws IOException {
        assertThat(run(file("[1, 2]\n".repeat(45_000) + "[1, 2, 3]\n")).failure())
                .contains("line 45001");
    }

    @Test
    void followingEndsQuietlyWhenNobodyReads() throws IOException {
        PrintStream closed = new PrintStream(printed);
        closed.close();

        assertThat(Outcome.of(new DigestCommand(closed, false), file(LOG), "--follow")
                        .succeeded()
                        .err())
                .isEmpty();
    }

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("input"), text);
    }

    private Outcome run(Object... arguments) {
        return Outcome.of(new DigestCommand(new PrintStream(printed), false), arguments);
    }

    private String text() {
        return printed.toString(StandardCharsets.UTF_8);
    }
}
