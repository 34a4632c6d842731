package io.winnow.core.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import io.winnow.core.text.Lexer;
import io.winnow.core.trend.Changes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the values that most of a group has in a field, and far fewer of the window's other items. */
final class FieldTraits {
    static final int MOST_TRAITS = 3;

    private static final int OF_WINDOW = 256;
    private static final int OF_GROUP = 48;
    private static final int MOST_FIELDS = 64;
    private static final int LONGEST_VALUE = 200;
    private static final double LEAST_SHARE = 0.5;
    private static final double LEAST_EXCESS = 0.4;
    // A log-likelihood ratio that chance reaches for about one value in ten thousand.
    private static final double EVIDENCE = 8;
    private static final Pattern LEVEL_FIELD = Pattern.compile("(?i).*(level|lvl|severity|priority).*");

    private final IdentityHashMap<Item, List<Field>> fieldsOfItems = new IdentityHashMap<>();
    private final Map<Field, Integer> inWindow = new HashMap<>();
    private final DigestQuery query;
    private final int windowItems;
    private final long total;

    /** A record's own methods take long to link, which a short command would notice. */
    private record Field(String name, String value) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Field that && name.equals(that.name) && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + value.hashCode();
        }
    }

    private record Found(Digest.FieldTrait trait, double evidence) {}

    FieldTraits(DigestQuery query, List<Item> sample, long total) {
        this.query = query;
        this.total = total;
        List<Item> some = spaced(sample, OF_WINDOW);
        windowItems = some.size();
        some.forEach(item -> fieldsOf(item).forEach(field -> inWindow.merge(field, 1, Integer::sum)));
    }

    DigestQuery query() {
        return query;
    }

    static <T> List<T> spaced(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get((int) ((long) i * all.size() / most)))
                        .toList();
    }

    /** Strongest first. */
    List<Digest.Trait> of(List<Digest.Example> members, long count) {
        List<Digest.Example> some = spaced(members, OF_GROUP);
        Map<Field, Integer> inGroup = new HashMap<>();
        some.forEach(member -> fieldsOf(member.item()).forEach(field -> inGroup.merge(field, 1, Integer::sum)));
        List<Found> found = new ArrayList<>();
        inGroup.forEach((field, holders) -> {
            double share = (double) holders / some.size();
            double elsewhere = shareElsewhere(field, share, (double) count / total);
            double evidence = Changes.evidence(holders, some.size() * elsewhere)
                    + Changes.evidence(some.size() - holders, some.size() * (1 - elsewhere));
            // Beside a group that is nearly all, too few others are seen to outweigh the doubt about them.
            boolean isEverywhere = inWindow.getOrDefault(field, 0) == windowItems;
            if (share >= LEAST_SHARE
                    && !(isEverywhere && windowItems > 0)
                    && share - elsewhere >= LEAST_EXCESS
                    && evidence >= EVIDENCE
                    && !tellsLevel(field, some)) {
                found.add(new Found(new Digest.FieldTrait(field.name, field.value, share), evidence));
            }
        });
        return found.stream()
                .sorted(Comparator.comparingDouble((Found each) -> -each.evidence)
                        .thenComparing(each -> each.trait.field())
                        .thenComparing(each -> each.trait.value()))
                .limit(MOST_TRAITS)
                .<Digest.Trait>map(Found::trait)
                .toList();
    }

    /** Among the items outside the group. The fewer of those were looked at, the nearer it is to a half. */
    private double shareElsewhere(Field field, double share, double groupsPart) {
        double others = windowItems * (1 - groupsPart);
        double holders = inWindow.getOrDefault(field, 0) - share * groupsPart * windowItems;
        // Taking the group's own holders away leaves the chance in their number behind.
        double doubt = 1 + 2 * Math.sqrt(windowItems * groupsPart * share * (1 - share * groupsPart));
        return (Math.min(others, Math.max(0, holders)) + doubt) / (others + 2 * doubt);
    }

    private static boolean tellsLevel(Field field, List<Digest.Example> members) {
        return members.get(0).item().content() instanceof Text text
                && text.level() != null
                && (LEVEL_FIELD.matcher(field.name).matches() || Level.named(field.value) == text.level());
    }

    private List<Field> fieldsOf(Item item) {
        return fieldsOfItems.computeIfAbsent(item, this::read);
    }

    private List<Field> read(Item item) {
        Map<String, String> named = new TreeMap<>(query.fieldsOf(item));
        if (item.content() instanceof Text text) {
            Lexer.headerFieldsOf(text.line()).forEach(named::putIfAbsent);
        }
        Set<Field> fields = new LinkedHashSet<>();
        named.forEach((name, value) -> fields.add(new Field(name, value)));
        if (item.content() instanceof Tokens tokens) {
            tokens.asGiven().forEach(token -> fields.add(ofToken(token)));
        }
        return fields.isEmpty()
                ? List.of()
                : fields.stream()
                        .filter(field -> !field.value.isBlank() && field.value.length() <= LONGEST_VALUE)
                        .limit(MOST_FIELDS)
                        .toList();
    }

    /** A table of categories spells its tokens as column=value. */
    private static Field ofToken(String token) {
        int equals = token.indexOf('=');
        return equals > 0
                ? new Field(token.substring(0, equals), token.substring(equals + 1))
                : new Field("token", token);
    }
}
