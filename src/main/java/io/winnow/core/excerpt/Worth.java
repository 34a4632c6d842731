package io.winnow.core.excerpt;

import io.winnow.core.model.Level;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each line that is held is worth to a reader, for each of its bytes. */
final class Worth {
    private static final int MESSAGE_LINES = 60;
    private static final double ECHO = 0.2;
    private static final double COPY = 0.05;

    private final List<Line> lines;
    private final double[] worth;
    private final double leastShare;
    private final BitSet troubled = new BitSet();
    private boolean hasVerdict;

    /** @param leastShare of the best line's worth, below which a line is not worth a look */
    Worth(List<Line> lines, Log[] logs, Query query, BuildWorth builds, double leastShare) {
        this.leastShare = leastShare;
        this.lines = lines;
        this.worth = new double[lines.size()];
        int from = 0;
        for (int to = 1; to <= logs.length; to++) {
            if (to == logs.length || !logs[to].equals(logs[from])) {
                System.arraycopy(weigh(from, to, logs[from], builds), 0, worth, from, to - from);
                from = to;
            }
        }
        addRelevance(query);
        discountCopies();
        Heads.raise(lines, worth, least());
    }

    double of(int line) {
        return worth[line];
    }

    boolean hasTrouble() {
        return !troubled.isEmpty() || hasVerdict;
    }

    /** Those of these lines that look like trouble, the weightiest first, and those that only sum up last. */
    Stream<Integer> troubled(IntStream among) {
        return among.filter(troubled::get)
                .boxed()
                .sorted(Comparator.comparingDouble(line -> -worth[line] * (isUpshot(lines.get(line)) ? 0.05 : 1)));
    }

    private static boolean isUpshot(Line line) {
        return line.has(Mark.GAVE_UP) || line.has(Mark.TALLY) || line.has(Mark.VERDICT);
    }

    /** The lines worth a look, the best first. */
    int[] ranked() {
        double least = least();
        return IntStream.range(0, worth.length)
                .filter(line -> worth[line] > least && !lines.get(line).isBlank())
                .boxed()
                .sorted(Comparator.comparingDouble(line -> -worth[line]))
                .mapToInt(line -> line)
                .toArray();
    }

    private double least() {
        return Arrays.stream(worth).max().orElse(0) * leastShare;
    }

    private double[] weigh(int from, int to, Log log, BuildWorth builds) {
        List<Line> part = lines.subList(from, to);
        boolean isService = isOfService(part, log);
        IntStream.range(from, to).forEach(line -> troubled.set(line, looksLikeTrouble(lines.get(line), isService)));
        boolean failed = part.stream().anyMatch(line -> line.has(Mark.VERDICT) && !line.kind().isInBaseline);
        hasVerdict |= failed;
        if (isService) {
            // Where the service wrote no time, its runtime's stamp is the only one.
            part.replaceAll(line ->
                    line.stamp().length > 0 && line.indent() == 0 && !line.has(Mark.LOGGED) ? line.stamped() : line);
        }
        double[] weights = isService ? ServiceWorth.of(part, log) : builds.of(part);
        if (!failed && troubled.nextSetBit(from) < 0) {
            // A calm log yields to a troubled one beside it. Alone, it shows how it ended.
            Arrays.setAll(weights, i -> 0.01 * Math.max(weights[i], Math.pow(0.8, weights.length - 1.0 - i)));
        }
        return weights;
    }

    /** Most of its lines have a time or a level, and it does not end with a tool giving up. */
    private static boolean isOfService(List<Line> part, Log log) {
        // A service, too, may log that some command of its own failed.
        return !log.hasVerdict
                && log.likeService > 0
                && IntStream.range(Math.max(0, part.size() - 500), part.size())
                        .filter(i -> !part.get(i).has(Mark.LOGGED) || i >= part.size() - 20)
                        .noneMatch(i -> part.get(i).has(Mark.GAVE_UP));
    }

    private static boolean looksLikeTrouble(Line line, boolean isService) {
        return !line.kind().isInBaseline
                && (Mark.alarm(line.marks()) >= Line.TROUBLE || (isService && line.isAtLeast(Level.WARN)));
    }

    /** The lines that answer the query best are worth more than any trouble, and lend some worth to those around. */
    private void addRelevance(Query query) {
        double[] relevance = lines.stream()
                .mapToDouble(line -> query.relevance(line.terms()))
                .toArray();
        double best = Arrays.stream(relevance).max().orElse(0);
        if (best == 0) {
            return;
        }
        Arrays.setAll(relevance, i -> Math.pow(relevance[i] / best, 3));
        double[] around = relevance.clone();
        for (int i = 1; i < around.length; i++) {
            double carry = lines.get(i).hasHeader() ? 0.2 : lines.get(i).indent() == 0 ? 0.5 : 0.85;
            around[i] = Math.max(around[i], lines.get(i).follows(lines.get(i - 1)) ? around[i - 1] * carry : 0);
        }
        for (int i = 0; i < around.length; i++) {
            double before = i + 1 < around.length && lines.get(i + 1).follows(lines.get(i)) ? relevance[i + 1] : 0;
            worth[i] += (2 * relevance[i] + around[i] + 0.1 * before) * (1 + 4 * worth[i]);
        }
    }

    /**
     * Of lines that say the same, all but the best are worth little, and less still if they follow the same line. The
     * best takes the indented lines below it along, lest a message that was printed twice be shown half here and half
     * there.
     */
    private void discountCopies() {
        Set<Long> wordings = new HashSet<>();
        BitSet settled = new BitSet();
        for (int best : ranked()) {
            for (int line = best; !settled.get(line) && (line == best || isUnder(line, best)); line++) {
                settled.set(line);
                long wording = lines.get(line).wording();
                long before = line == 0 ? 0 : lines.get(line - 1).wording();
                boolean isNew = wordings.add(wording);
                boolean isNewHere = wordings.add(wording * 31 + before);
                worth[line] *= isNew ? 1 : isNewHere ? ECHO : COPY;
            }
        }
    }

    private boolean isUnder(int line, int head) {
        return line < Math.min(lines.size(), head + MESSAGE_LINES)
                && (lines.get(line).indent() > lines.get(head).indent()
                        || lines.get(line).has(Mark.FRAME));
    }
}
