package io.winnow.core.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that an item carries besides its content.
 *
 * @param id the sender's name for the item; under the cut objective, the name of its node
 * @param time when the event happened; an event-time window requires it
 * @param weight how much the item counts under log-det: finite, and not negative
 * @param labels the item's value for each field that a constraint names
 * @param payload anything else, carried along and never read
 * @param cost how much of a budget the item takes: finite and positive, or 0 for none
 * @param missing the columns that the sender left empty, and for which the content holds a stand-in
 * @param origin where it was read, if it comes from a file or a single body. A session does not keep it.
 */
public record Attributes(
        @Nullable String id,
        @Nullable Instant time,
        double weight,
        Map<String, String> labels,
        @Nullable String payload,
        double cost,
        List<String> missing,
        @Nullable Origin origin) {

    /**
     * Where an item begins.
     *
     * @param file null unless several files were read together
     * @param line from 1, or 0 where the input has no lines
     * @param seq its number among all items of the input, or 0 if that is not known
     */
    public record Origin(@Nullable String file, long line, long seq) {}

    /** No id, time, labels, payload or cost, and a weight of 1. */
    public static final Attributes NONE = new Attributes(null, null, 1, Map.of(), null);

    private static final Instant EARLIEST = Instant.parse("0000-01-01T00:00:00Z");
    private static final Instant END = Instant.parse("+10000-01-01T00:00:00Z");

    public Attributes {
        if (!Double.isFinite(weight) || weight < 0) {
            throw new IllegalArgumentException("weight is " + weight + "; it must be finite and not negative");
        }
        if (time != null && (time.isBefore(EARLIEST) || !time.isBefore(END))) {
            throw new IllegalArgumentException("time is " + time + "; its year must be between 0 and 9999");
        }
        if (!Double.isFinite(cost) || cost < 0) {
            throw new IllegalArgumentException("cost is " + cost + "; it must be finite and positive");
        }
        labels = Map.copyOf(labels);
        missing = List.copyOf(missing);
    }

    /** Attributes with no origin. */
    public Attributes(
            @Nullable String id,
            @Nullable Instant time,
            double weight,
            Map<String, String> labels,
            @Nullable String payload,
            double cost,
            List<String> missing) {
        this(id, time, weight, labels, payload, cost, missing, null);
    }

    /** Attributes with no cost and nothing missing. */
    public Attributes(
            @Nullable String id,
            @Nullable Instant time,
            double weight,
            Map<String, String> labels,
            @Nullable String payload) {
        this(id, time, weight, labels, payload, 0, List.of());
    }

    public Attributes withId(String newId) {
        return new Attributes(newId, time, weight, labels, payload, cost, missing, origin);
    }

    public Attributes withTime(Instant newTime) {
        return new Attributes(id, newTime, weight, labels, payload, cost, missing, origin);
    }

    public Attributes withWeight(double newWeight) {
        return new Attributes(id, time, newWeight, labels, payload, cost, missing, origin);
    }

    public Attributes withLabels(Map<String, String> newLabels) {
        return new Attributes(id, time, weight, newLabels, payload, cost, missing, origin);
    }

    public Attributes withCost(double newCost) {
        return new Attributes(id, time, weight, labels, payload, newCost, missing, origin);
    }

    public Attributes withMissing(List<String> newMissing) {
        return new Attributes(id, time, weight, labels, payload, cost, newMissing, origin);
    }

    public Attributes withOrigin(Origin newOrigin) {
        return new Attributes(id, time, weight, labels, payload, cost, missing, newOrigin);
    }

    /** The line of its file or body where the item begins, or 0 if that is not known. */
    public long line() {
        return origin == null ? 0 : origin.line;
    }

    /** The item's file, where several were read together. */
    public @Nullable String file() {
        return origin == null ? null : origin.file;
    }

    long bytes() {
        boolean hasNoObjects = id == null && time == null && payload == null && labels.isEmpty() && missing.isEmpty();
        if (hasNoObjects && weight == 1 && cost == 0 && origin == null) {
            return 0;
        }
        // The names of missing columns are shared between items, so only the references count.
        long total = (origin == null ? 72 : 96)
                + bytes(id)
                + bytes(payload)
                + (missing.isEmpty() ? 0 : 32 + 4L * missing.size());
        return labels.isEmpty() ? total : total + bytesOfLabels();
    }

    private long bytesOfLabels() {
        long total = 0;
        for (String label : labels.values()) {
            total += 24 + bytes(label);
        }
        return total;
    }

    private static long bytes(@Nullable String text) {
        return text == null ? 0 : 40 + HeapSize.ofCharacters(text);
    }
}
