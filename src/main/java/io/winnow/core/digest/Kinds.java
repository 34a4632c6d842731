package io.winnow.core.digest;

import io.winnow.core.trend.Occurrences;
import io.winnow.core.trend.TrendAxis;
import java.util.List;
import java.util.Optional;

/** All the known kinds of item in one or more windows. */
interface Kinds {
    TrendAxis axis();

    /** Every item of the windows. */
    List<Occurrences> occurrences();

    default List<Long> trendOf(Kind kind) {
        return axis().trend(kind.occurrences(), kind.count());
    }

    /** None has a count of 0. */
    List<? extends Kind> all();

    /** These kinds, the most deserving of a row first. */
    List<Kind> ranked(List<Kind> some, int rows);

    Optional<? extends Kind> find(String id);

    List<String> warnings();
}
