package io.winnow.core.count;

import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import java.time.Instant;

/** When an item happened, in microseconds, for trends. */
public final class ItemTime {
    private ItemTime() {}

    /** Its own time; else its arrival in a window of time; else as given. */
    public static long of(Item item, Window window, long otherwise) {
        if (item.attributes().time() == null) {
            return window.countsItems() ? otherwise : item.stamp();
        }
        // An item that was dated far ahead has been given the stream's newest time.
        return window.measure() == Window.Measure.EVENT_TIME ? Math.min(own(item, 0), item.stamp()) : own(item, 0);
    }

    public static long own(Item item, long otherwise) {
        Instant time = item.attributes().time();
        return time == null ? otherwise : time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }
}
