package io.winnow.input.bytes;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The earlier name of {@link Compression#undo}. */
public final class Gzip {
    private Gzip() {}

    public static byte[] inflate(byte[] body, @Nullable String contentEncoding, int maxBytes, LongConsumer charge) {
        return Compression.undo(body, contentEncoding, maxBytes, charge);
    }
}
