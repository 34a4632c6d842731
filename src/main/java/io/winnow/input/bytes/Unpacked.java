package io.winnow.input.bytes;

import static io.winnow.input.bytes.Peeked.startsWith;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A stream with its compression undone, and an {@link Archive} as the text of its files. Any other passes as it is.
 * Nothing is read before it is asked for. Damage is an {@link InputException}.
 */
public final class Unpacked extends BlockStream {
    private static final int TAR_MAGIC_AT = 257;

    private final InputStream source;
    private final @Nullable Compression declared;
    private final long maxBytes;
    private final LongConsumer charge;
    private final @Nullable Consumer<String> notes;
    private @Nullable InputStream plain;
    private @Nullable String packing;
    private boolean sourceEnded;

    /** With {@code notes}, which hears of what is left out, a file that is cut short gives its whole lines. */
    public Unpacked(InputStream source, @Nullable Consumer<String> notes) {
        this(source, null, Long.MAX_VALUE, heap -> {}, notes);
    }

    Unpacked(
            InputStream source,
            @Nullable Compression declared,
            long maxBytes,
            LongConsumer charge,
            @Nullable Consumer<String> notes) {
        this.source = source;
        this.declared = declared;
        this.maxBytes = maxBytes;
        this.charge = charge;
        this.notes = notes;
    }

    static boolean isArchive(byte[] start) {
        return isZip(start)
                || startsWith(start, TAR_MAGIC_AT, "ustar\0")
                || startsWith(start, TAR_MAGIC_AT, "ustar  \0");
    }

    static void requireWithin(long size, long maxBytes) {
        if (size > maxBytes) {
            throw new InputException(
                    Code.BODY_TOO_LARGE,
                    "the body is over the body limit of " + maxBytes
                            + " bytes after decompression; send it in several batches");
        }
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        try {
            if (plain == null) {
                plain = open();
            }
            return plain.read(buffer, offset, length);
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            // The libraries do not report all damage as an IOException.
            if (packing == null) {
                throw e;
            }
            if (sourceEnded && notes != null && plain instanceof WholeLines lines && lines.gaveAny()) {
                notes.accept("the " + packing + " data is cut short; only the lines before the cut were read");
                return -1;
            }
            String reason = sourceEnded || e.getMessage() == null ? "it ends too soon" : e.getMessage();
            throw new InputException(Code.MALFORMED_BODY, "the " + packing + " data is damaged or cut off: " + reason);
        }
    }

    @Override
    public void close() throws IOException {
        try (source) {
            if (plain != null) {
                plain.close();
            }
        }
    }

    private static boolean isZip(byte[] start) {
        return startsWith(start, 0, "PK\3\4");
    }

    private InputStream open() throws IOException {
        Peeked peeked = Peeked.of(new Watched());
        sourceEnded = false;
        Compression shown = Compression.shownBy(peeked.start());
        Compression compression = shown == null ? declared : shown;
        if (compression != null) {
            packing = compression.toString();
            // Kept at once, so that it is closed whatever follows.
            plain = new Limited(Decompressors.open(compression, peeked, charge));
            peeked = Peeked.of(plain);
        }
        InputStream in = peeked.from(0);
        if (isArchive(peeked.start())) {
            boolean isZip = isZip(peeked.start());
            packing = packing != null ? packing : isZip ? "zip" : "tar";
            in = new Limited(Archive.open(in, isZip, maxBytes, notes == null ? note -> {} : notes));
        }
        return packing == null || notes == null ? in : new WholeLines(in);
    }

    /** A decompressor that fails after it has met the end of its input was cut short, and not damaged. */
    private final class Watched extends BlockStream {
        @Override
        protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            int count = source.read(buffer, offset, length);
            sourceEnded = count < 0;
            return count;
        }
    }

    private final class Limited extends BlockStream {
        private final InputStream in;
        private long size;

        Limited(InputStream in) {
            this.in = in;
        }

        @Override
        protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            size += Math.max(0, count);
            requireWithin(size, maxBytes);
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
