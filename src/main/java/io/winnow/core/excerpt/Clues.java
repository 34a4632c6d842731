package io.winnow.core.excerpt;

import io.winnow.core.excerpt.Steps.Step;
import java.util.List;

/** Measures each {@link Clue} of a build's lines, in one pass down the log and one up. */
final class Clues {
    /** Less trouble than this is as good as none. */
    private static final double FAINT = 0.005;
    /** Distances below the one, in lines, are much alike, and so are those above the other. */
    private static final double NEAR = 5;

    private static final double FAR = 300;

    private final List<Line> lines;
    private final Sink sink;
    private final double[] trouble;
    private final double[] routine;
    private final double[] inMessage;
    private final List<Step> failed;

    /** Is told the clues. One that it is not told of is 0. */
    interface Sink {
        void note(int line, Clue clue, double value);
    }

    private Clues(List<Line> lines, Sink sink) {
        this.lines = lines;
        this.sink = sink;
        this.trouble = new double[lines.size()];
        this.inMessage = new double[lines.size()];
        this.routine = new double[lines.size()];
        this.failed = Steps.failed(lines);
    }

    static void measure(List<Line> lines, Sink sink) {
        Clues clues = new Clues(lines, sink);
        clues.ofEachAlone();
        clues.fromAbove();
        clues.fromBelow();
        clues.ofSteps();
    }

    private void ofEachAlone() {
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            double rarity = Math.pow((double) line.kind().count, -0.15) * Math.pow((double) line.occurrence(), -0.1);
            trouble[i] = line.isBlank() ? 0 : line.trouble() * rarity;
            sink.note(i, Clue.TROUBLE, trouble[i]);
            sink.note(i, Clue.COMMON, Math.log((double) line.kind().count));
            sink.note(i, Clue.REPEATED, Math.log((double) line.occurrence()));
            sink.note(i, Clue.INDENTED, line.indent() > 0 ? 1 : 0);
            sink.note(i, Clue.RULE, isRule(line) ? 1 : 0);
            sink.note(i, Clue.LENGTH, Math.log(Math.min(line.text().length, 200) + 10));
        }
    }

    private void fromAbove() {
        double message = 0;
        double wide = 0;
        double calm = 0;
        int headIndent = 0;
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            if (i > 0 && (!line.follows(lines.get(i - 1)) || lines.get(i - 1).isBoundary())) {
                message = 0;
                wide = 0;
            }
            message *= carry(line, headIndent);
            if (trouble[i] > message) {
                headIndent = message > 0.1 ? Math.min(headIndent, line.indent()) : line.indent();
                message = trouble[i];
            }
            wide = Math.max(trouble[i], wide * (isCalm(line) ? 0.7 : 0.97));
            calm = line.isBlank() ? calm : 0.7 * calm + (line.isRoutine() ? 0.3 : 0);
            routine[i] = calm;
            inMessage[i] = message;
            sink.note(i, Clue.IN_MESSAGE, Math.log(message + FAINT));
            sink.note(i, Clue.BELOW_TROUBLE, Math.log(wide + FAINT));
        }
    }

    /** How much of a message's trouble carries on to this line. */
    private static double carry(Line line, int headIndent) {
        if (line.isBlank()) {
            return 0.85;
        }
        return line.isRoutine() ? 0.2 : line.indent() > headIndent ? 0.96 : line.indent() == headIndent ? 0.8 : 0.5;
    }

    private void fromBelow() {
        double near = 0;
        double wide = 0;
        double calm = 0;
        for (int i = lines.size() - 1; i >= 0; i--) {
            Line line = lines.get(i);
            if (i + 1 < lines.size() && (!lines.get(i + 1).follows(line) || line.isBoundary())) {
                near = 0;
                wide = 0;
            }
            near = Math.max(trouble[i], near * (line.isBlank() ? 0.8 : line.isRoutine() ? 0.2 : 0.6));
            wide = Math.max(trouble[i], wide * (isCalm(line) ? 0.7 : 0.94));
            calm = line.isBlank() ? calm : 0.7 * calm + (line.isRoutine() ? 0.3 : 0);
            sink.note(i, Clue.JUST_ABOVE_TROUBLE, Math.log(near + FAINT));
            sink.note(i, Clue.ABOVE_TROUBLE, Math.log(wide + FAINT));
            sink.note(i, Clue.AMID_ROUTINE, Math.log(calm + routine[i] + 0.1));
        }
    }

    private void ofSteps() {
        double before = 0;
        for (int i = 0; i < lines.size(); i++) {
            sink.note(i, Clue.TROUBLE_BEFORE, Math.log1p(before));
            sink.note(i, Clue.AFTER_FIRST_FAILURE, i > failed.get(0).end() ? 1 : 0);
            before = lines.get(i).isBoundary() ? 0 : before + trouble[i] * trouble[i];
        }
        int from = 0;
        for (Step step : failed) {
            upTo(step, from);
            from = step.end() + 1;
        }
        for (int i = from; i < lines.size(); i++) {
            sink.note(i, Clue.AFTER_LAST_FAILURE, 1);
            sink.note(i, Clue.DISTANCE_TO_END, Math.log(100));
            sink.note(i, Clue.CALM_DISTANCE_TO_END, Math.log(100));
        }
    }

    private void upTo(Step step, int from) {
        int commands = 0;
        boolean passed = false;
        double distance = 0;
        double calmDistance = 0;
        double after = 0;
        for (int i = step.end(); i >= from; i--) {
            Line line = lines.get(i);
            sink.note(i, Clue.DISTANCE_TO_END, Math.log(Math.min(distance, FAR) + NEAR));
            sink.note(i, Clue.CALM_DISTANCE_TO_END, Math.log(Math.min(calmDistance, FAR) + NEAR));
            sink.note(i, Clue.TROUBLE_AFTER, Math.log1p(after));
            sink.note(i, Clue.IN_EARLIER_STEP, i < step.command() ? 1 : 0);
            sink.note(i, Clue.COMMANDS_AFTER, step.command() < 0 ? Math.log1p(commands) : 0);
            sink.note(i, Clue.IN_STEP_THAT_PASSED, passed ? 1 : 0);
            commands += line.has(Mark.COMMAND) ? 1 : 0;
            passed |= line.has(Mark.STEP_PASSED);
            after += trouble[i] * trouble[i];
            long skipped = i > 0 ? line.position() - lines.get(i - 1).position() - 1 : 0;
            distance += length(line) + skipped;
            calmDistance += length(line) * Math.max(0, 1 - inMessage[i] / 0.1) + skipped;
        }
    }

    /** How much further from the end a line puts those above it. */
    private static double length(Line line) {
        if (line.isBlank() || line.has(Mark.ADVICE)) {
            return 0;
        }
        return isCalm(line) || line.has(Mark.FRAME) || line.has(Mark.GAVE_UP) || line.has(Mark.LOGGED) ? 0.3 : 1;
    }

    private static boolean isCalm(Line line) {
        return line.isRoutine() || line.has(Mark.WARNING);
    }

    private static boolean isRule(Line line) {
        for (int at = line.message(); at < line.text().length; at++) {
            if (line.text()[at] < 0 || Character.isLetterOrDigit(line.text()[at])) {
                return false;
            }
        }
        return true;
    }
}
