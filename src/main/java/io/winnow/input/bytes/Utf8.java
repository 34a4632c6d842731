package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.LongConsumer;

/** A stretch of a body whose bytes are valid UTF-8. Lines end at LF, CRLF or CR. */
public final class Utf8 {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private final byte[] bytes;
    private final int from;
    private final int to;

    public Utf8(byte[] bytes, int from, int to) {
        this.bytes = bytes;
        this.from = from;
        this.to = to;
    }

    /** Takes one line after another. */
    @FunctionalInterface
    public interface LineVisitor {
        /** Takes a line without its end, and its number. Returns whether to go on. */
        boolean visit(long number, Utf8 line);
    }

    public static Utf8 of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return new Utf8(bytes, 0, bytes.length);
    }

    /** A body that claims to be UTF-8, with U+FFFD for each byte that is not. */
    public static Utf8 mended(byte[] body, LongConsumer charge) {
        if (asciiEnd(body, 0) == body.length) {
            return new Utf8(body, 0, body.length);
        }
        charge.accept(5L * body.length);
        return of(new String(body, UTF_8));
    }

    /** Where the first byte from {@code from} on is that is zero or beyond ASCII, or the length. */
    static int asciiEnd(byte[] bytes, int from) {
        int at = from;
        // Among other scripts the next byte is rarely ASCII, and no word is read.
        boolean inAscii = at < bytes.length && bytes[at] > 0;
        for (int last = bytes.length - 4 * Long.BYTES; inAscii && at <= last; at += 4 * Long.BYTES) {
            long a = (long) WORDS.get(bytes, at);
            long b = (long) WORDS.get(bytes, at + Long.BYTES);
            long c = (long) WORDS.get(bytes, at + 2 * Long.BYTES);
            long d = (long) WORDS.get(bytes, at + 3 * Long.BYTES);
            if (((a | b | c | d | (a - ONES) | (b - ONES) | (c - ONES) | (d - ONES)) & HIGH_BITS) != 0) {
                break;
            }
        }
        while (at < bytes.length && bytes[at] > 0) {
            at++;
        }
        return at;
    }

    /** The bytes of the character that starts here, or 0 if none does. */
    static int characterLength(byte[] bytes, int at) {
        int ones = Integer.numberOfLeadingZeros(~(bytes[at] << 24));
        if (ones < 2 || ones > 4 || at + ones > bytes.length) {
            return ones == 0 ? 1 : 0;
        }
        int code = bytes[at] & (0x7f >> ones);
        for (int i = 1; i < ones; i++) {
            if ((bytes[at + i] & 0xc0) != 0x80) {
                return 0;
            }
            code = code << 6 | (bytes[at + i] & 0x3f);
        }
        int shortest = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
        boolean isSurrogate = code >= Character.MIN_SURROGATE && code <= Character.MAX_SURROGATE;
        return shortest == ones && code <= Character.MAX_CODE_POINT && !isSurrogate ? ones : 0;
    }

    /** The bytes that a text takes in UTF-8. */
    public static long sizeOf(String text) {
        long size = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                size += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return size;
    }

    /** The text with U+FFFD for each half of a surrogate pair, which JSON can spell but UTF-8 cannot. */
    public static String wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (Character.isSurrogate(text.charAt(i))) {
                StringBuilder whole = new StringBuilder(text.length());
                text.codePoints()
                        .forEach(c -> whole.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
                return whole.toString();
            }
        }
        return text;
    }

    /** Where the first LF or CR from {@code from} on is, or {@code to}. It looks at eight bytes at a time. */
    public static int lineEnd(byte[] bytes, int from, int to) {
        int at = from;
        while (at + Long.BYTES <= to) {
            long word = (long) WORDS.get(bytes, at);
            long controls = (word - ONES * ('\r' + 1)) & ~word & HIGH_BITS;
            if (controls == 0) {
                at += Long.BYTES;
                continue;
            }
            at += Long.numberOfTrailingZeros(controls) / Byte.SIZE;
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return at;
            }
            at++;
        }
        while (at < to && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    /** How many lines end among some bytes. */
    public static int lineEnds(byte[] bytes, int from, int to) {
        int count = 0;
        for (int end = lineEnd(bytes, from, to); end < to; end = lineEnd(bytes, nextLine(bytes, end, to), to)) {
            count++;
        }
        return count;
    }

    /** Where the line after the one that ends at {@code end} starts. It may be past {@code to}. */
    public static int nextLine(byte[] bytes, int end, int to) {
        return end + (end + 1 < to && bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
    }

    public byte[] array() {
        return bytes;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    public int length() {
        return to - from;
    }

    /** The first byte that is not a blank or a control character, or 0 if there is none. */
    public int firstVisible() {
        for (int at = from; at < to; at++) {
            if ((bytes[at] & 0xff) > ' ') {
                return bytes[at] & 0xff;
            }
        }
        return 0;
    }

    /** Visits the lines that are not blank. */
    public void forEachLine(LineVisitor visitor) {
        long number = 1;
        for (int start = from; start < to; number++) {
            int end = lineEnd(bytes, start, to);
            Utf8 line = new Utf8(bytes, start, end);
            if (line.firstVisible() != 0 && !visitor.visit(number, line)) {
                return;
            }
            start = nextLine(bytes, end, to);
        }
    }

    /** The start of this text. A character that the limit cuts comes out as U+FFFD. */
    public String start(int maxBytes) {
        return new String(bytes, from, Math.min(maxBytes, length()), UTF_8);
    }

    public Reader reader() {
        return new InputStreamReader(new ByteArrayInputStream(bytes, from, length()), UTF_8);
    }

    @Override
    public String toString() {
        return start(length());
    }
}
