package io.winnow.session.format;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.input.OlderShapes;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import io.winnow.session.format.IdempotencyKeys.Remembered;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Owns the bytes of snapshots, journal records and exported files; docs/format.md describes them. Stored data must
 * always open: a change to what is written needs a higher {@link #VERSION}, and a reader for each one before it.
 *
 * <p>Readers throw {@link IllegalArgumentException} for bytes that fail a check, and {@code NEWER_FORMAT} for those of
 * a later release.
 */
public final class Codec {
    static final int VERSION = 3;

    private static final byte[] MAGIC = "WINNOW".getBytes(StandardCharsets.US_ASCII);
    private static final byte SNAPSHOT = 'S';
    private static final byte RECORD = 'J';
    private static final byte STATE = 'T';
    private static final int HEADER_BYTES = MAGIC.length + 2;
    private static final int MAX_BYTES = 1_000_000_000;
    private static final int MOST_IN_ONE_PASS = 4 << 20;
    private static final int HEAP_PER_JSON_CHAR = 32;
    private static final JsonMapper JSON = JsonMapper.shared();

    private Codec() {}

    /** All of a session but its name. */
    public record Snapshot(
            SessionConfig config, InferredSchema layout, long updateNanos, List<Remembered> keys, SavedState state) {}

    /**
     * One accepted batch: the items as they were parsed, so that no later change to a parser can alter a replay.
     *
     * @param layout null if the batch left it as it was
     * @param skipped the bad rows that were dropped
     */
    public record JournalEntry(
            List<Item> items,
            Instant arrival,
            @Nullable InferredSchema layout,
            @Nullable BatchKey key,
            int skipped,
            List<String> warnings) {}

    /**
     * The batches of one write.
     *
     * @param itemsBefore how many items the session had seen, which shows a record that is out of place
     */
    public record JournalRecord(long itemsBefore, List<JournalEntry> entries) {}

    /** Tells {@code charge} of the heap that the bytes will take. */
    public static byte[] writeSnapshot(Snapshot snapshot, LongConsumer charge) {
        String config = toJson(snapshot.config());
        String layout = toJson(snapshot.layout());
        List<Item> table = ItemCodec.distinctItems(snapshot.state());
        Consumer<Encoder> tree = ItemCodec.treeWriter(snapshot.state(), table);
        return inOnePassIfSmall(SNAPSHOT, 2 * ItemCodec.expectedBytes(table), charge, out -> {
            out.string(config);
            out.string(layout);
            out.unsigned(snapshot.updateNanos());
            out.list(snapshot.keys(), Codec::writeRemembered);
            tree.accept(out);
        });
    }

    public static Snapshot readSnapshot(byte[] bytes, LongConsumer charge) {
        return unframe(
                SNAPSHOT,
                bytes,
                charge,
                in -> new Snapshot(
                        in.readingFor(SessionConfig.parse(readJson(in))),
                        readLayout(in),
                        in.unsigned(),
                        in.list(Codec::readRemembered),
                        ItemCodec.readTree(in)));
    }

    public static byte[] writeRecord(JournalRecord record) {
        Consumer<Encoder> content = out -> {
            out.unsigned(record.itemsBefore());
            out.list(record.entries(), Codec::writeEntry);
        };
        long expected = 0;
        for (JournalEntry entry : record.entries()) {
            expected += ItemCodec.expectedBytes(entry.items());
        }
        return inOnePassIfSmall(RECORD, expected, size -> {}, content);
    }

    /** A tree that one node sends to another, and that is never stored. */
    public static byte[] writeState(SavedState state, LongConsumer charge) {
        return frame(STATE, charge, ItemCodec.treeWriter(state, ItemCodec.distinctItems(state)));
    }

    public static SavedState readState(byte[] bytes, LongConsumer charge) {
        return unframe(STATE, bytes, charge, ItemCodec::readTree);
    }

    /** Whether a record that has been read is of format 1, whose release took every item's time on trust. */
    public static boolean trustsEveryTime(byte[] record) {
        return record[MAGIC.length] == 1;
    }

    /** The configuration has the masks, for lines whose shapes must be made anew. */
    public static JournalRecord readRecord(byte[] bytes, SessionConfig config) {
        return unframe(RECORD, bytes, size -> {}, in -> {
            in.readingFor(config);
            return new JournalRecord(in.unsigned(), in.list(Codec::readEntry));
        });
    }

    public static String toJson(Record value) {
        return JSON.writeValueAsString(value);
    }

    /** Pushes wait for their writes, so the size is counted first only where a second copy would be much heap. */
    private static byte[] inOnePassIfSmall(byte kind, long expected, LongConsumer charge, Consumer<Encoder> content) {
        if (expected > MOST_IN_ONE_PASS) {
            return frame(kind, charge, content);
        }
        byte[] frame = fill(kind, (int) expected, content);
        charge.accept(frame.length);
        return frame;
    }

    private static byte[] frame(byte kind, LongConsumer charge, Consumer<Encoder> content) {
        Encoder counter = Encoder.counting();
        content.accept(counter);
        long size = HEADER_BYTES + 1 + counter.size() + Integer.BYTES;
        if (size > MAX_BYTES) {
            throw new SessionException(
                    Code.MEMORY_FULL, "this takes " + size + " bytes to store, and the most is " + MAX_BYTES);
        }
        charge.accept(size);
        return fill(kind, (int) counter.size(), content);
    }

    /** If the content has exactly the expected size, nothing is copied. */
    private static byte[] fill(byte kind, int expectedBytes, Consumer<Encoder> content) {
        Encoder out = Encoder.withRoomFor(HEADER_BYTES + 1 + expectedBytes + Integer.BYTES);
        out.octets(MAGIC);
        out.octet(VERSION);
        out.octet(kind);
        out.octet(OlderShapes.RULES);
        content.accept(out);
        out.octets(new byte[Integer.BYTES]);
        byte[] frame = out.toArray();
        ByteBuffer.wrap(frame).order(ByteOrder.LITTLE_ENDIAN).putInt(frame.length - Integer.BYTES, checksum(frame));
        return frame;
    }

    private static <T> T unframe(byte kind, byte[] bytes, LongConsumer charge, Function<Decoder, T> content) {
        int end = bytes.length - Integer.BYTES;
        Decoder.require(
                end >= HEADER_BYTES && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length),
                "it does not start as Winnow's files do");
        // The version comes first, since a later one may be checksummed in another way.
        int version = bytes[MAGIC.length] & 0xFF;
        if (version > VERSION) {
            throw new SessionException(
                    Code.NEWER_FORMAT,
                    "the data has format version " + version + ", and this release reads up to version " + VERSION
                            + "; open it with a newer release");
        }
        int stated = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
        Decoder.require(stated == checksum(bytes), "its checksum does not match, so it was cut off or altered");
        Decoder.require(version >= 1 && bytes[MAGIC.length + 1] == kind, "its header is not the expected one");
        Decoder in = new Decoder(ByteBuffer.wrap(bytes, HEADER_BYTES, end - HEADER_BYTES), charge);
        in.rules = version < 3 ? in.rules : in.octet();
        T value = content.apply(in);
        in.requireEnd();
        return value;
    }

    private static int checksum(byte[] frame) {
        CRC32C crc = new CRC32C();
        crc.update(frame, 0, frame.length - Integer.BYTES);
        return (int) crc.getValue();
    }

    private static void writeEntry(Encoder out, JournalEntry entry) {
        out.list(entry.items(), ItemCodec::writeItem);
        ItemCodec.writeInstant(out, entry.arrival());
        InferredSchema layout = entry.layout();
        out.flag(layout != null);
        if (layout != null) {
            out.string(toJson(layout));
        }
        BatchKey key = entry.key();
        out.flag(key != null);
        if (key != null) {
            writeKey(out, key);
        }
        out.unsigned(entry.skipped());
        out.list(entry.warnings(), Encoder::string);
    }

    private static JournalEntry readEntry(Decoder in) {
        return new JournalEntry(
                in.list(item -> ItemCodec.readItem(item, 0, 0)),
                ItemCodec.readInstant(in),
                in.flag() ? readLayout(in) : null,
                in.flag() ? readKey(in) : null,
                in.below(Integer.MAX_VALUE),
                in.list(Decoder::string));
    }

    private static void writeRemembered(Encoder out, Remembered remembered) {
        writeKey(out, remembered.key());
        out.unsigned(remembered.reply().accepted());
        out.unsigned(remembered.reply().skipped());
        out.unsigned(remembered.reply().lastSeq());
        out.list(remembered.reply().warnings(), Encoder::string);
    }

    private static Remembered readRemembered(Decoder in) {
        return new Remembered(
                readKey(in),
                new Pushed(
                        in.below(Integer.MAX_VALUE),
                        in.below(Integer.MAX_VALUE),
                        in.unsigned(),
                        in.list(Decoder::string)));
    }

    private static void writeKey(Encoder out, BatchKey key) {
        out.string(key.text());
        out.fixed(key.digestStart());
        out.fixed(key.digestEnd());
    }

    private static BatchKey readKey(Decoder in) {
        return new BatchKey(in.string(), in.fixed(), in.fixed());
    }

    private static InferredSchema readLayout(Decoder in) {
        String json = readJson(in);
        try {
            InferredSchema layout = JSON.readValue(json, InferredSchema.class);
            Decoder.require(layout != null, "its layout is missing");
            return layout;
        } catch (JacksonException e) {
            throw new IllegalArgumentException("its layout is not valid", e);
        }
    }

    private static String readJson(Decoder in) {
        String json = in.string();
        in.charge((long) HEAP_PER_JSON_CHAR * json.length());
        return json;
    }
}
