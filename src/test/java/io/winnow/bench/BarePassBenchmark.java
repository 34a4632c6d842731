package io.winnow.bench;

import io.winnow.core.kernel.Loops;
import io.winnow.core.model.Item;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The limit for ingest: k greedy picks from each block of 256 vectors, already laid out by column, on the product's own
 * loops and with no other work. One op is one item.
 */
@State(Scope.Thread)
public class BarePassBenchmark {
    static final int BLOCK = 256;

    @Param(Workload.GENERATED)
    public String file;

    @Param({"5", "20"})
    public int k;

    private final double[] variances = new double[BLOCK];
    private double[][][] blocks;
    private double[][] rows;
    private int next;

    @Setup
    public void layOut() {
        List<Item> items = Workload.of(file, Feed.DISTINCT);
        blocks = new double[items.size() / BLOCK][items.get(0).vector().dimension()][BLOCK];
        for (int i = 0; i < blocks.length * BLOCK; i++) {
            for (int j = 0; j < blocks[0].length; j++) {
                blocks[i / BLOCK][j][i % BLOCK] = items.get(i).vector().get(j);
            }
        }
        rows = new double[k][BLOCK];
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK)
    public int barePass() {
        double[][] columns = blocks[next++ % blocks.length];
        Arrays.fill(variances, 1);
        int pick = BLOCK - 1;
        for (int step = 0; step < k - 1; step++) {
            double[] row = rows[step];
            Arrays.fill(row, 0);
            for (double[] column : columns) {
                Loops.subtractSquaredGap(row, column, column[pick], 1 / Workload.BANDWIDTH, 0, BLOCK);
            }
            Loops.exp(row, 0, BLOCK);
            for (int earlier = 0; earlier < step; earlier++) {
                Loops.addMultiple(row, rows[earlier], -rows[earlier][pick], 0, BLOCK);
            }
            Loops.finishRow(row, variances, 1 / Math.sqrt(1 + variances[pick]), 0, BLOCK);
            variances[pick] = 0;
            pick = largest();
        }
        return pick;
    }

    private int largest() {
        int best = 0;
        double bestVariance = 0;
        for (int i = BLOCK - 1; i >= 0; i--) {
            if (variances[i] > bestVariance) {
                bestVariance = variances[i];
                best = i;
            }
        }
        return best;
    }
}
