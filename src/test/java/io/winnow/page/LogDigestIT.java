package io.winnow.page;

import static io.winnow.page.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The digest of a log on the page. */
class LogDigestIT extends PageFixture {
    private static final String PATTERNS = ".line .pattern";
    private static final String COUNTS = ".line .count";
    private static final String TOTAL = ".overview h2";
    private static final String SERVED = "served page <*> to a guest";
    private static final String SLOW = "disk is slow on volume <*>";
    private static final String UPLOAD = "upload of part ";
    private static final String TRACE = "\njava.io.IOException: no reply"
            + "\n\tat shop.Store.put(Store.java:12)".repeat(40) + "\n\tat shop.Main.main(Main.java:3)";

    /** Four minutes at a line a second. Every tenth is a warning, and the last twenty are errors of one host. */
    private void openIncident() throws Exception {
        createRetained("app");
        push("app", IntStream.range(0, 240).mapToObj(LogDigestIT::record).toList());
        openSession("app");
        browser.see(TOTAL, "240 lines");
    }

    private static Map<String, String> record(int second) {
        String time = Instant.parse("2024-05-01T10:00:00Z").plusSeconds(second).toString();
        if (second >= 220) {
            String message = "upload of part %d timed out".formatted(second % 4 == 0 ? 7 : 9) + TRACE;
            return Map.of("time", time, "level", "error", "host", "web-3", "message", message);
        }
        boolean isSlow = second % 10 == 0;
        String message = (isSlow ? SLOW : SERVED).replace("<*>", String.valueOf(second));
        return Map.of("time", time, "level", isSlow ? "warn" : "info", "host", "web-" + second % 3, "message", message);
    }

    private void pushCopies(String line, int copies) throws Exception {
        push("app", Collections.nCopies(copies, line));
    }

    private void seeRows(String... beginnings) {
        eventually(() -> assertThat(browser.texts(PATTERNS))
                .zipSatisfy(
                        List.of(beginnings),
                        (pattern, beginning) -> assertThat(pattern).startsWith(beginning)));
    }

    @Test
    void opensOnTheGroupsWithTroubleFirst() throws Exception {
        openIncident();
        seeRows(UPLOAD, SERVED, SLOW);
        assertThat(browser.texts(COUNTS)).containsExactly("20", "198", "22");
        assertThat(browser.texts(".line .first")).containsExactly("10:03:40", "10:00:01", "10:00:00");
        assertThat(browser.texts(".line .last")).containsExactly("10:03:59", "10:03:39", "10:03:30");
        assertThat(browser.texts(".level-error .flag")).contains("new");
        assertThat(browser.texts(".level-warn .pattern var")).containsExactly("<*>");
        assertThat(browser.texts(".levels li")).containsExactly("20 error", "22 warn", "198 info");
        assertThat(browser.texts(".period")).containsExactly("2024-05-01 10:00:00 to 10:03:59 UTC");
        assertThat(browser.all(".bars div")).hasSize(24);
        assertThat(browser.all(".bars div:nth-child(-n+21) .level-error")).isEmpty();
        assertThat(browser.all(".bars div:last-child .level-error")).hasSize(1);

        browser.all(".level-error .subject").get(0).click();
        browser.see(".example pre", "at shop.Main.main(Main.java:3)");
        assertThat(browser.texts(".shares li"))
                .map(entry -> entry.replaceAll("\\s+", " "))
                .contains("host=web-3 100%", "9 75%", "7 25%");
    }

