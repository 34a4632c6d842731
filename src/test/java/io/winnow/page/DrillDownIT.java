package io.winnow.page;

import static io.winnow.page.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** From a session's digest to its lines, its changes and the answers to a question. */
class DrillDownIT extends PageFixture {
    private static final String TOTAL = ".overview h2";

    /** Four minutes at a line a second. In the last, queries are slow and every tenth line is an error. */
    private static String line(int second) {
        Instant time = Instant.parse("2024-05-01T10:00:00Z").plusSeconds(second);
        boolean isLate = second >= 180;
        return isLate && second % 10 == 0
                ? "%s ERROR lost job j%d on node 7".formatted(time, second)
                : "%s INFO query for job j%d took %d ms".formatted(time, second, (isLate ? 900 : 10) + second % 9);
    }

    private void pushLines(String name, int from, int to) throws Exception {
        createRetained(name);
        push(name, IntStream.range(from, to).mapToObj(DrillDownIT::line).toList());
    }

    @Test
    void rowUnderALevelOpensOnItsFirstLineInContext() throws Exception {
        pushLines("app", 0, 240);
        openSession("app");
        browser.see(".level-info .figures", "median");
        browser.choose("Level", "Error and worse");
        eventually(() -> assertThat(browser.texts(".line .pattern")).containsExactly("lost job <*> on node 7"));
        browser.all(".line .subject").get(0).click();
        browser.see(".details h3", "First occurrence");
        assertThat(browser.texts(".example .line-text").subList(0, 7))
                .isEqualTo(IntStream.rangeClosed(177, 183)
                        .mapToObj(DrillDownIT::line)
                        .toList());
    }

    @Test
    void minuteBarAndTextNarrowAndOutliveATab() throws Exception {
        pushLines("app", 0, 240);
        openSession("app");
        browser.choose("Window", "Last 1 min");
        browser.see(TOTAL, "60 lines");
        browser.choose("Window", "Whole window");
        browser.see(TOTAL, "240 lines");
        browser.all(".bars div").get(0).click();
        browser.pointAt("h1");
        browser.see(".rest", "matches");
        assertThat(browser.texts(TOTAL)).containsExactly("10 lines");
        browser.click("Only 2024-05-01 10:00:00 to 10:00:09 UTC");
        browser.see(TOTAL, "240 lines");
        browser.press(Keys.ARROW_LEFT, Keys.ENTER);
        browser.see(".chip", "10:03:49 to 10:03:59");

        browser.press("/", "j233");
        browser.see(TOTAL, "1 line");
        String address = browser.fragment();
        browser.click("Summary");
        browser.see(".pick", "job");
        browser.click("Digest");
        browser.see(".line .pattern", "j233");
        assertThat(browser.fragment()).isEqualTo(address);
    }

    @Test
    void searchOfFewHeldLinesKeepsAKindsWholeCountAndCopiesItsMargin() throws Exception {
        push("app", Collections.nCopies(15_000, "INFO user signed in"));
        push("app", List.of("INFO order paid"));
        openSession("app?text=signed");
        browser.see(".rest", "in 1 kind that the filter hides");
        String count = browser.texts(".line .count").get(0);
        assertThat(Integer.parseInt(count.replaceAll("\\D", ""))).isGreaterThan(9000);
        browser.click("Copy as text");
        browser.see(".filters", "Copied");
        assertThat(browser.clipboard()).startsWith("app (filter \"signed\")").contains("\n" + count + " ");
    }

    @Test
    void linesOutOfOrderAreSeenByTheirTimes() throws Exception {
        push("app", IntStream.of(20, 50, 5, 30).mapToObj(DrillDownIT::line).toList());
        openSession("app");
        eventually(() -> assertThat(browser.texts(".line .seen")).containsExactly("10:00:05", "10:00:50"));
    }

    @Test
    void newestPartIsComparedWithTheRestByKeyboardOnAPhone() throws Exception {
        pushLines("app", 0, 240);
        browser.emulate(390, "dark");
        openSession("app/diff");
        browser.see(".sides", "Last 48 items");
        browser.tabTo("Window");
        browser.press("Last 1 min");
        browser.see(".change:has(.flag.new)", "0 → 6");
        browser.see(".change:has(.flag.shifted)", "ms → 90");
        browser.tabTo("new");
        browser.press(Keys.ENTER);
        browser.see(".example", line(180));
        assertThat(browser.fitsItsWidth()).isTrue();

        browser.choose("Window", "Last 1 h");
        browser.see(".notice.error", "This cannot be shown.");
        assertThat(browser.texts(".change")).isEmpty();
        browser.choose("Window", "Last 1 min");
        browser.see(".change", "lost job");
    }

    @Test
    void twoTickedSessionsAreComparedAndSwapped() throws Exception {
        pushLines("v1", 0, 120);
        pushLines("v2", 180, 240);
        openHome();
        browser.see(".sessions", "v2");
        browser.all(".tick input").forEach(box -> box.click());
        browser.click("Compare");
        browser.see(".change:has(.flag.new)", "lost job");
        browser.click("Copy as text");
        browser.see(".filters", "Copied");
        assertThat(browser.clipboard()).startsWith("Before: v1, 120 items").contains("new  error  0 → 6  lost job");
        browser.click("Swap before and after");
        browser.see("h1", "v1");
        assertThat(browser.fragment()).isEqualTo("#/sessions/v1/diff?before=v2");
    }

    @Test
    void questionIsAnsweredAtAnAddressAndRefreshedOnRequest() throws Exception {
        createRetained("notes");
        push("notes", List.of("the invoice was paid <i>late</i>", "lunch is at noon", "the printer is broken"));
        browser.emulate(390, "light");
        openSession("notes/ask");
        browser.see(".empty", "answer your question");
        browser.press("What about the invoice?", Keys.ENTER);
        browser.see(".card-head", "1 answer among 3 items");
        browser.reload();
        eventually(
                () -> assertThat(browser.texts(".pick .content")).containsExactly("the invoice was paid <i>late</i>"));
        assertThat(browser.fitsItsWidth()).isTrue();

        push("notes", List.of("a customer disputes an invoice"));
        browser.click("Refresh");
        browser.see(".pick", "disputes");
    }
}
