package io.winnow.input.bytes;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Decompresses bodies within a limit. */
public final class Gzip {
    private static final int BUFFER_BYTES = 1 << 16;

    private Gzip() {}

    /**
     * The body decompressed if it starts as gzip does, and otherwise the body itself.
     *
     * @param contentEncoding the header, if one was sent
     * @param charge is told the size of the result before it is allocated, and may throw
     * @throws InputException if the result would pass {@code maxBytes}, or the encoding is unknown or untrue
     */
    public static byte[] inflate(byte[] body, @Nullable String contentEncoding, int maxBytes, LongConsumer charge) {
        boolean declared = declaresGzip(contentEncoding);
        if (!isGzip(body)) {
            if (declared && body.length > 0) {
                throw new InputException(Code.MALFORMED_BODY, "Content-Encoding says gzip, but the body is not gzip");
            }
            requireWithin(body.length, maxBytes);
            return body;
        }
        try {
            // Measuring first costs a second pass, but a bomb then takes no memory and the result is allocated once.
            byte[] inflated = allocate(measure(body, maxBytes), charge);
            try (InputStream in = open(body)) {
                in.readNBytes(inflated, 0, inflated.length);
            }
            return inflated;
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    public static boolean isGzip(byte[] start) {
        return start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
    }

    public static InputException damaged(IOException cause) {
        String reason = cause.getMessage() == null ? "it ends too soon" : cause.getMessage();
        return new InputException(Code.MALFORMED_BODY, "the gzip data is damaged or cut off: " + reason);
    }

    private static boolean declaresGzip(@Nullable String contentEncoding) {
        String name = contentEncoding == null ? "" : contentEncoding.strip().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "", "identity" -> false;
            case "gzip", "x-gzip" -> true;
            default ->
                throw new InputException(
                        Code.UNSUPPORTED_MEDIA_TYPE,
                        "Content-Encoding is " + Quote.of(name) + "; send the body as it is, or with gzip");
        };
    }

    private static int measure(byte[] body, int maxBytes) throws IOException {
        try (InputStream in = open(body)) {
            byte[] buffer = new byte[BUFFER_BYTES];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                requireWithin(size, maxBytes);
            }
            return (int) size;
        }
    }

    private static byte[] allocate(int size, LongConsumer charge) {
        charge.accept(size);
        return new byte[size];
    }

    private static InputStream open(byte[] body) throws IOException {
        return new GZIPInputStream(new ByteArrayInputStream(body), BUFFER_BYTES);
    }

    private static void requireWithin(long size, int maxBytes) {
        if (size > maxBytes) {
            throw new InputException(
                    Code.BODY_TOO_LARGE,
                    "the body is over the body limit of " + maxBytes
                            + " bytes after decompression; send it in several batches");
        }
    }
}
