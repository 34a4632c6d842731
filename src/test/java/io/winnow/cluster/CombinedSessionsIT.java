package io.winnow.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.Batches;
import io.winnow.testing.LocalService;
import io.winnow.testing.PackagedService;
import io.winnow.testing.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Streams that are sharded over three nodes read as they do on one: whole, or not at all. */
@Tag("cluster")
class CombinedSessionsIT {
    private static final int SHARD_ITEMS = 500;
    private static final List<String> QUERIES = List.of(
            "/v1/digest?sessions=web-*",
            "/v1/summary?sessions=web-*",
            "/v1/digest?sessions=probe-*",
            "/v1/summary?sessions=probe-*",
            "/v1/digest?sessions=web-*&match=error",
            "/v1/diff?before=web-*&after=web-*&last=100");

    @Test
    void aKilledNodeGives503AndThenTheWholeAnswer(@TempDir Path folder) throws Exception {
        try (var single = new LocalService(folder.resolve("single"), "--winnow.durable=false");
                var nodes = new Nodes(folder, "combined")) {
            nodes.add(3);
            shard("web-", shard -> Batches.logs(shard, SHARD_ITEMS), single, nodes);
            shard("probe-", shard -> Batches.vectors(shard, SHARD_ITEMS, 3), single, nodes);
            nodes.awaitSpread(2 * Nodes.PARTITIONS);
            Map<String, JsonNode> whole = new HashMap<>();
            for (String query : QUERIES) {
                whole.put(query, answer(single.client().get(query).ok().json()));
                for (PackagedService node : nodes.live()) {
                    assertThat(answer(Nodes.patiently(() -> node.call("GET", query, ""))))
                            .isEqualTo(whole.get(query));
                }
            }
            assertThat(whole.get(QUERIES.get(0)).path("total").asInt()).isEqualTo(Nodes.PARTITIONS * SHARD_ITEMS);

            nodes.live().remove(0).kill();

            assertRefusedUntilWhole(nodes, whole);
        }
    }

    /** Asks every survivor every query until none is refused. No reply on the way may be a part of the answer. */
    private static void assertRefusedUntilWhole(Nodes nodes, Map<String, JsonNode> whole) {
        List<String> everRefused = new ArrayList<>();
        await().atMost(Nodes.PATIENCE).pollDelay(Duration.ZERO).until(() -> {
            int before = everRefused.size();
            for (PackagedService node : nodes.live()) {
                for (String query : QUERIES) {
                    Reply reply = node.client().get(query);
                    if (reply.status() == 200) {
                        assertThat(answer(reply.json())).as(query).isEqualTo(whole.get(query));
                    } else {
                        reply.refused(503, "unavailable");
                        assertThat(reply.header("Retry-After")).isNotEmpty();
                        everRefused.add(query);
                    }
                }
            }
            return everRefused.size() == before;
        });
        assertThat(everRefused).containsAll(QUERIES);
    }

    private static void shard(String prefix, IntFunction<String> body, LocalService single, Nodes nodes)
            throws Exception {
        List<String> sessions = Nodes.sessionsInEveryPartition(prefix);
        for (String session : sessions) {
            String path = "/v1/sessions/" + session + "/items";
            String items = body.apply(sessions.indexOf(session));
            single.client().post(path, items).ok();
            Nodes.patiently(() -> nodes.live().get(0).call("POST", path, items, "Idempotency-Key", "all"));
        }
    }

    /** Statistics describe the processes, not the streams. */
    private static JsonNode answer(JsonNode reply) {
        return ((ObjectNode) reply).without("stats");
    }
}
