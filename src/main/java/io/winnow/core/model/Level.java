package io.winnow.core.model;

import io.winnow.core.text.Lexer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How grave a line of a log is, from least to most. {@link #toString} gives the name in lower case. */
public enum Level {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL;

    /** The level that loggers mean by a name such as {@code Warning}, {@code ERR} or {@code I}; null if none. */
    public static @Nullable Level named(String name) {
        return Lexer.levelNamed(name);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
