package io.winnow.input.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InputLimits;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Whatever the fast path takes, the general parser reads the same. */
class FlatJsonTest {
    private static final InputLimits LIMITS = new InputLimits(1 << 20, 200, 4, 3);
    private static final List<String> ODDITIES = List.of(
            "true",
            "false",
            "null",
            "nul",
            "\"é\"",
            "\"a\\n\"",
            "\"\t\"",
            "\"\"",
            "01",
            "1.",
            ".5",
            "-",
            "+1",
            "-0.0",
            "1e",
            "1E+2",
            "1e999",
            "NaN",
            "[]",
            "{}",
            "[[1]]",
            "[[[1]]]",
            "{\"a\":[true,\"é\"]}",
            "{\"a\":1,}",
            "{\"a\"}",
            "{\"a\": 1}",
            "[1,]",
            "{1:2}",
            "[\"a\"}",
            "{\"a\":{\"b\":null}}",
            "1 2",
            "123456789012345678901234567890");

    private final long seed = 11;
    private final Random random = new Random(seed);

    @Test
    void agreesWithJackson() {
        List<String> records = Stream.generate(this::record).limit(20_000).toList();
        Utf8 text = Utf8.of(String.join("", records));
        JsonParsing json = new JsonParsing(text, LIMITS);
        FlatJson flat = new FlatJson(LIMITS);
        int taken = 0;
        int from = 0;
        for (String record : records) {
            int to = from + (int) Utf8.sizeOf(record);
            Value fast = flat.record(json, from);
            if (fast != null) {
                taken++;
                assertThat(flat.end()).as("seed %d: %s", seed, record).isEqualTo(to);
                assertThat(show(fast)).as("seed %d: %s", seed, record).isEqualTo(show(json.parseRecord(from, to)));
            }
            from = to;
        }
        assertThat(taken).isBetween(3000, 19_000);
    }

    private String record() {
        return random.nextBoolean()
                ? array()
                : Stream.generate(() -> "\"" + "abé".charAt(random.nextInt(3)) + "\" : "
                                + (random.nextInt(5) == 0 ? array() : scalar()))
                        .limit(random.nextInt(4))
                        .collect(Collectors.joining(",", "{", "}"));
    }

    private String array() {
        return Stream.generate(this::scalar).limit(random.nextInt(6)).collect(Collectors.joining(", ", "[", "\n]"));
    }

    private String scalar() {
        return switch (random.nextInt(8)) {
            case 0, 4 -> ODDITIES.get(random.nextInt(ODDITIES.size()));
            case 1 -> Double.toString(Double.longBitsToDouble(random.nextLong()));
            case 2 -> Double.toString(random.nextGaussian());
            case 3 -> Integer.toString(random.nextInt());
            default -> random.nextInt(100_000) + "." + Long.toString(random.nextLong() >>> (1 + random.nextInt(63)));
        };
    }

    private static String show(Value value) {
        if (value instanceof Fields fields) {
            for (int i = 0; fields.values() instanceof ByteValues bytes && i < bytes.size(); i++) {
                if (!Double.isNaN(bytes.plainNumber(i))) {
                    assertThat(bytes.plainNumber(i)).isEqualTo(Double.parseDouble(((Scalar) bytes.get(i)).text()));
                }
            }
            return fields.names()
                    + fields.values().stream().map(FlatJsonTest::show).toList().toString();
        }
        return value instanceof Nested array
                ? array.numbers() + JsonWriter.plain(array)
                : value instanceof Broken ? "broken" : value.toString();
    }
}
