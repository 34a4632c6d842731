package io.winnow.http.body;

import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Fails a body that trickles in. Tomcat's timeout only ends total silence, which a byte now and then would avoid. */
final class PacedInput extends InputStream {
    private static final long LEAST_BYTES_A_SECOND = 4096;
    private static final long NANOS_A_BYTE = TimeUnit.SECONDS.toNanos(1) / LEAST_BYTES_A_SECOND;

    private final InputStream source;
    private final long patience;
    private long deadline;

    /** The sender may fall behind the least pace by {@code patience}, and cannot save up more by a fast start. */
    PacedInput(InputStream source, Duration patience) {
        this.source = source;
        this.patience = patience.toNanos();
        this.deadline = System.nanoTime() + this.patience;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int read = source.read(buffer, offset, length);
        long now = System.nanoTime();
        long left = deadline - now + read * NANOS_A_BYTE;
        if (read > 0 && left < 0) {
            throw new SocketTimeoutException("slower than " + LEAST_BYTES_A_SECOND + " bytes a second");
        }
        deadline = now + Math.min(left, patience);
        return read;
    }
}
