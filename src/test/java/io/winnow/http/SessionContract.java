package io.winnow.http;

import static io.winnow.http.Contract.json;
import static io.winnow.http.Contract.seqs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.winnow.testing.Batches;
import io.winnow.testing.Reply;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A session's life: creating, showing, listing, copying and deleting it. */
interface SessionContract extends Contract {
    @Test
    default void creatingAgainIsHarmlessUnlessTheSettingsDiffer() {
        String path = unused();
        Reply created = api().put(path, "{\"k\": 3, \"window\": {\"duration\": \"5m\"}}");

        assertThat(created.status()).isEqualTo(201);
        assertThat(created.header("Location")).isEqualTo(path);
        assertThat(api().put(path, "{\"window\": {\"duration\": \"PT5M\"}, \"k\": 3}")
                        .status())
                .isEqualTo(200);
        api().put(path, "{\"k\": 4}").refused(409, "session_exists");
    }

    @Test
    default void anEmptyBodyMeansTheDefaultsWhichCanBeSentBack() {
        String path = create("");
        JsonNode session = api().get(path).ok().json();

        assertThat(session.at("/config/k").asInt()).isEqualTo(10);
        assertThat(session.at("/config/window/items").asInt()).isEqualTo(10_000);
        assertThat(session.path("resolved").isNull()).isTrue();
        assertThat(api().put(path, session.path("config").toString()).status()).isEqualTo(200);
    }

    @Test
    default void anIdleSessionExpiresAndOneWithoutTheSettingStays() {
        String kept = create("{\"retain\": true}");
        String idle = create("{\"expireAfter\": \"500ms\", \"retain\": true}");

        await().atMost(Duration.ofSeconds(30)).until(() -> api().get(idle).status() == 404);

        assertThat(api().get(kept).ok().json().at("/config/retain").asBoolean()).isTrue();
        assertThat(api().put(idle, "").status()).isEqualTo(201);
    }

