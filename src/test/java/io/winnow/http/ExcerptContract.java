package io.winnow.http;

import static io.winnow.http.DigestContract.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.Reply;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Reading excerpts. What makes one good is tested in the core. */
interface ExcerptContract extends Contract {
    String OUTAGE = lines(3000, "INFO order %d was stored")
            + "WARN certificate expired\nERROR pool closed: handshake refused\n"
            + lines(3000, "INFO order %d was queued");

    private ApiClient plain() {
        return api().with("Accept", "text/plain");
    }

    @Test
    default void theExcerptOfABodyHasTheSamePassagesAsTextAndAsJson() throws IOException {
        Reply text = plain().post("/v1/excerpt?maxBytes=300", OUTAGE).ok();
        JsonNode json = api().send("POST", "/v1/excerpt?maxBytes=300", Contract.gzip(OUTAGE.getBytes(UTF_8)))
                .ok()
                .json();

        assertThat(text.body()).hasSizeLessThanOrEqualTo(300);
        assertThat(text.text()).startsWith(json.path("shown") + " of 6,002 lines. For more: sed -n");
        assertThat(json.path("lines").asInt()).isEqualTo(6002);
        assertThat(json.path("warnings")).isEmpty();
        assertThat(json.at("/trouble/0").asInt()).isEqualTo(3002);
        assertThat(json.at("/passages/0/lines").toString()).contains("handshake refused");
        assertThat(text.text()).contains("@@ " + json.at("/passages/0/from") + "-" + json.at("/passages/0/to"));
    }

    @Test
    default void aSessionsExcerptSaysHowMuchItSearched() {
        String all = create("{\"retain\": true}");
        String some = unused();
        api().post(all + "/items", OUTAGE).ok();
        api().post(some + "/items", OUTAGE).ok();

        Reply whole = plain().get(all + "/excerpt?maxBytes=300").ok();
        assertThat(whole.text())
                .contains("certificate expired\nERROR pool closed")
                .doesNotContain("retain");
        assertThat(plain().with("If-None-Match", whole.header("ETag"))
                        .get(all + "/excerpt?maxBytes=300")
                        .status())
                .isEqualTo(304);
        assertThat(plain().get(all + "/excerpt?last=2").ok().text()).contains("@@ 6001-6002", "looks like trouble");
        JsonNode part = api().get(some + "/excerpt").ok().json();
        assertThat(part.at("/searched/items").asInt())
                .isLessThan(part.at("/searched/of").asInt());
        assertThat(part.toString()).contains("retain", "handshake refused");
    }

    @Test
    default void fromAndToNarrowAnExcerptAndKeepItsNumbers() {
        assertThat(plain().post("/v1/excerpt?from=7&to=8", OUTAGE).ok().text())
                .startsWith("2 of 6,002 lines.")
                .endsWith("\n@@ 7-8\nINFO order 6 was stored\nINFO order 7 was stored\n");
        assertThat(plain().post("/v1/excerpt?from=7000", OUTAGE).ok().text()).contains("No line has such a number");
        api().post("/v1/excerpt?from=8&to=7", OUTAGE).refused(400, "invalid_setting", "to", "below");
    }

    @Test
    default void sessionsServeAsTheBaselineOfAnExcerpt() {
        String before = unused();
        api().post(before + "/items", OUTAGE).ok();

        assertThat(plain().post("/v1/excerpt?baseline=" + Contract.nameOf(before), OUTAGE)
                        .ok()
                        .text())
                .contains("looks like trouble");
        api().post("/v1/excerpt?baseline=" + Contract.nameOf(unused()), OUTAGE).refused(404, "session_not_found");
    }

    @Test
    default void anExcerptThatCannotBeMadeIsExplained() {
        String vectors = unused();
        api().post(vectors + "/items", "[[1, 2], [3, 4]]").ok();

        assertThat(plain().post("/v1/excerpt", "").ok().text()).isEqualTo("The log is empty.\n");
        assertThat(plain().post("/v1/excerpt", "a\rb\rc\r").ok().text()).contains("only carriage returns");
        api().post("/v1/excerpt?maxBytes=30", OUTAGE).refused(400, "invalid_setting", "maxBytes", "one line");
        api().get(vectors + "/excerpt").refused(400, "invalid_setting", "vectors", "text");
        api().with("Accept", "text/csv").post("/v1/excerpt", OUTAGE).refused(406, "not_acceptable");
    }
}
