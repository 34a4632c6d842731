package io.winnow.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.Algorithm;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Window;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Winnow's value over that of offline Greedy, on evenly spaced windows of real streams. It prints the docs' table. */
class QualityTest {
    @ParameterizedTest
    @CsvSource({
        "eyes, 2000, 5",
        "eyes, 2000, 20",
        "gas, 2000, 5",
        "gas, 2000, 20",
        "worldcup, 2000, 5",
        "worldcup, 2000, 20",
        "elec2, 10000, 5",
        "elec2, 10000, 20",
        "retail, 10000, 5",
        "retail, 10000, 20",
        "kdd, 50000, 10"
    })
    void countWindows(String name, int width, int k) {
        compare(name + ", W " + width, stream(name), k, width, builder -> builder.window(Window.items(width)));
    }

    @ParameterizedTest
    @CsvSource({"eyes, 2000", "elec2, 10000", "retail, 10000"})
    void timeWindowsWhoseRateSwings(String name, int seconds) {
        List<Item> items = stream(name);
        List<Item> timed = new ArrayList<>();
        double time = 0;
        for (Item item : items) {
            time += Math.exp(1.5 * Math.sin(2.0 * timed.size() / seconds)) / 1.6;
            timed.add(Item.of(item.content(), Attributes.NONE.withTime(Instant.ofEpochMilli((long) (time * 1000)))));
        }
        Window window = Window.eventTime(Duration.ofSeconds(seconds));
        compare(name + ", " + seconds + " s", timed, 10, seconds, builder -> builder.window(window));
    }

    /** The yardstick is the better of greedy by gain for cost and by gain alone, on the whole window. */
    @ParameterizedTest
    @CsvSource({
        "retail, 5000, 150",
        "retail, 10000, 400",
        "worldcup, 2000, 300",
        "eyes, 2000, 12",
        "gas, 2000, 12",
        "elec2, 10000, 20"
    })
    void budgets(String name, int width, double budget) {
        Random random = new Random(1);
        List<Item> priced = stream(name).stream()
                .map(item -> {
                    double size = item.content() instanceof Tokens tokens ? 2 + tokens.size() : 1;
                    return Item.of(item.content(), Attributes.NONE.withCost(size * random.nextDouble(0.5, 2)));
                })
                .toList();
        compare(
                name + ", W " + width + ", budget " + budget,
                priced,
                100,
                width,
                builder -> builder.window(Window.items(width)).budget(budget));
    }

    @Test
    void features() {
        compare(
                "gas, W 2000, features",
                stream("gas"),
                2_000,
                algorithm -> Settings.builder()
                        .algorithm(algorithm)
                        .window(Window.items(2_000))
                        .objective(ObjectiveType.FEATURES)
                        .build());
    }

    @Test
    void givenItems() {
        List<Item> items = stream("elec2");
        compare(
                "elec2, W 10000, 20 given",
                items,
                10,
                10_000,
                builder -> builder.window(Window.items(10_000)).given(items.subList(0, 20)));
    }

    @Test
    void aQuota() {
        List<Item> items = Workload.scaled(Workload.read(RealData.require("gas-drift.csv.gz"), "gas"), 1);
        compare(
                "gas, W 2000, 2 of a gas",
                items,
                10,
                2_000,
                builder -> builder.window(Window.items(2_000)).quota(List.of("gas"), 2));
    }

    /** Each message is worth the people whom its sender and its receiver have lately written to. */
    @Test
    void aMatching() {
        Map<String, Deque<String>> contacts = new HashMap<>();
        List<Item> items = new ArrayList<>();
        for (String[] edge : rows("college-messages.txt", " ")) {
            List<String> tokens = new ArrayList<>();
            for (int end = 0; end < 2; end++) {
                Deque<String> recent = contacts.computeIfAbsent(edge[end], person -> new ArrayDeque<>());
                recent.addFirst(edge[1 - end]);
                recent.stream().limit(15).forEach(tokens::add);
            }
            items.add(Item.of(Tokens.of(tokens), Attributes.NONE.withLabels(Map.of("src", edge[0], "dst", edge[1]))));
        }
        compare(
                "college, W 10000, matching",
                items,
                10,
                10_000,
                builder -> builder.window(Window.items(10_000)).quota(List.of("src", "dst"), 1));
    }

