package io.winnow.input.fault;

/**
 * Where in a body something stands.
 *
 * @param item the number of the item or row, from 1, bad ones included; 0 if the place is not within an item
 * @param line the line of the file, from 1, header included; 0 where lines mean nothing, as in one JSON array
 */
public record Place(long item, long line) {

    /** The body as a whole. */
    public static final Place NOWHERE = new Place(0, 0);

    /** This place in a file of which so many items and lines came before the body. */
    public Place after(long items, long lines) {
        return new Place(item == 0 ? 0 : item + items, line == 0 ? 0 : line + lines);
    }

    /** "line 4" or "item 3", or nothing. */
    @Override
    public String toString() {
        if (line > 0) {
            return "line " + line;
        }
        return item > 0 ? "item " + item : "";
    }
}
