package io.winnow.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.KernelType;
import io.winnow.core.Question;
import io.winnow.core.Settings;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tukaani.xz.XZInputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Measures questions beside MMR and BM25, and prints the figures of docs/algorithms.md. */
class QuestionQualityTest {
    private static final int PICKS = 8;
    private static final int BYTES = 3_000;
    private static final Pattern WORD = Pattern.compile("([a-z]{3,6})[a-z]*");

    /** Mean relevance ÷ the nearest items', and each pick's mean likeness to the nearest other pick. */
    private record Trade(double relevance, double likeness) {}

    @Test
    void tradesRelevanceForVarietyAsWellAsMmr() throws IOException {
        List<double[]> rows = Files.readAllLines(RealData.require("news-embeddings.jsonl")).stream()
                .map(line -> unit(JsonMapper.shared().treeToValue(json(line).path("vector"), double[].class)))
                .toList();
        List<Item> items = rows.stream().map(row -> Item.of(Vector.of(row))).toList();
        Settings settings =
                Settings.builder().k(PICKS).kernel(KernelType.COSINE).build();
        List<Trade> mmr = IntStream.rangeClosed(3, 10)
                .mapToObj(tenths -> trade(rows, query -> mmr(rows, query, tenths / 10.0)))
                .toList();

        for (double focus : new double[] {0.25, 0.5, 0.75}) {
            Trade ours = trade(
                    rows,
                    query -> places(
                            Question.about(Vector.of(query)).withFocus(focus).ask(items, settings)));
            int above = 1;
            while (mmr.get(above).relevance < ours.relevance) {
                above++;
            }
            Trade low = mmr.get(above - 1);
            Trade high = mmr.get(above);
            double theirs = low.likeness
                    + (high.likeness - low.likeness)
                            * (ours.relevance - low.relevance)
                            / (high.relevance - low.relevance);
            System.out.printf(Locale.ROOT, "focus %.2f: %s; MMR's likeness there %.3f%n", focus, ours, theirs);
            assertThat(ours.likeness).isLessThan(theirs + 0.025);
        }
    }

    /** Each query is the sum of three headlines. */
    private static Trade trade(List<double[]> rows, Function<double[], List<Integer>> chooser) {
        Random random = new Random(1);
        int queries = 60;
        double relevance = 0;
        double likeness = 0;
        for (int i = 0; i < queries; i++) {
            List<double[]> three =
                    random.ints(3, 0, rows.size()).mapToObj(rows::get).toList();
            double[] query = new double[rows.get(0).length];
            Arrays.setAll(query, j -> three.get(0)[j] + three.get(1)[j] + three.get(2)[j]);
            List<Integer> picks = chooser.apply(unit(query));
            double nearest = rows.stream()
                    .mapToDouble(row -> dot(row, query))
                    .sorted()
                    .skip(rows.size() - PICKS)
                    .sum();
            for (int pick : picks) {
                relevance += dot(rows.get(pick), query) / nearest;
                likeness += picks.stream()
                                .filter(other -> other != pick)
                                .mapToDouble(other -> dot(rows.get(pick), rows.get(other)))
                                .reduce(0, Math::max)
                        / PICKS;
            }
        }
        return new Trade(relevance / queries, likeness / queries);
    }

    private static List<Integer> mmr(List<double[]> rows, double[] query, double lambda) {
        double[] relevance = rows.stream().mapToDouble(row -> dot(row, query)).toArray();
        double[] nearest = new double[rows.size()];
        List<Integer> picks = new ArrayList<>();
        while (picks.size() < PICKS) {
            int best = IntStream.range(0, rows.size())
                    .boxed()
                    .filter(i -> !picks.contains(i))
                    .max(Comparator.comparingDouble(i -> lambda * relevance[i] - (1 - lambda) * nearest[i]))
                    .orElseThrow();
            picks.add(best);
            Arrays.setAll(nearest, i -> Math.max(nearest[i], dot(rows.get(i), rows.get(best))));
        }
        return picks;
    }

