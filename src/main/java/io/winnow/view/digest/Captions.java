package io.winnow.view.digest;

import io.winnow.core.model.Content;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a digest's parts into words. */
final class Captions {
    private static final MathContext FOUR_DIGITS = new MathContext(4);
    private static final int COLUMNS_SHOWN = 4;
    private static final int WIDEST_TABLE = 48;
    private static final int LONGEST_EXAMPLE = 300;
    private static final List<String> NAMES_OF_TEXT = List.of("title", "text", "input", "name", "content", "document");

    private Captions() {}

    /** The total, the span and the levels, worst first. */
    static List<String> heading(Digest digest) {
        boolean isText =
                !digest.levels().isEmpty() || digest.groups().stream().anyMatch(group -> group.pattern() != null);
        List<String> parts = new ArrayList<>(List.of(plural(digest.total(), isText ? "line" : "item")));
        Instant from = digest.window().from();
        Instant to = digest.window().to();
        if (from != null && to != null) {
            String start = moment(from);
            String end = moment(to);
            int date = start.indexOf(' ') + 1;
            parts.add(start
                    + (end.equals(start)
                            ? ""
                            : " to " + (end.regionMatches(0, start, 0, date) ? end.substring(date) : end))
                    + " UTC");
        }
        List<String> levels = new ArrayList<>();
        digest.levels().forEach((level, count) -> levels.add(0, number(count) + " " + level));
        if (!levels.isEmpty()) {
            parts.add(String.join(", ", levels));
        }
        return parts;
    }

    private static String moment(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace('T', ' ').replace("Z", "");
    }

    static String remainder(Digest.Remainder other) {
        if (other.count() == 0) {
            return "nothing else";
        }
        String notable = other.notable() == 0 ? "" : ", " + number(other.notable()) + " notable";
        return other.groups() == 0 ? "other" : "other (" + plural(other.groups(), "more kind") + notable + ")";
    }

    /** A pattern, or else what tells the group from the others. */
    static String subject(Digest.Group group, DigestQuery query) {
        Item example = group.example().item();
        String pattern = group.pattern();
        if (example.content() instanceof Text text) {
            return pattern != null && pattern.chars().anyMatch(Character::isLetter) ? pattern : shortened(text.line());
        }
        if (example.content() instanceof Tokens tokens) {
            return "like " + shortened(String.join(" ", tokens.asGiven()));
        }
        String columns = traits(group, Digest.ColumnTrait.class::isInstance);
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
    static String where(Digest.Group group) {
        return traits(
                group,
                trait -> trait instanceof Digest.FieldTrait
                        && group.example().item().content().kind() != Content.Kind.TOKENS
                        && !trait.field().equals("source"));
    }

    static String traits(Digest.Group group, Predicate<Digest.Trait> wanted) {
        return group.traits().stream().filter(wanted).map(Captions::trait).collect(Collectors.joining(", "));
    }

    private static String trait(Digest.Trait trait) {
        if (trait instanceof Digest.ColumnTrait column) {
            return column.field() + " " + reading(column.value()) + " (usually " + reading(column.typical()) + ")";
        }
        Digest.FieldTrait field = (Digest.FieldTrait) trait;
        return field.field() + "=" + field.value() + (field.share() < 1 ? " " + percent(field.share()) : "");
    }

    private static String reading(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(FOUR_DIGITS).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 9 ? rounded.toString() : rounded.toPlainString();
    }

    /** Neither 0% nor 100% unless it is so. */
    static String percent(double share) {
        long whole = Math.round(100 * share);
        return share > 0 && share < 0.01 ? "<1%" : (share < 1 ? Math.min(99, whole) : whole) + "%";
    }

    static String number(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > 0; at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    private static String plural(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_EXAMPLE ? text : text.substring(0, LONGEST_EXAMPLE) + "…";
    }
}
