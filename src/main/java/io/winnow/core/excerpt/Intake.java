package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.excerpt.Kinds.Kind;
import io.winnow.core.model.Level;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes logs as they stream past: cuts them into lines, reads and marks each, and offers it to the sieve. */
public final class Intake {
    private static final int SIEVE_BYTES = 12 << 20;
    private static final int MIN_LINE_BYTES = 4096;
    private static final int MAX_LINE_BYTES = 1 << 26;
    private static final int TAB_WIDTH = 4;
    private static final int QUOTED_INDENT = 8;
    private static final int CALMING = Mark.WARNING.bit | Mark.PASSED.bit;
    private static final int ALARMING = Mark.ERROR.bit | Mark.FAILED_TEST.bit | Mark.THROWN.bit | Mark.TALLY.bit;
    /** Beyond ASCII: the controls that a terminal obeys, the marks that reorder text, and the byte-order mark. */
    private static final Pattern ACTIVE =
            Pattern.compile("[\\x80-\\x9f\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}\\x{FEFF}]");

    final Query query;
    final Clip clip;
    final Sieve sieve;
    final List<Log> logs = new ArrayList<>();
    private final Marks marks = new Marks();
    private final Kinds kinds = new Kinds();
    private final Reading reading = new Reading();
    private final int longestLine;
    private byte[] pending = new byte[1024];
    private int size;
    private @Nullable Log log;
    private long position;
    private int calmMarks;
    private int calmIndent;

    /** One file, or one stream of items. */
    static final class Log {
        final @Nullable String file;
        final long start;
        long end;
        long entries;
        long lastNumber;
        /** How many lines have a header, and how many have none though they begin at the margin. */
        long headed;

        long bare;
        boolean hasVerdict;

        private Log(@Nullable String file, long start) {
            this.file = file;
            this.start = start;
            this.end = start;
        }
    }

    public Intake(int maxBytes, String query) {
        this.query = new Query(query);
        this.clip = new Clip(marks, this.query);
        this.sieve = new Sieve(sieveBytes(maxBytes));
        this.longestLine = Math.min(Math.max(MIN_LINE_BYTES, maxBytes), MAX_LINE_BYTES);
        this.log = new Log(null, 0);
        logs.add(log);
    }

    private static long sieveBytes(int maxBytes) {
        return SIEVE_BYTES + 8L * maxBytes;
    }

    /** The most heap that an excerpt takes, of a log of so many bytes. */
    public static long estimateBytes(int maxBytes, long logBytes, long lines) {
        // Choosing takes as much again as holding.
        return (1 << 20) + Math.min(2 * logBytes + 320 * lines, 2 * sieveBytes(maxBytes) + 64L * Kinds.SLOTS);
    }

    public void beginLog(@Nullable String file) {
        endLine();
        sieve.keepLatest();
        log = new Log(file, position);
        logs.add(log);
    }

    public void beginBaseline() {
        endLine();
        log = null;
    }

    public void write(byte[] bytes, int from, int to) {
        int start = from;
        for (int at = from; at < to; at++) {
            if (bytes[at] == '\n') {
                append(bytes, start, at);
                take(nextNumber(), null);
                start = at + 1;
            }
        }
        append(bytes, start, to);
    }

    /** Takes an entry, which may have several lines, under one number. */
    public void add(long number, String entry, @Nullable Level level) {
        endLine();
        if (log != null && number <= log.lastNumber) {
            throw new IllegalArgumentException("seq " + number + " follows " + log.lastNumber + "; seqs must rise");
        }
        Level given = level;
        for (String line : entry.split("\n", -1)) {
            byte[] bytes = line.getBytes(UTF_8);
            append(bytes, 0, bytes.length);
            take(number, given);
            given = null;
        }
    }

    public long nextNumber() {
        return log == null ? 1 : log.lastNumber + 1;
    }

    /** Takes a last line that has no line break. */
    public void endLine() {
        if (size > 0) {
            take(nextNumber(), null);
        }
    }

