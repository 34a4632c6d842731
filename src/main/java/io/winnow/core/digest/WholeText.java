package io.winnow.core.digest;

import io.winnow.core.count.Arrivals;
import io.winnow.core.count.ExactTable;
import io.winnow.core.count.ItemTime;
import io.winnow.core.engine.ItemType;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.core.sample.SeededDraws;
import io.winnow.core.sample.WindowSample;
import io.winnow.core.saved.Items;
import io.winnow.core.text.LazyLines;
import io.winnow.core.trend.WindowView;
import java.util.ArrayList;
import java.util.List;

/** The exact counts and a sample of lines that never leave. Two of different lines merge into that of all. */
public final class WholeText {
    public static final ItemType CONTENT = new ItemType(Content.Kind.TEXT, 0, false);
    public static final Window EVERY_ITEM = Window.items(1_000_000_000_000_000L);

    // A short input keeps the very examples that a session would.
    private static final int FEWEST_TO_SKIM = 1000;
    private static final int MOST_UNTIMED = 256;
    private static final SeededDraws DRAWS = new SeededDraws(0, SeededDraws.Use.WINDOW_SAMPLE);

    private final ExactTable table = new ExactTable();
    // A line's draw depends on its seq alone, and the rate only falls, so a part's sample holds all that the whole
    // needs.
    private final List<Item> sample = new ArrayList<>();
    private double rate = 1;
    private long total;
    private long firstSeq = Long.MAX_VALUE;
    private long lastSeq;
    private long lastTime = Arrivals.NO_TIME;
    private boolean hasEarlier;

    /**
     * Their content must be text. A line without a time takes that of the line before, or else of the next that has
     * one.
     */
    public void add(List<Item> lines) {
        long seq = lines.get(0).seq();
        if (lastTime == Arrivals.NO_TIME || (seq > 0 && seq != lastSeq + 1)) {
            lastTime = firstTime(lines);
        }
        if (seq > 0 && total > FEWEST_TO_SKIM && lines instanceof LazyLines lazy) {
            skim(lazy, seq);
            return;
        }
        for (Item line : lines) {
            add(line.seq() > 0 ? line : new Item(lastSeq + 1, 0, line.content(), line.attributes()));
        }
    }

    /** Makes items of only the lines that are kept. Their seqs follow each other. */
    private void skim(LazyLines lines, long first) {
        for (int index = 0; index < lines.size(); index++) {
            skim(lines, index, first + index);
        }
        table.endSkimming();
    }

    private void skim(LazyLines lines, int index, long seq) {
        if (lines.isLazy(index)) {
            long time = lines.time(index);
            lastTime = time == LazyLines.NO_TIME ? lastTime : time;
        }
        if (!table.skim(lines, index, seq, lastTime)) {
            add(lines.get(index));
            return;
        }
        lastSeq = seq;
        total++;
        if (DRAWS.draw(seq) < rate) {
            keep(lines.get(index));
        }
    }

    private static long firstTime(List<Item> lines) {
        long time = Arrivals.NO_TIME;
        for (int i = 0; i < Math.min(lines.size(), MOST_UNTIMED) && time == Arrivals.NO_TIME; i++) {
            if (lines instanceof LazyLines lazy && lazy.isLazy(i)) {
                time = lazy.time(i) == LazyLines.NO_TIME ? time : lazy.time(i);
            } else {
                time = ItemTime.own(lines.get(i), time);
            }
        }
        return time;
    }

    private void add(Item line) {
        firstSeq = Math.min(firstSeq, line.seq());
        lastSeq = Math.max(lastSeq, line.seq());
        lastTime = ItemTime.own(line, lastTime);
        total++;
        table.add(line, lastTime);
        if (DRAWS.draw(line.seq()) < rate) {
            keep(line);
        }
    }

    private void keep(Item line) {
        sample.add(line);
        if (sample.size() > WindowSample.SIZE + WindowSample.SIZE / 4) {
            thin();
        }
    }

    private void thin() {
        rate = Math.min(1, (double) WindowSample.SIZE / total);
        sample.removeIf(line -> DRAWS.draw(line.seq()) >= rate);
    }

    public void remember(Text earlier) {
        table.remember(earlier);
        hasEarlier = true;
    }

    /** The other must not be used again. */
    public void addAll(WholeText other) {
        table.addAll(other.table);
        sample.addAll(other.sample);
        total += other.total;
        firstSeq = Math.min(firstSeq, other.firstSeq);
        lastTime = other.lastSeq > lastSeq ? other.lastTime : lastTime;
        lastSeq = Math.max(lastSeq, other.lastSeq);
        hasEarlier |= other.hasEarlier;
        thin();
    }

    public boolean isEmpty() {
        return total == 0;
    }

    public WindowView view() {
        thin();
        return new WindowView(
                null,
                CONTENT,
                EVERY_ITEM,
                firstSeq,
                lastSeq,
                hasEarlier,
                Items.inOrder(sample),
                List.of(),
                table.count());
    }
}
