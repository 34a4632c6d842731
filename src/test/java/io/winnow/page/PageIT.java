package io.winnow.page;

import static io.winnow.page.Browser.eventually;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import tools.jackson.databind.json.JsonMapper;

/** The page of a service without keys, used as people use it. */
class PageIT extends PageFixture {
    private static final String PICKS = ".pick .content";
    private static final String TITLE = ".picks-card h2";

    @Test
    void demoShowsAnIncidentAndDriftingPoints() throws Exception {
        openHome();
        browser.see("h1", "What is going on in this stream right now?");
        browser.see(".command", "curl --data-binary @app.log " + service.uri("/v1/sessions/logs/items"));
        browser.click("Start the demo");
        browser.see("#demo-bar", "Generated data");
        browser.see(".group.level-error:has(.flag.new)", "Connection pool exhausted");
        browser.see(".group.level-error", "host=node-3");
        browser.see(".group:has(.flag.rising)", "Slow query on table orders");
        browser.see(".group.level-error", "Payment for order <*> failed");
        assertThat(browser.texts(".group .mark").subList(0, 2)).containsOnly("ERROR");
        browser.all(".group.level-error .line").forEach(WebElement::click);
        browser.see(".example", "at shop.checkout.Payments.settle(Payments.java:57)");

        browser.click("Drifting points");
        browser.see(".group", "cloud=A");
        browser.click("Summary");
        browser.see(TITLE, "8 picks");
        browser.see(".map-card", "principal components");
        assertThat(painted(".map canvas")).isGreaterThan(5000);
        assertThat(browser.texts(".chart b")).hasSize(3).allMatch(figure -> figure.matches("[1-9].*"));
        assertThat(painted(".chart canvas")).isPositive();

        browser.click("Sessions");
        eventually(
                () -> assertThat(browser.texts("[data-part=rate]")).hasSize(2).allMatch(r -> r.matches("[1-9].*")));
        browser.click("Delete generated-logs");
        browser.click("Delete");
        eventually(() -> assertThat(browser.texts(".sessions a")).containsExactly("generated-points"));
        assertThat(browser.texts("#demo-bar")).isEmpty();
    }

    @Test
    void droppedSpreadsheetBecomesASessionOfItsOwn(@TempDir Path folder) throws Exception {
        String rows = IntStream.range(0, 300)
                .mapToObj(i -> "%d,5;%d;hall\r\n".formatted(15 + i % 11, 400 + i * 7 % 90))
                .collect(joining());
        Path file = Files.writeString(folder.resolve("Büro readings.csv"), "\uFEFFtemperature;co2;room\r\n" + rows);
        for (String name : List.of("Buro-readings", "Buro-readings-2")) {
            openHome();
            browser.see(".drop", "Drop a file here");
            browser.drop(file);
            browser.see("h1", name);
            browser.see(".overview h2", "300 items");
            browser.see("#notices", "Read 300 items from Büro readings.csv.");
            browser.click("Summary");
            browser.see(TITLE, "10 picks for 300 items");
        }
        assertThat(browser.texts(PICKS)).allMatch(pick -> pick.matches("temperature \\d+\\.5\\s*co2 4\\d\\d"));
        assertThat(browser.texts(".pick .fields")).containsOnly("room hall");
        browser.see(".map-card", "A sample of 300");
    }

    @Test
    void badRowIsNamedAndCanBeSkipped(@TempDir Path folder) throws Exception {
        api("POST", "/readings/items", "x,y\n1,2\n3,4\n");
        openSummary("readings");
        browser.see(TITLE, "for 2 items");
        browser.drop(Files.writeString(folder.resolve("more.csv"), "x,y\n5,6\n7,oops\n8,9\n"));
        browser.see(".notice.error", "line 3");
        browser.click("Skip bad rows");
        browser.see(".notice.warning", "Read 2 items from more.csv, and skipped 1.");
        browser.see(TITLE, "for 4 items");
    }

    @Test
    void pushShowsAtOnceAndOnlyWhatIsNewIsMarked() throws Exception {
        api("POST", "/live/items", "[\"disk ok after 3 ms\"]");
        openSummary("live");
        browser.see(PICKS, "disk ok");
        // A mark fades, so it is noted when it appears rather than looked for later.
        browser.run("""
                window.marked = new Set();
                new MutationObserver(() => document.querySelectorAll('.fresh .content').forEach(
                    (node) => marked.add(node.textContent))).observe(document.body, {subtree: true, childList: true});
                """);
        api("POST", "/live/items", "[\"disk ok after 4 ms\", \"disk ok after 5 ms\", \"kernel panic\"]");
        eventually(() -> assertThat(browser.texts(".share")).containsExactly("75%", "25%"));
        assertThat(browser.texts(".pick .age").get(1)).endsWith("the latest item");
        assertThat(browser.run("return [...marked]")).isEqualTo(List.of("kernel panic"));

        api("DELETE", "/live", "");
        browser.see(".status", "Not available");
        assertThat(browser.texts(PICKS)).isEmpty();
    }

