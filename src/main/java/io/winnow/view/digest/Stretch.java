package io.winnow.view.digest;

import io.winnow.core.model.Item;
import java.time.Instant;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A part of a window, by its items' seqs or their own times. An item without a time is in no stretch of time.
 *
 * @param until the first moment that is left out, so that neighbouring stretches share no item
 */
public record Stretch(
        long firstSeq,
        long lastSeq,
        @Nullable Instant since,
        @Nullable Instant until) implements Predicate<Item> {
    /** Every item. */
    public static final Stretch WHOLE = new Stretch(0, Long.MAX_VALUE, null, null);

    @Override
    public boolean test(Item item) {
        Instant time = item.attributes().time();
        return item.seq() >= firstSeq
                && item.seq() <= lastSeq
                && (since == null || (time != null && !time.isBefore(since)))
                && (until == null || (time != null && time.isBefore(until)));
    }
}
