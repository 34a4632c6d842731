package io.winnow.core.model;

import java.util.List;

/**
 * What became of a batch.
 *
 * @param accepted how many items joined the stream
 * @param late how many were skipped because their time was already outside an event-time window
 * @param lastSeq the stream's newest seq after the batch
 * @param warnings what the sender should know, such as a time that was not believed
 */
public record Receipt(int accepted, int late, long lastSeq, List<String> warnings) {
    public Receipt {
        warnings = List.copyOf(warnings);
    }

    /** A receipt with no warnings. */
    public Receipt(int accepted, int late, long lastSeq) {
        this(accepted, late, lastSeq, List.of());
    }

    /** The seq of the first accepted item, or {@code lastSeq + 1} if there is none. */
    public long firstSeq() {
        return lastSeq - accepted + 1;
    }
}
