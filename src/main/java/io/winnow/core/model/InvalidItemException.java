package io.winnow.core.model;

/** An item does not fit the stream that it was offered to. */
public final class InvalidItemException extends IllegalArgumentException {
    private final int index;
    private final String field;

    public InvalidItemException(int index, String field, String message) {
        super(message);
        this.index = index;
        this.field = field;
    }

    // A batch may have a million bad items, and where each was noticed tells nothing.
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }

    /** The item's place in its batch, from 0. */
    public int index() {
        return index;
    }

    /**
     * The part at fault: {@code vector}, {@code tokens}, {@code text}, {@code time}, {@code weight} or {@code cost}.
     */
    public String field() {
        return field;
    }
}
