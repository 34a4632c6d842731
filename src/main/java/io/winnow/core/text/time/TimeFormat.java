package io.winnow.core.text.time;

import org.jspecify.annotations.Nullable;

/**
 * One way to spell a time. In a pattern, {@code [-/]} is one of those characters, a blank is a run of blanks, and any
 * other character is itself, but for these:
 *
 * <pre>
 * %Y %y  a year of four digits, or two       %T  10:00:01, with or without seconds, a fraction, AM or PM
 * %m %d  a month or a day, 3 or 03           %C  100001, with or without a fraction
 * %M %D  the same, always two digits         %Z  Z, an offset or a zone's name, if there is one
 * %b     a month's name                      %E  seconds to nanoseconds since 1970
 * %n     three numbers in an open order      %~  what may stand between a date and its time
 * %,     blanks, with or without a comma     %. %_  a point, or a blank, if there is one
 * </pre>
 */
final class TimeFormat {
    private final String pattern;
    private final String sample;
    // At each [, the characters up to its ].
    private final String[] choices;

    /** {@code sample} is a line that has it. */
    TimeFormat(String pattern, String sample) {
        this.pattern = pattern;
        this.sample = sample;
        choices = new String[pattern.length()];
        for (int i = pattern.indexOf('['); i >= 0; i = pattern.indexOf('[', i + 1)) {
            choices[i] = pattern.substring(i + 1, pattern.indexOf(']', i));
        }
    }

    String sample() {
        return sample;
    }

    /** Whether a time of this format may begin with a run of so many digits. */
    boolean mayStartWith(int digits) {
        int least = 0;
        int most = 0;
        for (int i = 0; pattern.startsWith("%", i); i += 2) {
            char part = pattern.charAt(i + 1);
            int size = part == 'Y' ? 4 : part == 'C' ? 6 : "yMDmdnT".indexOf(part) >= 0 ? 2 : 0;
            least += "mdnT".indexOf(part) >= 0 ? 1 : size;
            most += size;
            if ("YyMDmd".indexOf(part) < 0) {
                return part == 'E' ? digits >= 10 : digits >= least && digits <= most;
            }
        }
        return digits >= least && digits <= most;
    }

    /** The time of this format that begins at a place, or null. */
    @Nullable
    StampForm at(char[] text, int start) {
        StampScanner scanner = new StampScanner(text, start);
        for (int i = 0; i < pattern.length(); i++) {
            char sign = pattern.charAt(i);
            boolean isThere = switch (sign) {
                case '%' -> scanner.part(pattern.charAt(++i));
                case '[' -> scanner.takeAny(choices[i]);
                case ' ' -> scanner.blanks();
                default -> scanner.take(sign);
            };
            if (!isThere) {
                return null;
            }
            i += sign == '[' ? choices[i].length() + 1 : 0;
        }
        return scanner.finish();
    }

    @Override
    public String toString() {
        return pattern;
    }
}
