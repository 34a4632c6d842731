package io.winnow.input.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.BatchReader;
import io.winnow.input.FormatDetector;
import io.winnow.input.FormatDetector.Found;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableShape;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream of any length into bodies, in constant memory. Read in order into one session, they give the items
 * that the whole stream would. A table's header is repeated in each, and one JSON array becomes many.
 */
public final class BodySplitter implements Closeable {
    /** How long the records at hand wait for more, in all, before they go as they are. */
    private static final long PATIENCE_NANOS = Duration.ofMillis(500).toNanos();
    /** The first body holds all that inference looks at, and a title above it. */
    private static final int FIRST_RECORDS = Records.SAMPLE_SIZE + 50;

    private static final int HEAD_BYTES = 4 << 20;
    private static final byte[] NOTHING = {};
    private static final byte[] OPEN_ARRAY = {'['};

    private final BatchReader reader;
    private final ContentType type;
    private final BackgroundReader pump;
    private final int maxItems;
    private final int maxBytes;
    private byte[] pending = NOTHING;
    private int size;
    private boolean ended;
    private long patience;
    private @Nullable Plan plan;
    private byte[] prefix = NOTHING;
    private long itemsBefore;
    private long linesBefore;
    private boolean afterCarriageReturn;
    private int scanned;

    /** What the stream's first lines have shown. */
    private record Plan(BodyFormat format, RecordBoundary cutter, long headerLines) {}

    /**
     * Takes over a stream, and closes it in the end.
     *
     * @param contentType as for {@link BatchReader#read}
     * @param maxItems the records in a body; the first body of a table or of JSON may have up to 250 whatever this is
     * @param maxBytes the size at which a body ends with the record that it has reached
     */
    public BodySplitter(InputStream in, @Nullable String contentType, BatchReader reader, int maxItems, int maxBytes) {
        this.reader = reader;
        this.type = ContentType.parse(contentType);
        this.maxItems = maxItems;
        this.maxBytes = maxBytes;
        Charset declared = type.charset();
        this.pump = new BackgroundReader(
                in,
                declared != null ? declared : Encodings.named(reader.settings().encoding()));
    }

