package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Plants changes in random halves of real data, and prints the figures of docs/diff.md. */
@Tag("measurement")
class DiffAccuracyTest {
    private static final List<String> LOGS =
            List.of("Android", "BGL", "HDFS", "HPC", "Hadoop", "Spark", "Windows", "Zookeeper");
    private static final Pattern AMOUNT = Pattern.compile("(?<![\\w.:-])(\\d+(?:\\.\\d+)?)( ?(?:ms|[KMG]?B|bytes))\\b");
    private static final int[] FACTORS = {2, 3, 5, 10};

    private final Random random = Seeds.forCase("accuracy");
    private final Map<String, DoubleSummaryStatistics> figures = new TreeMap<>();

    private record Halves(List<Item> before, List<Item> after) {}

    @AfterEach
    void print() {
        figures.forEach((name, figure) ->
                System.out.printf(Locale.ROOT, "%-44s %.3f in %d%n", name, figure.getAverage(), figure.getCount()));
    }

    @Test
    void halvesOfOneLogHardlyDiffer() throws IOException {
        for (String name : LOGS) {
            List<Item> log = log(name);
            for (int run : new int[] {1, 20}) {
                for (int trial = 0; trial < 50; trial++) {
                    Halves halves = halves(log, run);
                    Diff diff = diff(halves.before, halves.after);
                    // An error that falls to one half alone is listed by rule, and is no alarm of chance.
                    note("false alarms, dealt in runs of " + run, diff.changes().size() - diff.newErrors());
                    note("new errors, dealt in runs of " + run, diff.newErrors());
                }
            }
        }
        assertThat(mean("false alarms, dealt in runs of 1")).isLessThan(0.05);
    }

    @Test
    void changesOfRateAreFound() throws IOException {
        for (String name : LOGS) {
            List<Item> log = log(name);
            kinds(log).forEach((kind, lines) -> {
                String size = lines.size() < 100 ? "10 to 49 a side, " : "50 or more a side, ";
                Halves halves = halves(log, 1);
                for (int factor : FACTORS) {
                    List<Item> more = changed(halves.after, kind, line -> Collections.nCopies(factor, line));
                    List<Item> fewer = changed(
                            halves.after, kind, line -> random.nextInt(factor) == 0 ? List.of(line) : List.of());
                    look(size + "more ×" + factor, kind, diff(halves.before, more), Diff.Type.MORE, Diff.Type.NEW);
                    look(size + "fewer ÷" + factor, kind, diff(halves.before, fewer), Diff.Type.FEWER, Diff.Type.GONE);
                }
                List<Item> without = changed(halves.before, kind, line -> List.of());
                look(size + "new", kind, diff(without, halves.after), Diff.Type.NEW, Diff.Type.MORE);
                look(size + "gone", kind, diff(halves.after, without), Diff.Type.GONE, Diff.Type.FEWER);
            });
        }
        assertThat(mean("50 or more a side, more ×5")).isGreaterThan(0.9);
    }

    @Test
    void shiftsOfNumbersAreFound() throws IOException {
        for (String name : LOGS) {
            List<Item> log = log(name);
            kinds(log).forEach((kind, lines) -> {
                boolean hasAmounts = lines.stream()
                        .allMatch(line -> AMOUNT.matcher(textOf(line)).find());
                for (int trial = 0; trial < 5 && hasAmounts; trial++) {
                    Halves halves = halves(log, 1);
                    for (int factor : FACTORS) {
                        List<Item> slower = changed(halves.after, kind, line -> List.of(scaled(line, factor)));
                        look("shifted ×" + factor, kind, diff(halves.before, slower), Diff.Type.SHIFTED);
                    }
                }
            });
        }
        assertThat(mean("shifted ×10")).isGreaterThan(0.7);
    }

    @Test
    void driftIsFound() throws IOException {
        for (String table : List.of("elec2.csv", "eeg-eye-state.csv")) {
            List<Item> rows = read(table, 1, line -> {
                String[] cells = line.split(",", -1);
                return Item.of(Vector.of(Arrays.stream(cells, 0, cells.length - 1)
                        .mapToDouble(Double::parseDouble)
                        .toArray()));
            });
            drift(
                    "readings",
                    rows,
                    () -> beyondRange(rows, random.nextInt(rows.get(0).vector().dimension())));
        }
        List<Item> baskets = read(
                "retail.dat", 0, line -> Item.of(Tokens.of(List.of(line.strip().split(" ", -1)))));
        drift(
                "baskets",
                baskets,
                () -> basket ->
                        Item.of(Tokens.of(Stream.concat(basket.tokens().asGiven().stream(), Stream.of("a", "b", "c"))
                                .toList())));
        assertThat(mean("readings, false alarms")).isLessThan(0.2);
    }

