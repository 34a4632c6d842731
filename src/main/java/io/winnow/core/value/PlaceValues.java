package io.winnow.core.value;

import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a window's lines of one shape have at one of its variables. Immutable.
 *
 * @param values all that stand there, or none if they are more than three or not all known
 * @param readings if it may hold a measurement
 */
public record PlaceValues(List<String> values, @Nullable Readings readings) {
    /** The most values that are told. */
    public static final int MOST_VALUES = FewValues.MOST;

    /** Without the numbers from this seq on. */
    public PlaceValues before(long seq) {
        return readings == null ? this : new PlaceValues(values, readings.before(seq));
    }

    public long bytes() {
        return 64 + 2L * values.stream().mapToInt(String::length).sum() + (readings == null ? 0 : readings.bytes());
    }

    public void save(Packer out) {
        out.number(values.size());
        values.forEach(out::text);
        out.flag(readings != null);
        if (readings != null) {
            readings.save(out);
        }
    }

    public static PlaceValues restore(Unpacker in) {
        List<String> values =
                Stream.generate(in::text).limit(in.count(MOST_VALUES)).toList();
        return new PlaceValues(values, in.flag() ? Readings.restore(in) : null);
    }
}
