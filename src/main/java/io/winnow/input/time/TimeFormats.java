package io.winnow.input.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The table in {@code formats.txt}. A new format is a new row there. */
final class TimeFormats {
    static final List<TimeFormat> ALL = load();

    private static final int ASCII = 128;
    private static final int MOST_DIGITS = 20;
    private static final TimeFormat[] ROWS = ALL.toArray(TimeFormat[]::new);

    // Sets of rows, a bit for each, by how a time starts. Most words of a line then cost no attempt at all.
    private static final long[] BY_DIGITS = new long[MOST_DIGITS + 1];
    private static final long[] BY_NEXT = new long[ASCII];
    private static final long[] BY_INITIAL = new long[ASCII];
    private static final long BY_MONTH_NAME = index();

    private TimeFormats() {}

    /** Reads a time into the scanner's stamp by the first row that fits, and returns whether one does. */
    static boolean read(StampScanner scanner, int start) {
        for (long left = candidates(scanner.chars, start); left != 0; left &= left - 1) {
            if (ROWS[Long.numberOfTrailingZeros(left)].read(scanner.from(start))) {
                return true;
            }
        }
        return false;
    }

    /** The rows that could fit a time that starts here. */
    private static long candidates(char[] text, int start) {
        char first = text[start];
        if (!StampScanner.isDigit(first)) {
            if (first >= ASCII) {
                return 0;
            }
            boolean numberFollows = StampScanner.isDigit(text[start + 1]);
            return numberFollows ? BY_INITIAL[first] : MonthNames.at(text, start) > 0 ? BY_MONTH_NAME : 0;
        }
        int end = start + 1;
        while (end - start < MOST_DIGITS && StampScanner.isDigit(text[end])) {
            end++;
        }
        return BY_DIGITS[end - start] & BY_NEXT[text[end] < ASCII ? text[end] : 0];
    }

    /** Fills the tables, and returns the rows that start with a month's name. */
    private static long index() {
        long named = 0;
        for (int row = 0; row < ROWS.length; row++) {
            long bit = 1L << Objects.checkIndex(row, Long.SIZE);
            String initials = ROWS[row].initials();
            if (ROWS[row].startsWithMonthName()) {
                named |= bit;
            } else if (!initials.isEmpty()) {
                mark(BY_INITIAL, initials, bit);
            } else {
                TimeFormat.Start start = ROWS[row].start();
                mark(BY_NEXT, start.next(), bit);
                for (int digits = start.leastDigits(); digits <= start.mostDigits(); digits++) {
                    BY_DIGITS[digits] |= bit;
                }
            }
        }
        return named;
    }

    /** No characters stand for all. */
    private static void mark(long[] table, String characters, long bit) {
        for (int c = 0; c < ASCII; c++) {
            table[c] |= characters.isEmpty() || characters.indexOf(c) >= 0 ? bit : 0;
        }
    }

    private static List<TimeFormat> load() {
        List<TimeFormat> formats = new ArrayList<>();
        try (InputStream table = Objects.requireNonNull(TimeFormats.class.getResourceAsStream("formats.txt"))) {
            for (String row : new String(table.readAllBytes(), UTF_8).lines().toList()) {
                if (!row.startsWith("#")) {
                    String[] cells = row.split("\\|", 3);
                    formats.add(new TimeFormat(cells[0].strip(), cells[1].strip(), cells[2].strip()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(formats);
    }
}
