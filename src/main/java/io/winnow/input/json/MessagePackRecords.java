package io.winnow.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads what Fluent Bit sends as MessagePack into the records that its JSON would give. Each event is
 * {@code [time, record]} or {@code [[time, metadata], record]}, and its time becomes the field {@code date}. No library
 * is used, since msgpack-core rests on {@code Unsafe}, which newer JDKs warn of and will remove.
 */
public final class MessagePackRecords implements Records {
    private static final String NO_EVENT = "an event must be a time and a map, as Fluent Bit sends it";

    private final byte[] body;
    private final InputLimits limits;

    public MessagePackRecords(byte[] body, InputLimits limits) {
        this.body = body;
        this.limits = limits;
    }

    @Override
    public void scan(Visitor visitor) {
        ByteBuffer events = ByteBuffer.wrap(body);
        try {
            for (boolean goOn = true; goOn && events.hasRemaining(); ) {
                // Skipping allocates nothing, and shows that every length within the event is true.
                int start = events.position();
                for (long left = 1; left > 0; left--) {
                    Head head = Head.read(events);
                    left += head.elements();
                    events.position(events.position() + head.bytes());
                }
                Value record = event(ByteBuffer.wrap(body, start, events.position() - start));
                goOn = record == null || visitor.visit(0, record);
            }
        } catch (BufferUnderflowException cutOff) {
            throw malformed("it is cut off");
        }
    }

    /** The record of an event, or null for the markers around a group of events, whose times are negative. */
    private @Nullable Value event(ByteBuffer in) {
        if (in.remaining() > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        try {
            Value first = Head.read(in).equals(new Head(Type.ARRAY, 2)) ? value(in, 0) : null;
            if (first instanceof Nested withMetadata && withMetadata.elements().size() == 2) {
                first = withMetadata.elements().get(0);
            }
            Head second = first instanceof Scalar ? Head.read(in) : null;
            if (first instanceof Scalar time && second != null && second.type() == Type.MAP) {
                Fields record = new Fields(new ArrayList<>(List.of("date")), new ArrayList<>(List.of(time)));
                return time.text().startsWith("-") ? null : map(in, second, record, 1);
            }
        } catch (InputException pastLimit) {
            return new Broken(pastLimit);
        }
        throw malformed(NO_EVENT);
    }

    private Fields map(ByteBuffer in, Head head, Fields into, int depth) {
        for (int left = head.size(); left > 0; left--) {
            if (into.names().size() == limits.fields()) {
                throw limits.tooManyFields();
            }
            into.names().add(JsonWriter.plain(value(in, depth)));
            into.values().add(value(in, depth));
        }
        return into;
    }

    private Value value(ByteBuffer in, int depth) {
        Head head = Head.read(in);
        if (head.type() != Type.MAP && head.type() != Type.ARRAY) {
            byte[] bytes = new byte[head.bytes()];
            in.get(bytes);
            return scalar(head, bytes);
        }
        if (depth >= limits.jsonDepth()) {
            throw limits.tooDeep();
        }
        if (head.type() == Type.MAP) {
            return Nested.of(map(in, head, new Fields(new ArrayList<>(), new ArrayList<>()), depth + 1));
        }
        List<Value> elements = new ArrayList<>();
        for (int left = head.size(); left > 0; left--) {
            elements.add(value(in, depth + 1));
        }
        return Nested.of(elements);
    }

    private static Scalar scalar(Head head, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return switch (head.type()) {
            case STRING -> new Scalar(Form.STRING, new String(bytes, UTF_8));
            case SIGNED -> new Scalar(Form.NUMBER, new BigInteger(bytes).toString());
            case UNSIGNED -> new Scalar(Form.NUMBER, new BigInteger(1, bytes).toString());
            case FLOAT ->
                new Scalar(
                        Form.NUMBER,
                        bytes.length == Float.BYTES ? Float.toString(in.getFloat()) : Double.toString(in.getDouble()));
            case EXTENSION -> extension(bytes);
            case BOOLEAN -> new Scalar(Form.BOOLEAN, Boolean.toString((bytes[0] & 1) == 1));
            default -> new Scalar(Form.NULL, "null");
        };
    }

    /** Fluent Bit's time in seconds, or the bytes of any other extension in hexadecimal. */
    private static Scalar extension(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        if (in.get() != 0 || in.remaining() != Long.BYTES) {
            return new Scalar(Form.STRING, HexFormat.of().formatHex(bytes, 1, bytes.length));
        }
        BigDecimal seconds = BigDecimal.valueOf(in.getInt());
        BigDecimal fraction = BigDecimal.valueOf(Integer.toUnsignedLong(in.getInt()), 9);
        return new Scalar(Form.NUMBER, seconds.add(fraction).toPlainString());
    }

    private static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the MessagePack is malformed: " + cause);
    }

