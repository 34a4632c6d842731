package io.winnow.core.excerpt;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What each line of a build's log is worth for each of its bytes, the best being 1. That is how likely it is to be
 * part of the cause, by a log-linear model of its marks and clues, but for a few lines that every reader needs.
 */
final class BuildWorth {
    static final BuildWorth FITTED = new BuildWorth(Marks.rowsOf("weights.txt"));

    private final Map<Mark, Double> ofMarks = new EnumMap<>(Mark.class);
    private final Map<Clue, Double> ofClues = new EnumMap<>(Clue.class);

    /** @param weights rows such as "mark ERROR 0.5" and "clue LENGTH -0.1" */
    BuildWorth(List<String> weights) {
        for (String row : weights) {
            String[] cells = row.split(" +", -1);
            if (cells[0].equals("mark")) {
                ofMarks.put(Mark.valueOf(cells[1]), Double.valueOf(cells[2]));
            } else {
                ofClues.put(Clue.valueOf(cells[1]), Double.valueOf(cells[2]));
            }
        }
    }

    double[] of(List<Line> lines) {
        double[] worth = new double[lines.size()];
        Clues.measure(lines, (line, clue, value) -> worth[line] += ofClues.getOrDefault(clue, 0.0) * value);
        int depth = 0;
        for (int i = 0; i < worth.length; i++) {
            Line line = lines.get(i);
            if (line.marks() != 0) {
                for (Map.Entry<Mark, Double> mark : ofMarks.entrySet()) {
                    worth[i] += line.has(mark.getKey()) ? mark.getValue() : 0;
                }
            }
            depth = line.has(Mark.FRAME) ? depth + (line.has(Mark.FOREIGN) ? 0 : 1) : 0;
            worth[i] = line.isBlank() ? 0 : Math.exp(worth[i]) * use(line, depth);
        }
        double best = Arrays.stream(worth).max().orElse(0);
        Arrays.setAll(worth, i -> best == 0 ? 0 : worth[i] / best);
        List<Steps.Step> failed = Steps.failed(lines);
        failed.forEach(step -> raiseLastWords(step, lines, worth));
        raiseCommand(failed.get(0), lines, worth);
        return worth;
    }

    /**
     * People mark a whole message, every frame and all the advice. Within one, this says what a reader has use for.
     *
     * @param depth which of the program's own frames it is, from 1
     */
    private static double use(Line line, int depth) {
        double use;
        if (line.has(Mark.ADVICE)) {
            use = 0.4;
        } else if (line.has(Mark.FRAME)) {
            use = line.has(Mark.FOREIGN) ? 0.35 : Math.pow(depth, -0.3);
        } else {
            use = (1 + 1.2 * line.trouble()) * (line.has(Mark.CAUSE) ? 3 : line.has(Mark.WARNING) ? 0.8 : 1);
        }
        return line.kind().isInBaseline ? 0.15 * use : use;
    }

    /** A tool that no mark knows says why it stops just before it does. */
    private static void raiseLastWords(Steps.Step step, List<Line> lines, double[] worth) {
        double least = 0.08;
        for (int i = step.end(); i > step.command() && least > 0.01; i--) {
            Line line = lines.get(i);
            if (!line.isBlank() && !line.has(Mark.ADVICE) && !line.has(Mark.CLEANUP)) {
                boolean isIdle = line.isRoutine() || line.has(Mark.FRAME) || line.kind().isInBaseline;
                worth[i] = Math.max(worth[i], isIdle ? least / 5 : least);
                least *= 0.8;
            }
        }
    }

    /** People do not mark which command failed, since they know; a reader of the excerpt does not. */
    private static void raiseCommand(Steps.Step step, List<Line> lines, double[] worth) {
        int verdict = next(Mark.VERDICT, lines, step.end(), 1);
        if (verdict < 0) {
            return;
        }
        worth[verdict] = 1.1;
        int command = step.command() >= 0 ? step.command() : next(Mark.COMMAND, lines, step.end(), -1);
        if (command >= 0 && !Steps.names(lines.get(verdict), lines.get(command))) {
            worth[command] = Math.max(worth[command], step.command() >= 0 ? 0.5 : 0.1);
        }
    }

    private static int next(Mark mark, List<Line> lines, int from, int step) {
        for (int i = from; i >= 0 && i < lines.size(); i += step) {
            if (lines.get(i).has(mark) && !(mark == Mark.VERDICT && lines.get(i).kind().isInBaseline)) {
                return i;
            }
        }
        return -1;
    }
}
