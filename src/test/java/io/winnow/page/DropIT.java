package io.winnow.page;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Files that are dropped on the page, and the excerpt and the diff on which they open. */
class DropIT extends PageFixture {
    private static final String CAUSE = "cart.c:12:5: error: 'total' undeclared <b>here</b>";
    private static final String NUMBERS = ".excerpt .line-number";

    private Path folder = Path.of("");

    @BeforeEach
    void openFrontPage(@TempDir Path files) {
        folder = files;
        openHome();
        browser.see(".drop", "Drop a file here");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    /** Every second line is blank, so a line's number is not its entry's. */
    private static String compiling(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj("cc -c part%d.c\n\n"::formatted)
                .collect(joining());
    }

    private static String failedBuild() {
        return compiling(0, 500) + CAUSE + "\n" + compiling(500, 1000) + "make: *** [all] Error 1\n";
    }

    @Test
    void failedBuildOpensOnItsCauseAtAPhonesWidth() throws Exception {
        browser.emulate(390, "light");
        browser.drop(file("build.log", failedBuild()));
        browser.see(".marked", CAUSE);
        assertThat(browser.isInSight(".excerpt .marked")).isTrue();
        assertThat(browser.fitsItsWidth()).isTrue();
        assertThat(browser.texts(".marked .line-number")).contains("1001");
        assertThat(browser.all(".listing b")).isEmpty();

        assertThat(browser.fragment()).isEqualTo("#/sessions/build/excerpt");
        browser.reload();
        browser.see(".marked", CAUSE);
        browser.see(".note", "the session’s entries");
    }

    @Test
    void longExcerptIsHeadedByItsLikeliestLines() throws Exception {
        String frames = IntStream.range(0, 40)
                .mapToObj(depth -> "    in step %s of the link\n".formatted("ab".repeat(depth % 20 + 1)))
                .collect(joining());
        browser.drop(file("build.log", compiling(0, 500) + CAUSE + "\n" + frames + "make: *** [all] Error 1\n"));
        browser.see(".cause", CAUSE);
        assertThat(browser.isInSight(".cause")).isTrue();
        browser.all(".cause button").get(0).click();
        assertThat(browser.all(".excerpt .numbered:focus")).hasSize(1);
    }

    @Test
    void keyboardOpensAGapAndCopiesWhatIsShown() throws Exception {
        browser.drop(file("build.log", failedBuild()));
        browser.see(".marked", CAUSE);
        file("build.log", "the next build has begun\n");
        int shown = browser.texts(NUMBERS).size();
        browser.tabTo("Show 20 lines before");
        for (int opened : new int[] {20, 40}) {
            browser.press(Keys.ENTER);
            browser.see(".card-head h2", (shown + opened) + " of 2,002 lines");
        }
        String[] log = failedBuild().split("\n");
        assertThat(browser.texts(".excerpt .line-text"))
                .isEqualTo(browser.texts(NUMBERS).stream()
                        .map(number -> log[Integer.parseInt(number) - 1])
                        .toList());

        browser.tabTo("Copy as text");
        browser.press(Keys.ENTER);
        browser.see(".filters", "Copied");
        assertThat(browser.clipboard()).startsWith("build.log: ").contains("\n@@ ", CAUSE);
        assertThat(browser.clipboard().lines().skip(1).filter(line -> !line.startsWith("@@ ")))
                .hasSize(shown + 40);
    }

    @Test
    void longLogIsKeptWholeAndTheNextDoesNotJoinIt() throws Exception {
        browser.drop(file("long.log", "FATAL out of memory\n" + "INFO all is well\n".repeat(12_000)));
        browser.see(".excerpt", "FATAL out of memory");
        browser.click("Digest");
        browser.see(".overview h2", "12,001 lines");
        browser.see(".level-fatal", "out of memory");

        browser.drop(file("calm.log", "INFO all is well\n".repeat(5)));
        browser.see("h1", "calm");
        browser.see(".overview h2", "5 lines");
    }

    @Test
    void twoFilesAreComparedWithTheFailedOneAfter() throws Exception {
        browser.drop(file("failed.log", failedBuild()), file("passed.log", compiling(0, 1000)));
        browser.see(".change:has(.flag.new)", "undeclared");
        assertThat(browser.fragment()).isEqualTo("#/sessions/failed/diff?before=passed");
        browser.click("Excerpt");
        browser.see(".marked", CAUSE);
        assertThat(browser.texts("[data-filter=before]"))
                .singleElement()
                .asString()
                .contains("Against passed");
    }

    @Test
    void lostRepliesAreRetriedWithoutADoubleEntry() throws Exception {
        browser.run("""
                const real = fetch;
                window.isLosing = true;
                window.fetch = (path, options) => real(path, options).then(
                    (reply) => (isLosing && path.includes('/items') ? Promise.reject(new TypeError()) : reply));
                """);
        browser.drop(file("app.log", "INFO all is well\n".repeat(5)));
        browser.see(".notice.error", "app.log may not have arrived.");
        browser.run("isLosing = false");
        browser.click("Try again");
        browser.see(".notice", "Read 5 items from app.log.");
        assertThat(api("GET", "", "").findValuesAsString("itemsSeen")).containsExactly("5");
    }

    @Test
    void fileWithoutItemsIsReportedInSightAndLeavesNoSession() throws Exception {
        browser.run("document.querySelector('main').style.minHeight = '5000px'; scrollTo(0, 3000)");
        Path[] files = {file("none.log", ""), file("blank.log", "\n \n"), file("cut.csv", "x,y\n1,2\n3,\"4")};
        for (Path file : files) {
            browser.drop(file);
            browser.see(".notice.error", file.getFileName().toString());
            assertThat(browser.isInSight(".notice.error")).isTrue();
        }
        assertThat(api("GET", "", "").get("sessions")).isEmpty();
    }
}
