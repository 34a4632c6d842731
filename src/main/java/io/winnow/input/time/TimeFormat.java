package io.winnow.input.time;

import java.util.ArrayList;
import java.util.List;

/**
 * One way in which logs spell a time. In a pattern, {@code [-/]} is one of those characters, a blank is a run of
 * blanks, and any other character is itself, but for these:
 *
 * <pre>
 * %Y %y  a year of four digits, or two       %T  10:00:01, with or without seconds, a fraction, AM or PM
 * %m %d  a month or a day, 3 or 03           %C  100001, with or without a fraction
 * %M %D  the same, always two digits         %Z  Z, an offset or a zone's name, if there is one
 * %b     a month's English name              %E  seconds to nanoseconds since 1970
 * %n     three numbers in an open order      %~  what may stand between a date and its time
 * %,     blanks, with or without a comma
 * </pre>
 */
final class TimeFormat {
    private final String writers;
    private final String pattern;
    private final Step[] steps;
    private final String sample;

    /** {@code sample} is a line that has it. */
    TimeFormat(String writers, String pattern, String sample) {
        this.writers = writers;
        this.pattern = pattern;
        this.steps = stepsOf(pattern);
        this.sample = sample;
    }

    /** Takes one part of a time, and returns whether it was there. */
    private interface Step {
        boolean read(StampScanner scanner);
    }

    /**
     * How a time of some format starts: with a number of so many digits, and then one of some characters.
     *
     * @param next empty where it may be anything
     */
    record Start(int leastDigits, int mostDigits, String next) {}

    String sample() {
        return sample;
    }

    boolean startsWithMonthName() {
        return pattern.startsWith("%b");
    }

    /** The capitals that may stand before its first number, as klog's level does. */
    String initials() {
        return pattern.startsWith("[") ? pattern.substring(1, pattern.indexOf(']')) : "";
    }

    /** The start of a pattern that has no month's name or initial first. */
    Start start() {
        int least = 0;
        int most = 0;
        int i = 0;
        for (; pattern.charAt(i) == '%' && "YyMDmd".indexOf(pattern.charAt(i + 1)) >= 0; i += 2) {
            char part = pattern.charAt(i + 1);
            least += part == 'Y' ? 4 : part == 'm' || part == 'd' ? 1 : 2;
            most += part == 'Y' ? 4 : 2;
        }
        return switch (pattern.charAt(i) == '%' ? pattern.charAt(i + 1) : pattern.charAt(i)) {
            case 'n' -> new Start(1, 2, "-/.");
            case 'T' -> new Start(1, 2, ":");
            case 'C' -> new Start(least + 6, most + 6, "");
            case 'E' -> new Start(10, 19, "");
            case '~' -> new Start(least, most, "");
            case '[' -> new Start(least, most, pattern.substring(i + 1, pattern.indexOf(']', i)));
            default -> new Start(least, most, pattern.substring(i, i + 1).replace(" ", " \t"));
        };
    }

    /** Reads a time of this format at the scanner's place, and returns whether there is one. */
    boolean read(StampScanner scanner) {
        for (Step step : steps) {
            if (!step.read(scanner)) {
                return false;
            }
        }
        return scanner.endsWell();
    }

    private static Step[] stepsOf(String pattern) {
        List<Step> steps = new ArrayList<>();
        for (int i = 0; i < pattern.length(); i++) {
            char sign = pattern.charAt(i);
            if (sign == '%') {
                steps.add(part(pattern.charAt(++i)));
            } else if (sign == '[') {
                char[] any = pattern.substring(i + 1, pattern.indexOf(']', i)).toCharArray();
                steps.add(scanner -> scanner.takeAny(any));
                i += any.length + 1;
            } else {
                steps.add(sign == ' ' ? StampScanner::blanks : scanner -> scanner.take(sign));
            }
        }
        return steps.toArray(Step[]::new);
    }

    private static Step part(char part) {
        return switch (part) {
            case 'Y', 'y' -> scanner -> scanner.year(part == 'Y');
            case 'M', 'm' -> scanner -> scanner.month(part == 'M' ? 2 : 1);
            case 'D', 'd' -> scanner -> scanner.day(part == 'D' ? 2 : 1);
            case 'b' -> StampScanner::monthName;
            case 'n' -> StampScanner::numericDate;
            case 'T' -> StampScanner::clock;
            case 'C' -> StampScanner::compactClock;
            case 'Z' -> StampScanner::zone;
            case 'E' -> StampScanner::epoch;
            case '~' -> StampScanner::gap;
            case ',' -> StampScanner::comma;
            default -> throw new IllegalArgumentException("%" + part + " is no part of a time");
        };
    }

    @Override
    public String toString() {
        return writers + ": " + pattern;
    }
}
