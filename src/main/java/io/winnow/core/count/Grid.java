package io.winnow.core.count;

import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;

/** Counts lines exactly, by their seqs and by their times. The order in which they come makes no difference. */
final class Grid implements Arrivals {
    private final Bins bySeq;
    private final Bins byTime;
    private long lines;

    Grid() {
        this(new Bins(), new Bins(), 0);
    }

    private Grid(Bins bySeq, Bins byTime, long lines) {
        this.bySeq = bySeq;
        this.byTime = byTime;
        this.lines = lines;
    }

    @Override
    public void add(long seq, long stamp, long time, long count) {
        bySeq.add(seq, count);
        byTime.add(time, count);
        lines += count;
    }

    void addAll(Grid other) {
        bySeq.addAll(other.bySeq);
        byTime.addAll(other.byTime);
        lines += other.lines;
    }

    Grid copy() {
        return new Grid(bySeq.copy(), byTime.copy(), lines);
    }

    @Override
    public void forEachRun(boolean ofTimes, Runs runs) {
        (ofTimes ? byTime : bySeq).forEachRun(runs);
    }

    @Override
    public long lines() {
        return lines;
    }

    @Override
    public long live() {
        return lines;
    }

    @Override
    public long lastSeq() {
        return bySeq.most();
    }

    @Override
    public long bytes() {
        return 32 + bySeq.bytes() + byTime.bytes();
    }

    @Override
    public void save(Packer out) {
        bySeq.save(out);
        byTime.save(out);
        out.number(lines);
    }

    static Grid restore(Unpacker in) {
        return new Grid(Bins.restore(in), Bins.restore(in), in.number());
    }
}
