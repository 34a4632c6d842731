package io.winnow.input.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written as a reader of blocks. */
public abstract class BlockStream extends InputStream {
    /** As {@link #read(byte[], int, int)}, with a length of at least 1. It may return 0, and is then asked again. */
    protected abstract int readSome(byte[] buffer, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] buffer, int offset, int length) throws IOException {
        int count = 0;
        while (count == 0 && length > 0) {
            count = readSome(buffer, offset, length);
        }
        return count;
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
