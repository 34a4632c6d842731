package io.winnow.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.LocalService;
import io.winnow.testing.PackagedService;
import io.winnow.testing.Parallel;
import io.winnow.testing.Workload;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Kills the packaged service at random moments, under load and while it starts, and holds every session against a twin
 * that never stopped. {@code -Dkill.rounds} sets the number of rounds, and {@code -Dseed} the moments.
 */
class KillIT {
    private static final int ROUNDS = Integer.getInteger("kill.rounds", 3);
    private static final long SEED = Long.getLong("seed", 1);
    private static final int BATCH_ITEMS = 100;

    @TempDir
    private Path folder;

    @Test
    void nothingAcknowledgedIsLostOrDoubled() throws InterruptedException {
        System.out.println("seed " + SEED);
        Random random = new Random(SEED);
        try (PackagedService service = new PackagedService(folder).start();
                LocalService twin = new LocalService(folder.resolve("twin"), "--winnow.durable=false")) {
            List<Writer> writers = Workload.all().stream()
                    .map(workload -> new Writer(workload, service.client(), twin.client()))
                    .toList();
            for (int round = 1; round <= ROUNDS; round++) {
                int loadMillis = 50 + random.nextInt(1000);
                Parallel.run(writers.size() + 1, thread -> {
                    if (thread < writers.size()) {
                        writers.get(thread).writeUntilKilled();
                    } else {
                        Thread.sleep(loadMillis);
                        service.kill();
                    }
                });
                if (round % 10 == 2) {
                    killWhileRecovering(service, random);
                }
                service.start();
                writers.forEach(Writer::verify);
                System.out.printf(
                        "round %d: %d batches acknowledged; of those cut off, %d were stored%n",
                        round,
                        writers.stream().mapToInt(writer -> writer.next).sum(),
                        writers.stream()
                                .mapToInt(writer -> writer.storedUnasked)
                                .sum());
            }
        }
    }

    private static void killWhileRecovering(PackagedService service, Random random) throws InterruptedException {
        service.launch().awaitListening();
        Thread.sleep(random.nextInt(300));
        service.kill();
    }

    /** Sends one session its numbered batches, each with its number as its key. */
    private static final class Writer {
        private final Workload workload;
        private final String path;
        private final ApiClient service;
        private final ApiClient twin;
        private final List<JsonNode> unverified = new ArrayList<>();
        private int next;
        private int storedUnasked;

        Writer(Workload workload, ApiClient service, ApiClient twin) {
            this.workload = workload;
            this.path = "/v1/sessions/" + workload.name();
            this.service = service;
            this.twin = twin;
            service.put(path, workload.config()).ok();
            twin.put(path, workload.config()).ok();
        }

        void writeUntilKilled() {
            try {
                while (true) {
                    unverified.add(send(service, next));
                    next++;
                }
            } catch (UncheckedIOException killed) {
                // The batch in flight may or may not have been stored.
            }
        }

        void verify() {
            long acknowledged = (long) next * BATCH_ITEMS;
            long seen = service.get(path).ok().json().at("/stats/itemsSeen").asLong();
            assertThat(seen).as("items in %s", workload).isIn(acknowledged, acknowledged + BATCH_ITEMS);
            storedUnasked += seen > acknowledged ? 1 : 0;

            int first = next - unverified.size();
            for (int batch = first; batch < next; batch++) {
                assertThat(unverified.get(batch - first)).isEqualTo(send(twin, batch));
            }
            unverified.clear();
            // Repeats of the last batch that was acknowledged, and of the one that was cut off.
            for (int batch = Math.max(0, next - 1); batch <= next; batch++) {
                assertThat(send(service, batch))
                        .as("batch %d of %s", batch, workload)
                        .isEqualTo(send(twin, batch));
            }
            next++;
            // The twin's batches arrived at other times, which an arrival-time window may show.
            if (!workload.name().equals("arrival-time")) {
                assertThat(state(service)).as("state of %s", workload).isEqualTo(state(twin));
            }
        }

        private JsonNode send(ApiClient target, int batch) {
            return target.with("Idempotency-Key", "batch-" + batch)
                    .post(path + "/items", workload.batch(batch, BATCH_ITEMS))
                    .ok()
                    .json();
        }

        private List<JsonNode> state(ApiClient target) {
            JsonNode summary = target.get(path + "/summary").ok().json();
            // These two describe the process, not the stream.
            ((ObjectNode) summary.get("stats")).remove(List.of("updateSeconds", "memoryBytes"));
            return List.of(
                    summary,
                    target.get(path + "/digest").ok().json(),
                    target.get(path + "/digest?k=1000&last=150").ok().json(),
                    target.get(path + "/sample").ok().json().required("items"),
                    target.get(path).ok().json().required("resolved"));
        }
    }
}
