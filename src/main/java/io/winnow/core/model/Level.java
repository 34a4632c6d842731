package io.winnow.core.model;

import java.util.Locale;

/** How grave a line of a log is, from least to most. {@link #toString} gives the name in lower case. */
public enum Level {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
