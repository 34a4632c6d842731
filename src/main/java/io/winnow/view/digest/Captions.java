package io.winnow.view.digest;

import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Puts a digest's parts into words. */
final class Captions {
    static final int SHORT_ID = 6;

    private static final MathContext FOUR_DIGITS = new MathContext(4);
    private static final int COLUMNS_SHOWN = 4;
    private static final int WIDEST_TABLE = 48;
    private static final int LONGEST_EXAMPLE = 300;
    private static final List<String> NAMES_OF_TEXT = List.of("title", "text", "input", "name", "content", "document");

    private Captions() {}

    static String shortId(String id) {
        return id.substring(0, SHORT_ID);
    }

    /** What to call items. Where one of them stands for several lines, "lines" would not match the file. */
    static String noun(boolean isText, boolean multiline) {
        return !isText ? "item" : multiline ? "entry" : "line";
    }

    /** The stretch of time as one phrase, or none. */
    static List<String> span(@Nullable Instant from, @Nullable Instant to) {
        if (from == null || to == null) {
            return List.of();
        }
        String start = moment(from);
        String end = moment(to);
        int date = start.indexOf(' ') + 1;
        String until = " to " + (end.regionMatches(0, start, 0, date) ? end.substring(date) : end);
        return List.of(start + (end.equals(start) ? "" : until) + " UTC");
    }

    static String moment(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", "");
    }

    static String flags(List<Digest.Flag> flags) {
        return flags.isEmpty()
                ? ""
                : flags.stream().map(Digest.Flag::toString).collect(Collectors.joining(",", "[", "]"));
    }

    static String remainder(Digest.Remainder other) {
        if (other.count() == 0) {
            return "nothing else";
        }
        String notable = other.notable() == 0 ? "" : ", " + number(other.notable()) + " notable";
        return other.groups() == 0 ? "other" : "other (" + plural(other.groups(), "more kind") + notable + ")";
    }

    /** The headline of text, or else what tells the group from the others. */
    static String subject(
            @Nullable String headline, List<Digest.Trait> traits, Digest.Example typical, DigestQuery query) {
        if (headline != null) {
            return headline;
        }
        Item example = typical.item();
        if (example.content() instanceof Tokens tokens) {
            return "like " + shortened(String.join(" ", tokens.asGiven()));
        }
        String columns = traits(traits, Digest.ColumnTrait.class::isInstance);
        boolean areTelling = !columns.isEmpty()
                && (example.vector().dimension() <= WIDEST_TABLE
                        || !query.column(0).equals("x1"));
        return areTelling ? columns : "like " + shortened(name(example, query));
    }

    /** An embedding's numbers say nothing, so its text or its id is shown where it has one. */
    private static String name(Item item, DigestQuery query) {
        Vector vector = item.vector();
        Map<String, String> fields = query.fieldsOf(item);
        Optional<String> text =
                NAMES_OF_TEXT.stream().map(fields::get).filter(Objects::nonNull).findFirst();
        if (text.isPresent() || (item.attributes().id() != null && vector.dimension() > WIDEST_TABLE)) {
            return text.orElseGet(item.attributes()::id);
        }
        return IntStream.range(0, Math.min(vector.dimension(), COLUMNS_SHOWN))
                .mapToObj(column -> query.column(column) + " " + reading(vector.get(column)))
                .collect(Collectors.joining(", ", "", vector.dimension() > COLUMNS_SHOWN ? ", …" : ""));
    }

    /** Every kind of line has its own source, and a token set's subject shows its tokens, so neither is repeated. */
    static List<String> where(List<Digest.Trait> traits, Digest.Example example) {
        String fields = traits(
                traits,
                trait -> trait instanceof Digest.FieldTrait
                        && example.item().content().kind() != Content.Kind.TOKENS
                        && !trait.field().equals("source"));
        return fields.isEmpty() ? List.of() : List.of(fields);
    }

    static String traits(List<Digest.Trait> traits, Predicate<Digest.Trait> wanted) {
        return traits.stream().filter(wanted).map(Captions::trait).collect(Collectors.joining(", "));
    }

    private static String trait(Digest.Trait trait) {
        if (trait instanceof Digest.ColumnTrait column) {
            return column.field() + " " + reading(column.value()) + " (usually " + reading(column.typical()) + ")";
        }
        Digest.FieldTrait field = (Digest.FieldTrait) trait;
        return field.field() + "=" + field.value() + (field.share() < 1 ? " " + percent(field.share()) : "");
    }

    private static String reading(double value) {
        return rounded(value, FOUR_DIGITS);
    }

    static String rounded(double value, MathContext digits) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(digits).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
    }

    /** Neither 0% nor 100% unless it is so. */
    static String percent(double share) {
        long whole = Math.round(100 * share);
        return share > 0 && share < 0.01 ? "<1%" : (share < 1 ? Math.min(99, whole) : whole) + "%";
    }

    static String number(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    static String plural(long count, String noun) {
        return number(count) + " " + (count == 1 ? noun : noun.equals("entry") ? "entries" : noun + "s");
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_EXAMPLE ? text : text.substring(0, LONGEST_EXAMPLE) + "…";
    }
}
