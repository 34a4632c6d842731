package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.npy.NpyHeader;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import io.winnow.input.split.FollowedFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(60)
class BodySplitterTest {
    private static final int RECORDS = 700;

    private static final String TRACE = "\r\nError: bad\r\ncard\r\n    at pay (a.js:1:2)\r\n\r\nNode.js v20";

    private static String repeat(String between, IntFunction<String> record) {
        return IntStream.range(0, RECORDS).mapToObj(record).collect(Collectors.joining(between));
    }

    static Stream<Named<String>> files() {
        return Stream.of(
                Named.of("log", repeat("\r\n", i -> i % 9 == 0 ? "" : "line " + i + " of \"the 📜 log")),
                Named.of("title", "Export\r\n\r\nx;y\r\n" + repeat("\r\n", i -> i % 99 == 98 ? "1;" : i + ",5;2")),
                Named.of("totals", "day,n\n" + repeat("\n", i -> "d" + i + ",2") + "\nTotal," + 2 * RECORDS + "\n"),
                Named.of("false totals", "day,n\n" + repeat("\n", i -> "d" + i + ",2") + "\nTotal,5\n"),
                Named.of("subtotal", "day,n\n" + repeat("\n", i -> i == 249 ? "Total,498" : "d" + i + ",2")),
                Named.of("traces", repeat("\r\n", i -> "ERROR job " + i + (i % 3 == 0 ? TRACE : ""))),
                Named.of("zero bytes", repeat("\n", i -> (i % 300 == 0 ? "\0".repeat(70_000) : "") + "line " + i)),
                Named.of(
                        "declared columns", repeat("\n", i -> i % 400 == 0 ? "#Fields: n" + i + " what" : i + " done")),
                Named.of(
                        "events",
                        repeat("\r\n", i -> "Event[" + i + "]:\r\n  Log Name: A\r\n  Description: \r\nup " + i)),
                Named.of("no header", repeat("\r", i -> i + "," + (i % 50 == 49 ? "bad" : "2"))),
                Named.of("row names", "\"x\",\"y\"\n" + repeat("\n", i -> "\"" + i + "\",1," + i)),
                Named.of(
                        "quotes",
                        "n,text\n" + repeat("\n", i -> i + (i % 2 == 0 ? ", \"a\n\"\"b\"\",\nc\"" : ",5\" disk"))),
                Named.of("array", "[" + repeat(",", i -> i % 77 == 76 ? "[null]" : "[" + i + ", 1]") + "]"),
                Named.of("texts", "[" + repeat(", ", i -> "\"a, \\\"b]\\\\\"") + "]\n"),
                Named.of(
                        "indented",
                        "[\n" + repeat(",\n", i -> " {\n  \"text\": \"}\",\n  \"o\": [" + i + ", 2]\n }") + "\n]"),
                Named.of("objects", repeat("", i -> "{\"a\": " + i + ", \"b\": 1}")),
                Named.of(
                        "json lines",
                        repeat("\n", i -> i % 8 == 7 ? "{\"vector\": [" : "{\"vector\": [" + i + "]}") + "\n"),
                Named.of(
                        "mixed log", repeat("\n", i -> i % 3 == 2 ? "[1] plain" : "{\"msg\": \"m" + i + "\"}") + "\n"));
    }

    @ParameterizedTest
    @MethodSource("files")
    void partsGiveTheItemsAndPlacesOfTheWhole(String file) throws IOException {
        Batch whole = Sender.untyped().skipping().send(file);
        List<String> expected = describe(whole, place -> place);
        assertThat(whole.items().size() + whole.skipped()).isGreaterThan(RECORDS / 2);

        byte[] utf8 = file.getBytes(UTF_8);
        for (int maxItems : new int[] {1, 7, 10_000}) {
            assertThat(readInParts(new ByteArrayInputStream(utf8), maxItems)).isEqualTo(expected);
        }
        // A crash does not write its zeros in UTF-16.
        String text = file.replace("\0", "");
        for (byte[] saved : List.of(text.getBytes(UTF_16), Sender.gzip(text.getBytes(UTF_16LE)))) {
            assertThat(readInParts(new ByteArrayInputStream(saved), 64)).isEqualTo(expected);
        }
    }

    private static List<String> readInParts(InputStream in, int maxItems) throws IOException {
        Sender sender = Sender.untyped().skipping();
        List<String> items = new ArrayList<>();
        try (BodySplitter splitter = new BodySplitter(in, null, sender.reader(), maxItems, 2000)) {
            for (FilePart body = splitter.next(); body != null; body = splitter.next()) {
                items.addAll(describe(sender.as(body.contentType()).send(body.bytes()), body::inFile));
            }
        }
        return items;
    }

    private static List<String> describe(Batch batch, UnaryOperator<Place> inFile) {
        return IntStream.range(0, batch.items().size())
                .mapToObj(i -> inFile.apply(batch.places().get(i)) + " "
                        + Sender.show(batch.items().get(i)))
                .toList();
    }

    @Test
    void firstRowOfWordsIsNeverSentTwice() throws IOException {
        Sender sender = Sender.of(Sender.CSV);
        sender.send("host,message\na,up\n");
        InputStream in = new ByteArrayInputStream("b,down\n".repeat(RECORDS).getBytes(UTF_8));
        int items = 0;
        try (BodySplitter splitter = new BodySplitter(in, Sender.CSV, sender.reader(), 100, 2000)) {
            for (FilePart body = splitter.next(); body != null; body = splitter.next()) {
                items += sender.send(body.bytes()).items().size();
            }
        }
        assertThat(items).isEqualTo(RECORDS);
    }

