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
import io.winnow.input.lines.DeclaredColumns;
import io.winnow.input.lines.LogLines;
import io.winnow.input.lines.WindowsEvents;
import io.winnow.input.npy.NpyHeader;
import io.winnow.input.record.Records;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.TableLayout;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a stream of any length into bodies, in constant memory. Read in order into one session, they give the items
 * that the whole stream would.
 */
public final class BodySplitter implements Closeable {
    /** How long the records at hand wait for more, in all, before they go as they are. */
    private static final long PATIENCE_NANOS = Duration.ofMillis(500).toNanos();
    /** The first body holds all that inference looks at, and a title above it. */
    private static final int FIRST_RECORDS = Records.SAMPLE_SIZE + 50;

    private static final int HEAD_BYTES = 4 << 20;

    /** Past this size, a head that has shown itself to be plain text is not worth more of the heap. */
    private static final int BRIEF_BYTES = 1 << 20;

    private final BatchReader reader;
    private final InputLimits limits;
    private final ContentType type;
    private final BackgroundReader source;
    private final Backlog backlog;
    private final int maxItems;
    private final int maxBytes;
    private long patience;
    private boolean done;
    private boolean shortensLines;
    private @Nullable Plan plan;

    /** What the stream's first lines have shown. */
    private record Plan(BodyFormat format, RecordBoundary boundary, PartMaker parts, boolean joins) {}

    /**
     * Takes over a stream, and closes it in the end.
     *
     * @param contentType as in a request; without one that names a format, the bytes decide
     * @param maxItems the records in a body; the first body of a table or of JSON may have up to 250 whatever this is
     * @param maxBytes the size at which a body ends with the record that it has reached
     */
    public BodySplitter(InputStream in, @Nullable String contentType, BatchReader reader, int maxItems, int maxBytes) {
        this.reader = reader;
        this.limits = reader.limits();
        this.type = ContentType.parse(contentType);
        this.maxItems = maxItems;
        this.maxBytes = maxBytes;
        Charset declared = type.charset();
        this.source = new BackgroundReader(
                in,
                declared != null ? declared : Encodings.named(reader.settings().encoding()));
        this.backlog = new Backlog(source);
    }

    /**
     * The next body, or null at the end. It waits for one record however long that takes, but only a moment for more.
     *
     * @throws InputException if the stream cannot be cut; its place is in the file
     */
    public @Nullable FilePart next() throws IOException {
        if (done) {
            return null;
        }
        patience = PATIENCE_NANOS;
        boolean first = plan == null;
        if (plan == null) {
            plan = survey();
            if (shortensLines && plan.joins()) {
                backlog.shortenLinesTo(limits.itemBytes());
            }
        }
        boolean infers = first && plan.format() != BodyFormat.LINES;
        Cut cut = new Cut(plan.boundary(), plan.parts().start());
        cut.extend(infers ? Math.max(maxItems, FIRST_RECORDS) : maxItems, infers ? HEAD_BYTES : 0, true);
        if (!cut.exhausted && plan.parts().mayBeTotals(new Utf8(backlog.bytes(), cut.lastStart, cut.end))) {
            cut.extend(cut.records + 1, Integer.MAX_VALUE, false);
        }
        if (plan.joins()) {
            cut.moveBetweenEvents();
        }
        done = cut.exhausted;
        return partOf(cut, plan.parts());
    }

    /** Makes a log's line that is past the item limit count by its beginning, where it would be refused. */
    public void shortenLongLines() {
        shortensLines = true;
    }

    /** Warnings about the stream as a whole. They are complete after the last body. */
    public List<String> notes() {
        return backlog.shortened() == 0
                ? List.of()
                : List.of("of " + backlog.shortened() + (backlog.shortened() == 1 ? " line" : " lines")
                        + ", only the first " + limits.itemBytes() + " bytes were read");
    }

    /** Makes {@link #next} give the whole records at hand, and then null. Any thread may call it. */
    public void stop() {
        backlog.stop();
    }

    private Plan survey() throws IOException {
        for (boolean briefly = true; ; briefly = false) {
            patience = PATIENCE_NANOS;
            Cut head = new Cut(new RecordBoundary.Lines(), new Place(1, 1));
            boolean cutShort = head.lookAhead(briefly);
            if (source.isNumPy()) {
                NpyParts rows = new NpyParts(NpyHeader.parse(Arrays.copyOf(backlog.bytes(), backlog.size())));
                return new Plan(BodyFormat.NPY, rows, rows, false);
            }
            ReadContext context = reader.context(InferredSchema.UNKNOWN, bytes -> {});
            int length = backlog.hasEnded() || head.end == 0 ? backlog.size() : head.end;
            Utf8 text = Encodings.decode(Arrays.copyOf(backlog.bytes(), length), UTF_8, context);
            Found found = FormatDetector.recognise(text, type.format(), context);
            if (cutShort && found.format() != BodyFormat.LINES) {
                continue;
            }
            TableLayout table = found.layout();
            if (table == null) {
                return planOf(found.format(), text, context);
            }
            if (table.hasRows() || backlog.isComplete() || backlog.size() >= HEAD_BYTES) {
                return planOf(BodyFormat.TABLE, new RecordBoundary.Table(table.separator()), table, false);
            }
        }
    }

