package io.winnow.core.excerpt;

import io.winnow.core.excerpt.Explanation.Candidate;
import io.winnow.core.model.Excerpt;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Chooses the excerpt from the lines that an {@link Intake} holds. */
public final class Choice {
    /** The greedy's time grows with the square of its picks. What a larger budget adds is taken in order of worth. */
    private static final int GREEDY_BYTES = 1 << 15;
    /** What a line costs beyond its own bytes: its line break, and its share of a passage's heading. */
    private static final int LINE_COST = 3;

    /** Room is left empty sooner than filled with lines worth less than this share of the best. */
    private static final double LEAST = 0.002;
    /** A line worth less than this share of the best may lengthen a passage, but not begin one. */
    private static final double LEAST_ALONE = 0.005;

    /** The same, for a line that is seldom the point, such as a warning. */
    private static final double ASIDE_ALONE = 0.03;

    private static final int USUAL_BYTES = 4000;
    private static final int SHORTEST_CUT = 24;
    private static final int USUAL_CUT = 200;
    private static final int LONGEST_CUT = 2000;

    private final Intake intake;
    private final List<Line> lines;
    private final Log[] logs;
    private final Worth worth;
    /** Scales the least worths down for a reader who asks for more than is usual. */
    private final double strictness;

    public Choice(Intake intake) {
        this(intake, BuildWorth.FITTED);
    }

    Choice(Intake intake, BuildWorth builds) {
        intake.endLine();
        this.intake = intake;
        this.lines = intake.sieve.lines();
        this.logs = new Log[lines.size()];
        int line = 0;
        for (Log log : intake.logs) {
            while (line < logs.length && lines.get(line).position() < log.end) {
                logs[line++] = log;
            }
        }
        this.strictness = Math.min(1, Math.pow((double) USUAL_BYTES / intake.maxBytes, 2));
        this.worth = new Worth(lines, logs, intake.query, builds, LEAST * strictness);
    }

    /** The excerpt whose passages take at most so many bytes, as {@link Excerpt#text} prints them. */
    public Excerpt within(int room) {
        Layout whole = new Layout(lines, logs, line -> lines.get(line).text(), room);
        boolean fits = lines.isEmpty() || (intake.sieve.isWhole() && whole.show(0, lines.size() - 1));
        int longest = fits ? 0 : room - whole.heading(lines.size() - 1) - LINE_COST;
        Layout layout = longest < SHORTEST_CUT ? whole : choose(room, longest);
        return new Excerpt(
                intake.logs.stream().mapToLong(log -> log.entries).sum(),
                layout.passages(),
                worth.troubled(layout.shown())
                        .map(line -> lines.get(line).number())
                        .distinct()
                        .toList(),
                fits,
                worth.hasTrouble(),
                !intake.query.isUnanswered());
    }

    private Layout choose(int room, int fitting) {
        int longest = Math.min(fitting, Math.min(Math.max(room / 3, USUAL_CUT), LONGEST_CUT));
        Map<Integer, byte[]> cut = new HashMap<>();
        Layout layout = new Layout(lines, logs, line -> cut.computeIfAbsent(line, same -> cut(line, longest)), room);
        int[] ranked = worth.ranked();
        double top = ranked.length == 0 ? 0 : worth.of(ranked[0]);
        int budget = Math.min(room, GREEDY_BYTES);
        List<Candidate> best = Arrays.stream(ranked)
                .limit(budget / 8 + 200)
                .mapToObj(line -> candidate(line, length(line, longest) + LINE_COST))
                .toList();
        IntStream picks = new Explanation(best).maximise(budget).stream().mapToInt(Candidate::line);
        int[] offered =
                room > budget ? IntStream.concat(picks, Arrays.stream(ranked)).toArray() : picks.toArray();
        // Twice, since a line that may not stand alone may have gained a neighbour.
        for (int pass = 0; pass < 2; pass++) {
            Arrays.stream(offered).forEach(line -> layout.offer(line, mayStandAlone(line, top)));
        }
        // Nothing is worth a look in a log of blank lines.
        if (layout.isEmpty()) {
            layout.offer(lines.size() - 1, true);
        }
        return layout;
    }

    private boolean mayStandAlone(int index, double top) {
        Line line = lines.get(index);
        boolean isAside = line.isRoutine() || line.has(Mark.WARNING) || line.has(Mark.FOREIGN) || line.has(Mark.QUOTED);
        return worth.of(index) >= top * strictness * (isAside ? ASIDE_ALONE : LEAST_ALONE);
    }

    private Candidate candidate(int line, int cost) {
        return new Candidate(line, lines.get(line).kind().key, worth.of(line) * cost, cost);
    }

    private byte[] cut(int line, int longest) {
        return intake.clip.of(lines.get(line), length(line, longest));
    }

    /** A line that shows no trouble itself is cut shorter, and so is a further line of its kind. */
    private int length(int index, int longest) {
        Line line = lines.get(index);
        boolean isAlarm = Mark.alarm(line.marks()) >= Line.TROUBLE || (line.has(Mark.LOGGED) && line.has(Mark.WARNING));
        boolean matters = (isAlarm && line.occurrence() <= 2) || line.terms() != 0;
        return Math.min(line.text().length, matters ? longest : Math.min(longest, Math.max(USUAL_CUT, longest / 4)));
    }
}
