package io.winnow.core;

import io.winnow.core.engine.Contribution;
import io.winnow.core.engine.ItemType;
import io.winnow.core.engine.Union;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Summary;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.saved.Saved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one summarizer's window brings to a summary of several: its best items, a sample, and its bounds. Take one from
 * each with {@link Summarizer#shortlist()}, and {@link #merge} them. Immutable, and usually of one or two thousand
 * items.
 */
public final class Shortlist {
    private final Settings settings;
    private final @Nullable ItemType itemType;
    private final Contribution contribution;

    /**
     * One summary of several windows. Each pick keeps its own stream's seq; the summary's seqs only count the items of
     * all the windows, from 1.
     *
     * @param sources the name of each pick's stream
     */
    public record Merged(Summary summary, List<String> sources) {
        public Merged {
            sources = List.copyOf(sources);
        }
    }

    /** The type is null if the window holds no item. */
    Shortlist(Settings settings, @Nullable ItemType itemType, Contribution contribution) {
        this.settings = settings;
        this.itemType = itemType;
        this.contribution = contribution;
    }

    /**
     * The summary of all the windows together. Their lengths and algorithms may differ. Where kernels were fitted, one
     * is fitted to all the samples.
     *
     * @throws InvalidSettingException that names the odd stream, if they differ in their kind of item, objective, k,
     *     budget or constraints
     */
    public static Merged merge(Map<String, Shortlist> shortlists) {
        SortedMap<String, Shortlist> byName = new TreeMap<>(shortlists);
        if (byName.isEmpty()) {
            throw new InvalidSettingException("sessions", "must name at least one");
        }
        requireSame(byName, "k", list -> list.settings.constraint.k());
        requireSame(byName, "budget", list -> Optional.ofNullable(list.settings.constraint.budget()));
        requireSame(byName, "constraints", list -> Set.copyOf(list.settings.constraint.rules()));
        Settings anySettings = byName.values().iterator().next().settings;
        // Those with no items have settled nothing more, and bring nothing.
        byName.values().removeIf(list -> list.itemType == null);
        if (byName.isEmpty()) {
            return new Merged(Summarizer.create(anySettings).summary(), List.of());
        }
        requireSame(byName, "kind of item", list -> String.valueOf(list.itemType));
        requireSame(byName, "objective", Shortlist::objectiveKey);

        List<String> names = List.copyOf(byName.keySet());
        Union union = new Union(
                byName.values().stream().map(list -> list.contribution).toList());
        Union.Result result = byName.values().iterator().next().solve(union);
        return new Merged(
                result.summary(), result.parts().stream().map(names::get).toList());
    }

    private Union.Result solve(Union union) {
        ItemType known = Objects.requireNonNull(itemType);
        KernelFit fit = EngineFactory.fit(settings, known);
        if (fit != null) {
            fit.fitOnce(union.sample());
        }
        return union.solve(EngineFactory.engine(settings, known, fit), fit == null);
    }

    /** All that decides a set's value, but for a fit. */
    private List<?> objectiveKey() {
        ItemType known = Objects.requireNonNull(itemType);
        return Arrays.asList(
                EngineFactory.objectiveFor(settings, known),
                EngineFactory.kernelFor(settings, known),
                settings.function,
                settings.bandwidth,
                settings.sigma,
                settings.given);
    }

    /** The odd one is the first that differs from most. */
    private static void requireSame(Map<String, Shortlist> byName, String what, Function<Shortlist, ?> key) {
        Map<Object, List<String>> groups = new LinkedHashMap<>();
        byName.forEach((name, list) -> groups.computeIfAbsent(key.apply(list), any -> new ArrayList<>())
                .add(name));
        List<List<String>> largestFirst = new ArrayList<>(groups.values());
        largestFirst.sort(Comparator.comparingInt(group -> -group.size()));
        if (largestFirst.size() > 1) {
            throw new InvalidSettingException(
                    "sessions",
                    "cannot be combined: \"" + largestFirst.get(1).get(0) + "\" differs from \""
                            + largestFirst.get(0).get(0) + "\" in its " + what
                            + ". They need the same kind of item, objective, k, budget and constraints");
        }
    }

    /** An estimate of the heap that this occupies. */
    public long bytes() {
        return contribution.items().stream().mapToLong(item -> item.bytes() + 8).sum();
    }

    /** An estimate of the working space that merging these needs. */
    public static long estimateBytes(Collection<Shortlist> shortlists) {
        double candidates = shortlists.stream()
                .mapToDouble(list -> list.contribution.candidates().size())
                .sum();
        // The numbers are laid out by column once more.
        return shortlists.stream().mapToLong(Shortlist::bytes).sum()
                + shortlists.stream()
                        .mapToLong(list -> (long) Footprint.ofQuery(list.settings, candidates))
                        .max()
                        .orElse(0);
    }

    /** All that {@link #restore} needs, to send it to another process. */
    public SavedState save() {
        return new SavedState(
                List.of(itemType != null && itemType.byDirection() ? 1L : 0L), List.of(), List.of(contribution.save()));
    }

    /**
     * The shortlist that was saved under these settings.
     *
     * @throws IllegalArgumentException if the state is malformed or does not fit the settings
     */
    public static Shortlist restore(Settings settings, SavedState state) {
        return Saved.reading(() -> {
            Contribution contribution =
                    Contribution.restore(settings.constraint, state.parts().get(0));
            List<Item> items = contribution.items();
            Admission.ofContents(settings, Admission.typeOfGiven(settings)).requireAll(items);
            boolean byDirection = Saved.count(state, 0, 1) == 1;
            return new Shortlist(
                    settings, items.isEmpty() ? null : ItemType.of(items.get(0).content(), byDirection), contribution);
        });
    }
}