    @Test
    void picksShowTheirCostsAndHowMuchIsAlike() throws Exception {
        api("PUT", "/prompt", "{\"budget\": {\"field\": \"price\", \"max\": 1000}}");
        push(
                "prompt",
                List.of(
                        Map.of("text", "disk ok after 3 ms", "price", 300),
                        Map.of("text", "disk ok after 4 ms", "price", 900),
                        Map.of("text", "disk ok after 5 ms", "price", 900),
                        Map.of("text", "kernel panic", "price", 450)));
        openSession("prompt");
        browser.see(".title", "budget 1,000 price");
        browser.click("Summary");
        browser.see(".budget", "The picks cost 750 of 1,000 price");
        assertThat(browser.texts(".measures")).containsExactly("300 price 75% alike", "450 price 25% alike");
    }

    @Test
    void costsAreNotRoundedAndAnEmptySummarySaysWhy() throws Exception {
        api("PUT", "/prompt", "{\"budget\": {\"field\": \"price\", \"max\": 2501.25}}");
        push("prompt", List.of(Map.of("text", "kernel panic", "price", 2501.5)));
        openSummary("prompt");
        browser.see(".picks-card .empty", "Every item costs more than the whole budget.");
        push("prompt", List.of(Map.of("text", "disk full", "price", 2500.75)));
        browser.see(".budget", "The picks cost 2,500.75 of 2,501.25 price");
    }

    @Test
    void dialogSetsTheClockTheBudgetAndWhatIsKept() throws Exception {
        openHome();
        browser.click("New session");
        browser.fill("session", "full");
        browser.fill("window", "5m");
        browser.choose("clock", "The items’ times");
        browser.all("[name=retain]").get(0).click();
        browser.fill("expireAfter", "30m");
        browser.choose("algorithm", "sw-rd");
        browser.fill("budget", "4000");
        browser.fill("cost", "price");
        browser.click("Create");
        browser.see("h2", "Waiting for the first item");
        var config = api("GET", "/full", "").get("config");
        assertThat(List.of("/window/clock", "/retain", "/expireAfter", "/algorithm/type", "/budget/field"))
                .map(path -> config.at(path).asString())
                .containsExactly("event", "true", "30m", "sw-rd", "price");
        assertThat(config.at("/budget/max").asInt()).isEqualTo(4000);
        assertThat(config.has("k")).as("the budget alone limits the picks").isFalse();
    }

    @Test
    void viewComesBackAfterARestart() throws Exception {
        api("POST", "/lasting/items", "[\"before the restart\"]");
        openSummary("lasting");
        browser.see(PICKS, "before the restart");
        service.kill();
        browser.see(".status", "Reconnecting");
        service.start();
        api("POST", "/lasting/items", "[\"back again\"]");
        browser.see(PICKS, "back again");
        browser.complaints().forEach(complaint -> assertThat(complaint).contains("status of 503"));
    }

    @Test
    void markupInAnItemStaysText() throws Exception {
        String script = "<script>window.ran = true</script>";
        String image = "<img src=x onerror='window.ran = true'>";
        var item = Map.of("text", script, "id", image, "<b>name</b>", image, "trace", 9007199254740993L);
        api("POST", "/markup/items", JsonMapper.shared().writeValueAsString(item));
        openSummary("markup");
        browser.see(PICKS, script);
        assertThat(browser.texts(".field"))
                .containsExactlyInAnyOrder("id " + image, "<b>name</b> " + image, "trace 9007199254740993");
        assertThat(browser.all(".what script, .what img, .what b")).isEmpty();
        assertThat(browser.run("return window.ran")).isNull();
    }

    @Test
    void policyStopsAnInlineScript() {
        openHome();
        browser.run("document.body.append(Object.assign(document.createElement('script'), {text: 'window.ran = 1'}))");
        assertThat(browser.run("return window.ran")).isNull();
        assertThat(browser.complaints()).anyMatch(complaint -> complaint.contains("Content Security Policy"));
    }

