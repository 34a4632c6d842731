package io.winnow.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Excerpt;
import io.winnow.core.model.Excerpt.Passage;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcerpterTest {
    private static final long SEED = Long.getLong("seed", 1);

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(i -> line.apply(i) + "\n").collect(Collectors.joining());
    }

    private static String steps(int count) {
        return lines(count, i -> "step " + i + " done");
    }

    private static String requests(int count) {
        return lines(count, i -> "10:00:00 INFO served cart " + i);
    }

    /** A word of letters alone, which a shape keeps. */
    private static String name(int number) {
        StringBuilder name = new StringBuilder("u");
        Integer.toString(number).chars().forEach(digit -> name.append((char) (digit - '0' + 'k')));
        return name.toString();
    }

    private static Excerpter write(Excerpter excerpter, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return excerpter.write(bytes, 0, bytes.length);
    }

    @Test
    void aLogThatFitsIsShownWhole() {
        Excerpt excerpt = Excerpter.of("a,b\r\n\r\n1,2", 100);
        assertThat(excerpt.text()).isEqualTo("@@ 1-3\na,b\n\n1,2\n");
        assertThat(excerpt.isWhole()).isTrue();
        assertThat(excerpt.foundTrouble()).isFalse();
    }

    @Test
    void anErrorAmongWarningsComesWithItsSourceAndTheToolThatGaveUp() throws IOException {
        assertThat(Excerpter.of(Files.readString(Path.of("docs/build.log")), 400)
                        .text())
                .contains("has no member named 'cent'", "total += items[i].cent", "make: *** ")
                .doesNotContain("warning");
    }

    @Test
    void theFirstErrorComesBeforeTheFortieth() {
        String errors = lines(40, i -> "cart.c:%d:5: error: 'v%d' undeclared\n%5d | v%d++;".formatted(i, i, i, i));
        assertThat(Excerpter.of(steps(300) + errors + "make: *** [cart.o] Error 1\n", 400)
                        .text())
                .contains("'v0' undeclared", "v0++")
                .doesNotContain("'v30'");
    }

    @Test
    void theCauseComesBeforeFiftyFrames() {
        String frames = lines(50, i -> "\tat org.junit.Runner." + name(i) + "(Runner.java:" + i + ")");
        String log = steps(300) + "CartTest > total() FAILED\njava.lang.IllegalStateException: no rates\n" + frames
                + "Caused by: java.io.FileNotFoundException: rates.csv\n\tat shop.Rates.load(Rates.java:7)\n" + frames;
        assertThat(Excerpter.of(log, 400).text()).contains("total() FAILED", "no rates", "rates.csv", "Rates.java:7");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "$ ./pack\n%sThe command \"./pack\" exited with 3.\n%s",
                "##[group]Run ./pack\n%s##[error]Process completed with exit code 3.\nPost job cleanup.\n%s",
                "%sRunning after_script\n%sERROR: Job failed: exit code 3\n",
                "%sBuild step 'Execute shell' marked build as failure\n%sFinished: FAILURE\n"
            })
    void theStepThatFailedBeatsErrorsBeforeAndAfterIt(String runner) {
        String noise = "fatal: not a git repository\n" + steps(100);
        String log = noise + runner.formatted(steps(100) + "the manifest lists two roots\n", noise);
        assertThat(Excerpter.of(log, 300).text()).contains("two roots", " 3");
    }

    @Test
    void whatTheRunThatPassedPrintedTooGivesWay() {
        String usual = lines(30, i -> "ERROR: plugin " + name(i) + " " + name(7 * i) + " is not signed");
        Excerpter excerpter = write(new Excerpter(150, null).beginBaseline(), steps(50) + usual);
        write(excerpter.beginLog(null), "cannot find the schema\n" + steps(50) + usual);
        assertThat(excerpter.excerpt().text()).contains("@@ 1-", "cannot find the schema");
    }

    @Test
    void aQueryOutweighsTrouble() {
        String log = requests(500) + "10:00:01 INFO refund 77120 sent\n" + requests(500) + "10:00:02 ERROR disk full\n";
        assertThat(write(new Excerpter(60, "refund 77120"), log).excerpt().text())
                .contains("77120");
        assertThat(write(new Excerpter(60, "zebra"), log).excerpt().foundQuery())
                .isFalse();
    }

    @Test
    void anOldErrorAboutManyNamesHidesNoNewOneInALogFarLargerThanWhatIsHeld() {
        Excerpter excerpter = new Excerpter(700, null);
        for (int i = 0; i < 20_000; i++) {
            write(excerpter, requests(10) + "10:00:00 ERROR user " + name(i) + " has no avatar\n");
            if (i == 15_000) {
                write(excerpter, "10:00:01 WARN certificate expired\n10:00:01 ERROR pool closed: handshake refused\n");
            }
        }
        assertThat(excerpter.excerpt().text())
                .contains("-165013\n", "certificate expired\n10:00:01 ERROR pool closed: handshake refused\n@@");
    }

    @Test
    void aServiceThatTellsOfACommandsEndIsNoBuild() {
        String log = requests(300) + "10:00:01 ERROR loading the rates was not OK\n" + requests(300)
                + "10:00:02 INFO backup: Process exited with code 1\n" + requests(300);
        Excerpt excerpt = Excerpter.of(log, 70);
        assertThat(excerpt.text()).isEqualTo("@@ 301-301\n10:00:01 ERROR loading the rates was not OK\n");
        assertThat(excerpt.trouble()).containsExactly(301L);
    }

    @Test
    void anItemOfManyLinesKeepsItsSeqAndSaysWhereLinesAreLeftOut() {
        String trace =
                "10:00:01 ERROR order lost\n" + lines(40, i -> "\tat java.base.Pool." + name(i) + "(Pool.java:9)")
                        + "Caused by: java.net.ConnectException: refused";
        Excerpter excerpter = new Excerpter(130, null).add(new Item(17, 0, Text.of(trace), Attributes.NONE));
        assertThat(excerpter.excerpt().passages())
                .containsExactly(new Passage(
                        null,
                        17,
                        17,
                        List.of("10:00:01 ERROR order lost\n…\nCaused by: java.net.ConnectException: refused")));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> excerpter.add(new Item(17, 0, Text.of("again"), Attributes.NONE)));
    }

    @Test
    void aLineIsShownAsATerminalShowedIt() {
        String log = "\033[32mfetch 1%\rfetch 99%\033[0m\r\n\033]0;title\007ab\bc\u202e\u009b\0\nmarker\r\033[0K\n";
        assertThat(Excerpter.of(log, 100).text()).isEqualTo("@@ 1-3\nfetch 99%\nac\n\n");
        assertThat(Excerpter.asShown("1%\r\033[1m99%\u009b\r")).isEqualTo("99%");
    }

    @Test
    void aRunnersStampGoesAndAServicesOnlyTimeStays() {
        assertThat(Excerpter.of("2026-03-04T10:00:01.1234567Z make: *** [all] Error 2", 100)
                        .text())
                .isEqualTo("@@ 1-1\nmake: *** [all] Error 2\n");
        assertThat(Excerpter.of("2026-03-04T10:00:01.123456789Z stdout F ERROR disk full", 100)
                        .text())
                .contains("10:00:01");
    }

    @Test
    void aLineWithoutEndIsCutAroundWhatMatters() {
        String log = "é".repeat(300_000) + " error: heap is full " + "y".repeat(300_000);
        assertThat(Excerpter.of(log, 300).text())
                .contains("é…", "error: heap is full", "y…")
                .doesNotContain("\ufffd");
    }

    @Test
    void anyBytesInAnyPiecesGiveTheSameSafeExcerptWithinTheBudget() {
        Random random = new Random(SEED);
        List<String> bits = List.of(
                "\n",
                "\n",
                "\n",
                "\r",
                "\t",
                "  ",
                "\033",
                "\033[",
                "31m",
                "\b",
                "error: ",
                "FAILED",
                "at x(",
                "日本",
                "\u009b",
                "10:00:01 ",
                "INFO ",
                "Caused by: ",
                "$ ",
                "Post job cleanup",
                "word ".repeat(60));
        for (int trial = 0; trial < 200; trial++) {
            byte[] log = random.ints(1 + random.nextInt(400), 0, bits.size())
                    .mapToObj(bits::get)
                    .collect(Collectors.joining())
                    .getBytes(UTF_8);
            log[random.nextInt(log.length)] = (byte) random.nextInt();
            int budget = 1 + random.nextInt(1500);
            Excerpter pieces = new Excerpter(budget, null);
            for (int at = 0; at < log.length; at += 7) {
                pieces.write(log, at, Math.min(7, log.length - at));
            }
            Excerpt excerpt = pieces.excerpt();
            String seed = "seed " + SEED + ", trial " + trial;
            assertThat(excerpt)
                    .as(seed)
                    .isEqualTo(new Excerpter(budget, null)
                            .write(log, 0, log.length)
                            .excerpt());
            assertThat(excerpt.text().getBytes(UTF_8)).as(seed).hasSizeLessThanOrEqualTo(budget);
            assertThat(excerpt.text()).as(seed).doesNotContainPattern("[\\p{Cc}&&[^\\n\\t]]");
            assertThat(excerpt.text().lines())
                    .as(seed)
                    .hasSize((int) excerpt.shown() + excerpt.passages().size());
        }
    }
}
