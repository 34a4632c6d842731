package io.winnow.core.sample;

import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.saved.Saved;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Keeps one wrong date from ruining an event-time window. The stream's clock is its newest time, so an item dated 2099
 * would empty the window and make every later item late.
 *
 * <p>"The future" starts a day after an item's arrival, which leaves room for any time zone. The clock leaps into it,
 * or comes back from it, only when three items in a row say so.
 */
public final class EventClock {
    private static final long DAY = Duration.ofDays(1).toNanos() / 1000;
    private static final int IN_A_ROW = 3;

    private final long windowLength;
    // How many items in a row have disputed the clock, and the time of the last of them.
    private int disputes;
    private long disputedTime;

    /** What to do with an item. */
    public enum Verdict {
        /** Take it at its own time, or at the clock's if that is later. */
        ON_TIME,
        /** Skip it: it is already outside the window. */
        LATE,
        /** Take it at the clock's time. */
        TOO_FAR_AHEAD,
        /** Take it at its own time, which is in the future. */
        LEAP,
        /** Skip it, though the clock may be the one that is wrong. */
        BEHIND_A_FUTURE_CLOCK,
        /** Forget the window, and start again with this item. */
        RESTART;

        public boolean skips() {
            return this == LATE || this == BEHIND_A_FUTURE_CLOCK;
        }

        /** What to tell the sender of so many such items, if anything. */
        public Optional<String> warning(int count) {
            String items = count == 1 ? "1 item" : count + " items";
            return switch (this) {
                case ON_TIME, LATE -> Optional.empty();
                case TOO_FAR_AHEAD ->
                    Optional.of("kept " + items + " dated over a day in the future as arriving at the"
                            + " stream's newest time; check the sender's clock");
                case LEAP ->
                    Optional.of(
                            "three items in a row were dated over a day in the future, so the window has moved there");
                case BEHIND_A_FUTURE_CLOCK ->
                    Optional.of("the window lies over a day in the future; three items in a row from"
                            + " the present or the past start it again");
                case RESTART ->
                    Optional.of("the window lay over a day in the future, and has started again after three items in"
                            + " a row from the present or the past");
            };
        }
    }

    public EventClock(Window window) {
        windowLength = window.length();
    }

    /**
     * Judges the next item's time. All times are in microseconds.
     *
     * @param clock the stream's newest time, or the least long before its first item
     */
    public Verdict judge(long time, long clock, long arrival) {
        long future = arrival + DAY;
        if (time + windowLength <= clock) {
            if (clock > future && time <= future) {
                return dispute(time, disputedTime < clock) ? Verdict.RESTART : Verdict.BEHIND_A_FUTURE_CLOCK;
            }
            disputes = 0;
            return Verdict.LATE;
        }
        if (time > future && clock <= future && clock != Long.MIN_VALUE && time >= clock + windowLength) {
            // A day at the least, or a stream with gaps wider than its window could never agree with itself.
            boolean agrees = Math.abs(time - disputedTime) <= Math.max(DAY, windowLength);
            return dispute(time, agrees) ? Verdict.LEAP : Verdict.TOO_FAR_AHEAD;
        }
        disputes = 0;
        return Verdict.ON_TIME;
    }

    /** Returns whether this dispute wins. */
    private boolean dispute(long time, boolean agreesWithLast) {
        disputes = agreesWithLast ? (disputes + 1) % IN_A_ROW : 1;
        disputedTime = time;
        return disputes == 0;
    }

    /** Two numbers. */
    public List<Long> save() {
        return List.of((long) disputes, disputedTime);
    }

    /** Reads what {@link #save} gave from a node's numbers, from this index on. */
    public void restore(SavedState state, int index) {
        disputes = (int) Saved.count(state, index, IN_A_ROW - 1);
        disputedTime = state.numbers().get(index + 1);
    }
}