    /** A line without end is cut down whenever it has grown to many times what could be shown. */
    private void append(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            if (size == pending.length && size < 4L * longestLine) {
                pending = Arrays.copyOf(pending, 2 * size);
            } else if (size == pending.length) {
                shorten();
            }
            int count = Math.min(to - at, pending.length - size);
            System.arraycopy(bytes, at, pending, size, count);
            size += count;
            at += count;
        }
    }

    /** The last bytes stay as they are, since an escape or a phrase may have begun in them. */
    private void shorten() {
        int kept = size - 256;
        for (int at = kept; at > size - 512; at--) {
            if (Screen.isControl(pending[at])) {
                kept = at;
            }
        }
        int shown = Screen.show(pending, 0, kept);
        byte[] cut = clip.of(pending, 0, shown, longestLine);
        System.arraycopy(cut, 0, pending, 0, cut.length);
        System.arraycopy(pending, kept, pending, cut.length, size - kept);
        size = cut.length + size - kept;
    }

    private void take(long number, @Nullable Level given) {
        byte[] line = printable();
        reading.read(line, 0, line.length);
        Level level = given != null ? given : reading.level;
        int found = marks.of(line, reading.inner, reading.message, line.length)
                | markOf(level)
                | (reading.hasTime ? Mark.LOGGED.bit : 0);
        // A logger names the place that logged, which is no sign of trouble.
        found &= reading.hasTime && level != null ? ~Mark.PLACE.bit : -1;
        int indent = Mark.QUOTED.isIn(found) ? QUOTED_INDENT : indent(line, reading.message);
        found |= inherited(found, indent);
        Kind kind = kinds.of(reading.shape, found);
        if (log == null) {
            kind.isInBaseline = true;
            return;
        }
        kind.count(position);
        long terms = query.termsIn(line, reading.shown, line.length);
        query.count(terms);
        int shown = reading.namesJob && Mark.trouble(found) >= Line.TROUBLE ? 0 : reading.shown;
        hold(
                log,
                new Line(
                        position++,
                        number,
                        shown == 0 ? line : Arrays.copyOfRange(line, shown, line.length),
                        reading.message - shown,
                        indent,
                        found,
                        kind,
                        kind.count,
                        level,
                        reading.hasTime || level != null,
                        terms));
    }

    /** What stands under a warning, or under a test that passed, is no more alarming than that. */
    private int inherited(int own, int indent) {
        if (calmMarks != 0 && indent > calmIndent && (own & ALARMING) == 0) {
            return calmMarks;
        }
        calmMarks = (own & ALARMING) == 0 ? own & CALMING : 0;
        calmIndent = indent;
        return 0;
    }

    private void hold(Log into, Line line) {
        into.end = position;
        into.entries += line.number() == into.lastNumber ? 0 : 1;
        into.lastNumber = line.number();
        into.headed += line.hasHeader() ? 1 : 0;
        into.bare += !line.hasHeader() && line.indent() == 0 && !line.has(Mark.CAUSE) ? 1 : 0;
        double asked = line.terms() == 0 ? 0 : query.relevance(line.terms());
        sieve.add(line, (line.trouble() + 0.01) / line.occurrence() + asked);
        if (line.has(Mark.VERDICT) || line.has(Mark.CLEANUP) || line.has(Mark.GAVE_UP)) {
            into.hasVerdict |= !line.has(Mark.GAVE_UP) || line.has(Mark.VERDICT);
            if (line.occurrence() <= 3) {
                sieve.keepLatest();
            }
        }
    }

    /** Empties the pending line, and returns it as valid UTF-8 that is safe to print. */
    private byte[] printable() {
        int end = size;
        size = 0;
        boolean isPlain = true;
        for (int at = 0; at < end; at++) {
            isPlain &= pending[at] >= ' ' && pending[at] != 0x7f;
        }
        if (isPlain) {
            return clip.of(pending, 0, end, longestLine);
        }
        end = Screen.show(pending, 0, end);
        String text = new String(pending, 0, end, UTF_8);
        byte[] line = (text.length() == end && text.indexOf(0xfffd) < 0
                        ? text
                        : ACTIVE.matcher(text).replaceAll(""))
                .getBytes(UTF_8);
        return clip.of(line, 0, line.length, longestLine);
    }

    private static int markOf(@Nullable Level level) {
        return level == Level.WARN
                ? Mark.WARNING.bit
                : level == Level.ERROR || level == Level.FATAL ? Mark.ERROR.bit : 0;
    }

    private static int indent(byte[] line, int from) {
        int width = 0;
        for (int at = from; at < line.length; at++) {
            if (line[at] != ' ' && line[at] != '\t') {
                return width;
            }
            width += line[at] == ' ' ? 1 : TAB_WIDTH;
        }
        return -1;
    }
}
