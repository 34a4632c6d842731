package io.winnow.core.excerpt;

import io.winnow.core.excerpt.Kinds.Kind;
import io.winnow.core.model.Level;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A line of a log, and what is known of it once it has passed.
 *
 * @param position its place among all the lines read, from 0
 * @param number what the reader calls it. The lines of one item share a number
 * @param stamp what a runner put before it
 * @param text the rest, in UTF-8
 * @param message where in the text its message begins
 * @param indent the blanks before its message, or -1 if it has none
 * @param occurrence how many lines of its kind there have been, with itself
 * @param hasHeader whether it begins with a time or a level, as an entry of a service's log does
 * @param terms the query's terms that it holds
 */
@SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
record Line(
        long position,
        long number,
        byte[] stamp,
        byte[] text,
        int message,
        int indent,
        int marks,
        Kind kind,
        long occurrence,
        @Nullable Level level,
        boolean hasHeader,
        long terms) {

    /** The least trouble that looks like any. */
    static final double TROUBLE = 0.3;

    boolean has(Mark mark) {
        return mark.isIn(marks);
    }

    boolean isBlank() {
        return indent < 0;
    }

    /** Whether it tells of progress or success. */
    boolean isRoutine() {
        return (marks & (Mark.PASSED.bit | Mark.PROGRESS.bit | Mark.NONE_FAILED.bit)) != 0;
    }

    /** Whether a step or a command begins or ends with it. */
    boolean isBoundary() {
        return (marks & (Mark.VERDICT.bit | Mark.STEP.bit | Mark.COMMAND.bit | Mark.STEP_PASSED.bit)) != 0;
    }

    /** The line with its stamp in its text. */
    Line stamped() {
        byte[] whole = Arrays.copyOf(stamp, stamp.length + text.length);
        System.arraycopy(text, 0, whole, stamp.length, text.length);
        int start = stamp.length + message;
        return new Line(
                position, number, new byte[0], whole, start, indent, marks, kind, occurrence, level, hasHeader, terms);
    }

    boolean isAtLeast(Level least) {
        return level != null && level.compareTo(least) >= 0;
    }

    /** From 0 to 1. What the run that passed printed too is next to none. */
    double trouble() {
        return marks == 0 ? 0 : Mark.trouble(marks) * (kind.isInBaseline ? 0.03 : 1);
    }

    /** Whether this line comes straight after that one in the log. */
    boolean follows(Line before) {
        return position == before.position + 1 && number - before.number <= 1;
    }

    /** Equal for lines whose messages differ at most in their blanks. */
    long wording() {
        long hash = 0;
        for (int at = message; at < text.length; at++) {
            hash = text[at] == ' ' || text[at] == '\t' ? hash : (hash + text[at]) * 0x9E3779B97F4A7C15L;
        }
        return hash;
    }
}
