package io.winnow.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The folder that holds what one version of the stored format wrote, and what its sessions showed then. */
public record FormatFixtures(Path folder) {
    private static final Path FORMATS = Path.of("src/test/resources/formats");
    private static final String EXPECTED = "expected.json";
    private static final int BATCHES = 7;
    private static final int BATCH_ITEMS = 100;

    /** What a session showed when it was stored. The sample's hash covers every part of its items. */
    public record Expected(long itemsSeen, double value, int sampleHash, JsonNode resolved, String lastBody) {
        /** Checks that the session is whole and remembers its last key, and then pushes one more item. */
        public void verify(ApiClient api, String session) {
            Expected found = observe(api, session, lastBody);
            assertThat(found)
                    .as(session)
                    .usingRecursiveComparison()
                    .withEqualsForType(JsonNode::equals, JsonNode.class)
                    .ignoringFields("value")
                    .isEqualTo(this);
            // A later release may find a better answer among the same items.
            assertThat(found.value()).as(session).isPositive().isGreaterThanOrEqualTo(value * (1 - 1e-9));

            JsonNode described = api.get(path(session)).ok().json();
            if (session.startsWith("retained")) {
                assertThat(described.at("/stats/itemsRetained")).isEqualTo(described.at("/config/window/items"));
                assertThat(described.at("/config/expireAfter").asString()).isEqualTo("36500d");
            }

            assertThat(push(api, session, "last", lastBody)).as(session).isEqualTo(itemsSeen);
            assertThat(push(api, session, "new", lastBody)).as(session).isEqualTo(itemsSeen + 1);
        }
    }

    public static List<FormatFixtures> all() throws IOException {
        try (Stream<Path> folders = Files.list(FORMATS)) {
            return folders.map(FormatFixtures::new).toList();
        }
    }

    /** The folder that {@code -Dnew.format} names. */
    public static FormatFixtures ofNewFormat() {
        return new FormatFixtures(FORMATS.resolve(System.getProperty("new.format")));
    }

    /** Makes a session of every workload, the same each time. */
    public static Map<String, Expected> fill(ApiClient api) {
        Map<String, Expected> sessions = new TreeMap<>();
        for (Workload workload : Workload.all()) {
            String name = workload.name();
            // Items must not expire on the shelf.
            api.put(path(name), workload.config().replace("\"1d\"", "\"36500d\""))
                    .ok();
            for (int batch = 0; batch < BATCHES; batch++) {
                push(api, name, "batch-" + batch, workload.batch(batch, BATCH_ITEMS));
            }
            String lastBody = workload.batch(BATCHES, 1);
            push(api, name, "last", lastBody);
            sessions.put(name, observe(api, name, lastBody));
        }
        return sessions;
    }

    public static String path(String session) {
        return "/v1/sessions/" + session;
    }

    public Map<String, Expected> sessions() {
        Map<String, Expected> sessions = JsonMapper.shared().readValue(file(EXPECTED), new TypeReference<>() {});
        assertThat(sessions).containsKeys("winnow", "sw-rd", "sieve-naive", "sieve-greedy", "random", "greedy");
        return sessions;
    }

    public void record(Map<String, Expected> sessions) {
        JsonMapper.shared().writerWithDefaultPrettyPrinter().writeValue(file(EXPECTED), sessions);
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    private static Expected observe(ApiClient api, String session, String lastBody) {
        JsonNode summary = api.get(path(session) + "/summary").ok().json();
        JsonNode sample = api.get(path(session) + "/sample").ok().json();
        return new Expected(
                summary.at("/stats/itemsSeen").asLong(),
                summary.path("value").asDouble(),
                sample.required("items").toString().hashCode(),
                api.get(path(session)).ok().json().required("resolved"),
                lastBody);
    }

    private static long push(ApiClient api, String session, String key, String body) {
        Reply receipt = api.with("Idempotency-Key", key).post(path(session) + "/items", body);
        return receipt.ok().json().path("lastSeq").asLong();
    }
}
