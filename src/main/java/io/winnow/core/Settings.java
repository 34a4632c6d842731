package io.winnow.core;

import io.winnow.core.constraint.Budget;
import io.winnow.core.constraint.Constraint;
import io.winnow.core.constraint.Matroid;
import io.winnow.core.constraint.Quota;
import io.winnow.core.constraint.Rule;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a summarizer's answers, besides its items. Immutable.
 *
 * <pre>{@code
 * Settings settings = Settings.builder().k(5).window(Window.items(2_000)).build();
 * }</pre>
 */
public final class Settings {
    private static final int MAX_SIZE = 1_000_000;
    private static final double MIN_EPSILON = 1e-6;
    private static final double EXTREME = 1e100;
    private static final int USUAL_K = 10;
    private static final int MOST_PICKS_IN_A_BUDGET = 1_000;
    private static final int MOST_GIVEN = 1_000;

    private final int k;
    private final Window window;
    private final Algorithm algorithm;
    private final @Nullable ObjectiveType objective;
    private final boolean retain;
    final @Nullable KernelType kernel;
    final @Nullable Double bandwidth;
    final double sigma;
    final double epsilon;
    final long seed;
    final int bufferSize;
    final Constraint constraint;
    final List<Item> given;
    final @Nullable SetFunction function;

    private Settings(Builder builder) {
        k = Objects.requireNonNullElse(builder.k, builder.budget == null ? USUAL_K : MOST_PICKS_IN_A_BUDGET);
        function = builder.function;
        given = builder.given;
        window = builder.window;
        algorithm = builder.algorithm;
        bandwidth = builder.bandwidth;
        kernel = builder.kernel == null && bandwidth != null ? KernelType.RBF : builder.kernel;
        sigma = builder.sigma;
        objective =
                builder.objective == null && (kernel != null || sigma != 1) ? ObjectiveType.LOG_DET : builder.objective;
        epsilon = builder.epsilon;
        seed = builder.seed;
        retain = builder.retain;
        bufferSize = builder.bufferSize;
        constraint = new Constraint(
                k, builder.rules, builder.budget == null ? null : new Budget(builder.budget, k, builder.k != null));
    }

    /** Starts from the defaults: k 10, the last 10,000 items, winnow, ε 0.2, σ 1, seed 0, buffer size 20. */
    public static Builder builder() {
        return new Builder();
    }

    /** The most picks: 1,000 under a budget that was given no k. */
    public int k() {
        return k;
    }

