package io.winnow.input;

import io.winnow.input.record.Records;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Items on their way in, not yet read: a body's bytes, or the records that a transport has decoded itself.
 *
 * @param charge is told of each further piece of heap, in bytes, that reading takes; it may throw to stop it
 */
@SuppressWarnings("ArrayRecordComponent") // A body is too large to copy, and is never compared.
public record Payload(
        byte[] bytes,
        @Nullable String contentType,
        @Nullable Records records,
        LongConsumer charge) {

    /** A body, with its Content-Type as it was sent. Without one that names a format, the bytes decide. */
    public static Payload of(byte[] bytes, @Nullable String contentType, LongConsumer charge) {
        return new Payload(bytes, contentType, null, charge);
    }

    /** A body that is read against no budget. */
    public static Payload of(byte[] bytes, @Nullable String contentType) {
        return of(bytes, contentType, heap -> {});
    }

    public static Payload of(Records records, LongConsumer charge) {
        return new Payload(new byte[0], null, records, charge);
    }

    /** The size of the body, or 0 for records. */
    public int size() {
        return bytes.length;
    }
}
