package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.text.record.JsonObject;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.record.LogRecord;
import io.winnow.core.text.record.Messages;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text that is more than one plain line: an event with its trace, a record, a line in parts, a long passage.
 * Its shape is that of the line that holds its message, with the name of what was thrown.
 */
final class Entry {
    private static final int MOST_NESTED = 4;
    private static final int LONGEST_NAME = 160;

    private final Set<String> words = new LinkedHashSet<>();
    private @Nullable Reading head;
    private @Nullable Level recordLevel;
    private @Nullable Level ownLevel;
    private @Nullable Level wrapperLevel;
    private @Nullable String thrown;
    private String restOfQuery = "";
    private boolean isQuery;
    private boolean isTrace;
    private boolean awaitsPythonsLast;
    private int lines;

    private Entry() {}

    static Entry of(byte[] text, int from, int to) {
        Entry entry = new Entry();
        entry.addLines(text, from, to, 0);
        return entry;
    }

    Text text(String line, @Nullable Level given, @Nullable Level otherwise) {
        Level level = given != null ? given : level();
        level = level != null ? level : otherwise;
        Message message = head().messageAt(level);
        if (lines == 1 && message.isWhole()) {
            return message.text(line, level);
        }
        String rest = thrown == null || !isTrace ? restOfQuery : " … " + thrown;
        Wording wording = rest.isEmpty()
                ? message.wording()
                : Wording.of(message.wording().shape() + rest);
        Set<String> all = new LinkedHashSet<>(wording.words(level).asGiven());
        all.addAll(words);
        return new Text(line, Tokens.of(all), wording.shape(), level);
    }

    /** The reading of the line that this was made of, with what its record says if that is a log's. */
    Reading saidIn(Reading line) {
        return line.saying(head(), level());
    }

    private Reading head() {
        return head != null ? head : Outlines.read(new byte[0], 0, 0);
    }

    private @Nullable Level level() {
        Level own = recordLevel != null ? recordLevel : ownLevel;
        return own != null ? own : isTrace ? Level.ERROR : wrapperLevel;
    }

    private void addLines(byte[] text, int from, int to, int depth) {
        StringBuilder parts = null;
        for (int start = from, next; start < to; start = next + 1) {
            next = indexOfBreak(text, start, to);
            int end = next > start && text[next - 1] == '\r' ? next - 1 : next;
            Reading reading = Outlines.read(text, start, end);
            wrapperLevel = lines == 0 && reading.wrapperLevel() != null ? reading.wrapperLevel() : wrapperLevel;
            int own = start + reading.ownText();
            if (depth == MOST_NESTED) {
                add(reading, text, start, end);
            } else if (reading.isPartial() || parts != null) {
                parts = (parts == null ? new StringBuilder() : parts).append(new String(text, own, end - own, UTF_8));
                if (!reading.isPartial() || next + 1 >= to) {
                    addLines(parts.toString(), depth);
                    parts = null;
                }
            } else if (reading.syntax().hasEscapedBreaks()) {
                addLines(
                        new String(text, own, end - own, UTF_8)
                                .replace("#012", "\n")
                                .replace("#011", "\t")
                                .replace("#033[", "\033["),
                        depth);
            } else if (!addRecord(reading, text, start, end, depth)) {
                add(reading, text, start, end);
            }
        }
    }

    private static int indexOfBreak(byte[] text, int from, int to) {
        int at = from;
        while (at < to && text[at] != '\n') {
            at++;
        }
        return at;
    }

    private void addLines(String inner, int depth) {
        byte[] bytes = inner.getBytes(UTF_8);
        addLines(bytes, 0, bytes.length, depth + 1);
    }

    private boolean addRecord(Reading reading, byte[] text, int start, int end, int depth) {
        int from = start + reading.record();
        JsonObject object = reading.record() == Reading.NO_RECORD
                ? null
                : JsonObject.parse(new String(text, from, end - from, UTF_8));
        LogRecord record = object == null ? null : new LogRecord(object).innermost();
        if (record == null || !record.isOfLog(reading.record() > reading.ownText())) {
            return false;
        }
        boolean isFirst = lines == 0;
        Messages.Said said = Messages.of(record, null, new BitSet());
        Level level = Levels.of(record, null);
        wrapperLevel = isFirst && level != null ? level : wrapperLevel;
        addLines(said.readAs(), depth);
        if (isFirst && recordLevel == null && !said.yields(head().hasTimeAndLevel())) {
            recordLevel = level;
        }
        return true;
    }

    private void add(Reading reading, byte[] text, int start, int end) {
        LineRole role = reading.role();
        if (role == LineRole.BLANK && !reading.startsEntry() && head != null) {
            return;
        }
        lines++;
        if (head == null || (head.role().precedesMessage() && !isTrace && !role.isFrame())) {
            lead(reading);
        } else if (isQuery) {
            // Its first line may be no more than SELECT.
            String more = restOfQuery + " " + reading.shape();
            restOfQuery = more.length() <= LONGEST_NAME ? more : restOfQuery;
        } else {
            follow(reading, text, start + reading.syntax().body(), end);
        }
        if (!reading.messageAt(null).isWhole()) {
            LineParser.ofThread().addWords(words, text, start + reading.message(), end);
        } else if (!role.precedesMessage()) {
            words.addAll(reading.messageAt(null).wording().words(null).asGiven());
        }
    }

    /** Takes a line that may hold the message. */
    private void lead(Reading reading) {
        isQuery = head != null && head.role() == LineRole.QUERY_HEADING;
        head = reading.role().precedesMessage() && head != null ? head : reading;
        // What a slow query holds says nothing of how it went.
        ownLevel = ownLevel != null || isQuery ? ownLevel : reading.ownLevel();
    }

    /** The first exception is Java's outermost, and Python's first cause. */
    private void follow(Reading reading, byte[] text, int body, int end) {
        LineRole role = reading.role();
        isTrace |= role.isFrame() || role == LineRole.SEQUEL || role == LineRole.TRACEBACK;
        boolean isPythonsLast = awaitsPythonsLast && reading.indent() == 0;
        if (thrown == null && (role == LineRole.THROWN || isPythonsLast)) {
            thrown = simpleName(new String(text, body, Math.min(end - body, LONGEST_NAME), UTF_8));
        }
        awaitsPythonsLast = !isPythonsLast && (awaitsPythonsLast || role == LineRole.PYTHON_FRAME);
    }

    /** The last part of the qualified name that a line begins with. */
    private static @Nullable String simpleName(String line) {
        String text = line.strip();
        int start = 0;
        int end = 0;
        for (; end < text.length(); end++) {
            if (text.charAt(end) == '.' || text.charAt(end) == '\\' || text.startsWith("::", end)) {
                end += text.charAt(end) == ':' ? 1 : 0;
                start = end + 1;
            } else if (!Character.isJavaIdentifierPart(text.charAt(end))) {
                break;
            }
        }
        return end > start + 1 && Character.isLetter(text.charAt(start)) ? text.substring(start, end) : null;
    }
}