    @Test
    default void showsWhatWasInferred() {
        String path = unused();
        api().post(path + "/items", "id,cpu,memory\na,1,20\nb,2,70\nc,4,10\n").ok();

        JsonNode resolved = api().get(path).ok().json().path("resolved");
        assertThat(resolved.path("kind").asString()).isEqualTo("vector");
        assertThat(resolved.path("kernel").asString()).isEqualTo("rbf");
        assertThat(resolved.path("bandwidth").asDouble()).isPositive();
        assertThat(resolved.path("scales")).hasSize(2);
        assertThat(resolved.at("/input/id").asString()).isEqualTo("id");
        assertThat(resolved.at("/input/content")).isEqualTo(json("[\"cpu\", \"memory\"]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"windwo": {"items": 5}}         | windwo            | window
            {"k": 0}                         | k                 | 0
            {"k": 1001}                      | k                 | 1001
            {"k": 1.9}                       | k                 | whole
            {"algorithm": {"epsilon": 0}}    | algorithm.epsilon | 0
            {"objective": {"sigma": 1e-200}} | objective.sigma   | sigma
            {"objective": {"sigma": 1e999}}  | objective.sigma   | finite
            {"k": 3                          | config            | JSON
            """)
    default void aBadSettingIsNamedAndCreatesNothing(String settings, String field, String word) {
        String path = unused();
        JsonNode problem = api().put(path, settings).refused(400, "invalid_setting", word);

        assertThat(problem.path("field").asString()).isEqualTo(field);
        api().get(path).refused(404, "session_not_found");
    }

    @Test
    default void settingsThatCannotFitInMemoryAreRefused() {
        api().put(unused(), "{\"algorithm\": {\"type\": \"greedy\"}, \"window\": {\"items\": 100000000000}}")
                .refused(400, "invalid_setting", "memory");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-a", "a%20b", "caf%C3%A9", "a%22%3Cb%3E"})
    default void aBadNameIsRefused(String name) {
        api().put("/v1/sessions/" + name, "").refused(400, "invalid_name");
        api().post("/v1/sessions/" + name + "/items", "[1]").refused(400, "invalid_name");
    }

    @Test
    default void aNameMayEndLikeAFile() {
        String path = unused() + ".json";
        api().put(path, "").ok();
        assertThat(path).endsWith("/" + api().get(path).ok().json().path("name").asString());
    }

    @Test
    default void listsByNameAPageAtATime() {
        String prefix = "list-" + UUID.randomUUID();
        for (String suffix : List.of("c", "a", "b")) {
            api().post("/v1/sessions/" + prefix + suffix + "/items", "[1]").ok();
        }

        JsonNode first = api().get("/v1/sessions?limit=2&after=" + prefix).ok().json();
        assertThat(first.path("sessions").findValuesAsString("name")).containsExactly(prefix + "a", prefix + "b");
        assertThat(first.at("/sessions/0/stats/itemsSeen").asInt()).isEqualTo(1);
        JsonNode second = api().get("/v1/sessions?after=" + first.path("next").asString())
                .ok()
                .json();
        assertThat(second.at("/sessions/0/name").asString()).isEqualTo(prefix + "c");
        assertThat(api().get("/v1/sessions?after=zzzz").json()).isEqualTo(json("{\"sessions\": [], \"next\": null}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1001", "-1", "ten", "99999999999"})
    default void aBadPageSizeIsRefused(String limit) {
        api().get("/v1/sessions?limit=" + limit).refused(400, "invalid_parameter", "limit", limit);
    }

    @Test
    default void aDeletedSessionIsGoneFromEveryRoute() {
        String path = create("");
        api().post(path + "/items", "[1]").ok();

        assertThat(api().delete(path).status()).isEqualTo(204);
        for (String route : List.of("", "/summary", "/sample", "/events", "/snapshot")) {
            api().get(path + route).refused(404, "session_not_found");
        }
        api().post(path + "/score", "[1]").refused(404, "session_not_found");
        api().delete(path).refused(404, "session_not_found");
    }

    @Test
    default void anImportedSnapshotGoesOnLikeItsOriginal() {
        String original = create("{\"k\": 2, \"window\": {\"items\": 3}}");
        api().post(original + "/items", "[[1, 1], [5, 9], [2, 1]]").ok();
        byte[] file = api().get(original + "/snapshot").ok().body();

        for (byte[] form : List.of(file, Base64.getMimeEncoder().encode(file))) {
            String copy = unused();
            assertThat(api().send("PUT", copy + "/snapshot", form).ok().status())
                    .isEqualTo(201);
            assertThat(summary(copy).path("items")).isEqualTo(summary(original).path("items"));
            api().post(copy + "/items", "[[40, 0]]").ok();
            assertThat(seqs(summary(copy))).contains(4L).doesNotContain(1L);
        }
        api().send("PUT", original + "/snapshot", file).refused(409, "session_exists");
        api().send("PUT", unused() + "/snapshot", Arrays.copyOf(file, file.length - 1))
                .refused(400, "invalid_snapshot");
        api().put(unused() + "/snapshot", "no snapshot").refused(400, "invalid_snapshot");
    }

    @Test
    default void aSettingAtAnyExtremeWorksOrIsRefused() {
        List<String> settings = List.of(
                "{'k': #}",
                "{'window': {'items': #}}",
                "{'window': {'duration': '#d1ms'}}",
                "{'window': {'duration': 'PT#S', 'clock': 'event'}}",
                "{'objective': {'sigma': #}}",
                "{'objective': {'bandwidth': #}}",
                "{'algorithm': {'epsilon': #}}",
                "{'algorithm': {'type': 'sieve-greedy', 'bufferSize': #}}",
                "{'constraints': [{'fields': ['host'], 'max': #}]}");
        for (String setting : settings) {
            for (String number : List.of("-1", "0", "1e-320", "2147483647", "9999999999999", "1.7e308")) {
                String path = unused();
                String json = setting.replace("#", number).replace('\'', '"');
                Reply created = api().put(path, json);
                if (created.status() == 201) {
                    api().post(path + "/items", Batches.readings(0, 20)).ok();
                    assertThat(summary(path).path("value").isNumber()).as(json).isTrue();
                    api().delete(path).ok();
                } else {
                    created.refused(400, "invalid_setting");
                }
            }
        }
    }
}
