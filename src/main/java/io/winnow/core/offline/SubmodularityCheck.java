package io.winnow.core.offline;

import io.winnow.core.model.Item;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks for sets on which a function is not normalised, monotone and submodular, or its gain and value disagree. */
public record SubmodularityCheck(
        ToDoubleFunction<List<Item>> value, ToDoubleBiFunction<List<Item>, Item> gain, List<Item> examples) {
    private static final int ROUNDS = 2_000;
    private static final int LARGEST_SET = 24;
    private static final double ROUNDING = 1e-9;

    public SubmodularityCheck {
        if (examples.size() < 2) {
            throw new IllegalArgumentException("the check needs at least two examples, but has " + examples.size());
        }
    }

    public Optional<String> findViolation() {
        double ofNothing = value.applyAsDouble(List.of());
        if (ofNothing != 0) {
            return Optional.of("the empty set is worth " + ofNothing + ", not 0");
        }
        Random random = new Random(0);
        // Small sets come first, since they are the easiest to understand.
        return IntStream.range(0, ROUNDS)
                .map(round -> Math.min(examples.size(), 2 + random.nextInt(1 + round * LARGEST_SET / ROUNDS)))
                .mapToObj(size -> random.ints(0, examples.size())
                        .distinct()
                        .limit(size)
                        .boxed()
                        .toList())
                .flatMap(places -> violationBy(places.get(0), places.subList(1, places.size())).stream())
                .findFirst();
    }

    /** A function is submodular if and only if no one item, added to a set, raises the gain of another. */
    private Optional<String> violationBy(int item, List<Integer> set) {
        List<Integer> part = set.subList(0, set.size() - 1);
        double before = value.applyAsDouble(itemsAt(set));
        double after = value.applyAsDouble(
                itemsAt(Stream.concat(set.stream(), Stream.of(item)).toList()));
        double overSet = gain.applyAsDouble(itemsAt(set), examples.get(item));
        double overPart = gain.applyAsDouble(itemsAt(part), examples.get(item));
        double margin = ROUNDING * Math.max(Math.abs(before), Math.abs(after));
        String finding = "item " + item + " adds " + overSet + " to items " + set;
        if (!Double.isFinite(before + after + overSet + overPart)) {
            return Optional.of("not finite: " + finding + ", which are worth " + before);
        }
        if (Math.abs(after - before - overSet) > margin) {
            return Optional.of(
                    "gain and value disagree: " + finding + ", but their value rises by " + (after - before));
        }
        if (overSet < -margin) {
            return Optional.of("not monotone: " + finding);
        }
        return overSet > overPart + margin
                ? Optional.of("not submodular: " + finding + ", but only " + overPart + " to items " + part)
                : Optional.empty();
    }

    private List<Item> itemsAt(List<Integer> places) {
        return places.stream().map(examples::get).toList();
    }
}
