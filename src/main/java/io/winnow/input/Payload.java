package io.winnow.input;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A body of items, not yet read.
 *
 * @param charge is told of each further piece of heap, in bytes, that reading takes; it may throw to stop it
 */
@SuppressWarnings("ArrayRecordComponent") // A body is too large to copy, and is never compared.
public record Payload(byte[] bytes, @Nullable String contentType, LongConsumer charge) {

    /** A body, with its Content-Type as it was sent. Without one that names a format, the bytes decide. */
    public static Payload of(byte[] bytes, @Nullable String contentType, LongConsumer charge) {
        return new Payload(bytes, contentType, charge);
    }

    /** A body that is read against no budget. */
    public static Payload of(byte[] bytes, @Nullable String contentType) {
        return of(bytes, contentType, heap -> {});
    }

    public int size() {
        return bytes.length;
    }
}