    @Test
    void keyboardFiltersNarrowsOpensAndCopies() throws Exception {
        openIncident();
        browser.tabTo("Histogram");
        browser.press(Keys.ARROW_LEFT);
        eventually(() -> assertThat(browser.texts(".levels li")).endsWith("0 warn", "0 info"));

        browser.press("/", "web-3");
        seeRows(UPLOAD);
        browser.see(".rest", "Nothing else matches among 240 items.");
        browser.press(Keys.HOME, "-");
        seeRows(SERVED, SLOW);
        browser.press(Keys.ESCAPE, Keys.TAB, "Warn");
        seeRows(UPLOAD, SLOW);
        browser.see(".rest", "198 (83%) in 1 other kind");

        browser.tabTo("Copy as text");
        browser.press(Keys.ENTER);
        browser.see(".filters", "Copied");
        assertThat(browser.clipboard().lines())
                .satisfiesExactly(
                        heading -> assertThat(heading)
                                .startsWith("app (warn and worse): 240 lines")
                                .endsWith("22 warn, 198 info"),
                        row -> assertThat(row)
                                .startsWith("20  8%  ····")
                                .contains("error", "new", UPLOAD, "host=web-3"),
                        row -> assertThat(row).startsWith("22  9%").contains("warn", SLOW),
                        rest -> assertThat(rest).startsWith("198 in 1 other kind"));

        browser.tabTo("Details of upload");
        browser.press(Keys.ARROW_DOWN, Keys.ENTER);
        browser.see(".example", "disk is slow on volume 210");
        browser.press(Keys.ESCAPE);
        assertThat(browser.texts(".example")).isEmpty();

        browser.press("/", Keys.TAB, Keys.TAB, "Last 10 items");
        browser.see(TOTAL, "10 lines");
        seeRows(UPLOAD);
        browser.reload();
        browser.see(TOTAL, "10 lines");
        assertThat(browser.run("return location.hash")).isEqualTo("#/sessions/app?level=warn&last=10");
    }

    @Test
    void rowsKeepStillUnderAReader() throws Exception {
        String tops = "return [...document.querySelectorAll('.line')].slice(0, 3)"
                + ".map((row) => row.getBoundingClientRect().top)";
        api("PUT", "/app", "{\"window\": {\"items\": 100}}");
        pushCopies("INFO cache warmed", 5);
        pushCopies("INFO user signed in", 20);
        pushCopies("INFO order paid by card", 10);
        openSession("app");
        seeRows("user", "order", "cache");
        browser.pointAt(".line .subject");
        Object before = browser.run(tops);

        pushCopies("INFO order paid by card", 69);
        pushCopies("ERROR database is gone", 1);
        eventually(() -> assertThat(browser.texts(COUNTS)).containsExactly("20", "79", "–", "1"));
        seeRows("user", "order", "cache", "database");
        assertThat(browser.run(tops)).isEqualTo(before);

        browser.click("1 more error kind below · Sort again");
        seeRows("database", "order", "user");
    }

    @Test
    void nearlyEqualCountsDoNotTradePlaces() throws Exception {
        pushCopies("user signed in", 11);
        pushCopies("order paid by card", 10);
        openSession("app?order=count");
        seeRows("user", "order");
        browser.pointAt("h1");
        pushCopies("order paid by card", 2);
        eventually(() -> assertThat(browser.texts(COUNTS)).containsExactly("11", "12"));
        pushCopies("order paid by card", 10);
        seeRows("order", "user");
    }

    @Test
    void searchReachesKindsThatHaveNoRow() throws Exception {
        List<String> kinds =
                IntStream.range(0, 70).mapToObj(LogDigestIT::distinctLine).toList();
        push("app", kinds);
        openSession("app");
        browser.see(".rest", "in 20 other kinds");
        List<String> shown = browser.texts(PATTERNS);
        String hidden =
                kinds.stream().filter(line -> !shown.contains(line)).findFirst().orElseThrow();
        browser.press("/", hidden);
        seeRows(hidden);
        browser.press(Keys.ESCAPE);
        browser.click("Show more");
        eventually(() -> assertThat(browser.texts(PATTERNS)).containsExactlyInAnyOrderElementsOf(kinds));
    }

    private static String distinctLine(int number) {
        String word = "" + (char) ('k' + number / 10) + (char) ('k' + number % 10);
        return "%1$sing the %1$sers %1$sly".formatted(word);
    }

    @Test
    void recentTimeIsAnAge() throws Exception {
        push(
                "app",
                List.of(Map.of(
                        "message",
                        "backup done",
                        "time",
                        Instant.now().minus(10, ChronoUnit.MINUTES).toString())));
        openSession("app");
        browser.see(".line .seen", " min ago");
        browser.click("Summary");
        browser.see(".pick .age", " min ago");
    }

