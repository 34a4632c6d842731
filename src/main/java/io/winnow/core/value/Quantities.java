package io.winnow.core.value;

import io.winnow.core.value.Unit.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the measurements at one place of a shape. A number is one if it has a unit, if the words beside it name
 * something that is measured, or if it has several decimals. Any other number may be an id, a port or a version.
 */
final class Quantities {
    private static final Set<String> MEASURED = words("took take takes taken duration latency elapsed time lag"
            + " delay rtt wait waited size length len count depth backlog usage used free load rate cost retries"
            + " rows age memory cpu temperature temp score loss throughput speed pending queued total");
    private static final Set<String> COUNTED = words("rows items records messages entries files events requests"
            + " connections lines objects keys documents blocks tasks jobs packets errors failures retries tokens"
            + " results users threads");
    private static final Set<String> LINKS = words("is was of at to now");
    private static final Set<String> NAMES =
            words("version v id release build lat lon lng latitude longitude ts timestamp");
    private static final Scale MINUTES = new Scale(Unit.MILLISECONDS, 60e3);
    // A bare number beyond this is sooner a time of day than an amount.
    private static final double EPOCH = 1e9;
    private static final int LONGEST = 40;
    private static final int CONTEXT = 40;

    private final @Nullable Scale bare;
    private final boolean takesDecimals;
    private String lastSpelling = "";
    private @Nullable Scale lastScale;
    private Unit unit = Unit.NONE;
    private int at;
    private int decimals;

    /** The shape's text on either side of the place. */
    Quantities(String before, String after) {
        String key = keyIn(before);
        String next = firstWordOf(after);
        // In "<*> ms <*>" the unit belongs to the number before, and a key of "min" is the least of something.
        boolean keyMayBeUnit = key.length() > 1 && !before.strip().equalsIgnoreCase(key) && !key.equals("min");
        Scale named = next.length() > 1 ? Unit.written(next) : null;
        named = named == null && keyMayBeUnit ? Unit.written(key) : named;
        bare = named == null && (MEASURED.contains(key) || COUNTED.contains(next)) ? Scale.PLAIN : named;
        takesDecimals = !NAMES.contains(key);
    }

    /** The word that names what follows this text. A part of a route is an id. */
    private static String keyIn(String before) {
        List<String> words = wordsIn(before.substring(Math.max(0, before.length() - CONTEXT)));
        int last = words.size() - 1;
        return before.endsWith("/")
                ? "id"
                : last < 0 ? "" : words.get(last > 0 && LINKS.contains(words.get(last)) ? last - 1 : last);
    }

    /** Unless it is the key of the next value. */
    private static String firstWordOf(String after) {
        List<String> words = wordsIn(after.substring(0, Math.min(CONTEXT, after.length())));
        String word = words.isEmpty() ? "" : words.get(0);
        int end = 1 + word.length();
        boolean standsAlone = end >= after.length() || " .,;)".indexOf(after.charAt(end)) >= 0;
        return after.regionMatches(true, 0, " " + word, 0, end) && standsAlone ? word : "";
    }

    private static Set<String> words(String words) {
        return Set.of(words.split(" ", -1));
    }

    /** In lower case, and with names such as {@code latencyMs} taken apart. */
    private static List<String> wordsIn(String text) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; start < text.length(); start = Math.max(end, start + 1)) {
            for (end = start; end < text.length() && Character.isLetter(text.charAt(end)); end++) {
                if (end > start
                        && Character.isUpperCase(text.charAt(end))
                        && Character.isLowerCase(text.charAt(end - 1))) {
                    break;
                }
            }
            if (end > start) {
                words.add(text.substring(start, end).toLowerCase(Locale.ROOT));
            }
        }
        return words;
    }

    /** The unit of the number that was last read. */
    Unit unit() {
        return unit;
    }

    /** The measurement in this part of a line, or NaN. A duration may have several parts, as {@code 1m30s} has. */
    double read(String line, int start, int end) {
        if (end - start > LONGEST || end <= start) {
            return Double.NaN;
        }
        int sign = line.charAt(start) == '-' ? -1 : 1;
        at = sign < 0 ? start + 1 : start;
        double total = 0;
        for (boolean first = true; first || at < end; first = false) {
            double number = number(line, end);
            Scale scale = Double.isNaN(number) ? null : at == end ? ofBare(number, first) : scale(line, end);
            if (scale == null || ((!first || at < end) && scale.unit() != Unit.MILLISECONDS)) {
                return Double.NaN;
            }
            unit = scale.unit();
            total += number * scale.factor();
        }
        return sign * total;
    }

    private @Nullable Scale ofBare(double number, boolean first) {
        Scale scale = bare == null && takesDecimals && decimals > 1 ? Scale.PLAIN : bare;
        return first && scale != null && (number < EPOCH || scale.unit() != Unit.NONE) ? scale : null;
    }

    /** A comma before three digits parts thousands, and any other is a decimal point. */
    private double number(String line, int end) {
        int start = at;
        double number = digits(line, end, 0);
        while (at > start && at < end && line.charAt(at) == ',' && digitsAfter(line, end) == 3) {
            at++;
            number = digits(line, end, number);
        }
        decimals = at < end && (line.charAt(at) == '.' || line.charAt(at) == ',') ? digitsAfter(line, end) : 0;
        if (decimals > 0) {
            at++;
            number = digits(line, end, number) / Math.pow(10, decimals);
        }
        return at == start ? Double.NaN : number;
    }

    private double digits(String line, int end, double before) {
        double number = before;
        for (; at < end && isDigit(line.charAt(at)); at++) {
            number = 10 * number + (line.charAt(at) - '0');
        }
        return number;
    }

    private int digitsAfter(String line, int end) {
        int stop = at + 1;
        while (stop < end && isDigit(line.charAt(stop))) {
            stop++;
        }
        return stop - at - 1;
    }

    private @Nullable Scale scale(String line, int end) {
        int start = line.charAt(at) == ' ' ? at + 1 : at;
        at = start;
        while (at < end && !isDigit(line.charAt(at))) {
            at++;
        }
        if (at - start != lastSpelling.length() || !line.startsWith(lastSpelling, start)) {
            lastSpelling = line.substring(start, at);
            lastScale = Unit.written(lastSpelling.strip());
        }
        // Alone, an m may as well be metres or thousandths of a core.
        return lastScale == null && at < end && lastSpelling.strip().equals("m") ? MINUTES : lastScale;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
