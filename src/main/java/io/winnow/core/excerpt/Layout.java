package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Excerpt.Passage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lays chosen lines out as passages, and keeps the account of their bytes, headings included. */
final class Layout {
    /** A gap is closed if its lines take no more than this beyond the heading that they save. */
    private static final int BRIDGE_BYTES = 30;

    private static final String OMITTED = "…";
    private static final int OMITTED_BYTES = 4;

    private final List<Line> lines;
    private final IntFunction<byte[]> text;
    private final Log[] logs;
    private final BitSet shown = new BitSet();
    private long room;

    Layout(List<Line> lines, Log[] logs, IntFunction<byte[]> text, long room) {
        this.lines = lines;
        this.text = text;
        this.logs = logs;
        this.room = room;
    }

    /** Shows the line if it fits, and with it the few short lines that part it from a passage. */
    void offer(int line, boolean mayStandAlone) {
        if (!shown.get(line)) {
            int above = reach(line, -1);
            int below = reach(line, 1);
            if ((mayStandAlone || above < line || below > line)
                    && !show(Math.min(above + 1, line), Math.max(below - 1, line))
                    && mayStandAlone) {
                show(line, line);
            }
        }
    }

    IntStream shown() {
        return shown.stream();
    }

    boolean isEmpty() {
        return shown.isEmpty();
    }

    /** The nearest line that is shown, if the gap can be closed, and otherwise the line itself. */
    private int reach(int line, int step) {
        int bytes = 0;
        for (int at = line; adjoin(Math.min(at, at + step)) && bytes <= BRIDGE_BYTES + heading(line); at += step) {
            if (shown.get(at + step)) {
                return at + step;
            }
            bytes += text.apply(at + step).length + 1;
        }
        return line;
    }

    /** Shows these lines, none of which is shown yet, if they fit. */
    boolean show(int from, int to) {
        long cost = adjoin(from - 1) && shown.get(from - 1) ? 0 : heading(from);
        cost -= adjoin(to) && shown.get(to + 1) ? heading(to) : 0;
        for (int at = from; at <= to && cost <= room; at++) {
            cost += text.apply(at).length + 1 + (at > from && !adjoin(at - 1) ? heading(at) : 0);
        }
        if (cost > room) {
            return false;
        }
        room -= cost;
        shown.set(from, to + 1);
        return true;
    }

    /** Whether the line and the next one held are neighbours in one log. */
    private boolean adjoin(int line) {
        return line >= 0
                && line + 1 < lines.size()
                && lines.get(line + 1).follows(lines.get(line))
                && lines.get(line + 1).position() < logs[line].end;
    }

    /** The most that "@@ FROM-TO FILE" takes in this line's log, with the signs of an item shown in part. */
    int heading(int line) {
        Log in = logs[line];
        int file = in.file == null ? 0 : 1 + in.file.getBytes(UTF_8).length;
        int omissions = in.hasLongEntries ? 2 * OMITTED_BYTES : 0;
        return "@@ -\n".length() + 2 * Long.toString(in.lastNumber).length() + file + omissions;
    }

    List<Passage> passages() {
        List<Passage> passages = new ArrayList<>();
        List<String> entries = new ArrayList<>();
        for (int at = shown.nextSetBit(0); at >= 0; ) {
            int first = endOfEntry(at, -1);
            int last = endOfEntry(at, 1);
            entries.add(entry(first, last));
            int next = shown.nextSetBit(last + 1);
            if (next < 0 || endOfEntry(next, -1) != last + 1 || !adjoin(last)) {
                long to = lines.get(at).number();
                passages.add(new Passage(logs[at].file, to - entries.size() + 1, to, entries));
                entries.clear();
            }
            at = next;
        }
        return passages;
    }

    private int endOfEntry(int line, int step) {
        int at = line;
        while (at + step >= 0
                && at + step < lines.size()
                && lines.get(at + step).number() == lines.get(line).number()
                && logs[at + step].equals(logs[line])) {
            at += step;
        }
        return at;
    }

    private String entry(int first, int last) {
        List<String> parts = new ArrayList<>();
        for (int at = first; at <= last; at++) {
            if (shown.get(at)) {
                if (at > first && shown.get(at - 1) && !adjoin(at - 1)) {
                    parts.add(OMITTED);
                }
                parts.add(new String(text.apply(at), UTF_8));
            } else if (at == first || shown.get(at - 1)) {
                parts.add(OMITTED);
            }
        }
        return String.join("\n", parts);
    }
}
