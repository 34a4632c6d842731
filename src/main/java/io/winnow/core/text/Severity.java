package io.winnow.core.text;

import org.jspecify.annotations.Nullable;

/** The model's {@code Level}, in the same order. The model is built on this package, so it is not used here. */
public enum Severity {
    TRACE,
    DEBUG,
    INFO,
    WARN,
    ERROR,
    FATAL;

    private static final Severity[] OF_SYSLOG = {FATAL, FATAL, FATAL, ERROR, WARN, INFO, INFO, DEBUG};

    /** The level that a logger means by this name or initial, in any letter case. */
    public static @Nullable Severity named(String name) {
        return name.length() == 1
                ? ofInitial(Character.toUpperCase(name.charAt(0)))
                : Keyword.of(name).severity();
    }

    static Severity ofSyslog(int priority) {
        return OF_SYSLOG[priority % OF_SYSLOG.length];
    }

    static @Nullable Severity ofInitial(char initial) {
        int index = "VDIWEF".indexOf(initial);
        return index < 0 ? null : values()[index];
    }
}
