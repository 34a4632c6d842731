package io.winnow.input.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.bytes.Compression;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.ZeroRuns;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stream on a thread of its own, so that waiting for it can time out. Compression is undone, and a character
 * set that is marked or named becomes UTF-8. Long runs of zero bytes in a text are shortened.
 */
final class BackgroundReader implements Closeable {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int MARK_BYTES = 4;
    private static final byte[] NUMPY = {(byte) 0x93, 'N', 'U', 'M'};
    private static final byte[] END = {};

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(4);
    private final Thread thread;
    private final ZeroRuns zeroRuns = new ZeroRuns();
    private volatile boolean transcodes;
    private volatile boolean isNumPy;
    private volatile @Nullable Exception failure;

    BackgroundReader(InputStream in, @Nullable Charset named) {
        thread = new Thread(() -> run(in, named), "winnow-input");
        thread.setDaemon(true);
        thread.start();
    }

    /** The next bytes: none at the end, and null if none came in time. */
    byte @Nullable [] take(long nanos) throws IOException {
        try {
            byte[] chunk = chunks.poll(nanos, TimeUnit.NANOSECONDS);
            if (chunk != null && chunk.length == 0 && failure instanceof IOException cause) {
                throw cause;
            }
            if (chunk != null && chunk.length == 0 && failure instanceof RuntimeException cause) {
                throw cause;
            }
            return chunk;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Whether the bytes taken so far were turned into UTF-8. */
    boolean transcodes() {
        return transcodes;
    }

    /** Whether the bytes taken so far are those of a NumPy array, and so no text. */
    boolean isNumPy() {
        return isNumPy;
    }

    /** Does not wait: a thread that is blocked on a silent stream closes it when it wakes, or dies with the JVM. */
    @Override
    public void close() {
        thread.interrupt();
    }

    private void run(InputStream in, @Nullable Charset named) {
        try {
            try (in) {
                decompress(in, named);
            } catch (IOException | RuntimeException e) {
                failure = e;
            }
            chunks.put(END);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void decompress(InputStream stream, @Nullable Charset named) throws IOException, InterruptedException {
        byte[] magic = start(stream, new byte[CHUNK_BYTES]);
        InputStream in = rejoined(magic, 0, stream);
        Compression compression = Compression.shownBy(magic);
        if (compression == null) {
            decode(in, named);
            return;
        }
        try (InputStream plain = compression.open(in)) {
            decode(plain, named);
        } catch (IOException e) {
            throw compression.damaged(e);
        }
    }

    private void decode(InputStream plain, @Nullable Charset named) throws IOException, InterruptedException {
        byte[] buffer = new byte[CHUNK_BYTES];
        byte[] start = start(plain, buffer);
        isNumPy = Arrays.equals(Arrays.copyOf(start, NUMPY.length), NUMPY);
        Charset evident = Encodings.evident(start);
        Charset charset = isNumPy ? null : evident != null ? evident : named;
        int mark = charset == null ? 0 : Encodings.markLength(start, charset);
        if (charset == null || charset.equals(UTF_8)) {
            put(Arrays.copyOfRange(start, mark, start.length));
            for (int read = plain.read(buffer); read >= 0; read = plain.read(buffer)) {
                put(Arrays.copyOf(buffer, read));
            }
        } else {
            transcode(rejoined(start, mark, plain), charset);
        }
    }

    /** Unlike a PushbackInputStream, this gives the bytes at hand without waiting for more. */
    private static InputStream rejoined(byte[] start, int from, InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(start, from, start.length - from), rest);
    }

    /** As many bytes as come at once, and enough for a byte-order mark unless a line ends sooner. */
    private static byte[] start(InputStream in, byte[] buffer) throws IOException {
        int size = 0;
        while (size < MARK_BYTES && (size == 0 || buffer[size - 1] != '\n')) {
            int read = in.read(buffer, size, buffer.length - size);
            if (read < 0) {
                break;
            }
            size += read;
        }
        return Arrays.copyOf(buffer, size);
    }

    private void transcode(InputStream in, Charset charset) throws IOException, InterruptedException {
        transcodes = true;
        Reader reader = new InputStreamReader(in, charset.newDecoder());
        char[] chars = new char[CHUNK_BYTES];
        try {
            // A decoder never ends a read of several characters between the halves of a pair.
            for (int read = reader.read(chars); read >= 0; read = reader.read(chars)) {
                put(new String(chars, 0, read).getBytes(UTF_8));
            }
        } catch (CharacterCodingException e) {
            throw Encodings.undecodable(charset, 0);
        }
    }

    private void put(byte[] chunk) throws InterruptedException {
        int size = isNumPy ? chunk.length : zeroRuns.shorten(chunk);
        if (size > 0) {
            chunks.put(size == chunk.length ? chunk : Arrays.copyOf(chunk, size));
        }
    }
}