    @Test
    void keyboardCreatesNarrowsAndDeletes() throws Exception {
        openHome();
        browser.see(".starts", "New session");
        browser.tabTo("New session");
        browser.press(Keys.ENTER, "typed", Keys.TAB, "100");
        browser.tabTo("Picks");
        browser.press("3", Keys.ENTER);
        browser.see("h2", "Waiting for the first item");
        api("POST", "/typed/items", points(100));
        browser.see(".overview h2", "100 items");
        browser.tabTo("Summary");
        browser.press(Keys.ENTER);
        browser.see(TITLE, "3 picks for 100 items");

        browser.tabTo("Window");
        browser.press("Last 50 items");
        browser.see(TITLE, "3 picks for 50 items");
        browser.see(".map-card", "A sample of 50,");
        browser.reload();
        browser.see(TITLE, "3 picks for 50 items");

        browser.tabTo("Delete");
        browser.press(Keys.ENTER);
        browser.see("dialog", "Delete typed?");
        browser.tabTo("Delete");
        browser.press(Keys.ENTER);
        browser.see("h1", "What is going on");
        assertThat(api("GET", "", "").get("sessions")).isEmpty();
    }

    @Test
    void refusedSettingsAndWarningsAreShownInWords() throws Exception {
        openHome();
        browser.click("New session");
        browser.fill("session", "wrong");
        browser.fill("window", "a while");
        browser.click("Create");
        browser.see(".form-error", "window.duration");

        api("PUT", "/tied", "{\"objective\": {\"bandwidth\": 0.0001}}");
        api("POST", "/tied/items", points(100));
        openSummary("tied");
        browser.see(".notice.warning", "bandwidth");
    }

    @Test
    void manySessionsComeInPages() throws Exception {
        for (int i = 10; i < 62; i++) {
            api("PUT", "/s" + i, "");
        }
        openHome();
        browser.click("Next page");
        eventually(() -> assertThat(browser.texts(".sessions a")).containsExactly("s60", "s61"));
    }

    @ParameterizedTest
    @CsvSource({"light, 'rgb(247, 247, 244)'", "dark, 'rgb(16, 20, 19)'"})
    void fitsAPhone(String scheme, String ground) throws Exception {
        String name = "x".repeat(128);
        browser.emulate(360, scheme);
        openHome();
        browser.see(".starts", "Start the demo");
        assertThat(browser.fitsItsWidth()).isTrue();

        api("POST", "/" + name + "/items", "{\"vector\": [1, 2], \"note\": \"" + name + "\"}");
        browser.see(".sessions", name);
        assertThat(browser.fitsItsWidth()).isTrue();

        browser.click(name);
        browser.see(".digest .map-card", "A sample of 1,");
        assertThat(browser.fitsItsWidth()).isTrue();

        browser.click("Summary");
        browser.see(".board .map-card", "A sample of 1,");
        assertThat(browser.fitsItsWidth()).isTrue();
        assertThat(browser.run("return getComputedStyle(document.body).backgroundColor"))
                .isEqualTo(ground);
    }

    @Test
    void projectionFindsThePlaneAndKeepsItsBearings() {
        openHome();
        // A ring in the last two of five columns. Its longer axis changes between samples, and one row is a glitch.
        List<?> result = (List<?>) browser.run("""
                return import('./page/map/projection.js').then(({fit, project}) => {
                  const ring = (a, b) => Array.from({length: 500}, (_, i) => Float64Array.of(
                      i === 7 ? 700000 : 4000, Math.sin(i * i) / 100, 0, a * Math.cos(i), b * Math.sin(i)));
                  const first = fit(ring(3, 2), null);
                  const second = fit(ring(2, 3), first);
                  const [p, q] = [first, second].map((plane) => project(plane, Float64Array.of(4000, 0, 0, 3, 1)));
                  return [second.explained, Math.hypot(...q), Math.hypot(p[0] - q[0], p[1] - q[1])];
                });
                """);
        double[] figures =
                result.stream().mapToDouble(n -> ((Number) n).doubleValue()).toArray();
        assertThat(figures[0]).as("variance in the plane").isGreaterThan(0.999);
        assertThat(figures[1]).as("distance from the centre, which is √10").isBetween(3.0, 3.3);
        assertThat(figures[2]).as("movement between the samples").isLessThan(0.15);
    }

    /** How many pixels of a canvas have been drawn on. */
    private long painted(String selector) {
        return (Long) browser.run("""
                const canvas = document.querySelector(arguments[0]);
                const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return data.filter((value, index) => index % 4 === 3 && value > 0).length;
                """, selector);
    }

    private static String points(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "[%d, %d]".formatted(i, i * i % 17))
                .collect(joining(",", "[", "]"));
    }
}