    public Window window() {
        return window;
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    /** The most that the picks may cost together, or null. */
    public @Nullable Double budget() {
        Budget budget = constraint.budget();
        return budget == null ? null : budget.max();
    }

    /** Null where the first item's kind decides, and under a {@link SetFunction}. */
    public @Nullable ObjectiveType objective() {
        return objective;
    }

    /** Whether every item of the window is kept: if that was asked for, or the algorithm stores the window. */
    public boolean retains() {
        boolean storesWindow = algorithm == Algorithm.GREEDY || algorithm == Algorithm.SIEVE_STREAM;
        return retain || (storesWindow && objective != ObjectiveType.EXEMPLAR);
    }

    /**
     * An estimate of the most heap that a summarizer needs, a query's working space included, if every item takes
     * {@code itemBytes}. A stored time window has no such bound, and a budget without k is taken for 100 picks, so
     * watch {@link Summarizer#bytes} too.
     */
    public long estimateBytes(long itemBytes) {
        return (long) (Footprint.ofState(this, itemBytes) + Footprint.ofSummary(this, itemBytes));
    }

    /** The part of {@link #estimateBytes} that is held between queries. */
    public long estimateStateBytes(long itemBytes) {
        return (long) Footprint.ofState(this, itemBytes);
    }

    private void checkRanges() {
        require(k >= 1 && k <= MAX_SIZE, "k", "is " + k + "; it must be from 1 to 1,000,000");
        require(
                bufferSize >= 1 && bufferSize <= MAX_SIZE,
                "algorithm.bufferSize",
                "is " + bufferSize + "; it must be from 1 to 1,000,000");
        require(
                epsilon >= MIN_EPSILON && epsilon < 1,
                "algorithm.epsilon",
                "is " + epsilon + "; it must be below 1, and at least 0.000001");
        require(
                sigma >= 1 / LogDet.MAX_SIGNAL_TO_NOISE && sigma <= EXTREME,
                "objective.sigma",
                "is " + sigma + "; it must be from 0.000001 to 1e100, or rounding errors would outweigh the gains");
        require(
                bandwidth == null || (bandwidth >= 1 / EXTREME && bandwidth <= EXTREME),
                "objective.bandwidth",
                "is " + bandwidth + "; it must be from 1e-100 to 1e100");
        Double budget = budget();
        require(
                budget == null || (budget >= 1 / EXTREME && budget <= EXTREME),
                "budget.max",
                "is " + budget + "; it must be from 1e-100 to 1e100");
        require(given.size() <= MOST_GIVEN, "objective.given", "has " + given.size() + " items; it may have 1,000");
    }

    private void checkCombinations() {
        require(
                bandwidth == null || kernel == KernelType.RBF,
                "objective.bandwidth",
                "belongs to the rbf kernel, not to " + kernel);
        require(
                function == null || objective == null,
                "objective",
                "is a function of your own, which takes no kernel, bandwidth or sigma");
        if (objective != null) {
            require(
                    kernel == null || objective.usesKernel(),
                    bandwidth == null ? "objective.kernel" : "objective.bandwidth",
                    "belongs to log-det and exemplar, not to " + objective);
            require(
                    sigma == 1 || objective == ObjectiveType.LOG_DET,
                    "objective.sigma",
                    "belongs to log-det, not to " + objective);
            requireSupport("algorithm.type", "the " + objective + " objective", other -> other.serves(objective));
        }
        if (!constraint.rules().isEmpty()) {
            requireSupport("algorithm.type", "constraints", Algorithm::isGeneral);
        }
    }

    private void checkBudgetAndGiven() {
        String monotone = "does not fit the cut objective. These can have it: log-det, coverage, features, exemplar";
        if (constraint.budget() != null) {
            require(objective != ObjectiveType.CUT, "budget", monotone);
            require(
                    constraint.rules().isEmpty(),
                    "budget",
                    "cannot be combined with constraints. It can stand alone or with k, under winnow, sw-rd or greedy");
            requireSupport("algorithm.type", "a budget", Algorithm::isGeneral);
        }
        require(given.isEmpty() || objective != ObjectiveType.CUT, "objective.given", monotone);
        List<InvalidItemException> faults = Admission.ofContents(this, null).faults(given, 1);
        if (!faults.isEmpty()) {
            InvalidItemException fault = faults.get(0);
            throw new InvalidSettingException(
                    "objective.given", "does not fit at item " + (fault.index() + 1) + ": " + fault.getMessage());
        }
    }

    void requireSupport(String setting, String feature, Predicate<Algorithm> serves) {
        if (!serves.test(algorithm)) {
            String able = Stream.of(Algorithm.values())
                    .filter(serves)
                    .map(Algorithm::toString)
                    .collect(Collectors.joining(", "));
            throw new InvalidSettingException(
                    setting, "does not fit: " + algorithm + " cannot serve " + feature + ". These can: " + able);
        }
    }

    private static void require(boolean condition, String setting, String problem) {
        if (!condition) {
            throw new InvalidSettingException(setting, problem);
        }
    }

    /** Collects settings. A mistake is an {@link InvalidSettingException} that names it as the HTTP API does. */
    public static final class Builder {
        private final List<Rule> rules = new ArrayList<>();
        private @Nullable Integer k;
        private @Nullable Double budget;
        private @Nullable SetFunction function;
        private List<Item> given = List.of();
        private Window window = Window.items(10_000);
        private Algorithm algorithm = Algorithm.WINNOW;
        private @Nullable ObjectiveType objective;
        private @Nullable KernelType kernel;
        private @Nullable Double bandwidth;
        private double sigma = 1;
        private double epsilon = 0.2;
        private long seed;
        private int bufferSize = 20;
        private boolean retain;

        private Builder() {}

        /** The most items in a summary. */
        public Builder k(int value) {
            k = value;
            return this;
        }

        /**
         * The most that the picks' {@link Attributes#cost costs} add up to. A text without a cost costs its UTF-8
         * bytes. Unless k is set, the budget alone limits the picks, and a cost counts as at least a thousandth of it.
         */
        public Builder budget(double max) {
            budget = max;
            return this;
        }

        public Builder window(Window value) {
            window = Objects.requireNonNull(value);
            return this;
        }

        /** Keeps every item of the window, so that an {@link Extract} has them all. The summary stays the same. */
        public Builder retain(boolean value) {
            retain = value;
            return this;
        }

        /** If none is set: coverage for token sets, unless a kernel or σ is set, and log-det for all else. */
        public Builder objective(ObjectiveType value) {
            objective = value;
            function = null;
            return this;
        }

        /** An objective of your own. */
        public Builder objective(SetFunction value) {
            function = Objects.requireNonNull(value);
            objective = null;
            return this;
        }

        /** Up to 1,000 items that the reader has already. A summary's value is then what its picks add to them. */
        public Builder given(List<Item> items) {
            // Without their seqs, which may be another stream's.
            given = items.stream()
                    .map(item -> Item.of(item.content(), item.attributes()))
                    .toList();
            return this;
        }

        public Builder kernel(KernelType value) {
            kernel = value;
            return this;
        }

        /** The RBF kernel's h, for vectors as they are. If none is set, it and each column's scale are fitted. */
        public Builder bandwidth(double value) {
            bandwidth = value;
            return this;
        }

        /** The noise of log-det. */
        public Builder sigma(double value) {
            sigma = value;
            return this;
        }

        public Builder algorithm(Algorithm value) {
            algorithm = Objects.requireNonNull(value);
            return this;
        }

        /** A smaller ε gives a better guarantee, for more time and memory. */
        public Builder epsilon(double value) {
            epsilon = value;
            return this;
        }

        /** Decides every random choice. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** The paper's c: about how many samples sieve-greedy repairs its sets from. */
        public Builder bufferSize(int value) {
            bufferSize = value;
            return this;
        }

        /**
         * Adds a quota: at most {@code max} picks share a value of these labels. Several labels share one count, so two
         * with a max of 1 are a matching. An item without the labels is not limited.
         */
        public Builder quota(List<String> fields, int max) {
            require(
                    !fields.isEmpty() && Set.copyOf(fields).size() == fields.size(),
                    "constraints.fields",
                    "must name at least one field, and none twice");
            require(max >= 1, "constraints.max", "is " + max + "; it must be 1 or more");
            rules.add(new Quota(fields, max));
            return this;
        }

        /**
         * Adds a matroid. The test must depend on the set alone and never throw, and the guarantee holds only if the
         * sets that pass it do form a matroid.
         */
        public Builder matroid(Predicate<List<Item>> isIndependent) {
            rules.add(new Matroid(isIndependent));
            return this;
        }

        public Settings build() {
            Settings settings = new Settings(this);
            settings.checkRanges();
            settings.checkCombinations();
            settings.checkBudgetAndGiven();
            return settings;
        }
    }
}
