package io.winnow.core.excerpt;

import org.jspecify.annotations.Nullable;

/** What is counted of one file, or of one stream of items. Its start and end are {@link Line#position positions}. */
final class Log {
    private static final int OF_TRACE = Mark.THROWN.bit | Mark.CAUSE.bit | Mark.FRAME.bit;

    final @Nullable String file;
    final long start;
    long end;
    long entries;
    long lastNumber;
    boolean hasLongEntries;
    /** Whether a CI runner ended it. */
    boolean hasVerdict;
    /** The lines that look like a service's, less those at the margin that do not. */
    long likeService;

    Log(@Nullable String file, long start) {
        this.file = file;
        this.start = start;
        this.end = start;
    }

    void pass(long number) {
        entries += number == lastNumber ? 0 : 1;
        lastNumber = number;
    }

    void count(Line line, boolean isOfContainer) {
        end = line.position() + 1;
        boolean isEntry = line.number() != lastNumber;
        hasLongEntries |= !isEntry;
        pass(line.number());
        hasVerdict |= line.has(Mark.VERDICT) || line.has(Mark.CLEANUP);
        boolean isBare = isEntry && line.indent() == 0 && (line.marks() & OF_TRACE) == 0;
        likeService += line.hasHeader() || isOfContainer ? 1 : isBare ? -1 : 0;
    }
}
