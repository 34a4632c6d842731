package io.winnow.session;

import io.winnow.input.fault.Place;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The batches that a session has refused, and the items that it has skipped, since this process began to serve it. Many
 * shippers pass over both without a word, so this is where their loss shows.
 */
public record Refusals(
        long count,
        @Nullable Refusal last,
        long skipped,
        @Nullable String lastSkip) {
    public static final Refusals NONE = new Refusals(0, null, 0, null);

    /**
     * Why one batch was refused.
     *
     * @param code the stable code of the error, such as {@code invalid_item}
     * @param field the field, column, setting or parameter at fault
     */
    public record Refusal(
            Instant time,
            String code,
            String detail,
            Place place,
            @Nullable String field) {}

    public Refusals plus(Refusal latest) {
        return new Refusals(count + 1, latest, skipped, lastSkip);
    }

    public Refusals plusSkipped(int items, String why) {
        return new Refusals(count, last, skipped + items, why);
    }
}
