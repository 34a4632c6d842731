package io.winnow.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ReadContext;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/**
 * Rewrites what Fluent Bit sends as MessagePack into the JSON that it would have sent instead. Each event is
 * {@code [time, record]} or {@code [[time, metadata], record]}, and its time becomes the field {@code date}.
 */
public final class MessagePack {
    private static final int PAIR = 0x92;
    private static final int EVENT_TIME = 0xd7;

    private final ByteBuffer in;
    private final InputLimits limits;

    private MessagePack(byte[] body, InputLimits limits) {
        this.in = ByteBuffer.wrap(body);
        this.limits = limits;
    }

    public static Utf8 toJson(byte[] body, ReadContext reading) {
        MessagePack events = new MessagePack(body, reading.limits());
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        for (long item = 1; events.in.hasRemaining(); item++) {
            try {
                byte[] event = events.event().getBytes(UTF_8);
                reading.charge(3L * event.length);
                json.writeBytes(event);
            } catch (BufferUnderflowException cutOff) {
                throw malformed("it is cut off").at(new Place(item, 0));
            } catch (InputException fault) {
                throw fault.at(new Place(item, 0));
            }
        }
        return new Utf8(json.toByteArray(), 0, json.size());
    }

    private String event() {
        if (next() != PAIR) {
            throw malformed("an event must be a time and a record, as Fluent Bit sends it");
        }
        int head = next();
        Scalar time = scalar(head == PAIR ? next() : head);
        if (head == PAIR) {
            copy(new JsonWriter(), 1);
        }
        long fields = mapSize(next());
        if (fields < 0) {
            throw malformed("an event's record must be a map");
        }
        // Negative times mark the start and end of a group of events, and are no events themselves.
        boolean marker = time.text().startsWith("-");
        JsonWriter out = new JsonWriter();
        out.open('{');
        out.name("date");
        out.value(time);
        copyEntries(out, fields, 1);
        return marker ? "" : out.toString();
    }

    private void copy(JsonWriter out, int depth) {
        if (depth > limits.jsonDepth()) {
            throw limits.tooDeep();
        }
        if (out.length() > limits.itemBytes()) {
            throw limits.itemTooLarge();
        }
        int tag = next();
        long entries = mapSize(tag);
        long elements = size(tag, 0x90, 0xdc);
        if (entries >= 0) {
            out.open('{');
            copyEntries(out, entries, depth);
        } else if (elements >= 0) {
            out.open('[');
            for (long i = 0; i < elements; i++) {
                copy(out, depth + 1);
            }
            out.close(']');
        } else {
            out.value(scalar(tag));
        }
    }

    private void copyEntries(JsonWriter out, long entries, int depth) {
        for (long i = 0; i < entries; i++) {
            out.name(scalar(next()).text());
            copy(out, depth + 1);
        }
        out.close('}');
    }

    private long mapSize(int tag) {
        return size(tag, 0x80, 0xde);
    }

    /** The size of a map or array, whose tags for up to 15 entries and for more are given, or -1 for another tag. */
    private long size(int tag, int smallTag, int largeTag) {
        if ((tag & 0xf0) == smallTag) {
            return tag & 0x0f;
        }
        return tag == largeTag || tag == largeTag + 1 ? unsigned(2 << (tag - largeTag)) : -1;
    }

    private Scalar scalar(int tag) {
        if (tag < 0x80 || tag >= 0xe0) {
            return number(Byte.toString((byte) tag));
        }
        if ((tag & 0xe0) == 0xa0) {
            return string(tag & 0x1f);
        }
        return switch (tag) {
            case 0xc0 -> new Scalar(Form.NULL, "null");
            case 0xc2, 0xc3 -> new Scalar(Form.BOOLEAN, Boolean.toString(tag == 0xc3));
            case 0xc4, 0xc5, 0xc6 -> string(unsigned(1 << (tag - 0xc4)));
            case 0xd9, 0xda, 0xdb -> string(unsigned(1 << (tag - 0xd9)));
            case 0xca -> number(Float.toString(in.getFloat()));
            case 0xcb -> number(Double.toString(in.getDouble()));
            case 0xcc, 0xcd, 0xce, 0xcf -> number(Long.toUnsignedString(unsigned(1 << (tag - 0xcc))));
            case 0xd0, 0xd1, 0xd2, 0xd3 -> number(Long.toString(signed(1 << (tag - 0xd0))));
            case EVENT_TIME -> eventTime();
            default -> throw malformed("found the type 0x" + Integer.toHexString(tag) + " where a scalar must be");
        };
    }

    private Scalar eventTime() {
        if (next() != 0) {
            throw malformed("found an extension that is not an event's time");
        }
        long seconds = signed(Integer.BYTES);
        return number(BigDecimal.valueOf(unsigned(Integer.BYTES), 9)
                .add(BigDecimal.valueOf(seconds))
                .toPlainString());
    }

    private Scalar string(long length) {
        if (length > limits.itemBytes()) {
            throw limits.itemTooLarge();
        }
        byte[] bytes = new byte[(int) length];
        in.get(bytes);
        return new Scalar(Form.STRING, new String(bytes, UTF_8));
    }

    private static Scalar number(String digits) {
        return new Scalar(Form.NUMBER, digits);
    }

    private long signed(int bytes) {
        int unused = Long.SIZE - Byte.SIZE * bytes;
        return unsigned(bytes) << unused >> unused;
    }

    private long unsigned(int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value << Byte.SIZE | next();
        }
        return value;
    }

    private int next() {
        return in.get() & 0xff;
    }

    private static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the MessagePack is malformed: " + cause);
    }
}
