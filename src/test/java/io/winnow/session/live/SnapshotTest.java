package io.winnow.session.live;

import static io.winnow.session.live.Node.assertFails;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.Codec;
import io.winnow.session.format.Codec.Snapshot;
import io.winnow.testing.Batches;
import io.winnow.testing.Workload;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotTest {
    private static final long SEED = Long.getLong("seed", 5);
    private static final int ALTERED_FILES = Integer.getInteger("files", 150);

    private final Node node = new Node();

    @Test
    void everyValueComesBackExactly() {
        String awkward = "\0é\uD800 lone, 😀 paired";
        Attributes all = new Attributes(
                awkward,
                Instant.parse("0001-02-03T04:05:06.000000007Z"),
                0,
                Map.of("b", "", awkward, "ÿ"),
                "{}",
                0.5,
                List.of(awkward));
        List<Item> items = List.of(
                new Item(1, Long.MIN_VALUE, Vector.of(-0.0, Double.MIN_VALUE, -Double.MAX_VALUE), all),
                new Item(2, -1, Tokens.of("b", "", "b", awkward), Attributes.NONE),
                new Item(3, 0, Vector.of(-0.0, Float.MIN_VALUE, 0.1f), Attributes.NONE),
                new Item(4, 0, Text.of("WARN disk 1 is full"), Attributes.NONE),
                new Item(5, 0, Text.of("ERROR disk 2 is full"), Attributes.NONE),
                new Item(6, 0, Text.of("ERROR disk 3 is full"), Attributes.NONE),
                new Item(Long.MAX_VALUE, 0, new Text(awkward, Tokens.of()), Attributes.NONE));
        SavedState state = new SavedState(
                List.of(Long.MIN_VALUE, -1L, 0L, 128L, Long.MAX_VALUE), items, List.of(SavedState.ofItems(items)));
        Snapshot snapshot = snapshotOf(SessionConfig.parse("{\"input\": {\"id\": \"\\ud800\"}}"), state);

        Snapshot read = Codec.readSnapshot(encode(snapshot), bytes -> {});

        // Equality ignores a text's line, the order of tokens and the sign of zero; the string forms do not.
        assertThat(read).isEqualTo(snapshot);
        assertThat(read.state().items())
                .map(item -> item.content().toString())
                .isEqualTo(items.stream().map(item -> item.content().toString()).toList());
    }

    @Test
    void anItemIsStoredOnceHoweverOftenItIsHeld() {
        Item item = new Item(1, 0, Vector.of(new double[1000]), Attributes.NONE);
        byte[] file = encode(snapshotOf(SessionConfig.DEFAULT, SavedState.ofItems(Collections.nCopies(100, item))));

        assertThat(file).hasSizeLessThan(9000);
    }

    @ParameterizedTest
    @MethodSource("io.winnow.testing.Workload#all")
    void anImportedCopyGoesOnAsTheOriginal(Workload workload) {
        node.create("original", workload.config());
        node.push("original", workload.batch(0, 900), "key");
        node.importAs("copy", node.export("original"));
        node.restart();
        for (String name : List.of("original", "copy")) {
            assertThat(node.push(name, workload.batch(0, 900), "key").lastSeq()).isEqualTo(900);
            node.push(name, workload.batch(1, 300));
        }

        assertThat(node.view("copy")).isEqualTo(node.view("original"));
    }

    @Test
    void anImportNeedsAFreeName() {
        node.push("a", "[1]");

        assertFails(Code.SESSION_EXISTS, () -> node.importAs("a", node.export("a")));
    }

    @Test
    void aFileThatIsCutOffOrAlteredIsRefused() {
        node.push("a", "[[1, 2], [3, 4]]", "key");
        byte[] file = node.export("a");
        for (int at = 0; at < file.length; at++) {
            byte[] cut = Arrays.copyOf(file, at);
            byte[] altered = file.clone();
            altered[at]--;
            assertFails(Code.INVALID_SNAPSHOT, () -> node.importAs("b", cut));
            assertFails(Code.INVALID_SNAPSHOT, () -> node.importAs("b", altered));
        }
        assertThat(node.names()).containsExactly("a");
    }

    @ParameterizedTest
    @MethodSource("io.winnow.testing.Workload#all")
    @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void anAlteredFileWithATrueChecksumIsRefusedOrWorks(Workload workload) {
        node.create("a", workload.config());
        node.push("a", workload.batch(0, 12));
        byte[] file = node.export("a");
        Random random = new Random(SEED);
        for (int round = 0; round < ALTERED_FILES; round++) {
            byte[] altered = file.clone();
            int at = 8 + random.nextInt(file.length - 12);
            altered[at] = (byte) (random.nextBoolean() ? random.nextInt() : altered[at] ^ 1 << random.nextInt(8));
            try {
                if (imports(sealed(altered))) {
                    node.sessions.push("b", Node.body(workload.batch(1, 12)), true, null);
                    node.summary("b");
                    node.sessions.delete("b");
                }
            } catch (InputException e) {
                node.sessions.delete("b");
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + SEED + ", round " + round + ", byte " + at, e);
            }
        }
        assertThat(node.names()).containsExactly("a");
    }

    @Test
    void anImportIsHeldToTheLimits() {
        node.push("a", "[1, 2, 3]");
        byte[] file = node.export("a");

        assertThatThrownBy(() -> new Node(Map.of("limits.k", "9")).importAs("a", file))
                .isInstanceOf(InvalidSettingException.class);
        assertFails(Code.INVALID_SNAPSHOT, () -> new Node(Map.of("limits.dimension", "2")).importAs("a", file))
                .hasMessageContaining("dimension 3");
    }

    @Test
    void anImportedItemsFieldsMustBeOneJsonObject() {
        node.push("a", "{\"vector\": [1], \"note\": \"xxxxxx\"}");
        byte[] file = node.export("a");
        String text = new String(file, ISO_8859_1).replace("xxxxxx", "\"},{\"x");

        assertFails(Code.INVALID_SNAPSHOT, () -> node.importAs("b", sealed(text.getBytes(ISO_8859_1))))
                .hasMessageContaining("not a JSON object");
    }

    @Test
    void exportAndImportAnnounceTheHeapThatTheyTake() {
        node.push("a", Batches.vectors(0, 100, 50));
        AtomicLong charged = new AtomicLong();
        byte[] file = node.sessions.export("a", charged::addAndGet);
        assertThat(charged.getAndSet(0)).isEqualTo(file.length);

        node.sessions.importAs("b", file, charged::addAndGet);
        assertThat(charged).hasValueGreaterThan(100 * 50 * 8);
    }

    private boolean imports(byte[] file) {
        try {
            node.importAs("b", file);
            return true;
        } catch (InvalidSettingException e) {
            return false;
        } catch (SessionException e) {
            assertThat(e.code()).isEqualTo(Code.INVALID_SNAPSHOT);
            return false;
        }
    }

    private static Snapshot snapshotOf(SessionConfig config, SavedState state) {
        return new Snapshot(config, InferredSchema.UNKNOWN, 1, List.of(), state);
    }

    private static byte[] encode(Snapshot snapshot) {
        return Codec.writeSnapshot(snapshot, bytes -> {});
    }

    private static byte[] sealed(byte[] file) {
        CRC32C crc = new CRC32C();
        crc.update(file, 0, file.length - 4);
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(file.length - 4, (int) crc.getValue());
        return file;
    }
}
