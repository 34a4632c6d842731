package io.winnow.input.split;

/** Follows a format byte by byte, just far enough to know where its records end. It judges nothing. */
interface RecordBoundary {

    /** Takes the next byte, and returns whether a record ends with it. */
    boolean endsRecord(byte next);

    /** Whether the last record ended at a comma within an array, which a cut there must close and open again. */
    default boolean isWithinArray() {
        return false;
    }

    static boolean isLineEnd(byte next) {
        return next == '\n' || next == '\r';
    }

    /** A record is a line that is not blank. */
    final class Lines implements RecordBoundary {
        private boolean blank = true;

        @Override
        public boolean endsRecord(byte next) {
            boolean ends = isLineEnd(next) && !blank;
            blank = isLineEnd(next) || (blank && next >= 0 && next <= ' ');
            return ends;
        }
    }

    /** A record is a line, or several if a quoted cell runs over them. */
    final class Table implements RecordBoundary {
        private final Lines lines = new Lines();
        private final char separator;
        private boolean mayOpenQuote = true;
        private boolean quoted;

        Table(char separator) {
            this.separator = separator;
        }

        @Override
        public boolean endsRecord(byte next) {
            if (quoted) {
                // A doubled quote closes and opens again.
                quoted = next != '"';
                return false;
            }
            quoted = next == '"' && mayOpenQuote;
            boolean padding = separator > ' ' && (next == ' ' || next == '\t');
            mayOpenQuote = quoted || next == separator || isLineEnd(next) || (mayOpenQuote && padding);
            return lines.endsRecord(next);
        }
    }

    /** A record is a value at the top level, or an element of an array of items there. */
    final class Document implements RecordBoundary {
        private long depth;
        private boolean inString;
        private boolean escaped;
        private boolean afterOpening;
        private boolean holdsItems;

        @Override
        public boolean endsRecord(byte next) {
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
