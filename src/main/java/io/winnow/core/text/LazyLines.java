package io.winnow.core.text;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * A list of items, most of which are still bytes in a body. Counting a line needs only its shape, level and time, so an
 * item is made only of a line that is kept. Not thread-safe.
 */
public abstract class LazyLines extends AbstractList<Item> implements RandomAccess {
    /** The time of a line that has none. */
    public static final long NO_TIME = Long.MIN_VALUE;

    /** Whether an item is a single line that is not long. The other methods here are only for those. */
    public abstract boolean isLazy(int index);

    public abstract String shape(int index);

    public abstract @Nullable Level level(int index);

    /** In microseconds since 1970, or {@link #NO_TIME}. */
    public abstract long time(int index);

    /** Its text, which is cheaper than its item. */
    public abstract String line(int index);

    /** The start and the end of each variable among the line's bytes, in an array that must not be changed. */
    public abstract int[] variables(int index);

    /** The bytes that hold the line. */
    public abstract byte[] bytes();

    /** Where the line begins among them. */
    public abstract int start(int index);
}
