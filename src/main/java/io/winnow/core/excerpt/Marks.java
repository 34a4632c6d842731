package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;

/**
 * Finds a line's marks. The line is first cut down to a skeleton, with single blanks and each number as 0 or 1. Most
 * skeletons have been seen before. In the others, a phrase is tried only where its first three symbols stand.
 */
final class Marks {
    private static final int INDEX_BITS = 15;
    private static final int RECENT_BITS = 12;
    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final int ALARMS = Mark.ERROR.bit | Mark.THROWN.bit | Mark.FAILED_TEST.bit;
    private static final int MILD = Mark.WARNING.bit | Mark.PROGRESS.bit | Mark.PASSED.bit;
    private static final int CALM = MILD | Mark.NONE_FAILED.bit;
    private static final int OF_HEADERS = ~(Mark.TALLY.bit | Mark.NONE_FAILED.bit | Mark.COMPLAINT.bit);
    private static final byte[] FOLDED = folding();
    private static final Phrase[][] BY_BEGINNING = index();

    private final long[] recentSkeletons = new long[1 << RECENT_BITS];
    private final int[] recentMarks = new int[1 << RECENT_BITS];
    private byte[] skeleton = new byte[256];
    private int size;
    private long hash;

    /** @param message where the line's message begins, after its header */
    int of(byte[] line, int from, int message, int to) {
        if (skeleton.length < to - from + 4) {
            skeleton = new byte[2 * (to - from) + 4];
        }
        skeleton[0] = Phrase.EDGE;
        size = 1;
        hash = 1;
        append(line, from, message);
        int headerEnd = size - 1;
        append(line, message, to);
        size -= skeleton[size - 1] == ' ' ? 1 : 0;
        int slot = (int) (hash >>> (Long.SIZE - RECENT_BITS));
        if (recentSkeletons[slot] != hash) {
            recentSkeletons[slot] = hash;
            recentMarks[slot] = search(headerEnd);
        }
        return recentMarks[slot];
    }

    private void append(byte[] line, int from, int to) {
        byte[] out = skeleton;
        int end = size;
        long sum = hash;
        for (int at = from; at < to; ) {
            byte symbol = line[at++];
            if (symbol >= '0' && symbol <= '9') {
                int digits = symbol;
                while (at < to && line[at] >= '0' && line[at] <= '9') {
                    digits |= line[at++];
                }
                symbol = (byte) (digits == '0' ? '0' : '1');
            } else if (symbol == ' ' || symbol == '\t') {
                if (end == 1 || out[end - 1] == ' ') {
                    continue;
                }
                symbol = ' ';
            }
            out[end++] = symbol;
            sum = sum * 257 + symbol;
        }
        size = end;
        hash = (sum + end) * MIXER;
    }

    private int search(int headerEnd) {
        skeleton[size] = Phrase.EDGE;
        int marks = 0;
        for (int at = 0; at < size; at++) {
            marks = marksAt(at, marks);
            // A header's numbers count no failures, and its logger's name says nothing of this line.
            marks &= at < headerEnd ? OF_HEADERS : -1;
        }
        if (headerEnd > 0 && headerEnd < size) {
            skeleton[headerEnd] = Phrase.EDGE;
            marks = marksAt(headerEnd, marks);
        }
        // "1 failed, 0 errors, 7 passed" is bad news, and the words of quoted source are no news.
        return Mark.TALLY.isIn(marks) || Mark.QUOTED.isIn(marks) ? marks & ~CALM : marks;
    }

    private int marksAt(int at, int known) {
        Phrase[] phrases = BY_BEGINNING[slot(skeleton[at], skeleton[at + 1], skeleton[at + 2])];
        int marks = known;
        for (int i = 0; phrases != null && i < phrases.length; i++) {
            if (!phrases[i].mark.isIn((marks & ALARMS) == 0 ? marks : marks | MILD)
                    && phrases[i].isAt(skeleton, at, size)) {
                marks |= phrases[i].mark.bit;
            }
        }
        return marks;
    }

    private static int slot(int first, int second, int third) {
        int key = FOLDED[first & 0xff] << 16 ^ FOLDED[second & 0xff] << 8 ^ FOLDED[third & 0xff];
        return (key * 0x9E3779B1) >>> (Integer.SIZE - INDEX_BITS);
    }

    private static byte[] folding() {
        byte[] folded = new byte[256];
        for (int b = 0; b < folded.length; b++) {
            folded[b] = (byte) (b >= '0' && b <= '9' ? '0' : b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b);
        }
        return folded;
    }

    private static Phrase[][] index() {
        Phrase[][] index = new Phrase[1 << INDEX_BITS][];
        for (Phrase phrase : phrases()) {
            if (phrase.symbol(1) < 0) {
                throw new IllegalStateException("a phrase of " + phrase.mark + " has under two symbols before its gap");
            }
            // A phrase of two symbols goes under every third.
            int third = phrase.symbol(2);
            for (int symbol = Math.max(third, 0); symbol <= (third < 0 ? 0xff : third); symbol++) {
                int slot = slot(phrase.symbol(0), phrase.symbol(1), symbol);
                index[slot] = index[slot] == null ? new Phrase[1] : Arrays.copyOf(index[slot], index[slot].length + 1);
                index[slot][index[slot].length - 1] = phrase;
            }
        }
        return index;
    }

    private static List<Phrase> phrases() {
        List<Phrase> phrases = new ArrayList<>();
        Mark mark = Mark.ERROR;
        for (String row : rowsOf("marks.txt")) {
            if (row.startsWith("[") && row.indexOf(']') == row.length() - 1) {
                mark = Mark.valueOf(row.substring(1, row.length() - 1));
            } else if (!row.startsWith("> ") && !row.startsWith("! ")) {
                for (String spelling : row.split(" {2,}", -1)) {
                    phrases.addAll(Phrase.spelt(spelling, mark));
                }
            }
        }
        return phrases;
    }

    /** The rows of one of this package's tables, without the blank ones and the comments. */
    static List<String> rowsOf(String table) {
        try (Scanner text = new Scanner(Objects.requireNonNull(Marks.class.getResourceAsStream(table)), UTF_8)) {
            return text.useDelimiter("\\A")
                    .next()
                    .lines()
                    .filter(row -> !row.isBlank() && !row.startsWith("//"))
                    .toList();
        }
    }
}
