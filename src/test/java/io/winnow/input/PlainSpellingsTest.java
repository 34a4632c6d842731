package io.winnow.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.record.NumberScanner;
import io.winnow.input.time.PlainTimes;
import io.winnow.input.time.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The fast paths for single values give what the general readers give. */
class PlainSpellingsTest {
    private final long seed = 3;
    private final Random random = new Random(seed);
    private final NumberScanner scanner = new NumberScanner();

    private void assertReadsAsJava(String number) {
        double found = scanner.scan(number.getBytes(US_ASCII), 0, number.length());
        if (Double.compare(found, Double.parseDouble(number)) != 0) {
            assertThat(found).as("seed %d: %s", seed, number).isEqualTo(Double.valueOf(number));
        }
    }

    @Test
    void numbersOfEveryLengthAreRoundedAsJavaRoundsThem() {
        for (int round = 0; round < Integer.getInteger("rounds", 100_000); round++) {
            long digits = random.nextLong() >> random.nextInt(60);
            assertReadsAsJava(BigDecimal.valueOf(digits, random.nextInt(21)).toPlainString());
        }
    }

    @Test
    void numbersAtAndNearTheMiddleOfTwoDoublesAreRoundedAsJavaRoundsThem() {
        for (int round = 0; round < Integer.getInteger("rounds", 100_000); round++) {
            double below = Math.scalb(1 + random.nextDouble(), random.nextInt(62) - 4);
            BigDecimal middle = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
            assertReadsAsJava(
                    middle.round(new MathContext(16 + random.nextInt(3))).toPlainString());
        }
    }

    @Test
    void aTimeThatTheFastPathTakesIsTheSameTime() {
        int taken = 0;
        for (int round = 0; round < 20_000; round++) {
            Instant time = Instant.ofEpochSecond(random.nextLong(4_000_000_000L), random.nextInt(1_000_000_000));
            StringBuilder text = new StringBuilder(random.nextBoolean() ? time.toString() : "" + time.toEpochMilli());
            text.setLength(Math.max(1, text.length() - random.nextInt(12)));
            if (random.nextBoolean()) {
                text.setCharAt(random.nextInt(text.length()), "09 -:.TZ".charAt(random.nextInt(8)));
            }
            Instant plain = PlainTimes.parse(text.toString());
            if (plain != null) {
                taken++;
                assertThat(plain)
                        .as("seed %d: %s", seed, text)
                        .isEqualTo(Times.parse(text.toString(), null, random.nextBoolean(), false));
            }
        }
        assertThat(taken).isGreaterThan(4000);
    }
}
