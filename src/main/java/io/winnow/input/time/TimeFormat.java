package io.winnow.input.time;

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
 *
 * @param sample a line that has it
 */
record TimeFormat(String writers, String pattern, String sample) {
    /** Whether a time of this format may start with a digit. Otherwise it starts with a letter. */
    boolean startsWithDigit() {
        return pattern.charAt(0) == '%' && pattern.charAt(1) != 'b';
    }

    /** Reads a time of this format at the scanner's place, and returns whether there is one. */
    boolean read(StampScanner scanner) {
        for (int i = 0; i < pattern.length(); i++) {
            char step = pattern.charAt(i);
            boolean fits;
            if (step == '%') {
                fits = readPart(pattern.charAt(++i), scanner);
            } else if (step == '[') {
                fits = false;
                while (pattern.charAt(++i) != ']') {
                    fits = fits || scanner.take(pattern.charAt(i));
                }
            } else {
                fits = step == ' ' ? scanner.blanks() : scanner.take(step);
            }
            if (!fits) {
                return false;
            }
        }
        return scanner.endsWell();
    }

    private boolean readPart(char part, StampScanner scanner) {
        return switch (part) {
            case 'Y', 'y' -> scanner.year(part == 'Y');
            case 'M', 'm' -> scanner.month(part == 'M' ? 2 : 1);
            case 'D', 'd' -> scanner.day(part == 'D' ? 2 : 1);
            case 'b' -> scanner.monthName();
            case 'n' -> scanner.numericDate();
            case 'T' -> scanner.clock();
            case 'C' -> scanner.compactClock();
            case 'Z' -> scanner.zone();
            case 'E' -> scanner.epoch();
            case '~' -> scanner.gap();
            case ',' -> scanner.comma();
            default -> throw new IllegalStateException("%" + part + " in " + pattern);
        };
    }
}