    /** The share of an answer's rarer words that the picks hold. Constants were set on the even meetings. */
    @ParameterizedTest
    @CsvSource({"0, tuning", "1, held out"})
    void findsMoreOfAnAnswerThanBm25(int parity, String name) throws IOException {
        List<String> meetings;
        try (InputStream in = new XZInputStream(Files.newInputStream(RealData.require("meetings.jsonl.xz")))) {
            meetings = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        double[] found = new double[3];
        int questions = 0;
        for (int number = parity; number < meetings.size(); number += 2) {
            JsonNode record = json(meetings.get(number));
            Meeting meeting = new Meeting(record.path("meeting_transcripts"));
            for (JsonNode asked : record.path("specific_query_list")) {
                String query = asked.path("query").asString();
                List<List<Integer>> picks =
                        List.of(meeting.bm25(query), meeting.ask(query, false), meeting.ask(query, true));
                Arrays.setAll(
                        found,
                        i -> found[i] + meeting.shareOf(asked.path("answer").asString(), query, picks.get(i)));
                questions++;
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %d questions: BM25 %.3f, without neighbours %.3f, with %.3f%n",
                name,
                questions,
                found[0] / questions,
                found[1] / questions,
                found[2] / questions);
        assertThat(found[2]).isGreaterThan(1.1 * found[0]);
    }

    private static final class Meeting {
        private final List<String> turns;
        private final List<Item> items;
        private final List<List<String>> words;
        private final Map<String, Integer> holders = new HashMap<>();

        Meeting(JsonNode transcript) {
            turns = transcript
                    .valueStream()
                    .map(turn -> turn.path("speaker").asString() + ": "
                            + turn.path("content").asString())
                    .toList();
            items = turns.stream().map(turn -> Item.of(Text.of(turn))).toList();
            words = turns.stream().map(Meeting::words).toList();
            words.forEach(turn -> Set.copyOf(turn).forEach(word -> holders.merge(word, 1, Integer::sum)));
        }

        List<Integer> ask(String query, boolean neighbours) {
            return places(Question.about(query)
                    .withNeighbours(neighbours)
                    .ask(items, Settings.builder().budget(BYTES).build()));
        }

        List<Integer> bm25(String query) {
            double mean = words.stream().mapToInt(List::size).average().orElseThrow();
            double[] scores = new double[turns.size()];
            for (String word : Set.copyOf(words(query))) {
                int spread = holders.getOrDefault(word, 0);
                double rarity = Math.log1p((turns.size() - spread + 0.5) / (spread + 0.5));
                for (int i = 0; i < scores.length; i++) {
                    int count = Collections.frequency(words.get(i), word);
                    scores[i] +=
                            rarity * count / (count + 0.3 + 0.9 * words.get(i).size() / mean);
                }
            }
            List<Integer> picks = new ArrayList<>();
            int left = BYTES;
            for (int i : IntStream.range(0, scores.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> -scores[i]))
                    .toList()) {
                int size = turns.get(i).getBytes(UTF_8).length;
                if (size <= left) {
                    picks.add(i);
                    left -= size;
                }
            }
            return picks;
        }

        double shareOf(String answer, String query, List<Integer> picks) {
            Set<String> wanted = new HashSet<>(words(answer));
            wanted.removeIf(word -> holders.getOrDefault(word, turns.size()) >= turns.size() / 20.0);
            words(query).forEach(wanted::remove);
            long held = picks.stream()
                    .flatMap(pick -> words.get(pick).stream())
                    .distinct()
                    .filter(wanted::contains)
                    .count();
            return (double) held / Math.max(1, wanted.size());
        }

        /** A word counts by its first six letters, and marks such as {vocalsound} do not count. */
        private static List<String> words(String text) {
            return WORD.matcher(text.toLowerCase(Locale.ROOT).replaceAll("\\{\\w+}", ""))
                    .results()
                    .map(word -> word.group(1))
                    .toList();
        }
    }

    private static List<Integer> places(Summary summary) {
        return summary.items().stream().map(item -> (int) item.seq() - 1).toList();
    }

    private static JsonNode json(String line) {
        return JsonMapper.shared().readTree(line);
    }

    private static double[] unit(double[] x) {
        double length = Math.sqrt(dot(x, x));
        return Arrays.stream(x).map(each -> each / length).toArray();
    }

    private static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += x[j] * y[j];
        }
        return sum;
    }
}
