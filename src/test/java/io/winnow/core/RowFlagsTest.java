package io.winnow.core;

import static io.winnow.core.RowValuesTest.fed;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Which kinds stand out, also past the cap on shapes. */
class RowFlagsTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);

    @Test
    void oneBurstIsASpikeAndRegularOnesAreNothing() {
        List<String> steady = Logs.steady(Seeds.forCase("bursts"), 20_000, 10);
        Digest digest = fed(
                        20_000,
                        20_000,
                        i -> i >= 8000 && i < 8400 && i % 2 == 0
                                ? "ERROR upload was retried"
                                : (i + 2500) % 5000 > 4700 ? "INFO nightly batch went on" : steady.get(i))
                .digest(ALL);

        assertThat(digest.groups())
                .filteredOn(group -> !group.flags().isEmpty())
                .singleElement()
                .extracting(Digest.Group::pattern, Digest.Group::flags)
                .containsExactly("upload was retried", List.of(Digest.Flag.SPIKE));
    }

    @Test
    void inALongTailOnlyTroubleIsRare() {
        Random random = Seeds.forCase("tail");
        Digest digest = fed(
                        5000,
                        5000,
                        i -> i == 900
                                ? "WARN replica is behind"
                                : i % 25 == 1 ? "INFO " + Logs.phrase(random) : "INFO tick went by")
                .digest(ALL);

        assertThat(digest.groups())
                .hasSize(202)
                .filteredOn(group -> !group.flags().isEmpty())
                .extracting(Digest.Group::pattern)
                .containsExactly("replica is behind");
    }

    @Test
    void theOneSuccessAmongFailuresGetsARow() {
        Random random = Seeds.forCase("login");
        List<String> others = Logs.steady(random, 2000, 40);
        Digest digest = fed(
                        5000,
                        2000,
                        i -> i == 901
                                ? "Accepted password for ann from 10.0.0.7 port 4711"
                                : i % 4 == 0
                                        ? "Failed password for " + Logs.word(random) + " from 10.9.0.1 port " + i
                                        : i % 30 == 1 ? "INFO " + Logs.phrase(random) : others.get(i))
                .digest();

        assertThat(digest.groups())
                .filteredOn(group -> group.count() == 1)
                .singleElement()
                .extracting(Digest.Group::headline, Digest.Group::flags)
                .containsExactly("Accepted password for ann from 10.0.0.7 port 4711", List.of(Digest.Flag.RARE));
    }

    @Test
    void theWorstLevelIsTheLastToGo() {
        Random random = Seeds.forCase("worst");
        Digest digest = fed(20_000, 12_000, i -> i == 0 ? "FATAL ledger 7 is corrupt" : "ERROR " + Logs.phrase(random))
                .digest();

        assertThat(digest.groups())
                .filteredOn(group -> group.level() == Level.FATAL)
                .singleElement()
                .extracting(Digest.Group::headline, Digest.Group::margin)
                .containsExactly("ledger 7 is corrupt", 0L);
    }

    @Test
    void aWarningOutlastsLinesThatComeOnce() {
        Random random = Seeds.forCase("warning");
        Digest digest = fed(
                        50_000, 50_000, i -> i % 5000 == 0 ? "WARN the replica lags" : "INFO " + Logs.phrase(random))
                .digest();

        assertThat(digest.groups().get(0))
                .extracting(Digest.Group::level, Digest.Group::count, Digest.Group::margin, Digest.Group::flags)
                .containsExactly(Level.WARN, 10L, 0L, List.of());
        assertThat(digest.groups()).noneMatch(group -> group.flags().contains(Digest.Flag.RARE));
    }

    @Test
    void aMergeAllowsForLinesThatOneWindowHasDropped() {
        Random random = Seeds.forCase("dropped");
        Census few = fed(100, 50, i -> "INFO cache 1 was warmed").census();
        Census flooded = fed(20_000, 9000, i -> i == 0 ? "INFO cache 2 was warmed" : "INFO " + Logs.phrase(random))
                .census();
        Digest.Group group = Census.merge(Map.of("a", few, "b", flooded))
                .digest(ALL)
                .groups()
                .get(0);

        assertThat(group.count()).isEqualTo(50);
        assertThat(group.margin()).isBetween(1L, 5L);
        assertThat(group.headline()).isEqualTo("cache <*> was warmed");
    }
}