    @Test
    void listShowsTroubleAndOpensSeveralAsOne() throws Exception {
        push("web-1", IntStream.range(0, 240).mapToObj(LogDigestIT::record).toList());
        push("web-2", IntStream.range(0, 100).mapToObj(LogDigestIT::record).toList());
        api("POST", "/points/items", "[[1, 2]]");
        openHome();
        eventually(() -> assertThat(browser.texts("[data-part=errors]")).containsExactly("–", "20", "0"));
        assertThat(browser.texts("[data-part=kinds]")).containsExactly("–", "1", "0");

        browser.tabTo("Select web-1");
        browser.press(Keys.SPACE);
        browser.tabTo("Select web-2");
        browser.press(Keys.SPACE);
        browser.click("Open as one");
        browser.see(TOTAL, "340 lines");
        browser.see(".level-warn .figures", "web-1: 22 · web-2: 10");
        browser.all(".level-error .subject").get(0).click();
        browser.see(".example", "session web-1");
        push("web-2", List.of(record(239)));
        browser.see(TOTAL, "341 lines");

        openHome();
        browser.see(".together", "Open as one");
        browser.tabTo("Sessions to open as one");
        browser.press("web-* points", Keys.ENTER);
        browser.see(".notice.error", "'points'");
    }

    @Test
    void refusalShowsUntilDismissed() throws Exception {
        openIncident();
        for (int batch = 0; batch < 2; batch++) {
            var reply = service.call(
                    "POST", "/v1/sessions/app/items", "[{\"message\": ", "Content-Type", "application/json");
            assertThat(reply.statusCode()).isEqualTo(400);
        }
        browser.see(".refusals", "2 batches were refused.");
        browser.see(
                ".refusals", api("GET", "/app", "").at("/refusals/last/detail").asString());
        browser.click("Dismiss");
        pushCopies("one more line", 1);
        browser.see(TOTAL, "241 lines");
        assertThat(browser.texts(".refusals .notice")).isEmpty();
        browser.click("Sessions");
        browser.see(".refused", "2 refused");
        openSummary("app");
        browser.see(".pick", "one more line");
        assertThat(browser.texts(".refusals .notice")).isEmpty();
    }

    @Test
    void markupStaysText() throws Exception {
        String image = "<img src=x onerror='window.ran = true'>";
        push("app", List.of(Map.of("message", "saw " + image, "<b>name</b>", image, "span", 9007199254740993L)));
        openSession("app");
        browser.see(PATTERNS, "<img src=x");
        browser.all(".line .subject").get(0).click();
        browser.see(".example pre", image);
        assertThat(browser.texts(".field")).contains("<b>name</b> " + image, "span 9007199254740993");
        assertThat(browser.all(".groups img, .groups b")).isEmpty();
        assertThat(browser.run("return window.ran")).isNull();
    }

    @Test
    void fitsAPhoneAndNeedsNoColour() throws Exception {
        browser.emulate(390, "dark");
        browser.forceColours();
        openIncident();
        browser.all(".level-error .subject").get(0).click();
        browser.see(".example", "Main.java");
        assertThat(browser.run("""
                return [...document.querySelectorAll('main *')].filter((node) => !node.closest('.subject div')
                    && node.getBoundingClientRect().right > document.documentElement.clientWidth)
                    .map((node) => node.className);
                """)).isEqualTo(List.of());
        assertThat(browser.texts(".line .mark")).containsExactly("ERROR", "INFO", "WARN");

        // The bars' fills differ by texture, or by lightness: errors are far from the ground, and the rest near it.
        List<?> fills = (List<?>) browser.run("""
                return ['error', 'warn', 'info'].map((level) => {
                  const bar = document.querySelector(`.bars .level-${level}`);
                  const {backgroundImage, backgroundColor} = getComputedStyle(bar);
                  const [red, green, blue] = backgroundColor.match(/\\d+/g);
                  return backgroundImage === 'none' ? Math.round(0.3 * red + 0.59 * green + 0.11 * blue) : 'hatched';
                });
                """);
        assertThat(fills.get(1)).isEqualTo("hatched");
        assertThat(Math.abs((Long) fills.get(0) - (Long) fills.get(2))).isGreaterThan(60);
    }
}
