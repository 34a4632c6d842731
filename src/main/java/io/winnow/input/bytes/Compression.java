package io.winnow.input.bytes;

import static io.winnow.input.bytes.Peeked.startsWith;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The ways in which a body or a file may be compressed, and how each is known. */
public enum Compression {
    GZIP,
    ZSTD,
    BZIP2,
    XZ,
    LZ4,
    /** In frames, or as one block, which only a header can announce. */
    SNAPPY,
    /** With zlib's frame, as HTTP defines it, or without, as some clients send it. Only a header can announce it. */
    DEFLATE;

    /** The value of an Accept-Encoding header. */
    public static final String ACCEPTED = "gzip, zstd, deflate, zlib, snappy, lz4";

    /**
     * The body unpacked, if the header or its first bytes say that it is compressed or an archive, and otherwise the
     * body itself.
     *
     * @param contentEncoding the header, if one was sent
     * @param charge is told of heap before it is allocated, and may throw
     * @throws InputException if the result would pass {@code maxBytes}, the encoding is unknown or untrue, or the body
     *     is damaged or cut short
     */
    public static byte[] undo(byte[] body, @Nullable String contentEncoding, int maxBytes, LongConsumer charge) {
        return undo(body, contentEncoding, maxBytes, charge, null);
    }

    /** With {@code notes}, which hears of what is left out, a body that is cut short gives its whole lines. */
    public static byte[] undo(
            byte[] body,
            @Nullable String contentEncoding,
            int maxBytes,
            LongConsumer charge,
            @Nullable Consumer<String> notes) {
        Compression declared = body.length == 0 ? null : named(contentEncoding);
        Compression shown = shownBy(body);
        if (shown == null && declared == null && !Unpacked.isArchive(body)) {
            Unpacked.requireWithin(body.length, maxBytes);
            return body;
        }
        if (shown == null && declared != null && declared != DEFLATE && declared != SNAPPY) {
            throw new InputException(
                    Code.MALFORMED_BODY, "Content-Encoding says " + declared + ", but the body is not " + declared);
        }
        // Measuring first costs a second pass, but a bomb then takes no memory and the result is allocated once.
        try {
            int size;
            try (InputStream in = new Unpacked(new ByteArrayInputStream(body), declared, maxBytes, charge, notes)) {
                size = (int) in.transferTo(OutputStream.nullOutputStream());
            }
            charge.accept(size);
            Consumer<String> unheard = notes == null ? null : note -> {};
            byte[] plain = new byte[size];
            try (InputStream in =
                    new Unpacked(new ByteArrayInputStream(body), declared, maxBytes, heap -> {}, unheard)) {
                in.readNBytes(plain, 0, size);
            }
            return plain;
        } catch (IOException e) {
            throw new UncheckedIOException("an array can always be read", e);
        }
    }

    /** The compression whose magic number these bytes start with, if any. */
    static @Nullable Compression shownBy(byte[] start) {
        if (startsWith(start, 0, "\037\213")) {
            return GZIP;
        }
        boolean skippableFrame = startsWith(start, 1, "*M\030") && (start[0] & 0xf0) == 0x50;
        if (startsWith(start, 0, "(\265/\375") || skippableFrame) {
            return ZSTD;
        }
        // A block follows the header, or in an empty file the end does.
        if (startsWith(start, 0, "BZh") && (startsWith(start, 4, "1AY&SY") || startsWith(start, 4, "\027rE8P"))) {
            return BZIP2;
        }
        if (startsWith(start, 0, "\3757zXZ\0")) {
            return XZ;
        }
        if (startsWith(start, 0, "\004\"M\030")) {
            return LZ4;
        }
        return startsWith(start, 0, "\377\006\0\0sNaPpY") ? SNAPPY : null;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static @Nullable Compression named(@Nullable String contentEncoding) {
        String name = contentEncoding == null ? "" : contentEncoding.strip().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "", "identity" -> null;
            case "gzip", "x-gzip" -> GZIP;
            case "zstd" -> ZSTD;
            case "bzip2", "x-bzip2" -> BZIP2;
            case "xz", "x-xz" -> XZ;
            case "lz4" -> LZ4;
            case "snappy", "x-snappy-framed" -> SNAPPY;
            case "deflate", "zlib" -> DEFLATE;
            default ->
                throw new InputException(
                        Code.UNSUPPORTED_MEDIA_TYPE,
                        "Content-Encoding is " + Quote.of(name) + "; send the body as it is, or with one of "
                                + ACCEPTED);
        };
    }
}
