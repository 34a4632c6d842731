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
        String verdict = new String(lines.get(end).text(), UTF_8);
        for (int i = end - 1; i >= from; i--) {
            Line line = lines.get(i);
            if (line.has(Mark.STEP) || (line.has(Mark.COMMAND) && verdict.contains('"' + name(line)))) {
                return i;
            }
        }
        return -1;
    }

    private static String name(Line command) {
        String text = new String(command.text(), UTF_8);
        String name = text.substring(text.indexOf("$ ") + 1).strip();
        return name.length() > NAME_CHARS ? name.substring(0, NAME_CHARS) : name + '"';
    }
}
