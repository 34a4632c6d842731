package io.winnow.core.excerpt;

import java.util.List;

/**
 * A line makes no sense without the one that it belongs to: a message without its test's name, a frame without its
 * exception, a finding without its file. So a head is worth as much as the best line under it.
 */
final class Heads {
    private static final int INDENT_REACH = 30;
    private static final int TEST_REACH = 80;
    private static final int TRACE_REACH = 300;
    private static final double JUST_ABOVE = 1.01;

    private Heads() {}

    static void raise(List<Line> lines, double[] worth, double least) {
        for (int i = lines.size() - 1; i > 0; i--) {
            Line line = lines.get(i);
            if (worth[i] > least && !line.isBlank() && !line.has(Mark.ADVICE)) {
                raise(worth, parent(lines, i), worth[i] * (line.trouble() > 0 ? JUST_ABOVE : 0.8));
                raise(worth, line.has(Mark.CAUSE) ? effect(lines, i) : -1, worth[i] * 0.9);
                if (line.trouble() >= Line.TROUBLE && !line.has(Mark.FAILED_TEST) && !line.has(Mark.GAVE_UP)) {
                    raise(worth, test(lines, i), worth[i] * JUST_ABOVE);
                }
            }
        }
    }

    /** The exception that this one caused, across its frames. */
    private static int effect(List<Line> lines, int cause) {
        for (int i = cause - 1; isWithin(lines, i, cause - TRACE_REACH); i--) {
            if (!lines.get(i).has(Mark.FRAME)) {
                return i;
            }
        }
        return -1;
    }

    private static void raise(double[] worth, int head, double to) {
        if (head >= 0) {
            worth[head] = Math.max(worth[head], to);
        }
    }

    /** The nearest line above that is indented less, unless the eye would not join them. */
    private static int parent(List<Line> lines, int child) {
        int indent = lines.get(child).indent();
        for (int i = child - 1; indent > 0 && isWithin(lines, i, child - INDENT_REACH); i--) {
            Line line = lines.get(i);
            if (!line.isBlank() && line.indent() < indent) {
                return lines.get(i + 1).isBlank() && line.trouble() < Line.TROUBLE ? -1 : i;
            }
        }
        return -1;
    }

    private static int test(List<Line> lines, int message) {
        for (int i = message - 1; isWithin(lines, i, message - TEST_REACH); i--) {
            if (lines.get(i).has(Mark.FAILED_TEST)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isWithin(List<Line> lines, int i, int first) {
        return i >= Math.max(0, first)
                && lines.get(i + 1).follows(lines.get(i))
                && !lines.get(i).isRoutine()
                && !lines.get(i).isBoundary();
    }
}
