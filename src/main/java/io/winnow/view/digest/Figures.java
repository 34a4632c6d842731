package io.winnow.view.digest;

import io.winnow.core.model.Digest;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts into words the numbers that a pattern's lines hold. */
final class Figures {
    private static final String VARIABLE = "<*>";
    private static final int MOST_IN_A_ROW = 2;
    private static final MathContext THREE_DIGITS = new MathContext(3);
    private static final Pattern LAST_WORD = Pattern.compile("(?<![\\p{L}_])([\\p{L}_]{1,32})[^\\p{L}_*]{0,4}$");

    private static final Set<String> LINKING_WORDS =
            Set.of("a", "after", "at", "by", "for", "in", "is", "of", "on", "the", "was", "with");
    private static final Comparator<Digest.Measurement> MOST_TELLING = Comparator.comparing(
                    (Digest.Measurement number) -> number.shift() == null)
            .thenComparing(number -> number.unit() == null);
    private static final List<Multiple> MULTIPLES = List.of(
            new Multiple("h", "ms", 3.6e6, 7.2e6),
            new Multiple("min", "ms", 6e4, 6e5),
            new Multiple("s", "ms", 1e3, 1e3),
            new Multiple("TB", "B", 1e12, 1e12),
            new Multiple("GB", "B", 1e9, 1e9),
            new Multiple("MB", "B", 1e6, 1e6),
            new Multiple("KB", "B", 1e3, 1e3));

    /** A larger unit, which is used from a certain amount on. */
    private record Multiple(String name, String of, double size, double from) {}

    private Figures() {}

    /** For a row: the numbers that its headline leaves open, first those that shifted, then those with a unit. */
    static List<String> brief(Digest.Group group) {
        String headline = Objects.requireNonNullElse(group.headline(), "");
        return group.numbers().stream()
                .filter(number -> number.shift() != null || (varies(number) && headline.contains(VARIABLE)))
                .sorted(MOST_TELLING)
                .limit(MOST_IN_A_ROW)
                .map(number -> lead(group.pattern(), number.place(), number.unit()) + brief(number))
                .toList();
    }

    private static String brief(Digest.Measurement number) {
        Digest.Shift shift = number.shift();
        return shift == null
                ? middleAndTail(number)
                : "median " + moved(shift.earlier(), shift.lately(), number.unit());
    }

    /** Names a number where the pattern has several places, unless it has a unit and no name. */
    static String lead(@Nullable String pattern, int place, @Nullable String unit) {
        String label = label(pattern, place);
        boolean isAlone = pattern == null || pattern.indexOf(VARIABLE) == pattern.lastIndexOf(VARIABLE);
        return isAlone || (unit != null && label.startsWith("#")) ? "" : label + ": ";
    }

    static boolean varies(Digest.Measurement number) {
        return number.median() != number.max() || number.shift() != null;
    }

    static String moved(double from, double to, @Nullable String unit) {
        return amount(from, unit) + " → " + amount(to, unit);
    }

    static String inFull(Digest.Measurement number) {
        Digest.Shift shift = number.shift();
        return middleAndTail(number) + ", max " + amount(number.max(), number.unit())
                + (shift == null ? "" : ", lately " + moved(shift.earlier(), shift.lately(), number.unit()))
                + (number.sample() == 0 ? "" : ", from a sample of " + Captions.number(number.sample()));
    }

    private static String middleAndTail(Digest.Measurement number) {
        String sign = number.sample() == 0 ? "" : "~";
        return "median " + sign + amount(number.median(), number.unit()) + ", p99 " + sign
                + amount(number.p99(), number.unit());
    }

    /** The word before a place of the pattern, or else its number. */
    static String label(@Nullable String pattern, int place) {
        String[] constants = Objects.requireNonNullElse(pattern, "").split(Pattern.quote(VARIABLE), -1);
        Matcher word = LAST_WORD.matcher(place < constants.length ? constants[place - 1] : "");
        return word.find() && !LINKING_WORDS.contains(word.group(1)) ? word.group(1) : "#" + place;
    }

    /** To three digits, in a unit that suits its size. */
    private static String amount(double value, @Nullable String unit) {
        for (Multiple multiple : MULTIPLES) {
            if (multiple.of.equals(unit) && Math.abs(value) >= multiple.from) {
                return figure(value / multiple.size) + ' ' + multiple.name;
            }
        }
        return figure(value) + (unit == null ? "" : unit.equals("%") ? unit : ' ' + unit);
    }

    private static String figure(double value) {
        return Math.abs(value) >= 1000 && Math.abs(value) < 1e15
                ? Captions.number(Math.round(value))
                : Captions.rounded(value, THREE_DIGITS);
    }
}
