package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.winnow.core.model.Item;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** Any bytes give items or a clean refusal. An input's first byte chooses the type, and its second the session. */
@Tag("fuzz")
class InputFuzzTest {
    private static final List<String> TYPES =
            List.of(Sender.FORM, Sender.JSON, Sender.NDJSON, Sender.CSV, Sender.PLAIN, "application/msgpack");
    private static final List<UnaryOperator<Sender>> SESSIONS = List.of(
            sender -> sender,
            Sender::skipping,
            sender -> sender.coverage().skipping(),
            sender -> sender.eventTime().labels("a", "b.c"),
            sender -> sender.settings("{'vector': ['a', 'b'], 'weight': 'c', 'decimal': ','}"),
            sender -> sender.settings("{'text': 'a.b', 'header': true, 'dateOrder': 'mdy'}"),
            sender -> sender.settings("{'tokens': 'column1', 'header': false, 'separator': ' '}"),
            sender -> sender.limits(new InputLimits(4096, 40, 3, 3)).skipping());
    private static final byte NEXT_BATCH = (byte) 0xfd;

    static Stream<Arguments> seeds() {
        return Stream.of(
                        "[[1, 2e3], [3, NaN]]",
                        "{\"id\":1,\"time\":\"2026-03-04T10:00:00+01:00\","
                                + "\"a\":{\"b\":\"x\"},\"text\":\"用户 \\u001b[1m\"}\n[\"a\"]",
                        "Title\n\ndate;a;b;c\n25/03/2026 1:00 pm;1,5;\"2.000\";(3)\n4 Mar 2026;2;3;4\nTotal;3,5;;\n",
                        "\"a\",\"b\"\n\"1\",1,\"[1, 2]\"\n\"2\",3,\"x\ny\"\n",
                        "ts tokens\n1772618400.5 2\n",
                        "[2026-03-04 10:00:00,123] up\n{\"msg\":\"a\"}")
                .flatMap(seed -> IntStream.range(0, SESSIONS.size())
                        .mapToObj(session -> Arguments.of((Object) ("\0" + (char) session + seed).getBytes(UTF_8))));
    }

    private static Sender sender(byte[] input) {
        return SESSIONS.get(Math.floorMod(input[1], SESSIONS.size()))
                .apply(Sender.of(TYPES.get(Math.floorMod(input[0], TYPES.size()))));
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "2m")
    void reader(byte[] input) {
        if (input == null || input.length < 2) {
            return;
        }
        Sender sender = sender(input);
        int start = 2;
        for (int end = start; end <= input.length; end++) {
            if (end == input.length || input[end] == NEXT_BATCH) {
                send(sender, Arrays.copyOfRange(input, start, end));
                start = end + 1;
            }
        }
    }

    @MethodSource("seeds")
    @FuzzTest(maxDuration = "1m")
    void splitter(byte[] input) throws IOException {
        if (input == null || input.length < 2) {
            return;
        }
        Sender sender = sender(input);
        ByteArrayInputStream in = new ByteArrayInputStream(input, 2, input.length - 2);
        try (BodySplitter splitter = new BodySplitter(in, null, sender.reader(), 1, 16)) {
            int bodies = 0;
            for (FilePart body = splitter.next(); body != null; body = splitter.next()) {
                assertThat(++bodies).isLessThan(input.length);
                send(sender.as(body.contentType()), body.bytes());
            }
        } catch (InputException refusal) {
            requireClean(refusal.getMessage());
        }
    }

    private static void send(Sender sender, byte[] body) {
        try {
            Batch batch = sender.send(body);
            assertThat(batch.places()).hasSameSizeAs(batch.items());
            batch.warnings().forEach(InputFuzzTest::requireClean);
            batch.items().forEach(InputFuzzTest::requireStorable);
        } catch (InputException refusal) {
            requireClean(refusal.getMessage());
        }
    }

    private static void requireClean(String message) {
        assertThat(message).isNotBlank().hasSizeLessThan(6000).doesNotContain("\n", "\033", "tools.jackson");
    }

    private static void requireStorable(Item item) {
        String shown = Sender.show(item);
        assertThat(new String(shown.getBytes(UTF_8), UTF_8)).isEqualTo(shown);
        String payload = item.attributes().payload();
        if (payload != null) {
            assertThat(payload).startsWith("{").doesNotContain("\n");
            JsonMapper.shared().readValue(payload, Ignored.class);
        }
    }

    private record Ignored() {}
}
