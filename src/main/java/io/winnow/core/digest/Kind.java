package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Level;
import io.winnow.core.text.Template;
import io.winnow.core.trend.Occurrences;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A kind of item that a digest could show. What costs time is found only for those that it does show. */
interface Kind {
    String id();

    long count();

    long margin();

    List<Digest.Flag> flags();

    List<Occurrences> occurrences();

    /** The items of this kind that are at hand, the example first. */
    List<Digest.Example> members();

    /** The oldest of its members. */
    Digest.Example first(List<Digest.Example> members);

    /** Its count in each of several windows that has any of it. */
    Map<String, Long> sessions();

    default @Nullable String headline() {
        return null;
    }

    default List<Digest.Measurement> numbers() {
        return List.of();
    }

    List<Digest.Trait> traits(List<Digest.Example> members, FieldTraits fields);

    default @Nullable Template pattern() {
        return null;
    }

    default @Nullable Level level() {
        return null;
    }

    default boolean isNotable() {
        return LevelIndex.reaches(level(), Level.ERROR) || !flags().isEmpty();
    }
}
