package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Cuts a long line down to its beginning and the stretch that matters most. */
final class Clip {
    private static final byte[] ELLIPSIS = "…".getBytes(UTF_8);
    private static final int STRETCH = 64;
    private static final int HEADER_BYTES = 36;

    private final Marks marks;
    private final Query query;

    Clip(Marks marks, Query query) {
        this.marks = marks;
        this.query = query;
    }

    /** As the other, but a long header gives way first: its time and level stay, and its thread and logger go. */
    byte[] of(Line line, int most) {
        byte[] text = line.text();
        if (text.length <= most || line.message() < 2 * HEADER_BYTES || most < 4 * HEADER_BYTES) {
            return of(text, 0, text.length, most);
        }
        int header = Math.max(HEADER_BYTES, most - (text.length - line.message()) - ELLIPSIS.length);
        byte[] cut = new byte[most];
        int size = copy(text, 0, boundary(text, header, 0, -1), cut, 0);
        size = copy(ELLIPSIS, 0, ELLIPSIS.length, cut, size);
        byte[] message = of(text, line.message(), text.length, most - size);
        return Arrays.copyOf(cut, copy(message, 0, message.length, cut, size));
    }

    /** The line in at most {@code most} bytes, which must be 24 or more. */
    byte[] of(byte[] line, int from, int to, int most) {
        if (to - from <= most) {
            return Arrays.copyOfRange(line, from, to);
        }
        int room = most - 2 * ELLIPSIS.length;
        int focus = focus(line, from, to);
        // A line that says early that something failed tends to say last why.
        boolean isEarly = focus + STRETCH / 2 <= from + room * 2 / 3;
        int head = isEarly ? room * 2 / 3 : Math.min(room / 2, Math.max(0, room - STRETCH));
        int start = isEarly ? to : Math.max(from + head, focus - Math.max(0, room - head - STRETCH) / 4);
        start = Math.min(start, to - (room - head));
        int end = start + room - head;
        byte[] cut = new byte[most];
        int size = copy(line, from, start == from + head ? start : boundary(line, from + head, from, -1), cut, 0);
        if (start > from + head) {
            size = copy(ELLIPSIS, 0, ELLIPSIS.length, cut, size);
            start = boundary(line, start, end, 1);
        }
        size = copy(line, start, end == to ? to : boundary(line, end, start, -1), cut, size);
        return Arrays.copyOf(cut, end == to ? size : copy(ELLIPSIS, 0, ELLIPSIS.length, cut, size));
    }

    /** Where the first of the most telling stretches begins. */
    private int focus(byte[] line, int from, int to) {
        int focus = from;
        double best = Line.TROUBLE;
        for (int at = from; at < to; at += STRETCH / 2) {
            int end = Math.min(to, at + STRETCH);
            double worth = Mark.trouble(marks.of(line, at, at, end)) + 2 * Long.bitCount(query.termsIn(line, at, end));
            if (worth > best) {
                best = worth;
                focus = at;
            }
        }
        return focus;
    }

    private static int boundary(byte[] line, int near, int limit, int step) {
        int at = near;
        while (at != limit && continues(line[at])) {
            at += step;
        }
        return at;
    }

    /** Whether the byte is inside a character of UTF-8. */
    static boolean continues(byte b) {
        return (b & 0xc0) == 0x80;
    }

    private static int copy(byte[] source, int from, int to, byte[] target, int size) {
        System.arraycopy(source, from, target, size, to - from);
        return size + to - from;
    }
}
