package io.winnow.core.count;

import java.util.List;

/** A count that is known to lie between two bounds, with the best guess at it. */
record CountRange(long low, long estimate, long high) {

    static CountRange exactly(long count) {
        return new CountRange(count, count, count);
    }

    /** The estimate is moved between the bounds. Where they contradict each other, the lower holds. */
    static CountRange between(long low, long estimate, long high) {
        return new CountRange(low, Math.max(low, Math.min(high, estimate)), Math.max(low, high));
    }

    static CountRange sum(List<CountRange> ranges) {
        return ranges.stream()
                .reduce(exactly(0), (a, b) -> new CountRange(a.low + b.low, a.estimate + b.estimate, a.high + b.high));
    }

    /** How far the truth can be from this count. */
    long marginOf(long count) {
        return Math.max(count - low, high - count);
    }

    /** A count within each range, such that they add up to the total if they can. The roomiest move the most. */
    static long[] balance(List<CountRange> ranges, long total) {
        CountRange all = sum(ranges);
        boolean raise = total > all.estimate;
        long room = raise ? all.high - all.estimate : all.estimate - all.low;
        long left = Math.min(room, Math.abs(total - all.estimate));
        long[] counts = new long[ranges.size()];
        for (int i = 0; i < counts.length; i++) {
            CountRange range = ranges.get(i);
            long own = raise ? range.high - range.estimate : range.estimate - range.low;
            long fair = left == 0 ? 0 : Math.round((double) left * own / room);
            long move = Math.max(left - (room - own), Math.min(fair, Math.min(own, left)));
            counts[i] = range.estimate + (raise ? move : -move);
            room -= own;
            left -= move;
        }
        return counts;
    }
}
