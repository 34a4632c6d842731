package io.winnow.core.value;

import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Template;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The text around the variables of one line. Most lines of its shape have the same, so their variables are found by a
 * few searches, without lexing them.
 */
final class Gaps {
    private static final int LONGEST = 1200;

    private final String[] gaps;
    private final boolean endsLine;
    private final long bytes;
    // The longest gap is the least likely to stand in a header too, so the others are looked for from there.
    private final int anchor;

    private Gaps(String[] gaps, boolean endsLine) {
        this.gaps = gaps;
        this.endsLine = endsLine;
        int longest = 0;
        long size = 40;
        for (int i = 0; i < gaps.length; i++) {
            size += 48 + 2L * gaps[i].length();
            longest = gaps[i].length() > gaps[longest].length() ? i : longest;
        }
        anchor = longest;
        bytes = size;
    }

    /** Null if they would not find even this line's variables again. */
    static @Nullable Gaps around(int[] spans, String line, String shape) {
        String[] gaps = new String[spans.length / 2 + 1];
        int start = spans[0];
        for (int at = shape.indexOf(Template.VARIABLE);
                at > 0 && start > 0 && shape.charAt(at - 1) == line.charAt(start - 1);
                at--) {
            start--;
        }
        gaps[0] = line.substring(start, spans[0]);
        for (int i = 1; i < gaps.length - 1; i++) {
            if (spans[2 * i] <= spans[2 * i - 1] || spans[2 * i] - spans[2 * i - 1] > LONGEST) {
                return null;
            }
            gaps[i] = line.substring(spans[2 * i - 1], spans[2 * i]);
        }
        int last = spans[spans.length - 1];
        int end = last;
        for (int at = shape.lastIndexOf(Template.VARIABLE) + Template.VARIABLE.length();
                at < shape.length() && end < line.length() && shape.charAt(at) == line.charAt(end);
                at++) {
            end++;
        }
        end = end == last && end < line.length() ? line.offsetByCodePoints(end, 1) : end;
        gaps[gaps.length - 1] = line.substring(last, end);
        Gaps learned = new Gaps(gaps, end == line.length());
        int[] found = new int[spans.length];
        return learned.find(line, found) && Arrays.equals(found, spans) ? learned : null;
    }

    /** Fills in the start and the end of each variable, if the line has these gaps. */
    boolean find(String line, int[] spans) {
        int start = gaps[anchor].isEmpty() ? -1 : next(line, anchor, 0);
        if (start < 0) {
            return false;
        }
        int at = start + gaps[anchor].length();
        for (int gap = anchor + 1; gap < gaps.length; gap++) {
            int found = next(line, gap, at + 1);
            if (found < 0) {
                return false;
            }
            spans[2 * gap - 2] = at;
            spans[2 * gap - 1] = found;
            at = found + gaps[gap].length();
        }
        at = start;
        for (int gap = anchor - 1; gap >= 0; gap--) {
            // A variable that begins the message reaches back to a blank.
            int found = gaps[gap].isEmpty()
                    ? line.lastIndexOf(' ', at - 1) + 1
                    : line.lastIndexOf(gaps[gap], at - 1 - gaps[gap].length());
            if (found < 0 || found >= at) {
                return false;
            }
            spans[2 * gap] = found + gaps[gap].length();
            spans[2 * gap + 1] = at;
            at = found;
        }
        return true;
    }

    private int next(String line, int gap, int from) {
        if (endsLine && gap == gaps.length - 1) {
            int at = line.length() - gaps[gap].length();
            return at >= from && line.startsWith(gaps[gap], at) ? at : -1;
        }
        return line.indexOf(gaps[gap], from);
    }

    long bytes() {
        return bytes;
    }

    void save(Packer out) {
        Arrays.stream(gaps).forEach(out::text);
        out.flag(endsLine);
    }

    static Gaps restore(Unpacker in, int places) {
        String[] gaps = new String[places + 1];
        Arrays.setAll(gaps, gap -> in.text());
        return new Gaps(gaps, in.flag());
    }
}
