package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.fault.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file as its text: {@link Unpacked}, without a byte-order mark, and in UTF-8 if its character set is evident or
 * named. Long runs of zero bytes are shortened. A NumPy array passes as it is.
 */
public final class TextStream extends BlockStream {
    private final InputStream in;
    private final boolean isNumPy;
    private final boolean transcodes;
    private boolean withinZeros;

    TextStream(Peeked plain, @Nullable Charset named) {
        byte[] start = plain.start();
        Charset evident = Encodings.evident(start);
        Charset charset = evident != null ? evident : named != null ? named : UTF_8;
        isNumPy = isNumPy(start);
        transcodes = !isNumPy && !charset.equals(UTF_8);
        Binary.requireUnsigned(start);
        if (!isNumPy && !transcodes) {
            Binary.requireText(start);
        }
        InputStream unmarked = plain.from(Encodings.markLength(start, charset));
        in = transcodes ? new Transcoded(unmarked, charset) : unmarked;
    }

    /**
     * Waits for a stream's first bytes. Closing the result closes the stream.
     *
     * @param notes hears of what is left out; without it, a packed file that is cut short is refused
     * @throws InputException here or in reading, if the file is binary or damaged
     */
    public static TextStream open(InputStream in, @Nullable Charset named, @Nullable Consumer<String> notes)
            throws IOException {
        InputStream plain = new Unpacked(in, notes);
        try {
            return new TextStream(Peeked.of(plain), named);
        } catch (IOException | RuntimeException e) {
            plain.close();
            throw e;
        }
    }

    static boolean isNumPy(byte[] start) {
        return Peeked.startsWith(start, 0, "\223NUM");
    }

    public boolean isNumPy() {
        return isNumPy;
    }

    /** Whether the bytes were turned into UTF-8. If not, they may still be in some code page. */
    public boolean transcodes() {
        return transcodes;
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        // A hole in a file may be gigabytes. Only blocks that lie wholly in it go, so other text is not looked at.
        int zeros = 0;
        while (zeros < count && buffer[offset + zeros] == 0) {
            zeros++;
        }
        boolean wasWithinZeros = withinZeros;
        withinZeros = !isNumPy && zeros == count && count >= ZeroRuns.SHORTEST;
        return !withinZeros ? count : wasWithinZeros ? 0 : ZeroRuns.SHORTEST;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private static final class Transcoded extends BlockStream {
        private final Charset charset;
        private final Reader reader;
        private final char[] chars = new char[1 << 13];
        private InputStream encoded = InputStream.nullInputStream();

        Transcoded(InputStream in, Charset charset) {
            this.charset = charset;
            this.reader = new InputStreamReader(in, charset.newDecoder());
        }

        @Override
        protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            if (encoded.available() == 0) {
                try {
                    // A decoder never ends a read of several characters between the halves of a pair.
                    int read = reader.read(chars);
                    if (read < 0) {
                        return -1;
                    }
                    encoded = new ByteArrayInputStream(new String(chars, 0, read).getBytes(UTF_8));
                } catch (CharacterCodingException e) {
                    throw Encodings.undecodable(charset, 0);
                }
            }
            return encoded.read(buffer, offset, length);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
