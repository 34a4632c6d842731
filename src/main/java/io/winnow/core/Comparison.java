package io.winnow.core;

import io.winnow.core.diff.Findings;
import io.winnow.core.diff.LineChanges;
import io.winnow.core.diff.RegionChanges;
import io.winnow.core.digest.Pairing;
import io.winnow.core.engine.ItemType;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.trend.WindowView;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What changed between two windows: the kinds of item that are new, gone, more or fewer, and the numbers that shifted.
 * The windows may be of any lengths. Not thread-safe.
 *
 * <pre>{@code
 * Diff diff = Comparison.of(stable.census(), canary.census()).diff(DigestQuery.DEFAULT);
 * boolean isSafe = diff.newErrors() == 0;
 * }</pre>
 */
public final class Comparison {
    private final Findings findings;
    private final List<String> notes;

    private Comparison(List<WindowView> before, List<WindowView> after, List<String> notes) {
        this.notes = notes;
        findings = areText(before, after)
                ? LineChanges.of(Pairing.of(before, after))
                : RegionChanges.between(before, after);
    }

    /**
     * Compares two windows, either of which may be a {@link Census#merge merge}.
     *
     * @throws InvalidSettingException if one is empty, or their items differ in kind or dimension
     */
    public static Comparison of(Census before, Census after) {
        List<WindowView> earlier = filled("before", "has no items", before.views());
        List<WindowView> later = filled("after", "has no items", after.views());
        return new Comparison(
                earlier,
                later,
                Stream.concat(before.warnings().stream(), after.warnings().stream())
                        .toList());
    }

    /**
     * Compares the newest part of a window with the rest of it.
     *
     * @param newest a {@link Summarizer#census(io.winnow.core.model.Window) narrower census}, taken before anything
     *     more was added
     * @throws InvalidSettingException if the newest part is empty, or is the whole window
     */
    public static Comparison ofNewest(Census whole, Census newest) {
        List<WindowView> later = filled("last", "holds no items", newest.views());
        List<WindowView> rest = filled(
                "last",
                "takes in the whole window of " + whole.total() + " items",
                whole.views().stream().map(view -> without(view, later)).toList());
        return new Comparison(rest, later, whole.warnings());
    }

    /** The worst changes, as many as the query's k and of its level or worse. Its budget is not used. */
    public Diff diff(DigestQuery query) {
        return findings.diff(query, notes);
    }

    private static List<WindowView> filled(String side, String complaint, List<WindowView> views) {
        List<WindowView> filled = views.stream()
                .filter(view -> view.total() > 0
                        && (view.lines() != null || !view.sample().isEmpty()))
                .toList();
        if (filled.isEmpty()) {
            throw new InvalidSettingException(side, complaint + ", so there is nothing to compare");
        }
        return filled;
    }

    private static boolean areText(List<WindowView> before, List<WindowView> after) {
        ItemType earlier = before.get(0).itemType();
        ItemType later = after.get(0).itemType();
        if (!earlier.equals(later)) {
            throw new InvalidSettingException(
                    "after",
                    "cannot be compared with before: each of its items is " + later.inFull()
                            + ", and each of those before is " + earlier.inFull());
        }
        return before.get(0).lines() != null;
    }

    private static WindowView without(WindowView whole, List<WindowView> newest) {
        return newest.stream()
                .filter(part -> Objects.equals(part.source(), whole.source()))
                .findFirst()
                .map(whole::without)
                .orElse(whole);
    }
}
