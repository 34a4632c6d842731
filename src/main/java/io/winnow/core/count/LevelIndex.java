package io.winnow.core.count;

import io.winnow.core.model.Level;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers the levels from 1, with 0 for none, to index arrays and for saving. */
@SuppressWarnings("EnumOrdinal") // The order of levels is their meaning.
public final class LevelIndex {
    public static final int COUNT = 7;

    private static final Level[] LEVELS = Level.values();

    private LevelIndex() {}

    public static int index(@Nullable Level level) {
        return level == null ? 0 : 1 + level.ordinal();
    }

    public static @Nullable Level at(int index) {
        return index == 0 ? null : LEVELS[index - 1];
    }

    /** One for each index. */
    public static <T> List<T> each(Supplier<T> make) {
        return Stream.generate(make).limit(COUNT).toList();
    }

    public static boolean reaches(@Nullable Level level, Level least) {
        return index(level) >= index(least);
    }
}
