package io.winnow.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs of lines pass the joiner by, which must change nothing. A session with a mask has no runs. */
class RunsTest {
    private static final List<String> ORDINARY = List.of(
            "2026-03-04 10:00:%02d INFO cart read",
            "2026-03-%02d 10:00:01.250 +0100 ERROR payment failed",
            "Mar  4 10:%02d:01 gate cron[41]: job started",
            "13/04/20%02d 10:00:01 door opened",
            "step %d failed",
            "%d",
            "");

    @Test
    void giveTheItemsThatTheJoinerWould() throws IOException {
        Random random = Seeds.forCase("runs");
        List<String> traces = StackTracesTest.traces();
        for (int round = 0; round < 200; round++) {
            List<String> lines = new ArrayList<>();
            for (int event = 0; event < 6; event++) {
                String prefix = random.nextInt(4) == 0 ? "api-" + random.nextInt(2) + "  | " : "";
                for (int calm = random.nextInt(random.nextBoolean() ? 4 : 150); calm > 0; calm--) {
                    lines.add(prefix
                            + ORDINARY.get(random.nextInt(ORDINARY.size())).formatted(random.nextInt(70)));
                }
                traces.get(random.nextInt(traces.size()))
                        .lines()
                        .filter(line -> random.nextInt(8) > 0)
                        .forEach(line -> lines.add(random.nextInt(10) > 0 ? prefix + line : line));
            }
            String log = String.join("\n", lines);
            assertThat(describe(Sender.of(Sender.PLAIN).send(log)))
                    .isEqualTo(describe(Sender.of(Sender.PLAIN)
                            .settings("{'masks': ['nowhere']}")
                            .send(log)));
        }
    }

    private static List<String> describe(Batch batch) {
        return IntStream.range(0, batch.items().size())
                .mapToObj(i -> {
                    Text text = (Text) batch.items().get(i).content();
                    return batch.places().get(i).item() + " " + batch.places().get(i) + " " + text.level() + " "
                            + text.shape() + " " + Sender.show(batch.items().get(i));
                })
                .toList();
    }
}
