package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.winnow.core.Extract.Part;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtractTest {
    private static final Instant START = Instant.parse("2026-03-04T10:00:00Z");

    @Test
    void whatWasTakenStaysAsItWasWhileTheWindowMovesOn() {
        Summarizer stream = Summarizer.create(window(700).retain(true).build());
        List<Extract> taken = new ArrayList<>();
        for (int size : new int[] {0, 1, 511, 1, 187, 1, 323, 700, 2000, 5}) {
            stream.add(lines(size));
            taken.add(stream.extract(Part.ITEMS));
        }

        assertThat(taken).allSatisfy(extract -> {
            assertThat(extract.total()).isEqualTo(Math.min(700, extract.lastSeq()));
            assertThat(seqs(extract)).isEqualTo(range(extract.firstSeq(), extract.lastSeq()));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"WINNOW", "GREEDY"})
    void aRetainedWindowIsRestoredWhole(Algorithm algorithm) {
        Settings settings = window(3000)
                .algorithm(algorithm)
                .retain(algorithm == Algorithm.WINNOW)
                .build();
        Summarizer stream = Summarizer.create(settings);
        stream.add(lines(4000));

        Summarizer restored = Summarizer.restore(settings, InstantSource.system(), stream.save());

        assertThat(seqs(restored.extract(Part.ITEMS))).isEqualTo(range(1001, 4000));
        assertThat(seqs(restored.extract(Window.items(10), Part.ITEMS))).isEqualTo(range(3991, 4000));
    }

    @Test
    void retainingCostsTheItemsBytesAndLeavesTheSummaryAlone() {
        Summarizer retaining = Summarizer.create(window(20_000).retain(true).build());
        Summarizer plain = Summarizer.create(window(20_000).build());
        List<Item> lines = lines(20_000);
        long bytes = lines.stream().mapToLong(Item::bytes).sum();
        for (int round = 0; round < 2; round++) {
            retaining.add(lines, START);
            plain.add(lines, START);
        }

        assertThat(retaining.summary()).isEqualTo(plain.summary());
        assertThat(retaining.bytes()).isBetween(bytes, bytes + 8 * 20_000 + plain.bytes());
    }

    @Test
    void countingOnAnotherThreadChangesNothing() {
        Summarizer helped = Summarizer.create(window(3000).build());
        Summarizer alone = Summarizer.create(window(3000).build());
        List<Item> lines = lines(2000);
        for (int round = 0; round < 3; round++) {
            helped.add(lines, START, task -> new Thread(task).start());
            lines.forEach(line -> alone.add(List.of(line), START));
        }

        assertThat(helped.save()).isEqualTo(alone.save());
    }

    @Test
    void withoutRetainEveryKindOfLineIsStillHeld() {
        Summarizer stream = Summarizer.create(window(20_000).k(1).build());
        stream.add(lines(5000));
        stream.add(List.of(Item.of(Text.of("cart lost"))));
        stream.add(lines(10_000));

        Extract extract = stream.extract(Part.ITEMS, Part.SAMPLE);

        assertThat(extract.total()).isEqualTo(15_001);
        assertThat(seqs(extract))
                .isSorted()
                .doesNotHaveDuplicates()
                .contains(5001L)
                .hasSizeLessThan(5000);
        assertThat(extract.items()).containsAll(extract.sample());
    }

    @Test
    void allPartsAreOfOneMoment() {
        long[] readings = {0};
        Summarizer stream = Summarizer.create(
                Settings.builder()
                        .window(Window.arrivalTime(Duration.ofSeconds(2000)))
                        .retain(true)
                        .build(),
                () -> START.plusSeconds(2500 + readings[0]++));
        IntStream.range(0, 1000).forEach(second -> stream.add(lines(1), START.plusSeconds(second)));

        Extract extract = stream.extract(Window.items(100), Part.values());

        assertThat(readings[0]).isOne();
        assertThat(extract.wholeCensus().total()).isEqualTo(499);
        assertThat(extract.census().total()).isEqualTo(100);
        assertThat(extract.items()).hasSize(100);
    }

    @Test
    void travelsWithJustThePartsThatWereAskedFor() {
        Settings settings = window(100).build();
        Summarizer stream = Summarizer.create(settings);
        stream.add(IntStream.range(0, 150)
                .mapToObj(i -> Item.of(Vector.of(i, i % 7)))
                .toList());
        Extract sent = stream.extract(Part.ITEMS, Part.CENSUS);

        Extract received = Extract.restore(settings, sent.save());

        assertThat(received.items()).isEqualTo(sent.items());
        assertThat(List.of(received.firstSeq(), received.census().total())).containsExactly(51L, 100L);
        assertThat(received.fit().bandwidth()).isEqualTo(stream.resolved().bandwidth());
        assertThatIllegalStateException().isThrownBy(received::shortlist).withMessageContaining("SHORTLIST");
    }

    @Test
    void mergesByNameAndAnEmptyStreamAddsNothing() {
        Extract merged = Extract.merge(Map.of("c", of(2), "b", of(3), "a", of(0)));

        assertThat(List.of(merged.total(), merged.census().total())).containsOnly(5L);
        assertThat(seqs(merged)).containsExactly(1L, 2L, 3L, 1L, 2L);
        assertThat(merged.sources().keySet()).containsExactly("a", "b", "c");
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 1", "true, 7"})
    void aFilePushedJustNowIsNarrowedByItsOwnTimes(boolean retain, int linesAtATime) {
        Summarizer stream = Summarizer.create(window(20_000).retain(retain).build());
        stream.add(timed(14_000, line -> line / linesAtATime * linesAtATime));

        Extract extract = stream.extract(Window.eventTime(Duration.ofSeconds(700)), Part.CENSUS);

        assertThat(List.of(extract.total(), extract.census().total())).containsOnly(700L);
        assertThat(extract.warnings()).isEmpty();
        assertThat(stream.summary(Window.eventTime(Duration.ofSeconds(700))).firstSeq())
                .isEqualTo(13_301);
        assertThat(stream.extract(Window.arrivalTime(Duration.ofSeconds(700))).total())
                .isEqualTo(14_000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void timesInNoOrderLeaveOutNothingAndSaySo(boolean newestFirst) {
        Summarizer stream = Summarizer.create(window(20_000).build());
        stream.add(timed(14_000, line -> newestFirst ? -line : line + line % 2 * 7200));

        Extract extract = stream.extract(Window.eventTime(Duration.ofMinutes(10)));

        assertThat(extract.total()).isEqualTo(14_000);
        assertThat(extract.warnings()).singleElement().asString().contains("not in order");
        assertThat(stream.summary(Window.eventTime(Duration.ofMinutes(10))).warnings())
                .containsAll(extract.warnings());
    }

    private static List<Item> timed(int count, IntUnaryOperator second) {
        return IntStream.range(0, count)
                .mapToObj(i -> Item.of(
                        Text.of("cart read"), Attributes.NONE.withTime(START.plusSeconds(second.applyAsInt(i)))))
                .toList();
    }

    private static Extract of(int size) {
        Summarizer stream = Summarizer.create(window(100).build());
        stream.add(lines(size));
        return stream.extract(Part.CENSUS, Part.ITEMS);
    }

    private static Settings.Builder window(int items) {
        return Settings.builder().window(Window.items(items));
    }

    private static List<Item> lines(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Item.of(Text.of("cart " + i + " read")))
                .toList();
    }

    private static List<Long> seqs(Extract extract) {
        return extract.items().stream().map(Item::seq).toList();
    }

    private static List<Long> range(long first, long last) {
        return LongStream.rangeClosed(first, last).boxed().toList();
    }
}
