package io.winnow.input;

import static io.winnow.input.Sender.CSV;
import static io.winnow.input.Sender.JSON;
import static io.winnow.input.Sender.NDJSON;
import static io.winnow.input.Sender.PLAIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.Item;
import io.winnow.input.bytes.Compression;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LimitsTest {
    private static final InputLimits LIMITS = InputLimits.DEFAULT;

    private static Arguments limit(String name, int most, String type, IntFunction<String> bodyOfSize) {
        return Arguments.of(name + " limit of " + most, most, type, bodyOfSize);
    }

    private static String ones(int count) {
        return "1,".repeat(count - 1) + "1";
    }

    static Stream<Arguments> limits() {
        int item = LIMITS.itemBytes();
        return Stream.of(
                limit("item", item, PLAIN, n -> "é" + "a".repeat(n - 2)),
                limit("item", item, JSON, n -> "[\"" + "a".repeat(n - 2) + "\"]"),
                limit("item", item, NDJSON, n -> "{\"text\":\"" + "a".repeat(n - 11) + "\"}\n"),
                limit("item", item, CSV, n -> "id,text\n1,é" + "a".repeat(n - 4)),
                limit(
                        "depth",
                        LIMITS.jsonDepth(),
                        JSON,
                        n -> "{\"text\":\"a\",\"x\":" + "[".repeat(n - 1) + "]".repeat(n - 1) + "}"),
                Arguments.of("dimension limit is 8192", 8192, JSON, (IntFunction<String>) n -> "[" + ones(n) + "]"),
                Arguments.of("dimension limit is 8192", 8192, CSV, (IntFunction<String>) LimitsTest::ones));
    }

    @ParameterizedTest(name = "{0} in {2}")
    @MethodSource("limits")
    void takesTheLimitAndRefusesMoreByName(String name, int most, String type, IntFunction<String> bodyOfSize) {
        assertThat(Sender.of(type).send(bodyOfSize.apply(most)).items()).hasSize(1);
        for (int size : new int[] {most + 1, 5 * most}) {
            InputException refusal = Sender.of(type).refusal(bodyOfSize.apply(size));
            assertThat(refusal.code()).isEqualTo(Code.LIMIT_EXCEEDED);
            assertThat(refusal).hasMessageContaining(name);
            assertThat(refusal.place().item()).isEqualTo(1);
        }
    }

    static Stream<String> itemsPastALimit() {
        String large = "x".repeat(LIMITS.itemBytes() + 1);
        return Stream.of(
                '"' + large + '"',
                "{\"log\":\"" + large + "\"}",
                "{\"" + large + "\":1}",
                "{\"log\":\"a\",\"n\":" + "1".repeat(2000) + "}",
                "{\"log\":\"a\",\"x\":" + "[".repeat(5000) + "]".repeat(5000) + "}",
                "{" + "\"a\":1,".repeat(LIMITS.fields()) + "\"log\":\"a\"}");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("itemsPastALimit")
    void itemPastALimitIsSkippedAloneInAnArray(String item) {
        Batch batch = Sender.of(JSON).skipping().send("[{\"log\":\"a]\"}, " + item + ", {\"log\":\"b\"}]");
        assertThat(Sender.show(batch)).containsExactly("«a]»", "«b»");
        assertThat(batch.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.code()).isEqualTo(Code.LIMIT_EXCEEDED);
            assertThat(fault.place().item()).isEqualTo(2);
        });
    }

    @Test
    void itemPastALimitIsSkippedAloneInMessagePack() {
        String event = "9201" + "81a36c6f67";
        String large = event + "d940" + "78".repeat(0x40);
        String deep = event + "91".repeat(5) + "01";
        Batch batch = Sender.of("application/msgpack")
                .limits(new InputLimits(4096, 40, 3, 3))
                .skipping()
                .send(HexFormat.of().parseHex(event + "a161" + large + deep + event + "a162"));
        assertThat(batch.items()).hasSize(2);
        assertThat(batch.faults())
                .extracting(InputException::code)
                .containsExactly(Code.LIMIT_EXCEEDED, Code.LIMIT_EXCEEDED);
    }

    @Test
    void lostQuoteIsNotTakenForOneLargeItem() {
        String body = "[{\"log\":\"a}" + ",{\"log\":\"b\"}".repeat(100_000) + "]";
        assertThat(Sender.of(JSON).skipping().refusal(body).code()).isEqualTo(Code.MALFORMED_BODY);
    }

    @Test
    void bombIsRefusedBeforeAnythingIsAllocated() throws IOException {
        byte[] zipped = Sender.gzip(new byte[1 << 20]);
        AtomicLong charged = new AtomicLong();
        assertThatThrownBy(() -> Compression.undo(zipped, "gzip", (1 << 20) - 1, charged::addAndGet))
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(Code.BODY_TOO_LARGE));
        assertThat(charged).hasValue(0);
        assertThat(Compression.undo(zipped, null, 1 << 20, charged::addAndGet)).hasSize(1 << 20);
        assertThat(charged).hasValue(1 << 20);
    }

    @Test
    void compressionMustBeWhatItClaims() throws IOException {
        byte[] plain = "[[1, 2]]".getBytes(UTF_8);
        byte[] zipped = Sender.gzip(plain);
        assertThat(Sender.untyped().refusal(Arrays.copyOf(zipped, zipped.length - 3)))
                .hasMessageContaining("cut off");
        assertThatThrownBy(() -> Compression.undo(plain, "gzip", 100, bytes -> {}))
                .hasMessageContaining("not gzip");
        assertThatThrownBy(() -> Compression.undo(plain, "zstd", 100, bytes -> {}))
                .hasMessageContaining("zstd");
    }

    @Test
    void itemsAreChargedAsTheyAccumulate() {
        byte[] body = ("[" + "[1],".repeat(50_000) + "[1]]").getBytes(UTF_8);
        BatchReader reader = Sender.untyped().reader();
        AtomicLong charged = new AtomicLong();
        Batch batch = reader.read(Payload.of(body, JSON, charged::addAndGet), InferredSchema.UNKNOWN, true);
        assertThat(charged.get())
                .isGreaterThan(batch.items().stream().mapToLong(Item::bytes).sum());

        charged.set(0);
        Payload overBudget = Payload.of(body, JSON, bytes -> {
            if (charged.addAndGet(bytes) > 1_000_000) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> reader.read(overBudget, InferredSchema.UNKNOWN, true))
                .isInstanceOf(CancellationException.class);
        assertThat(charged.get()).isLessThan(1_100_000);
    }
}
