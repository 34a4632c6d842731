package io.winnow.input.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.input.record.Value;
import io.winnow.input.schema.InputLimits;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.msgpack.core.MessageBufferPacker;
import org.msgpack.core.MessagePack;

/** Against what the format's own library writes. */
class MessagePackRecordsTest {
    private static List<String> valuesOf(byte[] event) {
        List<String> values = new ArrayList<>();
        new MessagePackRecords(event, InputLimits.DEFAULT).scan((line, record) -> {
            ((Value.Nested) ((Value.Fields) record).values().get(1))
                    .elements()
                    .forEach(element -> values.add(JsonWriter.plain(element)));
            return true;
        });
        return values;
    }

    private static MessageBufferPacker eventOf(int values) throws IOException {
        MessageBufferPacker packer = MessagePack.newDefaultBufferPacker();
        packer.packArrayHeader(2).packInt(1).packMapHeader(1).packString("v").packArrayHeader(values);
        return packer;
    }

    @Test
    void wholeNumbersOfEveryWidth() throws IOException {
        List<String> expected = new ArrayList<>();
        MessageBufferPacker packer = eventOf(128);
        for (int bits = 0; bits < 64; bits++) {
            BigInteger power = BigInteger.ONE.shiftLeft(bits);
            for (BigInteger number : List.of(power.shiftLeft(1).subtract(BigInteger.ONE), power.negate())) {
                packer.packBigInteger(number);
                expected.add(number.toString());
            }
        }
        assertThat(valuesOf(packer.toByteArray())).isEqualTo(expected);
    }

    @Test
    void textsAndExtensionsOfEveryLength() throws IOException {
        for (int length : new int[] {0, 1, 2, 4, 8, 16, 31, 32, 255, 256, 65_535, 65_536}) {
            String text = "a".repeat(length);
            byte[] bytes = new byte[length];
            Arrays.fill(bytes, (byte) 'a');
            MessageBufferPacker packer = eventOf(3);
            packer.packString(text).packBinaryHeader(length).writePayload(bytes);
            packer.packExtensionTypeHeader((byte) 5, length).writePayload(bytes);
            assertThat(valuesOf(packer.toByteArray())).containsExactly(text, text, "61".repeat(length));
        }
    }

    @Test
    void otherScalarsAndEveryCut() throws IOException {
        MessageBufferPacker packer = eventOf(5);
        packer.packBoolean(true)
                .packBoolean(false)
                .packFloat(0.1f)
                .packDouble(-2.5)
                .packString("é");
        byte[] event = packer.toByteArray();
        assertThat(valuesOf(event)).containsExactly("true", "false", "0.1", "-2.5", "é");
        for (int length = 1; length < event.length; length++) {
            byte[] cut = Arrays.copyOf(event, length);
            assertThatThrownBy(() -> valuesOf(cut)).hasMessageContaining("cut off");
        }
    }
}
