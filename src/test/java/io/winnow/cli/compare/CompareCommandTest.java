package io.winnow.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.winnow.cli.compare.trial.DriftingStream;
import io.winnow.cli.support.Outcome;
import io.winnow.core.Algorithm;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareCommandTest {
    @TempDir
    private Path folder;

    @Test
    void withoutAFileItRunsEveryAlgorithmOnAStreamLabelledAsGenerated() throws Exception {
        Outcome outcome =
                compare("--limit 400 -k 2,3 -W 50,100 -c 2,8 --queries 5 --svg").succeeded();

        assertThat(outcome.out()).contains("generated, not real data");
        assertThat(rows("out.csv")).hasSize(2 * 2 * (Algorithm.values().length + 1));
        assertThat(rows("out-windows.csv")).hasSize(5 * rows("out.csv").size());
        assertThat(report())
                .contains("generated, not real data", "Utility by window, W = 50", "Utility by window, W = 100")
                .contains("Oracle calls relative to SieveStream", "Peak items held relative to SieveStream")
                .doesNotContain("NaN", "Infinity", "<script", "src=", "href=");
        for (String figure : List.of("utility-50", "utility-100", "calls", "held")) {
            assertThat(svgText(figure)).contains("generated", "sw-rd", "sieve-greedy c=8");
        }
    }

    @Test
    void linesOfTokensGiveTheValuesThatOneCanCountByEye() throws IOException {
        Path file = write("sets.txt", "a b c\nc d\ne\nf g\ng\nh\n");

        compare("--objective coverage -k 2 -W 3 -a greedy", file).succeeded();

        assertThat(rows("out-windows.csv"))
                .filteredOn(row -> row.getField("algorithm").equals("greedy"))
                .extracting(row -> row.getField("last_item") + ":" + row.getField("value"))
                .containsExactly("3:4", "4:4", "5:3", "6:3");
    }

    @Test
    void aBudgetRunsTheAlgorithmsThatServeIt() throws IOException {
        Path file = write("sets.jsonl", """
                {"tokens": ["a", "b", "c"], "price": 9}
                {"tokens": ["d", "e"], "price": 4}
                {"tokens": ["f", "g"], "price": 5}
                """);

        assertThat(compare("--budget 10 --cost price -W 3", file).succeeded().out())
                .contains("budget 10 of price");

        assertThat(rows("out-windows.csv"))
                .extracting(row -> row.getField("algorithm"))
                .containsExactly("winnow", "sw-rd", "greedy");
        assertThat(rows("out-windows.csv").get(0).getField("value")).isEqualTo("4");
        assertThat(compare("--budget 10 -W 3", file).err()).contains("--cost");
    }

    @Test
    void costsAreTheLibrarysCountsOverThoseOfOneSievePass() throws IOException {
        List<Item> stream = DriftingStream.generate(0, 300).items();
        Summarizer reduction = fed(Algorithm.SW_RD, stream);
        Summarizer sieve = fed(Algorithm.SIEVE_STREAM, stream);
        double quality = reduction.summary().value()
                / fed(Algorithm.GREEDY, stream).summary().value();
        sieve.summary();

        compare("--limit 300 -k 4 -W 100 --bandwidth 2 --queries 1 -a sw-rd").succeeded();

        NamedCsvRecord row = rows("out.csv").get(0);
        double calls =
                (reduction.stats().oracleCalls() / 300.0) / (sieve.stats().queryOracleCalls() / 100.0);
        assertThat(number(row, "calls_vs_sieve")).isCloseTo(calls, within(1e-3));
        assertThat(number(row, "held_vs_sieve"))
                .isCloseTo(number(row, "peak_held") / sieve.stats().queryItemsHeld(), within(1e-3));
        assertThat(number(row, "mean_vs_greedy")).isCloseTo(quality, within(1e-5));
    }

    @Test
    void everyAlgorithmFitsTheSameKernelSoTheirValuesCompare() {
        List<Item> stream = DriftingStream.generate(1, 1500).items();

        Stream<Object> kernels = Stream.of(Algorithm.values()).map(algorithm -> {
            Summarizer summarizer = Summarizer.create(Settings.builder()
                    .algorithm(algorithm)
                    .k(2)
                    .window(Window.items(1200))
                    .build());
            summarizer.add(stream);
            return summarizer.resolved();
        });

        assertThat(kernels.distinct()).hasSize(1);
    }

    @Test
    void droppingAColumnIsNamingTheOthersEvenIfItHasGaps() throws IOException {
        Path file = write("t.csv", "a,label,b\n", 80, i -> i % 7 + "," + (i == 70 ? "" : i) + "," + i % 11);
        compare("-k 3 --vector a,b --scale columns,rows", file).succeeded();
        String named = Files.readString(folder.resolve("out-windows.csv"));

        Outcome dropped =
                compare("-k 3 --drop label --scale columns,rows", file).succeeded();

        assertThat(dropped.out()).contains("80 vectors of dimension 2; from a, b; columns scaled");
        assertThat(folder.resolve("out-windows.csv")).hasContent(named);
    }

    @Test
    void whereTheSieveCannotServeCostsAreAbsolute() throws IOException {
        compare("--limit 200 -k 3 --objective exemplar --queries 3").succeeded();

        assertThat(rows("out.csv")).extracting(row -> row.getField("algorithm")).containsExactly("winnow", "greedy");
        assertThat(report()).contains("Oracle calls per item").doesNotContain("NaN");
    }

    @ParameterizedTest
    @CsvSource({"'1,2', 1", "'0,0', 30", "---, 30"})
    void streamsWithNothingToTellApartStillGiveAReport(String line, int count) throws IOException {
        compare("-k 2", write("dull", "", count, i -> line)).succeeded();

        assertThat(report()).doesNotContain("NaN", "Infinity");
    }

    @Test
    void aBadRowIsNamedByItsLineInTheFileOrSkipped() throws IOException {
        Path file = write("t.csv", "a,b\n", 12_000, i -> i % 5 + "," + (i == 11_000 ? "oops" : i % 3));
        String options = "-k 1 -W 10 -a random --queries 2";

        assertThat(compare(options, file).failure()).contains("t.csv: line 11002", "\"b\"", "oops");

        Outcome skipping = compare(options + " --skip-bad-rows", file).succeeded();
        assertThat(skipping.err()).contains("skipped line 11002");
        assertThat(skipping.out()).contains("11,999 vectors", "1 bad row skipped");
    }

    @Test
    void namesFromTheFileStayTextEverywhere() throws Exception {
        Path file = write("a&b's.csv", "<script>x</script>,=1+1\033[2J\n", 20, i -> i + "," + i % 3);

        Outcome outcome = compare("-k 2 --header true --svg", file).succeeded();

        assertThat(outcome.out()).contains("=1+1\\u001b[2J").doesNotContain("\033");
        assertThat(report()).contains("&lt;script&gt;", "a&amp;b&#39;s.csv").doesNotContain("<script");
        assertThat(svgText("calls")).contains("a&b's.csv");
        assertThat(Files.readString(folder.resolve("out.csv"))).matches("[\\w.,\n-]+");
    }

    @Test
    void itNeverOverwritesItsInput() throws IOException {
        Path file = write("out.csv", "a,b\n1,2\n");

        assertThat(compare("-k 1", file).failure()).contains("would overwrite");
        assertThat(file).hasContent("a,b\n1,2\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -k 0                           | k is 0
            -k x                           | '-k'
            -W 0                           | --window is 0
            -W 21                          | a window of 21 is longer than the stream of 20 items
            -c 0                           | --buffer-size is 0
            --epsilon 2                    | --epsilon is 2
            --queries 0                    | --queries must be at least 1
            -a quick                       | sieve-greedy
            -a random --objective exemplar | --algorithms
            --drop c                       | --drop names "c", but the columns are a, b
            --drop a,b                     | --drop leaves no column
            --vector a,c                   | "c"
            --group-by 10s                 | name a column with --tokens
            --group-by 10s --tokens a      | name its column with --time
            --group-by soon                | not a duration
            --scale rows --tokens a        | --scale needs vectors
            --decimal x                    | --decimal is "x"
            """)
    void wrongOptionsAreRefusedInOneLine(String options, String message) throws IOException {
        Outcome outcome = compare(options, write("t.csv", "a,b\n", 20, i -> i + "," + i % 3));

        assertThat(outcome.failure()).startsWith("compare: ").contains(message);
        assertThat(folder.resolve("out.html")).doesNotExist();
    }

    @Test
    void unusableFilesAreRefusedInOneLine() throws IOException {
        assertThat(compare("-k 1", folder.resolve("absent")).failure()).endsWith("absent: no such file or folder");
        assertThat(compare("-k 1", folder).failure()).endsWith("it is a folder");
        assertThat(compare("-k 1", write("empty", "")).failure()).endsWith("holds no items");
        assertThat(compare("--drop a").failure()).endsWith("but no FILE");
    }

    @Test
    void theWorldCupRequestsMakeOneSetForEveryTenSecondsOfADay() {
        Path file = RealData.require("worldcup98.csv.gz");

        Outcome outcome = compare("--time epoch --tokens url --group-by 10s -k 2 -a random --queries 2", file);

        assertThat(outcome.succeeded().out()).contains("8,640 token sets", "coverage");
    }

    private Outcome compare(String options, Path... file) {
        Stream<Object> paths = Stream.concat(Stream.of("-o", folder.resolve("out")), Stream.of(file));
        return Outcome.of(
                new CompareCommand(),
                Stream.concat(Stream.of(options.split(" ")), paths).toArray());
    }

    private static Summarizer fed(Algorithm algorithm, List<Item> stream) {
        Summarizer summarizer = Summarizer.create(Settings.builder()
                .algorithm(algorithm)
                .k(4)
                .window(Window.items(100))
                .bandwidth(2)
                .build());
        summarizer.add(stream);
        return summarizer;
    }

    private Path write(String name, String header, int rows, IntFunction<String> row) throws IOException {
        return write(name, IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header, "\n")));
    }

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private String report() throws IOException {
        return Files.readString(folder.resolve("out.html"));
    }

    private String svgText(String figure) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("out-" + figure + ".svg").toFile())
                .getDocumentElement()
                .getTextContent();
    }

    private List<NamedCsvRecord> rows(String name) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(folder.resolve(name))) {
            return csv.stream().toList();
        }
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
