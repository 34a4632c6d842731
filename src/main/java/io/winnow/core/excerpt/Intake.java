package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes logs as they stream past: cuts them into lines, has each read, and offers it to the sieve. */
public final class Intake {
    private static final int SIEVE_BYTES = 12 << 20;
    private static final int MIN_LINE_BYTES = 4096;
    private static final int MAX_LINE_BYTES = 1 << 26;
    private static final int ENDINGS = Mark.VERDICT.bit | Mark.CLEANUP.bit | Mark.GAVE_UP.bit;

    final int maxBytes;
    final Query query;
    final Clip clip;
    final Sieve sieve;
    final List<Log> logs = new ArrayList<>();
    private final LineBuffer buffer;
    private final LineReader reader;
    /** Null while the baseline is read. */
    private @Nullable Log log = new Log(null, 0);

    private long first = 1;
    private long last = Long.MAX_VALUE;

    public Intake(int maxBytes, String words) {
        this.maxBytes = maxBytes;
        Marks marks = new Marks();
        query = new Query(words);
        clip = new Clip(marks, query);
        sieve = new Sieve(sieveBytes(maxBytes));
        buffer = new LineBuffer(clip, Math.min(Math.max(MIN_LINE_BYTES, maxBytes), MAX_LINE_BYTES));
        reader = new LineReader(marks, query);
        logs.add(log);
    }

    private static long sieveBytes(int maxBytes) {
        return SIEVE_BYTES + 8L * maxBytes;
    }

    public static String asShown(String line) {
        byte[] bytes = line.getBytes(UTF_8);
        return LineBuffer.decode(bytes, Screen.show(bytes, 0, bytes.length));
    }

    /** The most heap that an excerpt takes, of a log of this size. */
    public static long estimateBytes(int maxBytes, long logBytes, long lines) {
        // Choosing takes as much again as holding.
        return (1 << 20) + Math.min(2 * logBytes + 320 * lines, 2 * sieveBytes(maxBytes) + 96L * Kinds.SLOTS);
    }

    public void only(long from, long to) {
        first = from;
        last = to;
    }

    public void beginLog(@Nullable String file) {
        endLine();
        sieve.keepLatest();
        log = new Log(file, logs.get(logs.size() - 1).end);
        logs.add(log);
    }

    public void beginBaseline() {
        endLine();
        log = null;
    }

    public void write(byte[] bytes, int from, int to) {
        int start = from;
        for (int end = lineEnd(bytes, start, to); end < to; end = lineEnd(bytes, start, to)) {
            buffer.append(bytes, start, end);
            take(nextNumber(), null);
            start = end + 1;
        }
        buffer.append(bytes, start, to);
    }

    private static int lineEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] != '\n') {
            at++;
        }
        return at;
    }

    /**
     * Takes an entry, which may have several lines, under one number.
     *
     * @param seq its number, or 0 for the next
     */
    public void add(long seq, String entry, @Nullable Level level) {
        endLine();
        long number = seq == 0 ? nextNumber() : seq;
        if (number < nextNumber()) {
            throw new IllegalArgumentException("seq " + seq + " follows " + (nextNumber() - 1) + "; seqs must rise");
        }
        Level given = level;
        for (String line : entry.split("\n", -1)) {
            byte[] bytes = line.getBytes(UTF_8);
            buffer.append(bytes, 0, bytes.length);
            take(number, given);
            given = null;
        }
    }

    /** Takes a last line that has no line break. */
    void endLine() {
        if (!buffer.isEmpty()) {
            take(nextNumber(), null);
        }
    }

    private long nextNumber() {
        return log == null ? 1 : log.lastNumber + 1;
    }

    private void take(long number, @Nullable Level given) {
        byte[] text = buffer.take();
        if (log != null && (number < first || number > last)) {
            log.pass(number);
            return;
        }
        Line line = reader.read(text, log, number, given);
        if (line != null) {
            sieve.add(line, (line.trouble() + 0.01) / line.occurrence() + query.relevance(line.terms()));
            if ((line.marks() & ENDINGS) != 0 && line.occurrence() <= 3) {
                sieve.keepLatest();
            }
        }
    }
}
