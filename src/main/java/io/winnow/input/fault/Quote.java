package io.winnow.input.fault;

import java.util.Collection;
import java.util.stream.Collectors;

/** Puts a sender's text into a message: short, on one line, and with nothing that a terminal would act on. */
public final class Quote {
    private static final int MAX_CHARACTERS = 60;
    private static final int MAX_LISTED = 12;

    private Quote() {}

    public static String of(String text) {
        return '"' + tame(text) + '"';
    }

    public static String all(Collection<String> texts) {
        String listed = texts.stream().limit(MAX_LISTED).map(Quote::of).collect(Collectors.joining(", "));
        return texts.size() > MAX_LISTED ? listed + " and " + (texts.size() - MAX_LISTED) + " more" : listed;
    }

    public static String tame(String text) {
        return tame(text, MAX_CHARACTERS);
    }

    public static String tame(String text, int maxCharacters) {
        StringBuilder shown = new StringBuilder();
        text.codePoints().limit(maxCharacters).forEach(c -> {
            if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                shown.append(String.format("\\u%04x", c));
            } else {
                shown.appendCodePoint(c);
            }
        });
        return text.codePointCount(0, text.length()) > maxCharacters ? shown + "..." : shown.toString();
    }
}