    /** Each sender is a node, in order of first message, that points to all whom it ever wrote to. */
    @Test
    void aCut() {
        Map<String, List<String>> receivers = new LinkedHashMap<>();
        for (String[] edge : rows("college-messages.txt", " ")) {
            receivers.computeIfAbsent(edge[0], sender -> new ArrayList<>()).add(edge[1]);
        }
        List<Item> items = new ArrayList<>();
        receivers.forEach((id, targets) -> items.add(Item.of(Tokens.of(targets), Attributes.NONE.withId(id))));
        compare(
                "college, W 800, cut",
                items,
                10,
                800,
                builder -> builder.window(Window.items(800)).objective(ObjectiveType.CUT));
    }

    private static void compare(
            String label, List<Item> items, int k, int first, UnaryOperator<Settings.Builder> more) {
        compare(
                label,
                items,
                first,
                algorithm -> more.apply(Workload.settings(items.get(0), algorithm, k))
                        .build());
    }

    private static void compare(String label, List<Item> items, int first, Function<Algorithm, Settings> settings) {
        Summarizer winnow = Summarizer.create(settings.apply(Algorithm.WINNOW));
        Summarizer greedy = Summarizer.create(settings.apply(Algorithm.GREEDY));
        int k = settings.apply(Algorithm.WINNOW).k();
        int windows = first <= 2_000 ? 1_000 : 200;
        double[] ratios = new double[windows];
        int held = 0;
        int sent = 0;
        for (int i = 0; i < windows; i++) {
            int end = first + (int) ((long) (items.size() - first) * (i + 1) / windows);
            winnow.add(items.subList(sent, end));
            greedy.add(items.subList(sent, end));
            sent = end;
            ratios[i] = winnow.summary().value() / greedy.summary().value();
            held = Math.max(held, winnow.stats().itemsRetained());
        }
        double mean = Arrays.stream(ratios).average().orElseThrow();
        double worst = Arrays.stream(ratios).min().orElseThrow();
        double gains = (double) winnow.stats().oracleCalls() / sent;
        System.out.printf(Locale.ROOT, "| %s | %d | %.3f | %.3f | %,d | %.0f |%n", label, k, mean, worst, held, gains);
        assertThat(mean).isGreaterThanOrEqualTo(0.995);
        assertThat(worst).isGreaterThanOrEqualTo(0.96);
        assertThat(held).isLessThanOrEqualTo(settings.apply(Algorithm.WINNOW).budget() == null ? 1_500 : 2_000);
    }

    private static List<Item> stream(String name) {
        return switch (name) {
            case "eyes" -> Workload.scaled(Workload.read(RealData.require("eeg-eye-state.csv")), 0);
            case "gas" -> Workload.scaled(Workload.read(RealData.require("gas-drift.csv.gz")), 2);
            case "elec2" -> Workload.scaled(Workload.read(RealData.require("elec2.csv"), "class"), 0);
            case "kdd" ->
                Workload.scaled(
                        Workload.read(RealData.require("kddcup99.csv.gz")).subList(0, 250_000), 0);
            case "retail" -> Workload.read(RealData.require("retail.dat"));
            default -> {
                Map<Long, List<String>> urls = new TreeMap<>();
                for (String[] request : rows("worldcup98.csv.gz", ",")) {
                    urls.computeIfAbsent(Long.parseLong(request[0]) / 10, tenSeconds -> new ArrayList<>())
                            .add(request[1]);
                }
                yield urls.values().stream().map(Tokens::of).map(Item::of).toList();
            }
        };
    }

    private static List<String[]> rows(String name, String separator) {
        try (InputStream file = Files.newInputStream(RealData.require(name));
                InputStream bytes = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split(separator))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