    /** The content type that a file's name implies, or null if its bytes must decide. */
    public static @Nullable String typeOf(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "json" -> BodyFormat.JSON.contentType();
            case "jsonl", "ndjson" -> BodyFormat.NDJSON.contentType();
            case "csv", "tsv" -> BodyFormat.TABLE.contentType();
            default -> null;
        };
    }

    /**
     * The next body, or null at the end. It waits for one record however long that takes, but only a moment for more.
     *
     * @throws InputException if the stream cannot be cut; its place is in the file
     */
    public @Nullable FilePart next() throws IOException {
        patience = PATIENCE_NANOS;
        boolean first = plan == null;
        if (plan == null) {
            plan = survey();
        }
        boolean infers = first && plan.format() != BodyFormat.LINES;
        return cut(plan, infers ? Math.max(maxItems, FIRST_RECORDS) : maxItems, infers ? HEAD_BYTES : 0);
    }

    private Plan survey() throws IOException {
        while (true) {
            int head = readHead();
            ReadContext reading = reader.context(InferredSchema.UNKNOWN, bytes -> {});
            Utf8 text = Encodings.decode(Arrays.copyOf(pending, head), UTF_8, reading);
            Found found = FormatDetector.recognise(text, type.format(), reading);
            TableShape table = found.shape();
            if (table == null) {
                RecordBoundary cutter =
                        found.format() == BodyFormat.JSON ? new RecordBoundary.Document() : new RecordBoundary.Lines();
                return new Plan(found.format(), cutter, 0);
            }
            if (table.hasRows() || ended || size >= HEAD_BYTES) {
                // The session may know its columns and take an assumed header for a row, which must not be repeated.
                long headerLines = table.evident() && table.hasRows() ? table.firstLine() - 1 : 0;
                return new Plan(BodyFormat.TABLE, new RecordBoundary.Table(table.separator()), headerLines);
            }
            fill(false);
            patience = PATIENCE_NANOS;
        }
    }

    /** Reads enough to recognise the format, and returns the length of its whole lines. */
    private int readHead() throws IOException {
        RecordBoundary cutter = new RecordBoundary.Lines();
        int lines = 0;
        int head = 0;
        int at = 0;
        do {
            for (; at < size; at++) {
                if (cutter.endsRecord(pending[at])) {
                    lines++;
                    head = at + 1;
                }
            }
        } while (lines < 2 * FIRST_RECORDS && size < HEAD_BYTES && fill(lines > 0));
        return ended || head == 0 ? size : head;
    }

    private @Nullable FilePart cut(Plan how, int wanted, int leastBytes) throws IOException {
        int records = 0;
        int end = 0;
        boolean withinArray = false;
        while (records < wanted && end < Math.max(maxBytes, leastBytes)) {
            if (scanned < size) {
                if (how.cutter().endsRecord(pending[scanned++])) {
                    records++;
                    end = scanned;
                    withinArray = how.cutter().isWithinArray();
                }
            } else if (size - end > reader.limits().bodyBytes()) {
                if (records == 0) {
                    throw endless(how);
                }
                break;
            } else if (!fill(records > 0)) {
                break;
            }
        }
        if (ended && scanned == size) {
            return rest(how, records);
        }
        return emit(how, end, records, withinArray);
    }

    /** All that is left, whole or not. An array that is still open makes a body too, for the reader to refuse. */
    private @Nullable FilePart rest(Plan how, int records) {
        boolean done = new Utf8(pending, 0, size).firstVisible() == 0 && !Arrays.equals(prefix, OPEN_ARRAY);
        return done ? null : emit(how, size, records, false);
    }

    private FilePart emit(Plan how, int end, int records, boolean withinArray) {
        int from = afterCarriageReturn && end > 0 && pending[0] == '\n' ? 1 : 0;
        byte[] bytes = Arrays.copyOf(prefix, prefix.length + end - from);
        System.arraycopy(pending, from, bytes, prefix.length, end - from);
        if (withinArray) {
            bytes[bytes.length - 1] = ']';
        }
        FilePart body = new FilePart(
                bytes,
                how.format().contentType() + (pump.transcodes() ? "; charset=utf-8" : ""),
                start(how),
                itemsBefore,
                linesBefore - lineEnds(prefix, 0, prefix.length));

        if (how.format() == BodyFormat.JSON) {
            prefix = withinArray ? OPEN_ARRAY : NOTHING;
        } else if (linesBefore == 0 && how.headerLines() > 0) {
            prefix = firstLines(bytes, how.headerLines());
            itemsBefore -= records(prefix, new RecordBoundary.Lines());
        }
        itemsBefore += records;
        linesBefore += lineEnds(pending, from, end);
        afterCarriageReturn = end > 0 && pending[end - 1] == '\r';
        size -= end;
        scanned -= end;
        System.arraycopy(pending, end, pending, 0, size);
        return body;
    }

    private Place start(Plan how) {
        return new Place(itemsBefore + 1, how.format() == BodyFormat.JSON ? 0 : linesBefore + 1);
    }

    /** Appends more of the stream. Returns false at its end, or when an {@code impatient} caller has waited enough. */
    private boolean fill(boolean impatient) throws IOException {
        if (ended) {
            return false;
        }
        long before = System.nanoTime();
        byte[] chunk = pump.take(impatient ? patience : Long.MAX_VALUE);
        patience -= impatient ? System.nanoTime() - before : 0;
        if (chunk == null) {
            return false;
        }
        if (size + chunk.length > pending.length) {
            pending = Arrays.copyOf(pending, size + size / 2 + chunk.length);
        }
        System.arraycopy(chunk, 0, pending, size, chunk.length);
        size += chunk.length;
        ended = chunk.length == 0;
        return !ended;
    }

    private InputException endless(Plan how) {
        return new InputException(
                Code.LIMIT_EXCEEDED,
                start(how),
                null,
                "no item ends within the body limit of " + reader.limits().bodyBytes()
                        + " bytes; a quote or a bracket may be left open");
    }

    private static boolean endsLine(byte[] bytes, int at, int to) {
        return bytes[at] == '\n' || (bytes[at] == '\r' && (at + 1 == to || bytes[at + 1] != '\n'));
    }

    private static long lineEnds(byte[] bytes, int from, int to) {
        long count = 0;
        for (int at = from; at < to; at++) {
            count += endsLine(bytes, at, to) ? 1 : 0;
        }
        return count;
    }

    private static int records(byte[] bytes, RecordBoundary cutter) {
        int count = 0;
        for (byte next : bytes) {
            count += cutter.endsRecord(next) ? 1 : 0;
        }
        return count;
    }

    private static byte[] firstLines(byte[] bytes, long count) {
        int end = 0;
        for (long lines = 0; lines < count && end < bytes.length; end++) {
            lines += endsLine(bytes, end, bytes.length) ? 1 : 0;
        }
        return Arrays.copyOf(bytes, end);
    }

    @Override
    public void close() {
        pump.close();
    }
}
