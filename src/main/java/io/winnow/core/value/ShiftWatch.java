package io.winnow.core.value;

import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Notices, as they arrive, that the numbers at a place have shifted. Two cumulative sums (Page, 1954) count by how many
 * the numbers beyond twice or half of the usual lead the others. Only when one runs high is the digest's own test made.
 */
final class ShiftWatch {
    private static final int LEAD = 24;
    private static final int MOST_LEAD = 16 * LEAD;
    private static final int SMALLEST_PART = 64;

    private double usual = Double.NaN;
    private long lead = LEAD;
    private long higher;
    private long lower;
    // The line at which both sums were last 0.
    private long calmSeq;

    /** Whether the newest of these readings completes a shift. One shift is told once. */
    boolean completesShift(Readings readings) {
        int newest = readings.size() - 1;
        if (Double.isNaN(usual)) {
            usual = newest < LEAD ? usual : bySeq(readings, 0).median();
            calmSeq = readings.seq(newest);
            return false;
        }
        double value = readings.value(newest);
        higher = Math.max(0, higher + (value > usual && value >= 2 * usual ? 1 : -1));
        lower = Math.max(0, lower + (value < usual && value <= usual / 2 ? 1 : -1));
        calmSeq = higher + lower == 0 ? readings.seq(newest) : calmSeq;
        return higher + lower >= lead && test(readings);
    }

    private boolean test(Readings readings) {
        long first = readings.seq(0);
        long last = readings.seq(readings.size() - 1);
        if (SMALLEST_PART * (last - calmSeq) < last - first) {
            return false;
        }
        Measured all = bySeq(readings, 0);
        boolean hasShifted = !all.onlyGrows() && all.hasShiftedAt((calmSeq + 0.5 - first) / (last + 1 - first));
        usual = bySeq(readings, calmSeq).median();
        lead = hasShifted ? LEAD : Math.min(MOST_LEAD, 2 * lead);
        higher = 0;
        lower = 0;
        calmSeq = last;
        return hasShifted;
    }

    private static Measured bySeq(Readings readings, long after) {
        long first = readings.seq(0);
        double span = readings.seq(readings.size() - 1) + 1.0 - first;
        Readings some = readings.within(new Horizon(after, Long.MIN_VALUE));
        return Measured.of(0, List.of(new Measured.Source(some, (seq, time) -> (seq - first) / span)));
    }

    void save(Packer out) {
        LongStream.of(Double.doubleToLongBits(usual), lead, higher, lower, calmSeq)
                .forEach(out::number);
    }

    void restore(Unpacker in) {
        usual = Double.longBitsToDouble(in.number());
        lead = in.count(MOST_LEAD);
        higher = in.number();
        lower = in.number();
        calmSeq = in.count(Long.MAX_VALUE / 4);
    }
}
