package io.winnow.input.bytes;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The ways in which a body or a file may be compressed, and the one place that undoes them. */
public enum Compression {
    GZIP,
    ZSTD,
    /** With zlib's frame, as HTTP defines it, or without, as some clients send it. Only a header can announce it. */
    DEFLATE;

    /** The value of an Accept-Encoding header. */
    public static final String ACCEPTED = "gzip, zstd, deflate";

    /** How many of its first bytes show how a stream is compressed. */
    public static final int MAGIC_BYTES = 4;

    private static final int BUFFER_BYTES = 1 << 16;
    /** A frame names the size of its window, which is then taken outside the heap. This allows 32 MiB. */
    private static final int MAX_ZSTD_WINDOW_LOG = 25;

    /**
     * The body decompressed, if the header or its first bytes say that it is compressed, and otherwise the body itself.
     *
     * @param contentEncoding the header, if one was sent
     * @param charge is told the size of the result before it is allocated, and may throw
     * @throws InputException if the result would pass {@code maxBytes}, or the encoding is unknown or untrue
     */
    public static byte[] undo(byte[] body, @Nullable String contentEncoding, int maxBytes, LongConsumer charge) {
        Compression declared = named(contentEncoding);
        Compression shown = shownBy(body);
        if (shown == null && (declared == null || body.length == 0)) {
            requireWithin(body.length, maxBytes);
            return body;
        }
        if (shown == null && declared != DEFLATE) {
            throw new InputException(
                    Code.MALFORMED_BODY, "Content-Encoding says " + declared + ", but the body is not " + declared);
        }
        return (shown == null ? DEFLATE : shown).decompress(body, maxBytes, charge);
    }

    /** The compression whose magic number these bytes start with, if any. */
    public static @Nullable Compression shownBy(byte[] start) {
        if (start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b) {
            return GZIP;
        }
        if (start.length < MAGIC_BYTES) {
            return null;
        }
        boolean frame = start[0] == 0x28 && start[1] == (byte) 0xb5 && start[2] == 0x2f && start[3] == (byte) 0xfd;
        boolean skippableFrame = (start[0] & 0xf0) == 0x50 && start[1] == 0x2a && start[2] == 0x4d && start[3] == 0x18;
        return frame || skippableFrame ? ZSTD : null;
    }

    /** The decompressed stream. Closing it closes {@code in}. */
    public InputStream open(InputStream in) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPInputStream(neverDry(in), BUFFER_BYTES);
            case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(MAX_ZSTD_WINDOW_LOG);
            case DEFLATE -> inflating(new PushbackInputStream(in, 2));
        };
    }

    /** What to tell the sender when reading the decompressed stream fails. */
    public InputException damaged(IOException cause) {
        String reason = cause.getMessage() == null ? "it ends too soon" : cause.getMessage();
        return new InputException(Code.MALFORMED_BODY, "the " + this + " data is damaged or cut off: " + reason);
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
            case "deflate" -> DEFLATE;
            default ->
                throw new InputException(
                        Code.UNSUPPORTED_MEDIA_TYPE,
                        "Content-Encoding is " + Quote.of(name) + "; send the body as it is, or with one of "
                                + ACCEPTED);
        };
    }

    /** Measuring first costs a second pass, but a bomb then takes no memory and the result is allocated once. */
    private byte[] decompress(byte[] body, int maxBytes, LongConsumer charge) {
        try {
            int size = measure(body, maxBytes);
            charge.accept(size);
            byte[] plain = new byte[size];
            try (InputStream in = open(new ByteArrayInputStream(body))) {
                in.readNBytes(plain, 0, size);
            }
            return plain;
        } catch (IOException e) {
            throw damaged(e);
        }
    }

    private int measure(byte[] body, int maxBytes) throws IOException {
        try (InputStream in = open(new ByteArrayInputStream(body))) {
            byte[] buffer = new byte[BUFFER_BYTES];
            long size = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                requireWithin(size, maxBytes);
            }
            return (int) size;
        }
    }

    /** GZIPInputStream stops after one member of several unless more bytes are said to be at hand. */
    private static InputStream neverDry(InputStream in) {
        return new PushbackInputStream(in) {
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private static InputStream inflating(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(2);
        in.unread(head);
        boolean framed =
                head.length == 2 && (head[0] & 0x0f) == 8 && ((head[0] & 0xff) << 8 | (head[1] & 0xff)) % 31 == 0;
        if (framed && (head[1] & 0x20) != 0) {
            // InflaterInputStream would report this as an empty stream.
            throw new ZipException("it needs a preset dictionary");
        }
        return new InflaterInputStream(in, new Inflater(!framed), BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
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
