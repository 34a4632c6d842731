package io.winnow.core.digest;

import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.TrendAxis;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All the known kinds of item in one or more windows. */
interface Kinds {
    TrendAxis axis();

    /** Every item of the windows. */
    List<Occurrences> occurrences();

    FieldTraits fields(DigestQuery query);

    default List<Long> trendOf(Kind kind) {
        return axis().trend(kind.occurrences(), kind.count());
    }

    /** None has a count of 0. */
    List<? extends Kind> all();

    /** These kinds, the most deserving of a row first. */
    List<Kind> ranked(List<Kind> some, int rows);

    /** The kind whose id begins so. If there are several, it throws {@link InvalidSettingException}. */
    default Optional<? extends Kind> find(String id) {
        String beginning = id.toLowerCase(Locale.ROOT);
        List<? extends Kind> found = all().stream()
                .filter(kind -> !id.isEmpty() && kind.id().startsWith(beginning))
                .toList();
        if (found.size() > 1) {
            String some = found.stream().map(Kind::id).sorted().limit(5).collect(Collectors.joining(", "));
            throw new InvalidSettingException(
                    "id", "begins the ids of " + found.size() + " groups, such as " + some + "; give more of it");
        }
        return found.stream().findFirst();
    }

    /** Tells whether any item, of the windows or not, is of this kind. */
    Predicate<Item> membership(Kind kind);

    List<String> warnings();
}
