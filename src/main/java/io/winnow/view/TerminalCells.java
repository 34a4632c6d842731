package io.winnow.view;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Fits a sender's text to a terminal's cells. */
public final class TerminalCells {
    private static final String BARS = "▁▂▃▄▅▆▇█";
    // Pairs of first and last code point: Hangul, the scripts of China and Japan, full-width forms, and emoji.
    private static final int[] WIDE = {
        0x1100, 0x115F, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE30, 0xFE6F, 0xFF00, 0xFF60, 0xFFE0, 0xFFE6,
        0x1F300, 0x1FAFF, 0x20000, 0x3FFFD
    };

    private TerminalCells() {}

    public static int width(String text) {
        return text.codePoints().map(TerminalCells::width).sum();
    }

    private static int width(int c) {
        for (int range = 0; range < WIDE.length && c >= WIDE[range]; range += 2) {
            if (c <= WIDE[range + 1]) {
                return 2;
            }
        }
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK || type == Character.FORMAT ? 0 : 1;
    }

    /** The text, or as much as fits with an ellipsis. */
    public static String cut(String text, int cells) {
        if (width(text) <= cells) {
            return text;
        }
        int end = 0;
        for (int left = cells - 1; left >= width(text.codePointAt(end)); end = text.offsetByCodePoints(end, 1)) {
            left -= width(text.codePointAt(end));
        }
        return text.substring(0, end) + "…";
    }

    /** The words in lines of at most so many cells. A longer word has a line of its own. */
    public static List<String> wrap(List<String> words, String between, int cells) {
        List<String> lines = new ArrayList<>();
        for (String word : words) {
            String longer = lines.isEmpty() ? null : lines.get(lines.size() - 1) + between + word;
            if (longer != null && width(longer) <= cells) {
                lines.set(lines.size() - 1, longer);
            } else {
                lines.add(word);
            }
        }
        return lines;
    }

    /** A bar for each of so many equal stretches of a trend, and a dot where it has nothing. */
    public static String sparkline(List<Long> trend, int cells) {
        long[] sums = new long[cells];
        for (int part = 0; part < trend.size(); part++) {
            sums[part * cells / trend.size()] += trend.get(part);
        }
        double highest = Arrays.stream(sums).max().orElse(0);
        StringBuilder bars = new StringBuilder();
        for (long sum : sums) {
            bars.append(sum == 0 ? '·' : BARS.charAt((int) Math.ceil(BARS.length() * (sum / highest)) - 1));
        }
        return bars.toString();
    }
}
