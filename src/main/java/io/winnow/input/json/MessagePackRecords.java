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
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.msgpack.core.ExtensionTypeHeader;
import org.msgpack.core.MessageFormat;
import org.msgpack.core.MessageInsufficientBufferException;
import org.msgpack.core.MessagePack;
import org.msgpack.core.MessagePackException;
import org.msgpack.core.MessageUnpacker;
import org.msgpack.value.ValueType;

/**
 * Reads what Fluent Bit sends as MessagePack into the records that its JSON would give. Each event is
 * {@code [time, record]} or {@code [[time, metadata], record]}, and its time becomes the field {@code date}.
 */
public final class MessagePackRecords implements Records {
    private final byte[] body;
    private final InputLimits limits;

    public MessagePackRecords(byte[] body, InputLimits limits) {
        this.body = body;
        this.limits = limits;
    }

    @Override
    public void scan(Visitor visitor) {
        try (MessageUnpacker events = MessagePack.newDefaultUnpacker(body)) {
            for (boolean goOn = true; goOn && events.hasNext(); ) {
                // Skipping allocates nothing, and shows that every length within the event is true.
                int start = (int) events.getTotalReadBytes();
                events.skipValue();
                Value record = event(start, (int) events.getTotalReadBytes() - start);
                goOn = record == null || visitor.visit(0, record);
            }
        } catch (MessageInsufficientBufferException cutOff) {
            throw malformed("it is cut off");
        } catch (MessagePackException | IOException e) {
            throw malformed("an event must be a time and a map, as Fluent Bit sends it");
        }
    }

    /** The record of an event, or null for the markers around a group of events, whose times are negative. */
    private @Nullable Value event(int start, int length) throws IOException {
        if (length > limits.itemBytes()) {
            return new Broken(limits.itemTooLarge());
        }
        try (MessageUnpacker in = MessagePack.newDefaultUnpacker(body, start, length)) {
            boolean isPair = in.unpackArrayHeader() == 2;
            Value head = value(in, 0);
            if (head instanceof Nested withMetadata && withMetadata.elements().size() == 2) {
                head = withMetadata.elements().get(0);
            }
            if (!isPair || !(head instanceof Scalar time)) {
                throw new MessagePackException();
            }
            Fields record = map(in, new Fields(new ArrayList<>(List.of("date")), new ArrayList<>(List.of(time))), 1);
            return time.text().startsWith("-") ? null : record;
        } catch (InputException pastLimit) {
            return new Broken(pastLimit);
        }
    }

    private Fields map(MessageUnpacker in, Fields into, int depth) throws IOException {
        for (int left = in.unpackMapHeader(); left > 0; left--) {
            if (into.names().size() == limits.fields()) {
                throw limits.tooManyFields();
            }
            into.names().add(JsonWriter.plain(value(in, depth)));
            into.values().add(value(in, depth));
        }
        return into;
    }

    private Value value(MessageUnpacker in, int depth) throws IOException {
        ValueType type = in.getNextFormat().getValueType();
        if (type != ValueType.MAP && type != ValueType.ARRAY) {
            return scalar(in);
        }
        if (depth >= limits.jsonDepth()) {
            throw limits.tooDeep();
        }
        if (type == ValueType.MAP) {
            return Nested.of(map(in, new Fields(new ArrayList<>(), new ArrayList<>()), depth + 1));
        }
        List<Value> elements = new ArrayList<>();
        for (int left = in.unpackArrayHeader(); left > 0; left--) {
            elements.add(value(in, depth + 1));
        }
        return Nested.of(elements);
    }

    private Scalar scalar(MessageUnpacker in) throws IOException {
        MessageFormat format = in.getNextFormat();
        return switch (format.getValueType()) {
            case STRING, BINARY -> new Scalar(Form.STRING, new String(bytes(in, in.unpackRawStringHeader()), UTF_8));
            case INTEGER -> new Scalar(Form.NUMBER, in.unpackBigInteger().toString());
            case FLOAT ->
                new Scalar(
                        Form.NUMBER,
                        format == MessageFormat.FLOAT32
                                ? Float.toString(in.unpackFloat())
                                : Double.toString(in.unpackDouble()));
            case EXTENSION -> extension(in);
            case BOOLEAN -> new Scalar(Form.BOOLEAN, Boolean.toString(in.unpackBoolean()));
            default -> {
                in.unpackNil();
                yield new Scalar(Form.NULL, "null");
            }
        };
    }

    /** Fluent Bit's time in seconds, or the bytes of any other extension in hexadecimal. */
    private Scalar extension(MessageUnpacker in) throws IOException {
        ExtensionTypeHeader header = in.unpackExtensionTypeHeader();
        byte[] bytes = bytes(in, header.getLength());
        if (header.getType() != 0 || bytes.length != Long.BYTES) {
            return new Scalar(Form.STRING, HexFormat.of().formatHex(bytes));
        }
        ByteBuffer time = ByteBuffer.wrap(bytes);
        BigDecimal seconds = BigDecimal.valueOf(time.getInt());
        BigDecimal fraction = BigDecimal.valueOf(Integer.toUnsignedLong(time.getInt()), 9);
        return new Scalar(Form.NUMBER, seconds.add(fraction).toPlainString());
    }

    private byte[] bytes(MessageUnpacker in, int length) throws IOException {
        if (length > limits.itemBytes()) {
            throw new MessageInsufficientBufferException();
        }
        return in.readPayload(length);
    }

    private static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the MessagePack is malformed: " + cause);
    }
}
