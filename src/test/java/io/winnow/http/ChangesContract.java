package io.winnow.http;

import static io.winnow.http.Contract.nameOf;
import static io.winnow.http.DigestContract.lines;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** The way from a row to its lines, and the diff. What makes a diff right is tested in the core. */
interface ChangesContract extends Contract {
    String CALM = lines(200, "INFO order %d was stored");
    String TROUBLED = lines(100, "INFO order %d was stored")
            + lines(3, "ERROR disk %d is \033[2Jfull")
            + lines(100, "INFO order %d was stored");

    default String retaining(String log) {
        String path = create("{\"retain\": true}");
        api().post(path + "/items", log).ok();
        return path;
    }

    default String idOfError(String digest) {
        return api().get(digest).ok().json().at("/groups/1/id").asString().substring(0, 6);
    }

    @Test
    default void aMatchCountsOnlyTheItemsThatHoldIt() {
        String one = retaining(TROUBLED);
        String both = "/v1/digest?sessions=" + nameOf(one) + "," + nameOf(retaining(CALM));
        JsonNode ofOne = api().get(one + "/digest?match=ORDER+7").ok().json();
        JsonNode ofBoth = api().get(both + "&match=ORDER+7").ok().json();
        JsonNode ofBody = api().post("/v1/digest?match=disk", TROUBLED).ok().json();

        assertThat(ofOne.path("total").asInt()).isEqualTo(22);
        assertThat(ofOne.path("searched").toString()).isEqualTo("{\"items\":203,\"of\":203}");
        assertThat(ofOne.at("/groups/0/first/seq").asInt()).isEqualTo(8);
        assertThat(ofBoth.at("/groups/0/sessions").valueStream().map(JsonNode::asInt))
                .containsExactlyInAnyOrder(22, 11);
        assertThat(ofBody.path("total").asInt()).isEqualTo(3);
        assertThat(ofBody.at("/groups/0/first/line").asInt()).isEqualTo(101);
        assertThat(api().get(one + "/digest?match=absent").ok().json().path("groups"))
                .isEmpty();
    }

    @Test
    default void aStretchGoesBySeqsOrByTimes() {
        String digest = retaining(lines(60, "2026-03-04T10:00:%02dZ INFO order was stored")) + "/digest";

        assertThat(api().get(digest + "?from=11&to=20")
                        .ok()
                        .json()
                        .path("total")
                        .asInt())
                .isEqualTo(10);
        assertThat(api().get(digest + "?from=2026-03-04T10:00:10Z&to=2026-03-04T11:00:30+01:00&match=:1")
                        .ok()
                        .json()
                        .path("total")
                        .asInt())
                .isEqualTo(10);
        api().get(digest + "?from=noon").refused(400, "invalid_parameter", "from", "seq");
    }

    @Test
    default void aSearchOfPartOfTheWindowSaysSo() {
        String path = unused();
        api().post(path + "/items", lines(5000, "INFO order %d was stored")).ok();
        JsonNode digest = api().get(path + "/digest?match=order").ok().json();

        assertThat(digest.at("/searched/items").asInt()).isLessThan(5000);
        assertThat(digest.path("warnings").toString()).contains("retain");
    }

    @Test
    default void aGroupHasItsExamplesAndTheirNeighboursByEveryDoor() {
        String path = retaining(TROUBLED);
        String asked = "/digest/" + idOfError(path + "/digest") + "?examples=2&before=2&after=1&level=warn";
        for (Reply reply : List.of(
                api().get(path + asked),
                api().get("/v1" + asked + "&sessions=" + nameOf(path)),
                api().post("/v1" + asked, TROUBLED))) {
            JsonNode examples = reply.ok().json().path("examples");

            assertThat(examples.valueStream().map(example -> example.path("seq").asInt()))
                    .containsExactly(103, 102);
            assertThat(examples.at("/0/context/before").findValuesAsString("seq"))
                    .containsExactly("101", "102");
            assertThat(examples.at("/0/context/after").findValuesAsString("seq"))
                    .containsExactly("104");
        }
        assertThat(api().with("Accept", "text/plain").get(path + asked).ok().text())
                .contains("3 lines", "\n100-INFO order 99", "\n101-ERROR", "\n102:ERROR", "\n104-INFO order 0");
        api().get(path + asked.replace("examples=2", "examples=1001")).refused(400, "invalid_parameter", "1000");
        api().post("/v1/digest/ffffff", TROUBLED).refused(404, "group_not_found");
    }

    @Test
    default void aDiffComparesSessionsOrAWindowsNewestPart() {
        String before = nameOf(retaining(CALM));
        String after = nameOf(retaining(TROUBLED));
        String whole = retaining(CALM + TROUBLED);
        for (String diff : List.of("/v1/diff?before=" + before + "&after=" + after + "*", whole + "/diff?last=203")) {
            JsonNode reply = api().get(diff).ok().json();

            assertThat(reply.path("changes").findValuesAsString("change")).containsExactly("new");
            assertThat(reply.at("/changes/0/after").asInt()).isEqualTo(3);
            assertThat(reply.at("/before/total").asInt()).isEqualTo(200);
            assertThat(reply.path("unchanged").asInt()).isOne();
        }
    }

    @Test
    default void aDiffThatCannotBeMadeSaysWhy() {
        String path = retaining(CALM);
        String diff = "/v1/diff?before=" + nameOf(path);

        api().get(diff).refused(400, "invalid_parameter", "after");
        api().get(diff + "&after=" + nameOf(unused())).refused(404, "session_not_found");
        api().get(diff + "&after=" + nameOf(create("{}"))).refused(400, "invalid_setting", "after has no items");
        api().get(diff + "&after=" + nameOf(retaining("[1, 2]"))).refused(400, "invalid_setting", "vector");
        api().get(path + "/diff").refused(400, "invalid_parameter", "last");
        api().get(path + "/diff?last=500").refused(400, "invalid_setting", "whole window");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", "text/csv", "text/plain"})
    default void aDiffAndAGroupFitASizeAndPassNoEscape(String type) {
        String path = retaining(CALM + TROUBLED);
        ApiClient reader = api().with("Accept", type);
        String group = path + "/digest/" + idOfError(path + "/digest") + "?before=9";
        for (String target : List.of(path + "/diff?last=203", group)) {
            Reply whole = reader.get(target).ok();
            int limit = whole.body().length - 20;

            assertThat(whole.text()).contains("disk").doesNotContain("\033");
            assertThat(reader.get(target + "&maxBytes=" + limit).ok().body().length)
                    .isLessThanOrEqualTo(limit);
            assertThat(reader.with("If-None-Match", whole.header("ETag"))
                            .get(target)
                            .status())
                    .isEqualTo(304);
            reader.get(target + "&maxBytes=9").refused(400, "invalid_setting", "maxBytes");
        }
    }
}
