package io.winnow.session.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.Census;
import io.winnow.core.fixture.Logs;
import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InputCensusTest {
    private static final DigestQuery ALL = DigestQuery.DEFAULT.withK(1000);
    private static final Instant NOON = Instant.parse("2026-03-04T12:00:00Z");
    private static final int PART = 1500;

    @Test
    void partsThatAreSkimmedInLanesGiveTheRowsOfOneBody() {
        Random random = Seeds.forCase("skim");
        List<String> lines = new ArrayList<>(Logs.steady(random, 15_000, 30));
        for (int i = 0; i < lines.size(); i++) {
            String message = i % 3 == 0
                    ? "INFO café 7 at 10.0.0." + (i == 9000 ? 2 : 1) + " answered in " + random.nextInt(900) + " ms"
                    : lines.get(i);
            lines.set(i, NOON.plusSeconds(random.nextInt(3600)) + " " + message);
        }
        Ingestor ingestor = ingestor();
        InputCensus whole = new InputCensus(ingestor, null);
        whole.add(ingestor.read(body(lines), false));
        Digest digest = inLanes(lines).digest(ALL);

        assertThat(digest).as(Seeds.describe("skim")).isEqualTo(whole.census().digest(ALL));
        assertThat(digest.groups().get(0).headline()).isEqualTo("café 7 at {10.0.0.1|10.0.0.2} answered in <*>");
        assertThat(digest.groups())
                .map(group -> group.first().item())
                .allMatch(item -> lines.get((int) item.attributes().line() - 1).equals(((Text) item.content()).line()));
    }

    @Test
    void skimmingPastTheCapKeepsTheWorstAndJoinsIds() {
        Random random = Seeds.forCase("flood");
        List<String> lines = IntStream.range(0, 21_000)
                .mapToObj(i -> NOON
                        + (i == 5000
                                ? " FATAL ledger 7 is corrupt"
                                : i % 3 == 0
                                        ? " WARN entry " + Logs.word(random) + " has gone stale"
                                        : " INFO " + Logs.phrase(random)))
                .toList();
        Digest digest = inLanes(lines).digest(ALL.withLevel(Level.WARN));

        assertThat(digest.total()).isEqualTo(21_000);
        assertThat(digest.groups())
                .map(group -> group.count() + " " + group.headline())
                .containsExactly("7000 entry <*> has gone stale", "1 ledger 7 is corrupt");
    }

    @Test
    void theLastMinutesAreThoseOfTheLinesOwnTimesInAnyOrder() {
        List<String> lines = new ArrayList<>(IntStream.range(0, 3600)
                .mapToObj(i -> NOON.plusSeconds(i) + (i == 3599 ? " WARN fan stopped" : " INFO cart was read"))
                .toList());
        Collections.shuffle(lines, Seeds.forCase("last"));
        Ingestor ingestor = ingestor();
        InputCensus input = new InputCensus(ingestor, Window.eventTime(Duration.ofMinutes(10)));
        input.add(ingestor.read(body(lines), false));

        assertThat(input.census().digest(ALL).groups())
                .map(group -> group.count() + " " + group.margin() + " " + group.flags())
                .containsExactly("599 0 []", "1 0 [new, rare]");
    }

    private static Census inLanes(List<String> lines) {
        Ingestor ingestor = ingestor();
        InputCensus input = new InputCensus(ingestor, null);
        for (int from = 0; from < lines.size(); from += PART) {
            Ingestor.Parsed parsed = ingestor.readLazily(body(lines.subList(from, from + PART)), false);
            input.count(input.accept(parsed, null, from), from / PART % input.openLanes(2));
        }
        return input.census();
    }

    private static Ingestor ingestor() {
        return new Ingestor(new BatchReader(InputSettings.NONE, ItemRequirements.NONE, InputLimits.DEFAULT));
    }

    private static Payload body(List<String> lines) {
        return Payload.of(String.join("\n", lines).getBytes(UTF_8), "text/plain");
    }
}
