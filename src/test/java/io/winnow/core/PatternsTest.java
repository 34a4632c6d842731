package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternsTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
        session opened for user % here => ann bob cy                    => 3
        session opened for user % here => ann bob cy dora               => 1
        session opened for user % here => ann 17                        => 1
        the backup of volume 7 %       => succeeded failed started done => 4
        % lease renewal for tenant 7   => INFO WARN ERROR DEBUG         => 4
        hello %                        => ann bob cy dora eve           => 5
        ERROR the upload stopped: %    => AError BError CError DError   => 4
        ERROR the query stopped: %     => ORA-00060 ORA-01555 ORA-00942 => 3
        GET /api/v1/% took 12 ms       => users/1 users/2 orders/3      => 2
        method=GET path=/a status=%    => 200 204 404 500 503           => 3
        the download ended after %     => 12ms 3s 1.5min                => 1
        """)
    void valuesAreJoinedAndWhatNamesAKindIsNot(String line, String values, int kinds) {
        assertThat(patterns(Stream.of(values.split(" "))
                        .map(value -> line.replace("%", value))
                        .toList()))
                .hasSize(kinds);
    }

    @Test
    void namesInSeveralPlacesAreJoinedThoughNoTwoLinesAreNeighbours() {
        Random random = Seeds.forCase("columns");
        assertThat(patterns(Stream.generate(() -> "parcel for " + Logs.word(random) + " is now in " + Logs.word(random))
                        .limit(8)
                        .toList()))
                .containsExactly("parcel for <*> is now in <*>");
    }

    @ParameterizedTest
    @CsvSource({"47, 47", "48, 1"})
    void enoughKeysAreValuesEvenInAShortLine(int names, int kinds) {
        Random random = Seeds.forCase("keys");
        assertThat(patterns(Stream.generate(() -> "status ready " + Logs.word(random) + ":amd64")
                        .distinct()
                        .limit(names)
                        .toList()))
                .hasSize(kinds);
    }

    @Test
    void aStragglerJoinsItsFarCommonerTwinsAlone() {
        List<String> lines = new ArrayList<>(List.of("mail from Ann Lee was put away", "mail from was put away"));
        lines.addAll(Collections.nCopies(3, "mail from a@b.org was put away"));
        assertThat(patterns(lines)).hasSize(2);

        lines.addAll(Collections.nCopies(30, "mail from a@b.org was put away"));
        assertThat(patterns(lines)).containsExactly("mail from <*> was put away");
    }

    @Test
    void theOrderOfLinesDoesNotMatter() {
        Random random = Seeds.forCase("order");
        List<String> words = List.of("ann", "bob", "cy", "dora", "eve", "7", "failed", "(x)");
        List<String> lines = Stream.generate(() -> random.ints(3 + random.nextInt(3), 0, words.size())
                        .mapToObj(words::get)
                        .collect(Collectors.joining(" ")))
                .limit(600)
                .collect(Collectors.toList());
        List<String> first = patterns(lines);
        Collections.shuffle(lines, random);

        assertThat(patterns(lines)).isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({"true, 0.90, 0.96", "false, 0.95, 0.98"})
    void theKindsOfRealLogsAreCounted(boolean wholeLines, double leastExact, double leastOverlap) throws IOException {
        List<Accuracy> scores = new ArrayList<>();
        try (Stream<Path> files = Files.list(RealData.require("loghub"))) {
            for (Path log : files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList()) {
                scores.add(accuracy(log, wholeLines));
                System.out.println(
                        log.getFileName() + (wholeLines ? " lines " : " messages ") + scores.get(scores.size() - 1));
            }
        }
        assertThat(scores.stream().mapToDouble(Accuracy::exact).average().orElseThrow())
                .isGreaterThan(leastExact);
        assertThat(scores.stream().mapToDouble(Accuracy::overlap).average().orElseThrow())
                .isGreaterThan(leastOverlap);
    }

    /** The part of the lines whose kind has a group of just its size, and the part in its kind's largest group. */
    private record Accuracy(double exact, double overlap) {}

    private static Accuracy accuracy(Path log, boolean wholeLines) throws IOException {
        List<NamedCsvRecord> rows;
        try (var reader = CsvReader.builder().ofNamedCsvRecord(Path.of(log + "_structured.csv"))) {
            rows = reader.stream().toList();
        }
        Map<String, Long> sizes =
                rows.stream().collect(Collectors.groupingBy(row -> row.getField("EventId"), Collectors.counting()));
        Set<String> exact = new HashSet<>();
        Map<String, Long> largest = new HashMap<>();
        for (Digest.Group group : groups(
                wholeLines
                        ? Files.readAllLines(log)
                        : rows.stream().map(row -> row.getField("Content")).toList())) {
            String kind = rows.get((int) group.example().item().seq() - 1).getField("EventId");
            largest.merge(kind, Math.min(group.count(), sizes.get(kind)), Math::max);
            if (group.count() == sizes.get(kind)) {
                exact.add(kind);
            }
        }
        return new Accuracy(
                exact.stream().mapToDouble(sizes::get).sum() / rows.size(),
                largest.values().stream().mapToDouble(Long::doubleValue).sum() / rows.size());
    }

    private static List<String> patterns(List<String> lines) {
        return groups(lines).stream().map(Digest.Group::pattern).toList();
    }

    private static List<Digest.Group> groups(List<String> lines) {
        Summarizer summarizer = Summarizer.create(Settings.builder().k(1).build());
        summarizer.add(Logs.items(lines));
        return summarizer.digest(ALL).groups();
    }
}
