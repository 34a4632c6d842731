package io.winnow.view;

import java.util.Locale;

/** Makes users' text safe for a terminal, and numbers fit to show. */
public final class Printable {
    private static final char ESCAPE = '\033';

    private Printable() {}

    /** The text on one line, without its colours, and with all else that a terminal would act on spelt out. */
    public static String of(String text) {
        return safe(text, false);
    }

    /** As {@link #of}, but tabs and line breaks stay. A carriage return stays only before a line feed. */
    public static String lines(String text) {
        return safe(text, true);
    }

    /** The word as a shell needs it. */
    public static String forShell(String word) {
        return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A number with thousands separators, whatever the locale. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** "1 item" or "2,000 items". */
    public static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** A number with thousands separators and so many decimals, whatever the locale. */
    public static String decimal(double number, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", number);
    }

    private static String safe(String text, boolean keepsLayout) {
        StringBuilder safe = new StringBuilder(text.length());
        int at = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            int afterColour = c == ESCAPE ? endOfColour(text, at) : at;
            if (afterColour > at) {
                at = afterColour;
                continue;
            }
            if (!isActive(c) || (keepsLayout && (c == '\t' || c == '\n' || text.startsWith("\r\n", at)))) {
                safe.appendCodePoint(c);
            } else {
                safe.append(spell(c));
            }
            at += Character.charCount(c);
        }
        return safe.toString();
    }

    /** The end of the colour code that starts here, or the start if there is none. */
    private static int endOfColour(String text, int start) {
        int at = start + 2;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= ';') {
            at++;
        }
        return text.startsWith("[", start + 1) && text.startsWith("m", at) ? at + 1 : start;
    }

    /** Controls, line separators, the marks that reorder text, and what XML cannot hold. */
    private static boolean isActive(int c) {
        return Character.isISOControl(c)
                || (c >= 0x2028 && c <= 0x202E)
                || (c >= 0x2066 && c <= 0x2069)
                || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)
                || c == 0xFFFE
                || c == 0xFFFF;
    }

    private static String spell(int active) {
        return switch (active) {
            case '\t' -> " ";
            case '\n' -> "\\n";
            case '\r' -> "\\r";
            default -> String.format("\\u%04x", active);
        };
    }
}