    @Test
    void anArrayOfNumPysIsCutBetweenItsRows() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(100 + 8 * RECORDS).order(ByteOrder.LITTLE_ENDIAN);
        file.put(new NpyHeader(0, "<f4", false, 0, 2).withRows(RECORDS));
        IntStream.range(0, RECORDS).forEach(i -> file.putFloat(0).putFloat(i));
        byte[] bytes = Arrays.copyOf(file.array(), file.position());
        assertThat(readInParts(new ByteArrayInputStream(bytes), 9))
                .hasSize(RECORDS)
                .isEqualTo(describe(Sender.untyped().send(bytes), place -> place));
        InputStream cutOff = new ByteArrayInputStream(bytes, 0, bytes.length - 8 * 99);
        assertThatThrownBy(() -> readInParts(cutOff, 1)).hasMessageContaining("cut off");
    }

    @Test
    void oneVectorIsNotCutAtItsCommas() throws IOException {
        byte[] vector = ("[" + repeat(",", i -> "1") + "]").getBytes(UTF_8);
        assertThat(readInParts(new ByteArrayInputStream(vector), 1)).hasSize(1);
    }

    @Test
    void cutOffFilesAreRefused() throws IOException {
        byte[] array = ("[" + repeat("", i -> "[1],")).getBytes(UTF_8);
        assertThatThrownBy(() -> readInParts(new ByteArrayInputStream(array), 1))
                .hasMessageContaining("cut off");
        byte[] zipped = Sender.gzip(repeat("\n", i -> "line " + i).getBytes(UTF_8));
        InputStream half = new ByteArrayInputStream(Arrays.copyOf(zipped, zipped.length / 2));
        assertThatThrownBy(() -> readInParts(half, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("gzip");
    }

    @Test
    void readsEveryMemberOfAGzipStream() throws IOException {
        InputStream members = new SequenceInputStream(
                new ByteArrayInputStream(Sender.gzip("one\n".getBytes(UTF_8))),
                new ByteArrayInputStream(Sender.gzip("two\n".getBytes(UTF_8))));
        assertThat(readInParts(members, 10)).containsExactly("line 1 «one»", "line 2 «two»");
    }

    @Test
    void recordThatNeverEndsIsRefusedWithinTheLimit() throws IOException {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return 'x';
            }
        };
        InputStream in = new SequenceInputStream(new ByteArrayInputStream("first\n".getBytes(UTF_8)), endless);
        BatchReader reader =
                Sender.untyped().limits(new InputLimits(1 << 16, 1 << 10, 8, 8)).reader();
        try (BodySplitter splitter = new BodySplitter(in, Sender.PLAIN, reader, 10, 100)) {
            assertThat(splitter.next().bytes()).asString().isEqualTo("first\n");
            assertThatThrownBy(splitter::next).hasMessageStartingWith("line 2: no item ends");
        }
    }

    @Test
    void aLinePastTheLimitMayCountByItsBeginning() throws IOException {
        int limit = 1 << 18;
        String log = "first\n" + "é".repeat(limit) + "\nsecond\n" + "x ".repeat(12 * limit) + "\nthird";
        Sender sender = Sender.of(Sender.PLAIN).limits(new InputLimits(1 << 21, limit, 8, 8));
        List<String> starts = new ArrayList<>();
        InputStream in = new ByteArrayInputStream(log.getBytes(UTF_8));
        try (BodySplitter splitter = new BodySplitter(in, null, sender.reader(), 10, 100)) {
            splitter.shortenLongLines();
            for (FilePart part = splitter.next(); part != null; part = splitter.next()) {
                Sender.show(sender.send(part.bytes())).forEach(item -> starts.add(item.substring(1, 6)));
            }
            assertThat(splitter.notes()).containsExactly("of 2 lines, only the first 262144 bytes were read");
        }
        assertThat(starts).containsExactly("first", "ééééé", "secon", "x x x", "third");
    }

    @Test
    void followedStreamYieldsWholeLinesWithoutWaitingForItsEnd() throws IOException {
        Pipe pipe = Pipe.open();
        try (OutputStream out = Channels.newOutputStream(pipe.sink());
                BodySplitter splitter = new BodySplitter(
                        Channels.newInputStream(pipe.source()),
                        null,
                        Sender.untyped().reader(),
                        1000,
                        1 << 20)) {
            out.write("first line\nsec".getBytes(UTF_8));
            assertThat(splitter.next().bytes()).asString().isEqualTo("first line\n");
            out.write("ond line\n".getBytes(UTF_8));
            FilePart second = splitter.next();
            assertThat(second.bytes()).asString().isEqualTo("second line\n");
            assertThat(second.start().line()).isEqualTo(2);
        }
    }

    @Test
    void followedFileGoesOnAfterARotationUntilItIsStopped(@TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("app.log"), "one\n");
        try (BodySplitter splitter =
                new BodySplitter(new FollowedFile(log), null, Sender.untyped().reader(), 9, 99)) {
            assertThat(splitter.next().bytes()).asString().isEqualTo("one\n");
            Files.move(log, folder.resolve("app.log.1"));
            Files.writeString(log, "two\nhalf a li");
            assertThat(splitter.next().bytes()).asString().isEqualTo("two\n");
            splitter.stop();
            assertThat(splitter.next()).isNull();
        }
    }
}
