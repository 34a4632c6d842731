package io.winnow.input;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.text.LazyLines;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A batch's items with their seqs and origins in a longer input. Each is made when it is asked for. */
public final class NumberedItems extends LazyLines {
    private final Batch batch;
    private final @Nullable LazyLines lazy;
    private final long before;
    private final @Nullable String file;
    private final long linesBefore;

    private NumberedItems(Batch batch, long before, @Nullable String file, long linesBefore) {
        this.batch = batch;
        this.lazy = batch.items() instanceof LazyLines lines ? lines : null;
        this.before = before;
        this.file = file;
        this.linesBefore = linesBefore;
    }

    /** So many items of the input, and so many lines of this file, came before the batch. */
    public static List<Item> of(Batch batch, long before, @Nullable String file, long linesBefore) {
        return new NumberedItems(batch, before, file, linesBefore);
    }

    @Override
    public Item get(int index) {
        Item item = batch.items().get(index);
        long line = batch.places().get(index).line();
        long seq = before + index + 1;
        Attributes.Origin origin = new Attributes.Origin(file, line == 0 ? 0 : linesBefore + line, seq);
        return new Item(seq, 0, item.content(), item.attributes().withOrigin(origin));
    }

    @Override
    public int size() {
        return batch.items().size();
    }

    @Override
    public boolean isLazy(int index) {
        return lazy != null && lazy.isLazy(index);
    }

    @Override
    public String shape(int index) {
        return lines().shape(index);
    }

    @Override
    public @Nullable Level level(int index) {
        return lines().level(index);
    }

    @Override
    public long time(int index) {
        return lines().time(index);
    }

    @Override
    public String line(int index) {
        return lines().line(index);
    }

    @Override
    public int[] variables(int index) {
        return lines().variables(index);
    }

    @Override
    public byte[] bytes() {
        return lines().bytes();
    }

    @Override
    public int start(int index) {
        return lines().start(index);
    }

    private LazyLines lines() {
        return Objects.requireNonNull(lazy);
    }
}
