package io.winnow.session.format;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The part of {@link Codec} that knows the core's values: items, and the tree of a summarizer's saved state. */
public final class ItemCodec {
    private static final int VECTOR = 0;
    private static final int TOKENS = 1;
    private static final int TEXT_OF_FORMAT_ONE = 2;
    private static final int TEXT = 3;
    private static final int VECTOR_OF_FLOATS = 4;

    private static final int HAS_ID = 1;
    private static final int HAS_TIME = 1 << 1;
    private static final int HAS_WEIGHT = 1 << 2;
    private static final int HAS_LABELS = 1 << 3;
    private static final int HAS_PAYLOAD = 1 << 4;
    private static final int HAS_COST = 1 << 5;
    private static final int HAS_MISSING = 1 << 6;
    private static final int ALL_ATTRIBUTES = (1 << 7) - 1;

    private static final Pattern LEVEL_FIELD =
            Pattern.compile("(?i)\"(?:level|lvl|levelname|severity)\" ?: ?\"(\\w{1,16})\"");
    private static final int MAX_DEPTH = 32;
    private static final int NANOS_PER_SECOND = 1_000_000_000;
    private static final int ITEM_BYTES = 160;

    private ItemCodec() {}

    /** Writes an item without its seq and stamp. */
    static void writeItem(Encoder out, Item item) {
        Content content = item.content();
        if (content instanceof Vector vector) {
            boolean floats = holdsFloats(vector);
            out.octet(floats ? VECTOR_OF_FLOATS : VECTOR);
            out.vector(vector, floats ? Float.BYTES : Double.BYTES);
        } else if (content instanceof Text text) {
            out.octet(TEXT);
            out.shapes.write(out, text);
        } else {
            out.octet(TOKENS);
            out.list(item.tokens().asGiven(), Encoder::string);
        }
        writeAttributes(out, item.attributes());
    }

    /** About what some items take when they are written. Lines share their words, so those are left out. */
    static long expectedBytes(List<Item> items) {
        long bytes = 0;
        for (Item item : items) {
            bytes += item.content() instanceof Text text
                    ? item.bytes() - text.bytes() + 3L * text.line().length() / 2
                    : 3 * item.bytes() / 5;
        }
        return bytes;
    }

    private static boolean holdsFloats(Vector vector) {
        for (int i = 0; i < vector.dimension(); i++) {
            if ((float) vector.get(i) != vector.get(i)) {
                return false;
            }
        }
        return true;
    }

    /** Format 1 has no shapes, and words that leave out levels and statuses, so its lines are split anew. */
    private static Item readTextOfFormatOne(Decoder in, long seq, long stamp) {
        String line = in.string();
        in.list(Decoder::string);
        Attributes attributes = readAttributes(in);
        Matcher level = LEVEL_FIELD.matcher(Objects.requireNonNullElse(attributes.payload(), ""));
        return new Item(seq, stamp, Text.of(line, level.find() ? Level.named(level.group(1)) : null), attributes);
    }

    static Item readItem(Decoder in, long seq, long stamp) {
        in.charge(ITEM_BYTES);
        int kind = in.octet();
        if (kind == TEXT_OF_FORMAT_ONE) {
            return readTextOfFormatOne(in, seq, stamp);
        }
        Content content = switch (kind) {
            case VECTOR -> in.vector(Double.BYTES);
            case VECTOR_OF_FLOATS -> in.vector(Float.BYTES);
            case TEXT -> in.shapes.read(in);
            case TOKENS -> Tokens.of(in.list(Decoder::string));
            default -> throw new IllegalArgumentException("an item is of an unknown kind");
        };
        Attributes attributes = readAttributes(in);
        return new Item(seq, stamp, in.current(content, attributes), attributes);
    }

    static void writeInstant(Encoder out, Instant instant) {
        out.signed(instant.getEpochSecond());
        out.unsigned(instant.getNano());
    }

    static Instant readInstant(Decoder in) {
        long seconds = in.signed();
        Decoder.require(
                seconds >= Instant.MIN.getEpochSecond() && seconds <= Instant.MAX.getEpochSecond(),
                "a time is out of range");
        return Instant.ofEpochSecond(seconds, in.below(NANOS_PER_SECOND));
    }

