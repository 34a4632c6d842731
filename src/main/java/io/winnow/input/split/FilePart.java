package io.winnow.input.split;

import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import java.util.List;

/** A part of a file that can be read on its own, on any thread, once the first part has shown the schema. */
public final class FilePart {
    private final byte[] bytes;
    private final String contentType;
    private final Place start;
    private final Place offset;
    private final List<String> notes;

    FilePart(byte[] bytes, String contentType, Place start, Place offset, List<String> notes) {
        this.bytes = bytes;
        this.contentType = contentType;
        this.start = start;
        this.offset = offset;
        this.notes = notes;
    }

    /** The bytes to send. They are not copied. */
    public byte[] bytes() {
        return bytes;
    }

    public String contentType() {
        return contentType;
    }

    public Payload payload() {
        return Payload.of(bytes, contentType);
    }

    /** Where in the file this part begins: at a line, or within a JSON document at an item. */
    public Place start() {
        return start;
    }

    /** Warnings of what was left out of it. */
    public List<String> notes() {
        return notes;
    }

    /** Where a place in this part lies in the file. */
    public Place inFile(Place inBody) {
        return inBody.after(offset.item(), offset.line());
    }

    /** A fault in this part, at its place in the file. */
    public InputException inFile(InputException fault) {
        return fault.at(inFile(fault.place()));
    }
}
