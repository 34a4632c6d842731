package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.EventReader;
import io.winnow.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Reading digests. What makes one right is tested in the core. */
interface DigestContract extends ChangesContract {
    /** 300 lines of one kind, then 40 of another, then a burst of 5 errors. */
    String LOG = lines(300, "INFO order %d was stored")
            + lines(40, "WARN cache missed for key %d")
            + lines(5, "ERROR disk %d is full");

    static String lines(int count, String template) {
        return IntStream.range(0, count)
                .mapToObj(i -> template.formatted(i) + "\n")
                .collect(Collectors.joining());
    }

    static List<String> rows(JsonNode digest) {
        return digest.path("groups")
                .valueStream()
                .map(group ->
                        group.path("count").asLong() + " " + group.path("level").asString())
                .toList();
    }

    default String withLog() {
        String path = unused();
        api().post(path + "/items", LOG).ok();
        return path;
    }

    default JsonNode digest(String target) {
        return api().get(target).ok().json();
    }

    @Test
    default void theDigestCountsEachKindAndItsParametersNarrowIt() {
        String path = withLog() + "/digest";

        assertThat(rows(digest(path))).containsExactly("300 info", "40 warn", "5 error");
        assertThat(digest(path).at("/groups/2/pattern").asString()).contains("disk <*> is full");
        assertThat(rows(digest(path + "?last=10"))).containsExactlyInAnyOrder("5 warn", "5 error");
        assertThat(rows(digest(path + "?level=WARN"))).containsExactly("40 warn", "5 error");
        assertThat(digest(path + "?level=warn").at("/other/count").asInt()).isEqualTo(300);
        assertThat(digest(path + "?k=2").path("groups")).hasSize(2);
    }

    @Test
    default void everySessionHasADigestWhateverItHoldsOrRuns() {
        String path = create("{\"algorithm\": {\"type\": \"random\"}}");
        assertThat(digest(path + "/digest").path("total").asInt()).isZero();

        api().post(path + "/items", "heat,flow\n" + "20.5,500\n".repeat(30) + "90.5,100\n".repeat(10))
                .ok();

        JsonNode digest = digest(path + "/digest?last=20");
        assertThat(digest.path("groups").findValues("count"))
                .map(JsonNode::asInt)
                .containsExactly(10, 10);
        assertThat(digest.path("columns").toString()).isEqualTo("[\"heat\",\"flow\"]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", "text/csv", "text/plain"})
    default void eachFormatHasATagAndFitsASize(String type) {
        String path = withLog();
        ApiClient reader = api().with("Accept", type);
        Reply whole = reader.get(path + "/digest").ok();
        assertThat(whole.header("Content-Type")).startsWith(type);
        assertThat(whole.text()).contains("order <*> was stored", "disk <*> is full");

        int limit = whole.body().length * 4 / 5;
        Reply cut = reader.get(path + "/digest?maxBytes=" + limit).ok();
        assertThat(cut.body().length).isLessThanOrEqualTo(limit);
        assertThat(cut.text()).contains("<*>");

        ApiClient knowing = reader.with("If-None-Match", whole.header("ETag"));
        assertThat(knowing.get(path + "/digest").status()).isEqualTo(304);
        assertThat(knowing.get(path + "/digest?k=1").status()).isEqualTo(200);
        api().post(path + "/items", "INFO order 7 was stored").ok();
        assertThat(knowing.get(path + "/digest").status()).isEqualTo(200);
    }

    @Test
    default void aWrongQuestionIsRefusedByItsParameter() {
        String path = withLog();

        api().get(path + "/digest?k=1001").refused(400, "invalid_parameter", "k", "1000");
        api().get(path + "/digest?level=loud").refused(400, "invalid_parameter", "loud", "fatal");
        api().get(path + "/digest?maxBytes=0").refused(400, "invalid_parameter", "maxBytes");
        api().get(path + "/digest?maxBytes=10").refused(400, "invalid_setting", "maxBytes");
        api().get(path + "/digest?max_bytes=9").refused(400, "invalid_parameter", "maxBytes");
        api().get(path + "/events?k=5").refused(400, "invalid_parameter", "view=digest");
        api().get(path + "/events?view=all").refused(400, "invalid_parameter", "summary or digest");
        api().get(unused() + "/digest").refused(404, "session_not_found");
    }

    @Test
    default void aGroupOpensByItsIdWhileItIsInTheWindow() {
        String path = withLog() + "/digest";
        String warnings = path + "/" + digest(path).at("/groups/1/id").asString();

        JsonNode group = digest(warnings);
        assertThat(group.path("count").asInt()).isEqualTo(40);
        assertThat(group.path("examples").findValuesAsString("text"))
                .hasSizeGreaterThan(1)
                .allMatch(line -> line.contains("cache"));
        assertThat(group.path("values")).hasSize(1);
        api().get(warnings + "?last=5").refused(404, "group_not_found");
        api().get(path + "/nonsense").refused(404, "group_not_found", "nonsense");
    }

