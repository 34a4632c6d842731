package io.winnow.input;

import static io.winnow.input.Sender.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.fixture.Seeds;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** A log reads the same behind any wrapper, and each of its events is one item. */
class WrappedLogsTest {
    private static final String STAMP = "2026-03-04T10:00:01.123456789Z";
    private static final String CALM = "2026-03-04 10:00:01 INFO cart read";

    /** Each takes a writer's name and its line. */
    static Stream<Named<BinaryOperator<String>>> wrappers() {
        return Stream.of(
                Named.of("Compose", (writer, line) -> writer + "  | " + line),
                Named.of(
                        "the CRI in kubectl",
                        (writer, line) -> "[pod/a/" + writer + "] " + STAMP + " stdout F " + line),
                Named.of("gh", (writer, line) -> writer + "\tRun it\t2026-03-04T10:00:01.1234567Z " + line),
                Named.of(
                        "journald", (writer, line) -> record(Map.of("PRIORITY", "6", "_PID", writer, "MESSAGE", line))),
                Named.of(
                        "Fluent Bit",
                        (writer, line) ->
                                record(Map.of("log", line + "\n", "kubernetes", Map.of("pod_name", writer)))));
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void tracesOfTwoWritersStayWholeHoweverTheyInterleaveAndTheFileIsCut(BinaryOperator<String> wrap)
            throws IOException {
        List<String> events = new ArrayList<>();
        StackTracesTest.traces().stream()
                .filter(trace -> !trace.contains(" stderr F ") && !trace.contains("web-1"))
                .forEach(trace -> events.addAll(List.of(CALM, trace)));
        String bare = String.join("\n", events);
        List<Deque<String>> left = List.of(
                new ArrayDeque<>(bare.lines().toList()),
                new ArrayDeque<>(bare.lines().toList()));
        Random random = Seeds.forCase("interleaving");
        StringBuilder log = new StringBuilder();
        while (!left.get(0).isEmpty() || !left.get(1).isEmpty()) {
            int writer = random.nextInt(2);
            if (!left.get(writer).isEmpty()) {
                log.append(wrap.apply("api-" + writer, left.get(writer).remove()))
                        .append('\n');
            }
        }

        List<String> whole = kinds(Sender.untyped().send(log.toString()));
        List<String> twice = kinds(Sender.untyped().send(bare + "\n" + bare));
        assertThat(whole).hasSize(2 * events.size());
        assertThat(whole.stream().map(WrappedLogsTest::withoutCalmLevel))
                .containsExactlyInAnyOrderElementsOf(
                        twice.stream().map(WrappedLogsTest::withoutCalmLevel).toList());
        assertThat(inParts(log.toString())).isEqualTo(whole);
    }

    /** Journald gives a level to lines that have none. */
    private static String withoutCalmLevel(String kind) {
        return kind.replaceFirst("^(?:info|null) ", "");
    }

    @ParameterizedTest
    @CsvFileSource(resources = "/logs/events.txt", delimiterString = "=>", quoteCharacter = '`')
    void eachEventIsOneItemWithItsMessageAndLevel(String lines, String kinds) {
        String log = lines.replace("STAMP", STAMP).replace('¶', '\n') + "\n";
        log = log.startsWith("{") ? json(log) : log;
        Batch batch = Sender.untyped().send(log + log);
        assertThat(String.join(" ¦ ", kinds(batch))).isEqualTo(kinds + " ¦ " + kinds);
    }

    @Test
    void aWrappersNamesAndARecordsOwnBecomeFieldsAndTheLineStaysAsSent() {
        String line = json("api-1  | {'level':50,'time':1772618401000,'user':'ann','msg':'lease 9 was lost'}");
        Batch batch = Sender.untyped().send(line + "\napi-1  | \ndb-1   | ready");
        assertThat(Sender.show(batch))
                .containsExactly(
                        "«" + line + "» @2026-03-04T10:00:01Z {'container':'api-1','level':50,'user':'ann'}",
                        "«db-1   | ready» {'container':'db-1'}");
    }

    @Test
    void theLibraryReadsAStringAsAFileIsRead() throws IOException {
        List<String> texts = new ArrayList<>(StackTracesTest.traces());
        for (String table : List.of("lines", "records")) {
            new String(getClass().getResourceAsStream("/logs/" + table + ".txt").readAllBytes(), UTF_8)
                    .lines()
                    .skip(2)
                    .forEach(row ->
                            texts.add(table.equals("lines") ? row.split(" ~ ", 3)[2] : row.split(" \\| ", 4)[3]));
        }
        for (String text : texts) {
            assertThat(kinds(Sender.untyped().send(text))).as(text).containsExactly(kind(Text.of(text)));
        }
    }

    private static List<String> inParts(String log) throws IOException {
        Sender sender = Sender.untyped();
        List<String> kinds = new ArrayList<>();
        try (BodySplitter splitter =
                new BodySplitter(new ByteArrayInputStream(log.getBytes(UTF_8)), null, sender.reader(), 5, 300)) {
            for (FilePart part = splitter.next(); part != null; part = splitter.next()) {
                kinds.addAll(kinds(sender.as(part.contentType()).send(part.bytes())));
            }
        }
        return kinds;
    }

    private static List<String> kinds(Batch batch) {
        return batch.items().stream()
                .map(Item::content)
                .map(text -> kind((Text) text))
                .collect(Collectors.toList());
    }

    private static String kind(Text text) {
        return text.level() + " " + text.shape();
    }

    private static String record(Map<String, ?> fields) {
        return JsonMapper.shared().writeValueAsString(fields);
    }
}
