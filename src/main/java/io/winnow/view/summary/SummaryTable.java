package io.winnow.view.summary;

import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Prints a summary that a service has sent, for people or for programs. */
public final class SummaryTable {
    private static final int MAX_LISTED = 8;
    private static final int MAX_FIELDS_LENGTH = 100;
    private static final MathContext FOUR_DIGITS = new MathContext(4);

    private SummaryTable() {}

    /** JSON leaves some control characters as they are, unless all but ASCII is escaped. */
    public static void printJson(JsonNode summary, PrintWriter out) {
        out.println(JsonMapper.shared()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(summary));
    }

    public static void printTable(JsonNode summary, PrintWriter out) {
        JsonNode picks = summary.path("items");
        long first = summary.path("window").path("firstSeq").asLong(1);
        long last = summary.path("window").path("lastSeq").asLong(0);
        if (first > last) {
            out.println("The window is empty.");
            return;
        }
        JsonNode bound = summary.path("upperBound");
        out.println(Printable.count(picks.size(), "pick") + " for items " + first + " to " + last + ", with value "
                + rounded(summary.path("value")) + (bound.isNumber() ? " of at most " + rounded(bound) : ""));
        int shareWidth =
                picks.valueStream().mapToInt(pick -> share(pick).length()).reduce("share".length(), Math::max);
        int seqWidth = picks.valueStream().mapToInt(pick -> seq(pick).length()).reduce("seq".length(), Math::max);
        String row = "%" + seqWidth + "s  %" + shareWidth + "s  %s%n";
        out.printf(row, "seq", "share", "item");
        picks.forEach(pick -> out.printf(row, seq(pick), share(pick), Printable.of(describe(pick))));
    }

    private static String seq(JsonNode pick) {
        return Long.toString(pick.path("seq").asLong(0));
    }

    private static String share(JsonNode pick) {
        return Printable.decimal(100 * pick.path("share").asDouble(0), 1) + "%";
    }

    /** A text speaks for itself. Numbers and tokens say more with whatever else the item carries. */
    private static String describe(JsonNode pick) {
        if (pick.has("text")) {
            return pick.path("text").asString("");
        }
        String caption = pick.has("vector")
                ? Caption.of(pick.path("vector").size(), pick.path("fields").toString())
                : null;
        if (caption != null) {
            return caption;
        }
        String fields = pick.path("fields").properties().stream()
                .map(field -> field.getKey() + "=" + text(field.getValue()))
                .collect(Collectors.joining(" "));
        JsonNode content = pick.has("vector") ? pick.path("vector") : pick.path("tokens");
        return List.of(pick.path("id").asString(""), pick.path("time").asString(""), list(content), shortened(fields))
                .stream()
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("  "));
    }

    private static String list(JsonNode values) {
        String more = values.size() > MAX_LISTED ? ", and " + (values.size() - MAX_LISTED) + " more" : "";
        return values.valueStream()
                .limit(MAX_LISTED)
                .map(value -> value.isNumber() ? rounded(value) : text(value))
                .collect(Collectors.joining(", ", "[", more + "]"));
    }

    private static String text(JsonNode value) {
        return value.isString() ? value.asString() : value.toString();
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) <= MAX_FIELDS_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_FIELDS_LENGTH)) + "...";
    }

    private static String rounded(JsonNode number) {
        double value = number.asDouble(0);
        if (Math.abs(value) >= 1000 && Math.abs(value) < 1e15) {
            return Long.toString(Math.round(value));
        }
        BigDecimal digits = new BigDecimal(value, FOUR_DIGITS).stripTrailingZeros();
        return Math.abs(value) >= 1 && Math.abs(value) < 1000 ? digits.toPlainString() : digits.toString();
    }
}
