package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.text.LazyLines;
import io.winnow.input.fault.Place;
import io.winnow.input.item.ItemMaker;
import io.winnow.input.record.ReadLines;
import io.winnow.input.record.Value;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The items of one body and their places. Those of a {@link Value.Run} are made when they are first asked for. */
final class BatchItems extends LazyLines {
    private static final int NOT_LAZY = -1;

    private final ItemMaker maker;
    private @Nullable ReadLines lines;
    private @Nullable Item[] made = new Item[16];
    // For each item: its number in the body, its line's number, and its place among the lines.
    private int[] places = new int[3 * 16];
    private int size;

    BatchItems(ItemMaker maker) {
        this.maker = maker;
    }

    void append(Item item, Place place) {
        makeRoom(1);
        made[size] = item;
        note((int) place.item(), (int) place.line(), NOT_LAZY);
    }

    /** {@code number} is that of its first item. */
    void append(Value.Run run, long number) {
        lines = run.lines();
        makeRoom(run.to() - run.from());
        for (int line = run.from(); line < run.to(); line++) {
            note((int) number + line - run.from(), run.lines().number(line), line);
        }
    }

    private void note(int number, int lineNumber, int line) {
        places[3 * size] = number;
        places[3 * size + 1] = lineNumber;
        places[3 * size++ + 2] = line;
    }

    private void makeRoom(int more) {
        if (size + more > made.length) {
            made = Arrays.copyOf(made, size + Math.max(more, size / 2));
            places = Arrays.copyOf(places, 3 * made.length);
        }
    }

    List<Place> places() {
        return new AbstractList<>() {
            @Override
            public Place get(int index) {
                return placeOf(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }

    private Place placeOf(int index) {
        return new Place(places[3 * index], places[3 * index + 1]);
    }

    @Override
    public Item get(int index) {
        Item item = made[Objects.checkIndex(index, size)];
        if (item == null) {
            item = maker.make(lines().entry(lineOf(index)));
            made[index] = item;
        }
        return item;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isLazy(int index) {
        return lineOf(index) != NOT_LAZY;
    }

    @Override
    public String shape(int index) {
        return lines().reading(lineOf(index)).shape();
    }

    @Override
    public @Nullable Level level(int index) {
        return lines().reading(lineOf(index)).level();
    }

    @Override
    public long time(int index) {
        return lines().time(lineOf(index));
    }

    @Override
    public String line(int index) {
        return new String(bytes(), start(index), lines().length(lineOf(index)), UTF_8);
    }

    @Override
    public int[] variables(int index) {
        return lines().reading(lineOf(index)).variables();
    }

    @Override
    public byte[] bytes() {
        return lines().bytes();
    }

    @Override
    public int start(int index) {
        return lines().start(lineOf(index));
    }

    private int lineOf(int index) {
        return places[3 * index + 2];
    }

    private ReadLines lines() {
        return Objects.requireNonNull(lines);
    }
}
