package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * Fits the weights of {@link BuildWorth}: a softmax over each log's lines should put its mass on the marked ones. The
 * loss is convex, with a ridge, and Newton's method finds its minimum.
 */
@SuppressWarnings("EnumOrdinal")
final class Fit {
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(Clue.values()).map(clue -> "clue " + clue),
                    Stream.of(Mark.values()).map(mark -> "mark " + mark))
            .toList();
    private static final int SIZE = NAMES.size();
    private static final double RIDGE = 0.02;
    /** Where the ridge pulls each weight, if not to 0. Some of these clues are too rare in the data to be learnt. */
    private static final Map<String, Double> EXPECTED = Map.ofEntries(
            Map.entry("clue IN_MESSAGE", 0.5),
            Map.entry("clue BELOW_TROUBLE", 0.3),
            Map.entry("clue JUST_ABOVE_TROUBLE", 0.2),
            Map.entry("clue CALM_DISTANCE_TO_END", -0.7),
            Map.entry("clue IN_EARLIER_STEP", -2.5),
            Map.entry("clue COMMANDS_AFTER", -0.7),
            Map.entry("clue IN_STEP_THAT_PASSED", -2.0),
            Map.entry("clue AFTER_LAST_FAILURE", -2.0),
            Map.entry("mark PASSED", -1.5),
            Map.entry("mark PROGRESS", -1.5));

    /** Far from a log's end, one unmarked line without trouble in so many stands for them all. */
    private static final int THINNING = 16;

    /** A cause may run to a thousand frames. Those past its beginning count neither way. */
    private static final int ENOUGH_BYTES = 1500;

    private Fit() {}

    /** @param target its share of the marked bytes */
    @SuppressWarnings("ArrayRecordComponent")
    record Row(float[] features, double standsFor, double target) {}

    static List<Row> rows(MarkedBuild build, List<Line> lines) {
        float[][] features = new float[lines.size()][SIZE];
        Clues.measure(lines, (line, clue, value) -> features[line][clue.ordinal()] = (float) value);
        double[] targets = targets(build, lines);
        List<Row> rows = new ArrayList<>();
        double marked = 0;
        for (int i = 0; i < lines.size(); i++) {
            for (Mark mark : Mark.values()) {
                features[i][Clue.values().length + mark.ordinal()] =
                        lines.get(i).has(mark) ? 1 : 0;
            }
            boolean isDull =
                    targets[i] == 0 && lines.size() - i > 200 && lines.get(i).trouble() < Line.TROUBLE;
            boolean isSurplus = targets[i] > 0 && marked > ENOUGH_BYTES;
            if (!lines.get(i).isBlank() && !isSurplus && (!isDull || i % THINNING == 0)) {
                rows.add(new Row(features[i], bytes(lines.get(i)) * (isDull ? THINNING : 1), targets[i]));
                marked += targets[i];
            }
        }
        double all = marked;
        return all == 0
                ? List.of()
                : rows.stream()
                        .map(row -> new Row(row.features, row.standsFor, row.target / all))
                        .toList();
    }

    /** A marked line that the log repeats shares its bytes among the copies. */
    private static double[] targets(MarkedBuild build, List<Line> lines) {
        Map<String, List<Integer>> places = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String key = MarkedBuild.key(new String(lines.get(i).text(), UTF_8));
            if (build.cause().containsKey(key)) {
                places.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
            }
        }
        double[] targets = new double[lines.size()];
        places.forEach((key, copies) -> copies.forEach(i -> targets[i] = bytes(lines.get(i)) / copies.size()));
        return targets;
    }

    private static double bytes(Line line) {
        return Math.min(line.text().length, 240);
    }

    /** The rows of weights.txt. */
    static List<String> weights(List<List<Row>> logs) {
        DMatrixRMaj weights = new DMatrixRMaj(SIZE, 1);
        DMatrixRMaj step = new DMatrixRMaj(SIZE, 1);
        do {
            double[] gradient = new double[SIZE];
            double[][] hessian = new double[SIZE][SIZE];
            for (int i = 0; i < SIZE; i++) {
                hessian[i][i] = RIDGE * logs.size();
                gradient[i] = hessian[i][i] * (weights.get(i) - EXPECTED.getOrDefault(NAMES.get(i), 0.0));
            }
            logs.forEach(rows -> accumulate(rows, weights.getData(), gradient, hessian));
            CommonOps_DDRM.solve(new DMatrixRMaj(hessian), new DMatrixRMaj(gradient), step);
            CommonOps_DDRM.addEquals(weights, -Math.min(1, 0.5 / NormOps_DDRM.normF(step)), step);
        } while (NormOps_DDRM.normF(step) > 0.01);
        List<String> table = new ArrayList<>();
        for (int i = 0; i < SIZE; i++) {
            table.add(String.format(Locale.ROOT, "%-26s %5.2f", NAMES.get(i), weights.get(i)));
        }
        return table;
    }

    private static void accumulate(List<Row> rows, double[] weights, double[] gradient, double[][] hessian) {
        double[] odds = rows.stream()
                .mapToDouble(row -> row.standsFor * Math.exp(dot(row.features, weights)))
                .toArray();
        double total = Arrays.stream(odds).sum();
        double[] mean = new double[SIZE];
        for (int i = 0; i < odds.length; i++) {
            float[] features = rows.get(i).features;
            double share = odds[i] / total;
            for (int a = 0; a < SIZE; a++) {
                mean[a] += share * features[a];
                gradient[a] += (share - rows.get(i).target) * features[a];
                for (int b = 0; features[a] != 0 && b < SIZE; b++) {
                    hessian[a][b] += share * features[a] * features[b];
                }
            }
        }
        for (int a = 0; a < SIZE; a++) {
            for (int b = 0; b < SIZE; b++) {
                hessian[a][b] -= mean[a] * mean[b];
            }
        }
    }

    private static double dot(float[] features, double[] weights) {
        double sum = 0;
        for (int i = 0; i < SIZE; i++) {
            sum += features[i] * weights[i];
        }
        return sum;
    }
}
