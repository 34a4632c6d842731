package io.winnow.input;

import static io.winnow.input.Sender.PLAIN;
import static io.winnow.input.Sender.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Text;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "disk full",
                "retry 5",
                "  indented, and trailing  \n more",
                "2026-03-04 10:00:00,123 INFO up\n2026-03-04 10:00:01,456 WARN down",
                "2026-03-04 10:00:00,123,INFO,up\n2026-03-04 10:00:01,456,WARN,down",
                "2026-03-04 10:00:00, Info, started\n2026-03-04 10:00:01, Info, stopped",
                "[Wed Mar 04 10:00:00 2026] [notice] up\n[Wed Mar 04 10:00:01 2026] [error] down",
                "[2026-03-04 10:00:00,123] up",
                "[    0.000000] Linux version 6\n[    0.000001] Command line",
                "[0.25][info][gc] start",
                "[1] Done\n[2] Running",
                "[1, 2] came late\n[3, 4] came later",
                "[INFO] up",
                "{main} started\n{main} stopped",
                "081109 203615 148 INFO dfs: block ended\n081109 203807 222 INFO dfs: block began",
                "20260304-10:00:00:606|Step|30002312|step changed 3579\n20260304-10:00:00:615|Step|30002312|extend 14",
                "10.0.0.1 - - [04/Mar/2026:10:00:00 +0000] \"GET / HTTP/1.1\" 200 512\n"
                        + "10.0.0.2 - - [04/Mar/2026:10:00:01 +0000] \"GET /a HTTP/1.1\" 404 0",
                "starting\n{\"level\": \"info\", \"msg\": \"up\"}",
                "{\"level\": \"info\"}\nthen plain\nand more plain",
                "he said \"hello\nand left, \"quietly",
                "time to log the message\nid and text",
                "time\nwaits\nfor none",
                "Hello, world\nGoodbye, world",
            })
    void logsAreTextAndComeBackAsSent(String log) {
        assertThat(Sender.untyped().send(log).items())
                .extracting(item -> ((Text) item.content()).line())
                .isEqualTo(log.lines().toList());
    }

    @Test
    void plainTextIsNeverAnythingElse() {
        assertThat(Sender.of(PLAIN).read("a,b\r\n\r\n1,2\r[1]\n")).containsExactly("«a,b»", "«1,2»", "«[1]»");
    }

    @Test
    void laterLinesOfALogStayLinesButJsonIsStillJson() {
        Sender sender = Sender.untyped();
        sender.send("started\n");
        assertThat(sender.read("error,5")).containsExactly("«error,5»");
        assertThat(sender.read(json("['a', 'b']"))).containsExactly("«a»", "«b»");
        assertThat(sender.read(json("{'id': 1, 'text': 'a'}"))).containsExactly("«a» #1");
    }

    @Test
    void jsonLogMayHoldPlainLines() {
        Sender sender = Sender.untyped();
        assertThat(sender.read(json("{'msg': 'a'}\n\tat Main.run\n{'msg': 'b'}\n")))
                .containsExactly("«a»", "«\tat Main.run»", "«b»");
        assertThat(sender.read(json("[warn] late\n{'msg': 'c'}\n"))).containsExactly("«[warn] late»", "«c»");
    }

    @Test
    void underCoverageLinesAreTokens() {
        assertThat(Sender.untyped().coverage().read("1 2 3 \n4\t5\n")).containsExactly("<1|2|3>", "<4|5>");
        assertThat(Sender.of(PLAIN).coverage().read("a,b c\n")).containsExactly("<a,b|c>");
    }

    @Test
    void warnsWhenMostItemsCanGainNothing() {
        assertThat(Sender.of(PLAIN).send("1 2 3\n4 5\nup\n").warnings())
                .singleElement()
                .asString()
                .startsWith("2 of 3 items have no words");
        assertThat(Sender.of(PLAIN).send("1 2 3\nup\n").warnings()).isEmpty();
        assertThat(Sender.untyped().send("[[0, 0], [0, 0], [0, 1]]").warnings())
                .singleElement()
                .asString()
                .startsWith("2 of 3 items are zero vectors");
    }

    @Test
    void eventClockReadsTheTimeThatStartsALine() {
        assertThat(Sender.untyped().eventTime().read("2026-03-04 10:00:00,250 - up\n[2026-03-04T11:00:00+01:00] x\ny"))
                .containsExactly(
                        "«2026-03-04 10:00:00,250 - up» @2026-03-04T10:00:00.250Z",
                        "«[2026-03-04T11:00:00+01:00] x» @2026-03-04T10:00:00Z",
                        "«y» @2026-03-04T10:00:00Z");
    }
}
