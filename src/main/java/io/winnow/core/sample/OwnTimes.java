package io.winnow.core.sample;

import io.winnow.core.model.Item;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds the last stretch of a window by its items' own times, where the window goes by another clock. Only some items
 * need be at hand: between two of them, the rest are taken to have come evenly.
 */
public final class OwnTimes {
    /** Times are in no order if more than one in so many lies on the wrong side of the best cut. */
    private static final int STRAYS = 20;

    private OwnTimes() {}

    /**
     * The start of the stretch of so many microseconds that ends with the newest item's time. If the items have no
     * times, it leaves out none. It is empty if their times are in no order, so that no such stretch exists.
     *
     * @param some oldest first, with the newest item last
     * @param all every item of the window, or none. Only those near the start are looked at.
     */
    public static Optional<Horizon> last(long micros, List<Item> some, List<Item> all) {
        Optional<Horizon> rough = last(micros, some);
        if (all.isEmpty() || rough.isEmpty() || rough.get().seq() == 0) {
            return rough;
        }
        int after = 0;
        while (!rough.get().admits(some.get(after))) {
            after++;
        }
        long from = some.get(after - 1).seq();
        long to = some.get(after).seq();
        List<Item> closer = new ArrayList<>(all.subList(indexOf(from, all), indexOf(to, all)));
        closer.addAll(some.subList(after, some.size()));
        // Among these, none may be too old, which says only that the start lies no later.
        return last(micros, closer).filter(start -> start.seq() > 0).or(() -> rough);
    }

    /** The window ends with the newest item and has no gaps, unless it was imported so. */
    private static int indexOf(long seq, List<Item> all) {
        return (int) Math.max(0, all.size() - 1 - (all.get(all.size() - 1).seq() - seq));
    }

    private static Optional<Horizon> last(long micros, List<Item> known) {
        List<Item> timed =
                known.stream().filter(item -> item.attributes().time() != null).toList();
        if (timed.isEmpty()) {
            return Optional.of(Horizon.afterSeq(0));
        }
        Instant end = timeOf(timed.get(timed.size() - 1));
        Instant start = end.minus(micros, ChronoUnit.MICROS);
        Instant farAhead = end.plus(micros, ChronoUnit.MICROS);
        int cut = timed.size();
        int inside = 0;
        int ahead = 0;
        int lead = 0;
        int bestLead = 0;
        for (int i = timed.size() - 1; i >= 0; i--) {
            Instant time = timeOf(timed.get(i));
            inside += time.isAfter(start) ? 1 : 0;
            ahead += time.isAfter(farAhead) ? 1 : 0;
            lead += time.isAfter(start) ? 1 : -1;
            if (lead > bestLead) {
                bestLead = lead;
                cut = i;
            }
        }
        int misplaced = inside - bestLead + ahead;
        if (misplaced > 1 + inside / STRAYS) {
            return Optional.empty();
        }
        return Optional.of(Horizon.afterSeq(cut == 0 ? 0 : seqAt(start, timed.get(cut - 1), timed.get(cut))));
    }

    /** The last seq that came no later than a moment which lies between two items. */
    private static long seqAt(Instant moment, Item before, Item after) {
        double share = seconds(timeOf(before), moment) / seconds(timeOf(before), timeOf(after));
        long between = after.seq() - before.seq();
        return before.seq() + Math.min(between - 1, (long) (share * between + 1e-6));
    }

    private static double seconds(Instant from, Instant to) {
        return to.getEpochSecond() - from.getEpochSecond() + (to.getNano() - from.getNano()) / 1e9;
    }

    private static Instant timeOf(Item item) {
        return Objects.requireNonNull(item.attributes().time());
    }
}
