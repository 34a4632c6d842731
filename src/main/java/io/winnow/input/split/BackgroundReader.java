package io.winnow.input.split;

import io.winnow.input.bytes.TextStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Reads a file as a {@link TextStream} on a thread of its own, so that waiting for it can time out. */
final class BackgroundReader implements Closeable {
    private static final int CHUNK_BYTES = 1 << 17;
    private static final int CHUNKS_AHEAD = 4;
    private static final byte[] END = {};

    private final BlockingQueue<byte[]> chunks = new ArrayBlockingQueue<>(CHUNKS_AHEAD);
    private final Thread thread;
    private volatile boolean transcodes;
    private volatile boolean isNumPy;
    private volatile @Nullable Exception failure;

    BackgroundReader(InputStream in, @Nullable Charset named) {
        thread = new Thread(() -> run(in, named), "winnow-input");
        thread.setDaemon(true);
        thread.start();
    }

    /** The next bytes: none at the end, and null if none came in time. The next call may overwrite them. */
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
            try (TextStream text = TextStream.open(in, named, null)) {
                transcodes = text.transcodes();
                isNumPy = text.isNumPy();
                pump(text);
            } catch (IOException | RuntimeException e) {
                failure = e;
            }
            chunks.put(END);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void pump(InputStream text) throws IOException, InterruptedException {
        // Besides those in the queue, one is being taken and one filled.
        byte[][] ring = new byte[CHUNKS_AHEAD + 2][CHUNK_BYTES];
        for (int turn = 0, read; (read = text.read(ring[turn])) >= 0; turn = (turn + 1) % ring.length) {
            chunks.put(read == CHUNK_BYTES ? ring[turn] : Arrays.copyOf(ring[turn], read));
        }
    }
}
