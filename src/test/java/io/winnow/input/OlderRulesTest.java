package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.LocalService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/**
 * Opens a data directory that release 01542a4 wrote, whose shapes are of the first rules. Its session has rounds 0 to
 * 29 of the lines and records in its snapshot, and 30 to 39 in its journal.
 */
class OlderRulesTest {
    private static final Path FIXTURE = Path.of("src/test/resources/rules/1");
    private static final String OLD = "/v1/sessions/logs";
    private static final String FRESH = "/v1/sessions/fresh";

    @TempDir
    private Path dataDir;

    @Test
    void storedLinesAreOfTheKindsThatTheyWouldBeTodayAndMoreOfThemRaiseNothing() throws IOException {
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(FIXTURE.resolve("winnow.db.gz")))) {
            Files.copy(packed, dataDir.resolve("winnow.db"));
        }
        List<String> kinds;
        try (LocalService service = new LocalService(dataDir)) {
            ApiClient api = service.client();
            api.put(FRESH, "{\"input\": {\"masks\": [\"tenant-[a-z]+\"]}}").ok();
            push(api, FRESH, 0, 40);
            assertThat(kinds(api, OLD))
                    .isEqualTo(kinds(api, FRESH))
                    .hasSize(15)
                    .allMatch(kind -> kind.startsWith("40 0 "));
            assertThat(digest(api, OLD).get("levels"))
                    .isEqualTo(digest(api, FRESH).get("levels"));

            List<String> alerts = newPatterns(api);
            IntStream.range(40, 50).forEach(round -> push(api, OLD, round, round + 1));
            kinds = kinds(api, OLD);
            assertThat(kinds).hasSize(15).allMatch(kind -> kind.startsWith("50 0 "));
            assertThat(digest(api, OLD)
                            .get("groups")
                            .valueStream()
                            .map(group -> group.get("flags").toString()))
                    .noneMatch(flags -> flags.contains("new") || flags.contains("falling"));
            assertThat(newPatterns(api)).isNotEmpty().isEqualTo(alerts);
        }
        try (LocalService service = new LocalService(dataDir)) {
            assertThat(kinds(service.client(), OLD)).isEqualTo(kinds);
        }
    }

    private static void push(ApiClient api, String session, int from, int to) {
        Map.of("lines.txt", "text/plain", "records.txt", "application/x-ndjson").forEach((file, type) -> {
            String body = IntStream.range(from, to)
                    .mapToObj(round -> read(file)
                            .replace("#", String.valueOf(100 + round))
                            .replace("~", round % 2 == 0 ? "ann" : "bob"))
                    .collect(Collectors.joining());
            api.withType(type).post(session + "/items", body).ok();
        });
    }

    private static String read(String file) {
        try {
            return Files.readString(FIXTURE.resolve(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode digest(ApiClient api, String session) {
        return api.get(session + "/digest?k=100").ok().json();
    }

    private static List<String> kinds(ApiClient api, String session) {
        return digest(api, session)
                .get("groups")
                .valueStream()
                .map(group -> group.get("count") + " " + group.get("margin") + " " + group.path("level") + " "
                        + group.get("pattern"))
                .sorted()
                .toList();
    }

    private static List<String> newPatterns(ApiClient api) {
        return api.get("/actuator/prometheus")
                .ok()
                .text()
                .lines()
                .filter(line -> line.startsWith("winnow_new_patterns") && line.contains("session=\"logs\""))
                .toList();
    }
}
