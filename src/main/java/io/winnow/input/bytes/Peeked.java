package io.winnow.input.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;

/** A stream whose first bytes have been looked at. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Peeked(byte[] start, InputStream rest) {
    private static final int MOST = 4096;
    private static final int LONGEST_MAGIC = 10;

    /** Takes as many bytes as come at once, and waits for enough for a magic number unless a line ends sooner. */
    static Peeked of(InputStream in) throws IOException {
        byte[] start = new byte[MOST];
        int size = 0;
        while (size < LONGEST_MAGIC && (size == 0 || start[size - 1] != '\n')) {
            int read = in.read(start, size, MOST - size);
            if (read < 0) {
                // A terminal that has given its end would wait again.
                return new Peeked(Arrays.copyOf(start, size), InputStream.nullInputStream());
            }
            size += read;
        }
        return new Peeked(Arrays.copyOf(start, size), in);
    }

    /** Whether the bytes from an offset on are the characters of {@code magic}, one byte each. */
    static boolean startsWith(byte[] bytes, int offset, String magic) {
        for (int i = 0; i < magic.length(); i++) {
            if (offset + i >= bytes.length || bytes[offset + i] != (byte) magic.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The stream from an offset on. Unlike a PushbackInputStream, it gives what is at hand without waiting. */
    InputStream from(int offset) {
        return new SequenceInputStream(new ByteArrayInputStream(start, offset, start.length - offset), rest);
    }
}
