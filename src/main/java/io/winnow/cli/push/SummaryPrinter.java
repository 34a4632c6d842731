package io.winnow.cli.push;

import io.winnow.cli.support.TextTable;
import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Prints a summary, for people or for programs. */
final class SummaryPrinter {
    private static final int MAX_LISTED = 8;
    private static final int MAX_FIELDS_LENGTH = 100;
    private static final MathContext FOUR_DIGITS = new MathContext(4);

    private SummaryPrinter() {}

    /** JSON leaves some control characters as they are, unless all but ASCII is escaped. */
    static void printJson(JsonNode summary, PrintWriter out) {
        out.println(JsonMapper.shared()
                .writer()
                .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                .writeValueAsString(summary));
    }

    static void printTable(JsonNode summary, PrintWriter out) {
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
        TextTable table = new TextTable(List.of("seq", "share", "item"), 2);
        for (JsonNode pick : picks) {
            String share = Printable.decimal(100 * pick.path("share").asDouble(0), 1) + "%";
            table.add(List.of(pick.path("seq").asString(""), share, describe(pick)));
        }
        table.print(out);
    }

    /** A text speaks for itself. Numbers and tokens say more with whatever else the item carries. */
    private static String describe(JsonNode pick) {
        if (pick.has("text")) {
            return pick.path("text").asString("");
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
