package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.winnow.core.fixture.Pattern;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.InstantSource;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw vectors with no bandwidth given. */
class FittedKernelTest {
    private static final InstantSource CLOCK = InstantSource.fixed(Pattern.START);

    private final Random random = Seeds.forCase("fit");

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.3048, 1e9})
    void aChangeOfUnitChangesNoPick(double factor) {
        List<double[]> rows = rows(5_000, i ->
                new double[] {4_000 + random.nextGaussian(), i / 500.0 + random.nextGaussian(), i == 3_000 ? 1 : 0});
        List<double[]> converted = rows.stream()
                .map(row -> new double[] {row[0] * factor, row[1], row[2] * 1024})
                .toList();
        assertThat(seqs(fed(3_000, converted)))
                .as(Seeds.describe())
                .isEqualTo(seqs(fed(3_000, rows)))
                .contains(3_001L);
    }

    @Test
    void aGlitchIsPickedAndDoesNotFlattenTheRest() {
        Summarizer summarizer = fed(10_000, rows(2_000, i ->
                new double[] {i == 898 ? 700_000 : 4_000 + 20 * random.nextGaussian(), random.nextGaussian()}));
        assertThat(seqs(summarizer)).hasSize(10).contains(899L);
        assertThat(summarizer.resolved().scales().get(0)).isCloseTo(27, withinPercentage(30));
        assertThat(summarizer.summary().value()).isGreaterThan(3);
    }

    @Test
    void aColumnThatWakesIsFittedAndTheBoundsOutliveTheRefit() {
        Summarizer summarizer = fed(4_000, rows(12_000, i -> new double[] {random.nextGaussian(), 7}));
        assertThat(summarizer.resolved().scales().get(1)).isEqualTo(1);
        assertThat(summarizer.summary().guarantee()).isNotNull();

        add(summarizer, rows(1_000, i -> new double[] {random.nextGaussian(), 7 + 1e-3 * random.nextGaussian()}));
        Summary refitted = summarizer.summary();
        assertThat(refitted.upperBound()).isCloseTo(10 * Math.log(2) / 2, within(1e-12));
        assertThat(refitted.guarantee()).isEqualTo(refitted.value() / refitted.upperBound());

        add(summarizer, rows(9_000, i -> new double[] {random.nextGaussian(), 7 + 1e-3 * random.nextGaussian()}));
        assertThat(summarizer.resolved().scales().get(1)).isBetween(0.5e-3, 3e-3);
        assertThat(summarizer.summary().guarantee()).isNotNull();
    }

    @Test
    void aSingleRowOrAConstantStreamHasOnePickUntilSomethingChanges() {
        Summarizer summarizer = fed(10_000, rows(1, i -> new double[] {5, 5}));
        assertThat(summarizer.resolved().bandwidth()).isEqualTo(1);
        assertThat(seqs(summarizer)).containsExactly(1L);
        add(summarizer, rows(3_000, i -> new double[] {5, 5}));
        assertThat(seqs(summarizer)).containsExactly(3_001L);

        add(summarizer, rows(1, i -> new double[] {5, 5.000_000_001}));
        assertThat(summarizer.summary().value()).isGreaterThan(0.65);
    }

    @Test
    void theLargestNumbersGiveAFiniteAnswer() {
        Summarizer summarizer = fed(100, rows(300, i ->
                new double[] {Double.MAX_VALUE * (i % 3 - 1), Double.MIN_VALUE * i, random.nextGaussian()}));
        assertThat(summarizer.summary().value()).isFinite().isGreaterThan(1);
        assertThat(summarizer.resolved().scales()).allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void refitsSurviveBatchingAndRestarts(Algorithm algorithm) {
        Settings settings = Settings.builder()
                .k(4)
                .algorithm(algorithm)
                .window(Window.items(1_500))
                .build();
        List<double[]> rows = rows(4_000, i ->
                new double[] {random.nextGaussian() * (1 + i / 300), i < 2_000 ? 0 : random.nextGaussian()});
        Summarizer whole = Summarizer.create(settings, CLOCK);
        add(whole, rows);
        Summarizer pieces = Summarizer.create(settings, CLOCK);
        for (int from = 0; from < rows.size(); from += 250) {
            pieces = Summarizer.restore(settings, CLOCK, pieces.save());
            add(pieces, rows.subList(from, from + 250));
        }
        assertThat(pieces.save()).as(Seeds.describe()).isEqualTo(whole.save());
        assertThat(pieces.summary()).isEqualTo(whole.summary());
    }

    @ParameterizedTest
    @CsvSource({"0.75, unrelated", "1e9, the same", "100, "})
    void aGivenBandwidthUnderWhichAllTieIsWarnedOf(double bandwidth, String warning) {
        Summarizer summarizer =
                Summarizer.create(Settings.builder().bandwidth(bandwidth).build());
        add(summarizer, rows(500, i -> random.doubles(8, 4_000, 4_100).toArray()));
        assertThat(summarizer.summary().warnings())
                .hasSize(warning == null ? 0 : 1)
                .allMatch(text -> text.contains(warning));
    }

    private static List<double[]> rows(int count, IntFunction<double[]> row) {
        return IntStream.range(0, count).mapToObj(row).toList();
    }

    private static Summarizer fed(int window, List<double[]> rows) {
        Summarizer summarizer = Summarizer.create(
                Settings.builder().window(Window.items(window)).build(), CLOCK);
        add(summarizer, rows);
        return summarizer;
    }

    private static void add(Summarizer summarizer, List<double[]> rows) {
        summarizer.add(rows.stream().map(Vector::of).map(Item::of).toList());
    }

    private static List<Long> seqs(Summarizer summarizer) {
        return summarizer.summary().items().stream().map(Item::seq).toList();
    }
}