    private void drift(String name, List<Item> all, Supplier<UnaryOperator<Item>> change) {
        List<Item> items = new ArrayList<>(all);
        for (int trial = 0; trial < 25; trial++) {
            Collections.shuffle(items, random);
            List<Item> before = items.subList(0, 1000);
            List<Item> after = items.subList(1000, 2000);
            note(name + ", false alarms", diff(before, after).changes().size());
            UnaryOperator<Item> move = change.get();
            for (int percent : new int[] {2, 5, 20}) {
                List<Item> drifted = IntStream.range(0, after.size())
                        .mapToObj(i -> i % 100 < percent ? labelled(move.apply(after.get(i)), "moved") : after.get(i))
                        .toList();
                look(name + ", " + percent + "% moved", "moved", diff(before, drifted), Diff.Type.NEW, Diff.Type.MORE);
            }
        }
    }

    /** Adds to one column the distance between its 1st and its 99th percentile. */
    private static UnaryOperator<Item> beyondRange(List<Item> rows, int column) {
        double[] sorted = rows.stream()
                .mapToDouble(row -> row.vector().get(column))
                .sorted()
                .toArray();
        double range = sorted[sorted.length * 99 / 100] - sorted[sorted.length / 100];
        return row -> {
            double[] cells = row.vector().toArray();
            cells[column] += range;
            return Item.of(Vector.of(cells));
        };
    }

    private void look(String name, String kind, Diff diff, Diff.Type... types) {
        boolean isFound = diff.changes().stream()
                .anyMatch(change -> List.of(types).contains(change.type())
                        && kind.equals(change.example().item().attributes().id()));
        note(name, isFound ? 1 : 0);
    }

    private void note(String name, double value) {
        figures.computeIfAbsent(name, same -> new DoubleSummaryStatistics()).accept(value);
    }

    private double mean(String name) {
        return Objects.requireNonNull(figures.get(name)).getAverage();
    }

    /** Deals the lines out at random, so many at a time, keeping their order. */
    private Halves halves(List<Item> log, int run) {
        Halves halves = new Halves(new ArrayList<>(), new ArrayList<>());
        for (int from = 0; from < log.size(); from += run) {
            (random.nextBoolean() ? halves.before : halves.after)
                    .addAll(log.subList(from, Math.min(log.size(), from + run)));
        }
        return halves;
    }

    private static Map<String, List<Item>> kinds(List<Item> log) {
        Map<String, List<Item>> kinds = log.stream()
                .collect(
                        Collectors.groupingBy(line -> line.attributes().id(), LinkedHashMap::new, Collectors.toList()));
        kinds.values().removeIf(lines -> lines.size() < 20);
        return kinds;
    }

    private static List<Item> changed(List<Item> lines, String kind, Function<Item, List<Item>> change) {
        return lines.stream()
                .flatMap(line -> (kind.equals(line.attributes().id()) ? change.apply(line) : List.of(line)).stream())
                .toList();
    }

    private static Item scaled(Item line, int factor) {
        String text = AMOUNT.matcher(textOf(line))
                .replaceFirst(found -> new BigDecimal(found.group(1)).multiply(BigDecimal.valueOf(factor)) + "$2");
        return Item.of(Text.of(text), line.attributes());
    }

    private static String textOf(Item line) {
        return ((Text) line.content()).line();
    }

    private static Item labelled(Item item, String kind) {
        return Item.of(item.content(), Attributes.NONE.withId(kind));
    }

    /** Each line has for its id the kind that Loghub's authors gave it. */
    private static List<Item> log(String name) throws IOException {
        List<Item> lines = read("loghub/" + name + "_2k.log", 0, line -> Item.of(Text.of(line)));
        Path labels = RealData.require("loghub/" + name + "_2k.log_structured.csv");
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(labels)) {
            List<String> kinds =
                    csv.stream().map(row -> row.getField("EventId")).toList();
            return IntStream.range(0, lines.size())
                    .mapToObj(i -> labelled(lines.get(i), kinds.get(i)))
                    .toList();
        }
    }

    private static List<Item> read(String file, int header, Function<String, Item> reader) throws IOException {
        return Files.readAllLines(RealData.require(file)).stream()
                .skip(header)
                .map(reader)
                .toList();
    }

    private static Diff diff(List<Item> before, List<Item> after) {
        return Comparison.of(census(before), census(after)).diff(DigestQuery.DEFAULT.withK(DigestQuery.MAX_K));
    }

    private static Census census(List<Item> items) {
        CensusTaker taker = CensusTaker.create();
        taker.add(items);
        return taker.census();
    }
}
