package io.winnow.input.split;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.lines.WindowsEvents;

/** Follows a format just far enough to know where its records end. It judges nothing. */
interface RecordBoundary {
    int NOT_YET = -1;

    /**
     * The offset after the record that starts at {@code start}, or {@link #NOT_YET}, after which it is asked about the
     * same record again.
     */
    int endOf(byte[] bytes, int start, int to);

    /** Whether the last record ended at a comma within an array, which a cut there must close and open again. */
    default boolean isWithinArray() {
        return false;
    }

    /** Says that the next question is about another record, though the last was not answered. */
    default void forget() {}

    static boolean isLineEnd(byte next) {
        return next == '\n' || next == '\r';
    }

    /** A record is a line that is not blank. */
    final class Lines implements RecordBoundary {
        // From the record's start: the blank lines before it, and the bytes that have been searched in vain.
        private int blank;
        private int searched;

        @Override
        public int endOf(byte[] bytes, int start, int to) {
            int end = Utf8.lineEnd(bytes, start + searched, to);
            while (end < to && new Utf8(bytes, start + blank, end).firstVisible() == 0) {
                blank = end + 1 - start;
                end = Utf8.lineEnd(bytes, end + 1, to);
            }
            searched = end < to ? 0 : end - start;
            blank = end < to ? 0 : blank;
            return end < to ? end + 1 : NOT_YET;
        }

        @Override
        public void forget() {
            blank = 0;
            searched = 0;
        }
    }

    /** A record is one of Windows' events, which ends where the next begins. */
    final class Events implements RecordBoundary {
        @Override
        public int endOf(byte[] bytes, int start, int to) {
            int first = WindowsEvents.next(bytes, start, to);
            int second = first == to ? to : WindowsEvents.next(bytes, first + 1, to);
            return second == to ? NOT_YET : second;
        }
    }

    /** A format that is followed one byte at a time. */
    abstract class Bytewise implements RecordBoundary {
        private int seen;

        /** Takes the next byte, and returns whether a record ends with it. */
        abstract boolean endsRecord(byte next);

        @Override
        public int endOf(byte[] bytes, int start, int to) {
            for (int at = start + seen; at < to; at++) {
                if (endsRecord(bytes[at])) {
                    seen = 0;
                    return at + 1;
                }
            }
            seen = to - start;
            return NOT_YET;
        }
    }

    /** A record is a line, or several if a quoted cell runs over them. */
    final class Table extends Bytewise {
        private final char separator;
        private boolean mayOpenQuote = true;
        private boolean quoted;
        private boolean blank = true;

        Table(char separator) {
            this.separator = separator;
        }

        @Override
        boolean endsRecord(byte next) {
            if (quoted) {
                // A doubled quote closes and opens again.
                quoted = next != '"';
                return false;
            }
            quoted = next == '"' && mayOpenQuote;
            boolean padding = separator > ' ' && (next == ' ' || next == '\t');
            mayOpenQuote = quoted || next == separator || RecordBoundary.isLineEnd(next) || (mayOpenQuote && padding);
            boolean ends = RecordBoundary.isLineEnd(next) && !blank;
            blank = RecordBoundary.isLineEnd(next) || (blank && next >= 0 && next <= ' ');
            return ends;
        }
    }

    /** A record is a value at the top level, or an element of an array of items there. */
    final class Document extends Bytewise {
        private long depth;
        private boolean inString;
        private boolean escaped;
        private boolean afterOpening;
        private boolean holdsItems;

        @Override
        boolean endsRecord(byte next) {
            if (inString) {
                inString = escaped || next != '"';
                escaped = !escaped && next == '\\';
                return !inString && depth == 0;
            }
            if (next >= 0 && next <= ' ') {
                return false;
            }
            holdsItems |= afterOpening && (next == '[' || next == '{' || next == '"');
            afterOpening = depth == 0 && next == '[';
            return follow(next);
        }

        private boolean follow(byte next) {
            switch (next) {
                case '"' -> inString = true;
                case '[', '{' -> depth++;
                case ']', '}' -> {
                    holdsItems &= --depth > 0;
                    return depth == 0;
                }
                default -> {
                    return next == ',' && depth == 1 && holdsItems;
                }
            }
            return false;
        }

        @Override
        public boolean isWithinArray() {
            return holdsItems;
        }
    }
}
