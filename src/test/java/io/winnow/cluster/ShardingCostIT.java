package io.winnow.cluster;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Batches;
import io.winnow.testing.PackagedService;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints what it costs three nodes to read 1, 10 and 100 full sessions of log lines as one, and what they send. */
@Tag("measurement")
class ShardingCostIT {
    private static final int SHARDS = 100;
    private static final int WINDOW = 10_000;
    private static final int LAPS = 9;
    private static final List<String> SELECTORS = List.of("web-00", "web-0*", "web-*");

    @Test
    void printCosts(@TempDir Path folder) throws Exception {
        String broker = "--winnow.cluster.bootstrap-servers=" + Broker.shared().address();
        try (var nodes = new Nodes(folder, "sharding", each -> each.heap("3g").flags(broker))) {
            PackagedService node = nodes.add(3);
            for (int shard = 0; shard < SHARDS; shard++) {
                String path = "/v1/sessions/web-%02d/items".formatted(shard);
                String lines = Batches.logs(shard, WINDOW);
                Nodes.patiently(() -> node.call("POST", path, lines, "Idempotency-Key", "all"));
            }
            nodes.awaitSpread(SHARDS);
            System.out.printf(
                    "a window as JSON: %d bytes%n", Batches.logs(0, WINDOW).length());
            print(nodes, "digest", "CENSUS");
            print(nodes, "summary", "SHORTLIST");
        }
    }

    private static void print(Nodes nodes, String view, String part) {
        ApiClient api = nodes.live().get(0).client();
        double[][] millis = new double[SELECTORS.size()][LAPS];
        // The laps before the first are a warm-up.
        for (int lap = -3; lap < LAPS; lap++) {
            for (int i = 0; i < SELECTORS.size(); i++) {
                long start = System.nanoTime();
                api.get("/v1/" + view + "?sessions=" + SELECTORS.get(i)).ok();
                millis[i][Math.max(0, lap)] = (System.nanoTime() - start) / 1e6;
            }
        }
        for (int i = 0; i < SELECTORS.size(); i++) {
            Arrays.sort(millis[i]);
            System.out.printf("%s of %s: %.0f ms%n", view, SELECTORS.get(i), millis[i][LAPS / 2]);
        }
        System.out.printf("%s: %d bytes sent for each session%n", view, bytesSent(nodes, part) / SHARDS);
    }

    /** Asks as a node would. Each answers only for the partitions that it owns. */
    private static int bytesSent(Nodes nodes, String part) {
        return IntStream.range(0, Nodes.PARTITIONS)
                .boxed()
                .flatMap(partition -> nodes.live().stream()
                        .map(node -> node.client()
                                .with("Winnow-Partitions", partition.toString())
                                .get("/v1/cluster/extracts?parts=" + part + "&sessions=web-*")))
                .filter(reply -> reply.status() == 200)
                .collect(Collectors.summingInt(reply -> reply.body().length));
    }
}
