package io.winnow.input.otlp;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * A stretch of protobuf: a message, or a string within one. The generated classes would hold a whole request in memory
 * at many times its size, and refuse all of it for one string that is not UTF-8.
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the body, never compared.
record Wire(byte[] bytes, int from, int to) {
    /**
     * One field of a message.
     *
     * @param bits its value, if it is a number of any kind
     * @param content its value, if it is a string or a message
     */
    record Field(int number, long bits, Wire content) {}

    private static final Wire EMPTY = new Wire(new byte[0], 0, 0);

    static Wire of(byte[] bytes) {
        return new Wire(bytes, 0, bytes.length);
    }

    int size() {
        return to - from;
    }

    /** With U+FFFD for each byte that is not UTF-8. */
    String text() {
        return new String(bytes, from, size(), StandardCharsets.UTF_8);
    }

    ByteBuffer buffer() {
        return ByteBuffer.wrap(bytes, from, size());
    }

    /** Passes each field to a test while that holds, and returns whether it always did. */
    boolean forEach(Predicate<Field> goOn) {
        CodedInputStream in = CodedInputStream.newInstance(bytes, from, size());
        try {
            for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
                if (!goOn.test(read(in, tag))) {
                    return false;
                }
            }
            return true;
        } catch (IOException e) {
            throw malformed();
        }
    }

    /** The same, for the messages under one number. */
    boolean forEach(int number, Predicate<Wire> goOn) {
        return forEach(field -> field.number() != number || goOn.test(field.content()));
    }

    /** The last field of a number, as protobuf has it. An absent one is zero and empty. */
    Field last(int number) {
        List<Field> last = new ArrayList<>(List.of(new Field(number, 0, EMPTY)));
        forEach(field -> {
            if (field.number() == number) {
                last.set(0, field);
            }
            return true;
        });
        return last.get(0);
    }

    private Field read(CodedInputStream in, int tag) throws IOException {
        int number = WireFormat.getTagFieldNumber(tag);
        return switch (WireFormat.getTagWireType(tag)) {
            case WireFormat.WIRETYPE_VARINT -> new Field(number, in.readInt64(), EMPTY);
            case WireFormat.WIRETYPE_FIXED64 -> new Field(number, in.readFixed64(), EMPTY);
            case WireFormat.WIRETYPE_FIXED32 -> new Field(number, in.readFixed32(), EMPTY);
            case WireFormat.WIRETYPE_LENGTH_DELIMITED -> {
                int length = in.readRawVarint32();
                int start = from + in.getTotalBytesRead();
                in.skipRawBytes(length);
                yield new Field(number, 0, new Wire(bytes, start, start + length));
            }
            default -> throw malformed();
        };
    }

    private static InputException malformed() {
        return new InputException(
                Code.MALFORMED_BODY, "the body is not OTLP's ExportLogsServiceRequest in protobuf, or is cut off");
    }
}