    private enum Type {
        NIL,
        BOOLEAN,
        SIGNED,
        UNSIGNED,
        FLOAT,
        STRING,
        EXTENSION,
        ARRAY,
        MAP
    }

    /** How a value starts: its type, and the number of its bytes, elements or entries. */
    private record Head(Type type, int size) {
        /** Leaves the buffer at the value's bytes, of which a small value's tag is the only one. */
        static Head read(ByteBuffer in) {
            int tag = in.get() & 0xff;
            if (tag < 0x80 || tag >= 0xe0 || tag == 0xc2 || tag == 0xc3) {
                in.position(in.position() - 1);
                return new Head(tag == 0xc2 || tag == 0xc3 ? Type.BOOLEAN : Type.SIGNED, 1);
            }
            if (tag < 0xc0) {
                return tag >= 0xa0
                        ? of(Type.STRING, tag & 0x1f, in)
                        : of(tag < 0x90 ? Type.MAP : Type.ARRAY, tag & 0xf, in);
            }
            return after(tag, in);
        }

        private static Head after(int tag, ByteBuffer in) {
            return switch (tag) {
                case 0xc0 -> new Head(Type.NIL, 0);
                case 0xc4, 0xc5, 0xc6 -> of(Type.STRING, length(in, 1 << (tag - 0xc4)), in);
                case 0xc7, 0xc8, 0xc9 -> of(Type.EXTENSION, 1 + length(in, 1 << (tag - 0xc7)), in);
                case 0xca, 0xcb -> of(Type.FLOAT, 4L << (tag - 0xca), in);
                case 0xcc, 0xcd, 0xce, 0xcf -> of(Type.UNSIGNED, 1L << (tag - 0xcc), in);
                case 0xd0, 0xd1, 0xd2, 0xd3 -> of(Type.SIGNED, 1L << (tag - 0xd0), in);
                case 0xd4, 0xd5, 0xd6, 0xd7, 0xd8 -> of(Type.EXTENSION, 1 + (1L << (tag - 0xd4)), in);
                case 0xd9, 0xda, 0xdb -> of(Type.STRING, length(in, 1 << (tag - 0xd9)), in);
                case 0xdc, 0xdd -> of(Type.ARRAY, length(in, 2 << (tag - 0xdc)), in);
                case 0xde, 0xdf -> of(Type.MAP, length(in, 2 << (tag - 0xde)), in);
                default -> throw malformed(NO_EVENT);
            };
        }

        private static Head of(Type type, long size, ByteBuffer in) {
            if (size > in.remaining()) {
                throw new BufferUnderflowException();
            }
            return new Head(type, (int) size);
        }

        private static long length(ByteBuffer in, int bytes) {
            long length = 0;
            for (int i = 0; i < bytes; i++) {
                length = length << 8 | (in.get() & 0xff);
            }
            return length;
        }

        long elements() {
            return type == Type.MAP ? 2L * size : type == Type.ARRAY ? size : 0;
        }

        int bytes() {
            return type == Type.MAP || type == Type.ARRAY ? 0 : size;
        }
    }
}
