package io.winnow.input.log;

import io.winnow.input.record.Records;
import io.winnow.input.schema.ReadContext;

/** Understands the records of a log, and passes on all others as they are. */
public final class LogRecords {
    private LogRecords() {}

    public static Records recognise(Records records, ReadContext context) {
        return records;
    }
}
