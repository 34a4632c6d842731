package io.winnow.http.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PacedInputTest {
    @Test
    void aFastStartBuysNoRightToTrickle() throws IOException {
        InputStream trickle = new InputStream() {
            @Override
            public int read() {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
                return 'x';
            }

            @Override
            public int read(byte[] buffer, int offset, int length) {
                buffer[offset] = (byte) read();
                return 1;
            }
        };
        InputStream body = new SequenceInputStream(new ByteArrayInputStream(new byte[1 << 20]), trickle);
        PacedInput paced = new PacedInput(body, Duration.ofMillis(100));

        assertThat(paced.read(new byte[1 << 20])).isEqualTo(1 << 20);
        assertThatThrownBy(() -> paced.readNBytes(1000)).isInstanceOf(SocketTimeoutException.class);
    }
}