    /** What writes the table of a tree's {@link #distinctItems}, and then the tree with places in that table. */
    static Consumer<Encoder> treeWriter(SavedState root, List<Item> table) {
        long[] seqs = table.stream().mapToLong(Item::seq).toArray();
        return out -> {
            out.list(table, (row, item) -> {
                row.unsigned(item.seq());
                row.signed(item.stamp());
                writeItem(row, item);
            });
            writeNode(out, root, seqs);
        };
    }

    static SavedState readTree(Decoder in) {
        List<Item> table = in.list(row -> readItem(row, row.unsigned(), row.signed()));
        for (int i = 0; i < table.size(); i++) {
            long before = i == 0 ? 0 : table.get(i - 1).seq();
            Decoder.require(table.get(i).seq() > before, "its items are out of order");
        }
        return readNode(in, table, 1);
    }

    /** The items anywhere in a tree, each once, by seq. */
    public static List<Item> distinctItems(SavedState root) {
        List<Item> all = new ArrayList<>();
        collect(root, all);
        all.sort(Comparator.comparingLong(Item::seq));
        List<Item> distinct = new ArrayList<>();
        for (Item item : all) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1).seq() != item.seq()) {
                distinct.add(item);
            }
        }
        return distinct;
    }

    private static void collect(SavedState node, List<Item> into) {
        into.addAll(node.items());
        node.parts().forEach(part -> collect(part, into));
    }

    private static void writeNode(Encoder out, SavedState node, long[] seqs) {
        out.list(node.numbers(), Encoder::signed);
        out.list(node.items(), (place, item) -> place.unsigned(Arrays.binarySearch(seqs, item.seq())));
        out.list(node.parts(), (child, part) -> writeNode(child, part, seqs));
    }

    private static SavedState readNode(Decoder in, List<Item> table, int depth) {
        Decoder.require(depth <= MAX_DEPTH, "its state is nested too deeply");
        return new SavedState(
                in.list(Decoder::signed),
                in.list(place -> table.get(place.below(table.size()))),
                in.list(child -> readNode(child, table, depth + 1)));
    }

    private static void writeAttributes(Encoder out, Attributes attributes) {
        String id = attributes.id();
        Instant time = attributes.time();
        boolean weighted = attributes.weight() != 1;
        Map<String, String> labels = attributes.labels();
        String payload = attributes.payload();
        out.octet((id == null ? 0 : HAS_ID)
                | (time == null ? 0 : HAS_TIME)
                | (weighted ? HAS_WEIGHT : 0)
                | (labels.isEmpty() ? 0 : HAS_LABELS)
                | (payload == null ? 0 : HAS_PAYLOAD)
                | (attributes.cost() == 0 ? 0 : HAS_COST)
                | (attributes.missing().isEmpty() ? 0 : HAS_MISSING));
        if (id != null) {
            out.string(id);
        }
        if (time != null) {
            writeInstant(out, time);
        }
        if (weighted) {
            out.real(attributes.weight());
        }
        if (!labels.isEmpty()) {
            out.list(new TreeMap<>(labels).entrySet(), (pair, label) -> {
                pair.string(label.getKey());
                pair.string(label.getValue());
            });
        }
        if (payload != null) {
            out.string(payload);
        }
        if (attributes.cost() != 0) {
            out.real(attributes.cost());
        }
        if (!attributes.missing().isEmpty()) {
            out.list(attributes.missing(), Encoder::string);
        }
    }

    private static Attributes readAttributes(Decoder in) {
        int present = in.below(ALL_ATTRIBUTES + 1);
        if (present == 0) {
            return Attributes.NONE;
        }
        return new Attributes(
                (present & HAS_ID) == 0 ? null : in.string(),
                (present & HAS_TIME) == 0 ? null : readInstant(in),
                (present & HAS_WEIGHT) == 0 ? 1 : in.real(),
                (present & HAS_LABELS) == 0 ? Map.of() : readLabels(in),
                (present & HAS_PAYLOAD) == 0 ? null : in.string(),
                (present & HAS_COST) == 0 ? 0 : in.real(),
                (present & HAS_MISSING) == 0 ? List.of() : in.list(Decoder::string));
    }

    private static Map<String, String> readLabels(Decoder in) {
        Map<String, String> labels = new HashMap<>();
        in.list(pair -> Map.entry(pair.string(), pair.string()))
                .forEach(label -> labels.put(label.getKey(), label.getValue()));
        return labels;
    }
}
