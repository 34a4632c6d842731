package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/** Finds the steps of a build that failed. */
final class Steps {
    private static final int NAME_CHARS = 40;

    private Steps() {}

    /**
     * Indices among the lines.
     *
     * @param command the line at which the runner began the step, or -1 if that is not known
     * @param end its verdict, or else where the job's own output ends
     */
    record Step(int command, int end) {}

    /**
     * At least one. Some runners clean up before they give the verdict, and some give none: then the step ends where
     * the cleaning begins, or else with the log.
     */
    static List<Step> failed(List<Line> lines) {
        List<Step> steps = new ArrayList<>();
        int start = 0;
        boolean isCleaning = false;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            boolean isVerdict = line.has(Mark.VERDICT) && !line.kind().isInBaseline;
            boolean isLast = line.has(Mark.CLEANUP) || i == lines.size() - 1;
            if (isVerdict ? !isCleaning : isLast && !isCleaning && start == 0) {
                steps.add(new Step(command(lines, start, i), i));
                start = i + 1;
            }
            // A step that begins after the cleaning is another job's.
            isCleaning = line.has(Mark.CLEANUP) || (isCleaning && !line.has(Mark.STEP));
        }
        return steps;
    }

    /** Tools echo commands too, so one is believed only where the verdict names it. */
    private static int command(List<Line> lines, int from, int end) {
        for (int i = end - 1; i >= from; i--) {
            Line line = lines.get(i);
            if (line.has(Mark.STEP) || (line.has(Mark.COMMAND) && names(lines.get(end), line))) {
                return i;
            }
        }
        return -1;
    }

    /** Whether the verdict quotes the command, or the beginning of a long one. */
    static boolean names(Line verdict, Line command) {
        String echo = new String(command.text(), UTF_8);
        String name = echo.substring(echo.indexOf("$ ") + 1).strip();
        return new String(verdict.text(), UTF_8)
                .contains('"' + (name.length() > NAME_CHARS ? name.substring(0, NAME_CHARS) : name + '"'));
    }
}
