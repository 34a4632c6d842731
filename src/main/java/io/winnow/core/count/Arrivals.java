package io.winnow.core.count;

import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;

/** When the lines of one kind came: in a {@link Wave} if they leave again, and on a {@link Grid} if they all stay. */
public sealed interface Arrivals permits Wave, Grid {
    /** The time of a line that has none, and follows none that has. */
    long NO_TIME = Long.MIN_VALUE / 4;

    /** Takes lines that lie between two seqs, or two times in microseconds. */
    interface Runs {
        void accept(long from, long to, long lines);
    }

    /** Counts a line that stands for {@code lines} lines since the one before. */
    void add(long seq, long stamp, long time, long lines);

    void forEachRun(boolean byTime, Runs runs);

    /** All the lines ever counted. */
    long lines();

    /** The most lines that have not expired. */
    long live();

    long lastSeq();

    long bytes();

    void save(Packer out);

    static void saveEither(Arrivals arrivals, Packer out) {
        out.flag(arrivals instanceof Grid);
        arrivals.save(out);
    }

    static Arrivals restoreEither(Unpacker in, long lastSeq) {
        return in.flag() ? Grid.restore(in) : Wave.restore(in, lastSeq);
    }
}