    @Test
    default void theDigestComesAsEvents() throws IOException {
        String path = withLog();
        try (EventReader events = api().events(path + "/events?view=digest&level=error")) {
            assertThat(rows(events.next().data())).containsExactly("5 error");

            api().post(path + "/items", "ERROR disk 9 is full").ok();

            EventReader.Event next = events.next();
            assertThat(next.name()).isEqualTo("digest");
            assertThat(next.data()).isEqualTo(digest(path + "/digest?level=error"));
            assertThat(rows(next.data())).containsExactly("6 error");
        }
    }

    @Test
    default void picksAndScoresSayHowCommonTheirKindIs() {
        String path = withLog();

        assertThat(summary(path).path("items").findValues("alike"))
                .map(alike -> Math.round(345 * alike.asDouble()))
                .containsExactlyInAnyOrder(300L, 40L, 5L);
        assertThat(api().post(path + "/score", "ERROR disk 77 is full\nFATAL kernel panic")
                        .ok()
                        .json()
                        .findValues("seen"))
                .map(JsonNode::asInt)
                .containsExactly(5, 0);
    }

    @Test
    default void theListShowsErrorsAndNewKindsWhenAsked() {
        String path = withLog();
        String name = Contract.nameOf(path);
        String page = "/v1/sessions?limit=1&after=" + name.substring(0, name.length() - 1);
        assertThat(digest(page).at("/sessions/0").has("digest")).isFalse();

        assertThat(digest(page + "&view=digest").at("/sessions/0/digest"))
                .isEqualTo(Contract.json("{\"total\": 345, \"errors\": 5, \"newKinds\": 2, \"newErrorKinds\": 1}"));
        api().post(path + "/items", "FATAL kernel panic").ok();
        assertThat(digest(page + "&view=digest")
                        .at("/sessions/0/digest/newErrorKinds")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    default void aBodyHasTheDigestThatASessionOfItWould() {
        JsonNode ofSession = digest(withLog() + "/digest?k=2");

        JsonNode ofBody = api().post("/v1/digest?k=2", LOG).ok().json();

        assertThat(ofBody.has("session")).isFalse();
        for (String field : List.of("id", "count", "headline", "flags", "seq")) {
            assertThat(ofBody.path("groups").findValues(field))
                    .isEqualTo(ofSession.path("groups").findValues(field));
        }
        assertThat(ofBody.at("/groups/0/example/line").asInt()).isEqualTo(300);
        assertThat(api().post("/v1/digest?last=5m", LOG)
                        .ok()
                        .json()
                        .path("warnings")
                        .toString())
                .contains("no times");
        assertThat(api().with("Accept", "text/plain")
                        .post("/v1/digest?level=error", LOG)
                        .ok()
                        .text())
                .contains("disk <*> is full")
                .doesNotContain("order");
    }

    @Test
    default void aBodysInputSettingsAreParameters() {
        String table = "when,a,b,c\n03/04/2026 10:00,1.5,2.5,7\n05/04/2026 10:00,1.6,2.4,9\n";

        JsonNode digest = api().post(
                        "/v1/digest?input.time=when&input.dateOrder=dmy&input.header=true&input.vector=b,a&last=1d",
                        table)
                .ok()
                .json();

        assertThat(digest.path("total").asInt()).isOne();
        assertThat(digest.at("/groups/0/example/time").asString()).isEqualTo("2026-04-05T10:00:00Z");
        assertThat(digest.at("/groups/0/example/vector").toString()).isEqualTo("[2.4,1.6]");
        assertThat(api().post("/v1/digest?input.masks=an%7B1,2%7D&input.masks=bob", "ann logged in\nbob logged in")
                        .ok()
                        .json()
                        .path("groups"))
                .hasSize(1);
        api().post("/v1/digest?input.dateOrder=dym", table).refused(400, "invalid_setting", "input.dateOrder");
        api().post("/v1/digest?input.header=yes", table).refused(400, "invalid_setting", "true or false");
        api().post("/v1/digest?input.colour=red", table).refused(400, "invalid_parameter", "input.dateOrder");
    }

    @Test
    default void aBodysBadItemIsRefusedOrSkipped() {
        String body = "[[1, 2], [3], [1, 2]]";

        assertThat(api().post("/v1/digest", body)
                        .refused(400, "invalid_item")
                        .path("item")
                        .asInt())
                .isEqualTo(2);

        JsonNode digest = api().post("/v1/digest?onError=skip", body).ok().json();
        assertThat(digest.path("total").asInt()).isEqualTo(2);
        assertThat(digest.path("warnings").toString()).contains("item 2");
    }
}
