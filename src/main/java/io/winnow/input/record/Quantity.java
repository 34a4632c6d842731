package io.winnow.input.record;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number with a unit or a currency, such as "21.5 °C" or "$1,200".
 *
 * @param number as it is spelt, with its sign
 */
public record Quantity(String number, String unit) {
    private static final int LONGEST = 60;

    /** Letters that touch a number may be part of a code, as in "12A", so there only common units count. */
    private static final Pattern SPELLING = Pattern.compile("(?<sign>[-+−]?)(?<currency>(?:US|[ACR])?\\p{Sc})?\\h?"
            + "(?<number>-?\\.?\\d(?:[\\d.,'’]|\\h(?=\\d{3}))*+)(?:\\h?(?<symbol>[%‰°º\\p{Sc}]\\h?\\p{L}?)"
            + "|\\h(?<word>\\p{L}[\\p{L}/²³°23]{0,7})"
            + "|(?<short>[ckmnuµ]?[sgm]|[kKMGT]i?B?|B|min|h|[kM]?(?:Wh?|Hz)|[hk]?Pa|m?V|dB|km/h|m/s|mph|ft|lbs?|px))?");

    /** Units that convert into each other, each with its size. */
    private static final List<Map<String, Double>> FAMILIES = List.of(
            Map.of("ns", 1.0, "us", 1e3, "µs", 1e3, "ms", 1e6, "s", 1e9, "sec", 1e9, "min", 6e10, "h", 3.6e12),
            Map.of("mm", 1.0, "cm", 10.0, "m", 1e3, "km", 1e6),
            Map.of("mg", 1.0, "g", 1e3, "kg", 1e6),
            Map.of("B", 1.0, "kB", 1e3, "KB", 1e3, "MB", 1e6, "GB", 1e9, "TB", 1e12),
            Map.of("B", 1.0, "KiB", 0x1p10, "MiB", 0x1p20, "GiB", 0x1p30, "TiB", 0x1p40),
            Map.of("", 1.0, "Ki", 0x1p10, "Mi", 0x1p20, "Gi", 0x1p30, "Ti", 0x1p40),
            Map.of("", 1.0, "k", 1e3, "K", 1e3, "M", 1e6, "G", 1e9, "T", 1e12));

    /** The quantity that a text spells, or null. A number alone is none. */
    public static @Nullable Quantity of(String text) {
        Matcher parts = text.length() > LONGEST ? null : SPELLING.matcher(text);
        if (parts == null || !parts.matches()) {
            return null;
        }
        StringBuilder unit = new StringBuilder();
        for (String group : List.of("currency", "symbol", "word", "short")) {
            unit.append(parts.group(group) == null ? "" : parts.group(group).replace(" ", ""));
        }
        String number = parts.group("sign") + parts.group("number");
        return unit.isEmpty() || !NumberParser.isNumber(number) ? null : new Quantity(number, unit.toString());
    }

    /** A number of one unit in another, or NaN if they do not convert. Without a unit, it is of the other already. */
    public static double convert(double number, String from, String to) {
        if (from.equals(to)) {
            return number;
        }
        for (Map<String, Double> family : FAMILIES) {
            Double given = family.get(from);
            Double wanted = family.get(to);
            if (given != null && wanted != null) {
                return number * given / wanted;
            }
        }
        return from.isEmpty() ? number : Double.NaN;
    }
}
