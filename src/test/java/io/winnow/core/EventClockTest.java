package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Receipt;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One wrong date must not ruin an event-time window. */
class EventClockTest {
    private static final Instant NOW = Instant.parse("2026-03-04T12:00:00Z");
    private static final Instant FAR = Instant.parse("2099-01-01T00:00:00Z");
    private static final InstantSource CLOCK = InstantSource.fixed(NOW);
    private static final Settings HOUR = settings(Algorithm.WINNOW);

    private final Summarizer summarizer = Summarizer.create(HOUR, CLOCK);

    @Test
    void aStrayItemIsKeptAtTheNewestTime() {
        summarizer.add(readings(NOW, 50));
        Receipt receipt = summarizer.add(readings(FAR, 1));
        summarizer.add(readings(NOW.plusSeconds(50), 50));

        assertThat(receipt.accepted()).isOne();
        assertThat(receipt.warnings())
                .singleElement()
                .asString()
                .contains("kept 1 item dated over a day in the future");
        List<Item> sample = summarizer.sample();
        assertThat(sample).hasSize(101);
        assertThat(sample.get(50).stamp()).isEqualTo(sample.get(49).stamp());
        assertThat(sample.get(50).attributes().time()).isEqualTo(FAR);
    }

    @Test
    void threeInARowThatAgreeMoveTheClock() {
        summarizer.add(readings(NOW, 50));
        summarizer.add(readings(FAR, 2));
        assertThat(summarizer.sample()).hasSize(52);

        assertThat(summarizer.add(readings(FAR, 1)).warnings())
                .singleElement()
                .asString()
                .contains("has moved");
        assertThat(summarizer.sample()).extracting(Item::seq).containsExactly(53L);
    }

    @Test
    void straysThatDisagreeOrAreInterruptedNeverMoveIt() {
        summarizer.add(readings(NOW, 10));
        for (int years = 1; years <= 5; years++) {
            summarizer.add(readings(FAR.plus(Duration.ofDays(365L * years)), 1));
        }
        for (int round = 0; round < 5; round++) {
            summarizer.add(readings(FAR, 2));
            summarizer.add(readings(NOW, 1));
        }
        assertThat(summarizer.sample()).hasSize(30);
    }

    @Test
    void aBadFirstItemIsOutvoted() {
        summarizer.add(readings(FAR, 1));
        Receipt receipt = summarizer.add(readings(NOW, 100));

        assertThat(receipt)
                .extracting(Receipt::accepted, Receipt::late, Receipt::lastSeq)
                .containsExactly(98, 2, 99L);
        assertThat(receipt.warnings()).anyMatch(warning -> warning.contains("has started again"));
        assertThat(summarizer.sample()).hasSize(98);
        assertThat(summarizer.summary().firstSeq()).isEqualTo(2);

        Summarizer clean = Summarizer.create(HOUR, CLOCK);
        clean.add(readings(NOW, 100).subList(2, 100));
        assertThat(summarizer.resolved()).isEqualTo(clean.resolved());
        assertThat(summarizer.summary().value()).isEqualTo(clean.summary().value());
    }

    @Test
    void gapsInThePastAndStreamsWhollyInTheFutureAreBelieved() {
        for (Instant start : List.of(Instant.parse("1998-05-01T00:00:00Z"), FAR)) {
            Summarizer stream = Summarizer.create(HOUR, CLOCK);
            stream.add(readings(start, 10));
            assertThat(stream.add(readings(start.plus(Duration.ofDays(3_000)), 1))
                            .warnings())
                    .isEmpty();
            assertThat(stream.add(readings(start, 5))).isEqualTo(new Receipt(0, 5, 11));
            assertThat(stream.sample()).hasSize(1);
        }
    }

    @Test
    void aStepOfUnderADayOrWithinTheWindowIsBelieved() {
        summarizer.add(readings(NOW, 10));
        assertThat(summarizer.add(readings(NOW.plus(Duration.ofHours(23)), 1)).warnings())
                .isEmpty();
        assertThat(summarizer.sample()).hasSize(1);

        Summarizer month = Summarizer.create(
                Settings.builder().window(Window.eventTime(Duration.ofDays(30))).build(), CLOCK);
        month.add(readings(NOW, 10));
        assertThat(month.add(readings(NOW.plus(Duration.ofDays(3)), 1)).warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void batchesAndRestartsChangeNothing(Algorithm algorithm) {
        Random random = Seeds.forCase("clock", algorithm);
        List<Item> stream = new ArrayList<>();
        while (stream.size() < 120) {
            stream.addAll(
                    readings((random.nextBoolean() ? FAR : NOW).plusSeconds(stream.size()), 1 + random.nextInt(4)));
        }
        Settings settings = settings(algorithm);
        Summarizer undisturbed = Summarizer.create(settings, CLOCK);
        undisturbed.add(stream);
        Summarizer disturbed = Summarizer.create(settings, CLOCK);
        for (Item item : stream) {
            disturbed = Summarizer.restore(settings, CLOCK, disturbed.save());
            disturbed.add(List.of(item));
        }
        assertThat(disturbed.save()).as(Seeds.describe(algorithm)).isEqualTo(undisturbed.save());
    }

    private static Settings settings(Algorithm algorithm) {
        return Settings.builder()
                .k(3)
                .algorithm(algorithm)
                .window(Window.eventTime(Duration.ofHours(1)))
                .build();
    }

    private static List<Item> readings(Instant start, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Item.of(Vector.of(i % 7, i * i % 11), Attributes.NONE.withTime(start.plusSeconds(i))))
                .toList();
    }
}
