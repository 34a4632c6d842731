package io.winnow.core;

import static io.winnow.core.LineDigestTest.assertAddsUp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CensusTakerTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);
    private static final Instant START = Instant.parse("2024-03-04T10:00:00Z");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mergedPartsGiveTheDigestOfTheWhole(boolean timed) {
        Random random = Seeds.forCase("merge", timed);
        List<String> lines = new ArrayList<>(Logs.steady(random, 30_000, 60));
        for (int i = 0; i < lines.size(); i += 3) {
            lines.set(
                    i,
                    "INFO shard " + (i == 20_001 ? 8 : 7) + " answered in " + random.nextInt(i < 27_000 ? 50 : 900)
                            + " ms");
        }
        List<Item> items = numbered(lines, seq -> timed ? START.plusMillis(37L * seq + random.nextInt(5000)) : null);
        Digest whole = counted(items).digest(ALL);

        assertAddsUp(whole);
        assertThat(whole.groups()).allMatch(group -> group.margin() == 0);
        assertThat(whole.groups().get(0).headline()).isEqualTo("shard {7|8} answered in <*>");
        assertThat(whole.groups().get(0).flags()).containsExactly(Digest.Flag.SHIFTED);
        assertThat(inLanes(items, 3, 700).digest(ALL))
                .as(Seeds.describe("merge", timed))
                .isEqualTo(whole);
        assertThat(Census.restore(counted(items).save()).digest(ALL)).isEqualTo(whole);
    }

    @Test
    void theOrderOfLinesChangesNeitherTrendsNorTheFirstAndLast() {
        List<Item> items =
                numbered(Logs.steady(Seeds.forCase("order"), 20_000, 12), seq -> START.plusMillis((long) seq * seq));
        List<Item> swapped = Stream.concat(
                        items.stream().skip(9000), items.stream().limit(9000))
                .map(item -> Item.of(item.content(), item.attributes()))
                .toList();
        Function<Digest.Group, List<Object>> seen = group -> List.of(
                group.pattern(),
                group.trend(),
                group.flags(),
                group.first().item().attributes().time(),
                group.example().item().attributes().time());

        assertThat(counted(swapped).digest(ALL).groups().stream().map(seen))
                .containsExactlyElementsOf(
                        counted(items).digest(ALL).groups().stream().map(seen).toList());
    }

    @Test
    void pastTheCapMergedCountsLieWithinTheirMargins() {
        Random random = Seeds.forCase("cap");
        List<String> lines = IntStream.range(0, 40_000)
                .mapToObj(i -> i == 5
                        ? "FATAL the ledger is corrupt"
                        : i == 700 || (i > 30_000 && i % 1400 < 20)
                                ? "INFO the cache was warmed"
                                : "INFO " + Logs.phrase(random))
                .toList();
        Digest digest = inLanes(numbered(lines, seq -> null), 2, 700).digest(ALL);

        assertAddsUp(digest);
        assertThat(digest.levels()).isEqualTo(Map.of(Level.INFO, 39_999L, Level.FATAL, 1L));
        assertThat(digest.groups()).anyMatch(group -> group.level() == Level.FATAL && group.margin() == 0);
        Digest.Group warmed = digest.groups().get(0);
        assertThat((long) Collections.frequency(lines, "INFO the cache was warmed"))
                .isBetween(warmed.count() + 1, warmed.count() + warmed.margin());
    }

    @Test
    void kindsOfEarlierLinesAreNotNew() {
        CensusTaker taker = CensusTaker.create();
        taker.addEarlier(Logs.items(List.of("INFO cart 1 was read")));
        taker.add(Logs.items(List.of("INFO cart 2 was read", "INFO cart 3 was read", "INFO fan 1 stopped")));

        assertThat(taker.census().digest(ALL).groups())
                .extracting(Digest.Group::flags)
                .containsExactly(List.of(), List.of(Digest.Flag.NEW));
    }

    @Test
    void vectorsKeepTheirSeqsAndTakeNoText() {
        CensusTaker taker = CensusTaker.create();
        taker.add(List.of(new Item(41, 0, Vector.of(1, 2), Attributes.NONE)));

        assertThat(taker.census().digest(ALL).groups().get(0).example().item().seq())
                .isEqualTo(41);
        assertThatThrownBy(() -> taker.add(Logs.items(List.of("a line")))).isInstanceOf(InvalidItemException.class);
        assertThatThrownBy(() -> CensusTaker.create().merge(taker)).isInstanceOf(IllegalArgumentException.class);
    }

    private static List<Item> numbered(List<String> lines, IntFunction<Instant> times) {
        return IntStream.range(0, lines.size())
                .mapToObj(i -> new Item(
                        i + 1L, 0, Text.of(lines.get(i)), new Attributes(null, times.apply(i), 1, Map.of(), null)))
                .toList();
    }

    private static Census counted(List<Item> items) {
        return inLanes(items, 1, items.size());
    }

    private static Census inLanes(List<Item> items, int count, int part) {
        List<CensusTaker> lanes =
                Stream.generate(CensusTaker::create).limit(count).toList();
        for (int from = 0; from < items.size(); from += part) {
            lanes.get(from / part % count).add(items.subList(from, Math.min(items.size(), from + part)));
        }
        lanes.subList(1, count).forEach(lanes.get(0)::merge);
        return lanes.get(0).census();
    }
}
