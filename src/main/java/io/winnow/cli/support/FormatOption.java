package io.winnow.cli.support;

import java.util.Locale;

/** The formats that {@code --format} can name. */
public enum FormatOption {
    CSV("text/csv"),
    TSV("text/tab-separated-values"),
    JSON("application/json"),
    NDJSON("application/x-ndjson"),
    LINES("text/plain");

    private final String contentType;

    FormatOption(String contentType) {
        this.contentType = contentType;
    }

    String contentType() {
        return contentType;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
