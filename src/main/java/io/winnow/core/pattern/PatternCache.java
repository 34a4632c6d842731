package io.winnow.core.pattern;

import io.winnow.core.text.Template;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the latest patterns, since the shapes seldom change between two queries. Thread-safe. */
public final class PatternCache {
    private volatile @Nullable Joined latest;

    private record Joined(List<Template> shapes, Patterns patterns) {}

    public Patterns join(List<Template> shapes) {
        Joined known = latest;
        if (known == null || !known.shapes.equals(shapes)) {
            known = new Joined(shapes, Patterns.of(shapes));
            latest = known;
        }
        return known.patterns;
    }
}
