package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.regex.Pattern;

/** Gathers one line from the pieces in which it comes, and hands it on as valid UTF-8 that is safe to print. */
final class LineBuffer {
    private static final int UNTOUCHED_BYTES = 256;
    /** Beyond ASCII: the controls that a terminal obeys, the marks that reorder text, and the byte-order mark. */
    private static final Pattern ACTIVE =
            Pattern.compile("[\\x80-\\x9f\\x{2028}-\\x{202E}\\x{2066}-\\x{2069}\\x{FEFF}]");

    private final Clip clip;
    private final int longest;
    private byte[] pending = new byte[1024];
    private int size;

    LineBuffer(Clip clip, int longest) {
        this.clip = clip;
        this.longest = longest;
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** A line without end is cut down whenever it has grown to many times what could be shown. */
    void append(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            if (size == pending.length && size < 4L * longest) {
                pending = Arrays.copyOf(pending, 2 * size);
            } else if (size == pending.length) {
                shorten();
            }
            int count = Math.min(to - at, pending.length - size);
            System.arraycopy(bytes, at, pending, size, count);
            size += count;
            at += count;
        }
    }

    /** The last bytes stay as they are, since an escape or a phrase may have begun in them. */
    private void shorten() {
        int kept = size - UNTOUCHED_BYTES;
        for (int at = kept; at > size - 2 * UNTOUCHED_BYTES; at--) {
            kept = Screen.isControl(pending[at]) ? at : kept;
        }
        byte[] cut = clip.of(pending, 0, Screen.show(pending, 0, kept), longest);
        System.arraycopy(cut, 0, pending, 0, cut.length);
        System.arraycopy(pending, kept, pending, cut.length, size - kept);
        size = cut.length + size - kept;
    }

    /** Returns the line, and begins the next. */
    byte[] take() {
        int end = size > 0 && pending[size - 1] == '\r' ? size - 1 : size;
        size = 0;
        if (!isPlain(end)) {
            end = Screen.show(pending, 0, end);
            if (!isPlain(end)) {
                byte[] line = decode(pending, end).getBytes(UTF_8);
                return clip.of(line, 0, line.length, longest);
            }
        }
        return clip.of(pending, 0, end, longest);
    }

    static String decode(byte[] line, int end) {
        return ACTIVE.matcher(new String(line, 0, end, UTF_8)).replaceAll("");
    }

    /** Whether it is all printable ASCII and tabs. */
    private boolean isPlain(int end) {
        for (int at = 0; at < end; at++) {
            if ((byte) (pending[at] + 1) <= ' ' && pending[at] != '\t') {
                return false;
            }
        }
        return true;
    }
}
