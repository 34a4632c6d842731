package io.winnow.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import io.winnow.core.text.time.Stamp;
import io.winnow.core.text.time.StampForm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is found in one line. It holds places and no values, so one reading serves for all the lines that differ only
 * in their digits. Places count bytes from the line's start. Immutable.
 */
public final class Reading {
    /** The place of a record in a line that has none. */
    public static final int NO_RECORD = -1;

    private final Wrappers wrappers;
    private final Header header;
    private final Syntax syntax;
    private final Message calm;
    private final Message troubled;
    // What nearly every line is asked for, kept here so that it costs no further fetch from memory.
    private final @Nullable Level level;
    private final @Nullable StampForm time;
    private final String shape;
    private final boolean standsAlone;
    private final boolean hasWords;

    /** Something that a wrapper or a header names, such as a container. */
    public record Field(String name, int start, int end) {
        /** Whether it only tells writers apart, as a process's number does. */
        public boolean isId() {
            return name.endsWith("Id");
        }

        public String in(byte[] line, int from) {
            return new String(line, from + start, end - start, UTF_8);
        }
    }

    /** The program's own header, between {@code ownText} and {@code message}, and the level however it was told. */
    record Header(
            int ownText,
            int message,
            @Nullable StampForm time,
            @Nullable Level level,
            @Nullable Field source) {}

    /**
     * What bears on the line's part in an event.
     *
     * @param body where the role was found: after the header, and before any indentation
     */
    record Syntax(
            LineRole role,
            int body,
            int indent,
            boolean startsEntry,
            boolean announces,
            int record,
            boolean hasEscapedBreaks) {}

    /** Numbers that name a failure stay in the shape of a line at warn or worse, so there are two messages. */
    Reading(Wrappers wrappers, Header header, Syntax syntax, Message calm, Message troubled) {
        this.wrappers = wrappers;
        this.header = header;
        this.syntax = syntax;
        this.calm = calm;
        this.troubled = troubled;
        level = header.level != null ? header.level : wrappers.level;
        time = wrappers.time != null && (wrappers.time.hasDate() || header.time == null) ? wrappers.time : header.time;
        shape = messageAt(level).wording().shape();
        hasWords =
                level != null || calm.innerWords() == null || calm.innerWords().size() > 0;
        // Blanks after a header are padding, but within a traceback, which shows itself.
        boolean isPadded = syntax.role == LineRole.INDENTED && syntax.startsEntry;
        standsAlone = (syntax.role == LineRole.OTHER || isPadded) && !wrappers.isPartial && isPlain();
    }

    /** This line's places, with what the record in it says. */
    Reading saying(Reading message, @Nullable Level level) {
        return new Reading(
                wrappers,
                new Header(header.ownText, syntax.record, header.time, level, null),
                message.syntax,
                message.calm,
                message.troubled);
    }

    /** Where the line begins without the stamps of a CI runner or a container's runtime. */
    public int afterRunner() {
        return wrappers.afterRunner;
    }

    /** Where the line begins as its program wrote it, indentation included. */
    public int ownText() {
        return header.ownText;
    }

    /** Where the message begins, after the program's header. */
    public int message() {
        return header.message;
    }

    /** The program's own level, or else the innermost wrapper's. */
    public @Nullable Level level() {
        return level;
    }

    public @Nullable Level ownLevel() {
        return header.level;
    }

    /** Whether the program wrote a time, whatever its wrappers did. */
    public boolean hasTime() {
        return header.time != null;
    }

    public boolean hasTimeAndLevel() {
        return header.time != null && header.level != null;
    }

    /** When a line with this reading was written, by its outermost time that has a date. */
    public @Nullable Stamp time(byte[] line, int from) {
        return time == null ? null : time.read(line, from);
    }

    public @Nullable StampForm timeForm() {
        return time;
    }

    /** What the wrappers name, outermost first. The list must not be changed. */
    public List<Field> fields() {
        return wrappers.fields;
    }

    /**
     * The same for lines that one program wrote to one stream. The lower half stands for a label or syslog's header,
     * which the later lines of a message may lack, and is 0 without one.
     */
    public long writer(byte[] line, int from) {
        return wrappers.writer(line, from);
    }

    /** Whether a wrapper cut the line short, and sends its rest next. */
    public boolean isPartial() {
        return wrappers.isPartial;
    }

    /** Whether it came as a message of its own, as through syslog, and not as a line of a program's output. */
    public boolean isMessage() {
        return wrappers.isMessage;
    }

    /** The message, with {@code <*>} for each part that varies by its form. */
    public String shape() {
        return shape;
    }

    /** The start and the end of each variable of the shape, in an array that must not be changed. */
    public int[] variables() {
        return messageAt(level).variables();
    }

    /** Whether a summary has anything to compare it by. */
    public boolean hasWords() {
        return hasWords;
    }

    /** Whether it is plain, and shows no sign of being part of a longer event. */
    public boolean standsAlone() {
        return standsAlone;
    }

    public LineRole role() {
        return syntax.role;
    }

    /** In columns, with eight to a tab. */
    public int indent() {
        return syntax.indent;
    }

    /** Whether it has a header, as the first line of an entry does and the later ones seldom do. */
    public boolean startsEntry() {
        return syntax.startsEntry;
    }

    /** Whether its words lead one to expect an exception below it. */
    public boolean announces() {
        return syntax.announces;
    }

    /** Where a JSON object begins that may be all that the line says, or {@link #NO_RECORD}. */
    public int record() {
        return syntax.record;
    }

    /** Whether it says what it says by itself, and not in a record or in lines that syslog ran together. */
    public boolean isPlain() {
        return syntax.record == NO_RECORD && !syntax.hasEscapedBreaks && calm.isWhole() && troubled.isWhole();
    }

    public @Nullable Level wrapperLevel() {
        return wrappers.level;
    }

    Header header() {
        return header;
    }

    Syntax syntax() {
        return syntax;
    }

    Message messageAt(@Nullable Level level) {
        return level != null && level.compareTo(Level.WARN) >= 0 ? troubled : calm;
    }
}
