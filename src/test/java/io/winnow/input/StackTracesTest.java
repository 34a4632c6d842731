package io.winnow.input;

import static io.winnow.input.Sender.PLAIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Text;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StackTracesTest {
    private static final String CALM = "2026-03-04 10:00:01 INFO cart read";

    static List<String> traces() throws IOException {
        try (InputStream in = StackTracesTest.class.getResourceAsStream("/logs/traces.txt")) {
            return List.of(new String(in.readAllBytes(), UTF_8).stripTrailing().split("\n~~~\n"));
        }
    }

    @ParameterizedTest
    @MethodSource("traces")
    void aTraceIsOneItem(String trace) {
        List<String> entries = List.of(CALM, trace, trace, "cart read", CALM);
        String log = String.join("\n", entries);
        assertThat(lines(Sender.untyped().send(log))).isEqualTo(entries);
        assertThat(lines(Sender.untyped().send(log.replace("\n", "\r\n")))).isEqualTo(entries);
        assertThat(lines(Sender.of(PLAIN).settings("{'multiline': false}").send(log)))
                .isEqualTo(log.lines().filter(line -> !line.isBlank()).toList());
    }

    @Test
    void noCutFallsWithinOneHoweverTheBytesArrive() throws IOException {
        List<String> entries = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            traces().forEach(trace -> entries.addAll(List.of(CALM, trace)));
        }
        InputStream trickle =
                new ByteArrayInputStream(String.join("\n", entries).getBytes(UTF_8)) {
                    @Override
                    public synchronized int read(byte[] buffer, int offset, int length) {
                        return super.read(buffer, offset, Math.min(length, 7));
                    }
                };
        Sender sender = Sender.of(PLAIN);
        List<String> read = new ArrayList<>();
        try (BodySplitter splitter = new BodySplitter(trickle, null, sender.reader(), 1, 1)) {
            for (FilePart part = splitter.next(); part != null; part = splitter.next()) {
                read.addAll(lines(sender.send(part.bytes())));
            }
        }
        assertThat(read).isEqualTo(entries);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-03-04 10:00:01 ERROR failed\nno time here",
                "starting\nError: no such file\nError: no such user",
                "ERROR shop: down\n INFO shop: up\n WARN shop: slow",
                "10:00:01 up\n 9:00:01 down",
                "   41 carts\n   42 users",
                "#4 [internal] load context\n#5 DONE 0.1s",
                "first\n\n  after a gap",
                "2026-03-04T10:00:01.000000Z ERROR shop: down\n2026-03-04T10:00:01.000000Z  INFO shop: up",
                "web-1  | ERROR failed\ndb-1   | \tat shop.Db.read(Db.java:7)"
            })
    void otherLinesStayApart(String log) {
        assertThat(lines(Sender.of(PLAIN).send(log)))
                .isEqualTo(log.lines().filter(line -> !line.isBlank()).toList());
    }

    @Test
    void jsonIsNeverJoinedButTheTextBetweenIs() {
        assertThat(lines(Sender.untyped().send("[\"failed\", \"\\tat a.B.c(B.java:1)\"]")))
                .hasSize(2);
        Batch batch = Sender.untyped().send("{\"msg\":\"a\"}\nError: x\n    at f (a.js:1:1)\n{\"msg\":\"b\"}\n");
        assertThat(lines(batch)).containsExactly("a", "Error: x\n    at f (a.js:1:1)", "b");
        assertThat(batch.places()).extracting(Place::line).containsExactly(1L, 2L, 4L);
    }

    @Test
    void aTraceOverTheItemLimitBecomesSeveralItems() {
        String log = "ERROR overflow" + "\n\tat a.B.c(B.java:1)".repeat(100);
        List<String> items = lines(
                Sender.of(PLAIN).limits(new InputLimits(1 << 16, 500, 8, 8)).send(log));
        assertThat(items).allMatch(item -> item.length() <= 500).hasSizeBetween(4, 5);
        assertThat(String.join("\n", items)).isEqualTo(log);
    }

    private static List<String> lines(Batch batch) {
        return batch.items().stream()
                .map(item -> ((Text) item.content()).line())
                .toList();
    }
}
