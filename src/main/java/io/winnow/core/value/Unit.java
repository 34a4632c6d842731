package io.winnow.core.value;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a measurement is kept in, whichever multiple a line writes. */
enum Unit {
    NONE(null),
    MILLISECONDS("ms"),
    BYTES("B"),
    PERCENT("%");

    private static final Map<String, Scale> SCALES = new HashMap<>();

    static {
        MILLISECONDS.define(1e-6, "ns nsec nanos nanoseconds");
        MILLISECONDS.define(1e-3, "us µs μs usec micros microseconds");
        MILLISECONDS.define(1, "ms msec msecs millis millisecond milliseconds");
        MILLISECONDS.define(1e3, "s sec secs second seconds");
        MILLISECONDS.define(60e3, "min mins minute minutes");
        MILLISECONDS.define(3600e3, "h hr hrs hour hours");
        BYTES.define(1, "B byte bytes");
        for (int power = 1; power <= 4; power++) {
            String prefix = "KMGT".substring(power - 1, power);
            String lower = prefix.toLowerCase(Locale.ROOT);
            BYTES.define(Math.pow(1000, power), lower + "b");
            BYTES.define(Math.pow(1024, power), lower + "ib " + prefix + "i");
        }
        PERCENT.define(1, "% percent pct");
    }

    final @Nullable String symbol;

    /** One written unit is so many of the unit that is kept. */
    record Scale(Unit unit, double factor) {
        static final Scale PLAIN = new Scale(NONE, 1);
    }

    Unit(@Nullable String symbol) {
        this.symbol = symbol;
    }

    private void define(double factor, String spellings) {
        for (String spelling : spellings.split(" ", -1)) {
            SCALES.put(spelling, new Scale(this, factor));
        }
    }

    /** A single letter is a unit only in its own case. */
    static @Nullable Scale written(String spelling) {
        Scale scale = SCALES.get(spelling);
        return scale != null || spelling.length() == 1 ? scale : SCALES.get(spelling.toLowerCase(Locale.ROOT));
    }
}
