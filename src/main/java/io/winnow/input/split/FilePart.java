package io.winnow.input.split;

import io.winnow.input.fault.Place;

/** A part of a file that can be read on its own, after the parts before it. */
public final class FilePart {
    private final byte[] bytes;
    private final String contentType;
    private final Place start;
    private final long itemsBefore;
    private final long linesBefore;

    public FilePart(byte[] bytes, String contentType, Place start, long itemsBefore, long linesBefore) {
        this.bytes = bytes;
        this.contentType = contentType;
        this.start = start;
        this.itemsBefore = itemsBefore;
        this.linesBefore = linesBefore;
    }

    /** The bytes to send. They are not copied. */
    public byte[] bytes() {
        return bytes;
    }

    public String contentType() {
        return contentType;
    }

    /** Where in the file this part begins: at a line, or within a JSON document at an item. */
    public Place start() {
        return start;
    }

    /** Where a place in this part lies in the file. */
    public Place inFile(Place inBody) {
        return inBody.after(itemsBefore, linesBefore);
    }
}