    private Plan planOf(BodyFormat format, Utf8 head, ReadContext context) {
        if (format == BodyFormat.JSON) {
            return planOf(format, new RecordBoundary.Document(), null, false);
        }
        if (format == BodyFormat.LINES && WindowsEvents.areIn(head)) {
            return planOf(format, new RecordBoundary.Events(), null, false);
        }
        boolean hasColumns = format == BodyFormat.LINES && DeclaredColumns.areDeclaredIn(head);
        Plan lines = planOf(format, new RecordBoundary.Lines(), null, hasColumns);
        boolean joins =
                !hasColumns && LogLines.areJoined(context) && (format == BodyFormat.LINES || EventCuts.isLog(head));
        return new Plan(format, lines.boundary(), lines.parts(), joins);
    }

    private Plan planOf(BodyFormat format, RecordBoundary boundary, @Nullable TableLayout table, boolean hasColumns) {
        String contentType = format.contentType() + (source.transcodes() ? "; charset=utf-8" : "");
        return new Plan(format, boundary, new TextParts(format, contentType, table, hasColumns, limits), false);
    }

    /** At the end, all that is left, whole or not.  */
    private @Nullable FilePart partOf(Cut cut, PartMaker parts) {
        boolean isLast = cut.exhausted && backlog.hasEnded();
        int end = isLast ? backlog.size() : cut.end;
        if (!parts.makesAPart(new Utf8(backlog.bytes(), 0, end), isLast)) {
            return null;
        }
        FilePart part = parts.make(backlog.bytes(), end, cut.records, cut.withinArray && !isLast, isLast);
        backlog.drop(end);
        return part;
    }

    @Override
    public void close() {
        source.close();
    }

    /** A run of whole records from the start of the backlog. */
    private final class Cut {
        private final RecordBoundary boundary;
        private final Place start;
        private int records;
        private int lastStart;
        private int end;
        private boolean withinArray;
        /** Whether no further record will ever end. */
        private boolean exhausted;

        Cut(RecordBoundary boundary, Place start) {
            this.boundary = boundary;
            this.start = start;
        }

        /** Takes enough lines to recognise the format. Returns whether a brief look stopped short of that. */
        boolean lookAhead(boolean briefly) throws IOException {
            boolean more = true;
            while (more && records < 2 * FIRST_RECORDS) {
                if (briefly && records >= Records.SAMPLE_SIZE && end >= BRIEF_BYTES) {
                    return true;
                }
                more = take() || (backlog.size() < HEAD_BYTES && awaitMore(true));
            }
            return false;
        }

        void extend(int wanted, int leastBytes, boolean impatient) throws IOException {
            boolean mayLeap = plan != null && plan.joins();
            while (records < wanted && end < Math.max(maxBytes, leastBytes)) {
                if (take()) {
                    if (mayLeap) {
                        leap();
                    }
                    mayLeap = false;
                    continue;
                }
                mayLeap = plan != null && plan.joins();
                boolean tooLong = backlog.size() - end > limits.bodyBytes();
                if (tooLong && records == 0) {
                    throw endless();
                }
                if (tooLong || !awaitMore(impatient)) {
                    return;
                }
            }
        }

        /** Takes the whole lines at hand in one step, unless they are too many. Blank ones then count as records. */
        void leap() {
            int to = EventCuts.startOfLine(backlog.bytes(), Math.min(backlog.size(), maxBytes));
            int lines = to > end ? Utf8.lineEnds(backlog.bytes(), end, to) : 0;
            if (lines > 0 && lines < maxItems - records) {
                records += lines;
                end = to;
                boundary.forget();
            }
        }

        /** Moves the end of a run of lines to a place near it that no event spans, and waits for one if it must. */
        void moveBetweenEvents() throws IOException {
            while (!exhausted) {
                boolean complete = backlog.isComplete();
                EventCuts cuts =
                        new EventCuts(backlog.bytes(), end, backlog.size(), backlog.hasEnded(), limits.itemBytes());
                int place = cuts.near(patience <= 0, backlog.silence());
                exhausted = complete && (place == RecordBoundary.NOT_YET || place == cuts.wholeLines());
                if (exhausted || place != RecordBoundary.NOT_YET) {
                    boundary.forget();
                    end = exhausted ? cuts.wholeLines() : place;
                    return;
                }
                awaitMore(false);
            }
        }

        private boolean take() {
            // Asked first, since a stop may come at any moment.
            boolean complete = backlog.isComplete();
            int found = boundary.endOf(backlog.bytes(), end, backlog.size());
            exhausted = found == RecordBoundary.NOT_YET && complete;
            if (found != RecordBoundary.NOT_YET) {
                records++;
                lastStart = end;
                end = found;
                withinArray = boundary.isWithinArray();
            }
            return found != RecordBoundary.NOT_YET;
        }

        private boolean awaitMore(boolean impatient) throws IOException {
            if (exhausted || (impatient && records > 0 && patience <= 0)) {
                return false;
            }
            long waited = backlog.isComplete() ? 0 : backlog.fill();
            patience -= records > 0 ? waited : 0;
            return true;
        }

        private InputException endless() {
            String advice = source.isNumPy() ? "save the array in C's order" : "a quote or a bracket may be left open";
            return new InputException(
                    Code.LIMIT_EXCEEDED,
                    start,
                    null,
                    "no item ends within the body limit of " + limits.bodyBytes() + " bytes; " + advice);
        }
    }
}
