package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.Reader;

/** A stretch of a body whose bytes are valid UTF-8. Lines end at LF, CRLF or CR. */
public final class Utf8 {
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

    public byte[] array() {
        return bytes;
    }

    public int from() {
        return from;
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
            int end = start;
            while (end < to && bytes[end] != '\n' && bytes[end] != '\r') {
                end++;
            }
            Utf8 line = new Utf8(bytes, start, end);
            if (line.firstVisible() != 0 && !visitor.visit(number, line)) {
                return;
            }
            start = end + (end + 1 < to && bytes[end] == '\r' && bytes[end + 1] == '\n' ? 2 : 1);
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
