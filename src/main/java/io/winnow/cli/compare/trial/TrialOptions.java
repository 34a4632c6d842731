package io.winnow.cli.compare.trial;

import io.winnow.cli.support.Failure;
import io.winnow.core.Algorithm;
import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.view.Printable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to run: lists of algorithms, k, W and c, and the settings that all trials share. */
public final class TrialOptions {
    private static final int USUAL_WINDOW = 2000;
    private static final List<Integer> USUAL_SIZES = List.of(5, 20);

    @Option(
            names = {"-a", "--algorithms"},
            split = ",",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}. Default: all that serve the settings. The yardsticks, greedy"
                    + " and sieve-stream, are always added.")
    private List<Algorithm> algorithms = List.of();

    @Option(
            names = "-k",
            split = ",",
            paramLabel = "K",
            description = "Summary sizes. Default: 5,20, or as many as --budget allows.")
    private SortedSet<Integer> sizes = new TreeSet<>();

    @Option(names = "--budget", paramLabel = "MAX", description = "The most that a summary's items cost together.")
    private @Nullable Double budget;

    @Option(
            names = "--cost",
            paramLabel = "FIELD",
            description = "The field that holds an item's cost. Default: a text's UTF-8 bytes.")
    public @Nullable String costField;

    @Option(
            names = {"-W", "--window"},
            split = ",",
            paramLabel = "W",
            description = "Window lengths, in items. Default: 2000, or a quarter of a shorter stream.")
    private SortedSet<Integer> windows = new TreeSet<>();

    @Option(
            names = {"-c", "--buffer-size"},
            split = ",",
            paramLabel = "C",
            description = "Buffer sizes for sieve-greedy. Default: 20.")
    private SortedSet<Integer> bufferSizes = new TreeSet<>(List.of(20));

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}. Default: by the kind of item. Under coverage and cut, a line"
                    + " is a set of tokens.")
    private @Nullable ObjectiveType objective;

    @Option(names = "--kernel", paramLabel = "NAME", description = "${COMPLETION-CANDIDATES}.")
    private @Nullable KernelType kernel;

    @Option(names = "--bandwidth", paramLabel = "H", description = "The rbf kernel's h. Default: fitted to the data.")
    private @Nullable Double bandwidth;

    @Option(names = "--sigma", paramLabel = "S", description = "The noise of log-det. Default: 1.")
    private @Nullable Double sigma;

    @Option(names = "--epsilon", paramLabel = "E", description = "The step between thresholds. Default: 0.2.")
    private double epsilon = 0.2;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of all randomness. Default: 0.")
    public long seed;

    /** What the file's items asked for, where the options name no kernel. */
    public KernelType preferredKernel = KernelType.RBF;

    /** The cheapest settings that take and refuse the same items as every trial. */
    public Settings smallest() {
        if (costField != null && budget == null) {
            throw new Failure("--cost needs a --budget");
        }
        return settings(new Trial(Algorithm.GREEDY, 1, 1, null));
    }

    Summarizer summarizer(Settings settings) {
        Summarizer summarizer = Summarizer.create(settings);
        summarizer.preferKernel(preferredKernel);
        return summarizer;
    }

    Settings settings(Trial trial) {
        Settings.Builder builder = Settings.builder()
                .algorithm(trial.algorithm())
                .window(Window.items(trial.window()))
                .epsilon(epsilon)
                .seed(seed);
        if (budget == null || !sizes.isEmpty()) {
            builder.k(trial.k());
        }
        if (budget != null) {
            builder.budget(budget);
        }
        if (trial.bufferSize() != null) {
            builder.bufferSize(trial.bufferSize());
        }
        if (objective != null) {
            builder.objective(objective);
        }
        if (kernel != null) {
            builder.kernel(kernel);
        }
        if (bandwidth != null) {
            builder.bandwidth(bandwidth);
        }
        if (sigma != null) {
            builder.sigma(sigma);
        }
        return builder.build();
    }

    /** Every trial for a stream of this length, by W, then k, then algorithm. Each has valid settings. */
    public List<Trial> trials(int length) {
        if (!windows.isEmpty() && windows.last() > length) {
            throw new Failure("a window of " + Printable.count(windows.last()) + " is longer than the stream of "
                    + Printable.count(length, "item"));
        }
        Set<Integer> lengths = windows.isEmpty() ? Set.of(Math.max(1, Math.min(USUAL_WINDOW, length / 4))) : windows;
        List<Trial> trials = new ArrayList<>();
        for (int window : lengths) {
            for (int k : sizes()) {
                for (Algorithm algorithm : chosen()) {
                    if (algorithm == Algorithm.SIEVE_GREEDY) {
                        bufferSizes.forEach(c -> trials.add(new Trial(algorithm, k, window, c)));
                    } else {
                        trials.add(new Trial(algorithm, k, window, null));
                    }
                }
            }
        }
        trials.forEach(this::settings);
        return trials;
    }

    /** The shared settings, for the report, given what the items made of those that were left open. */
    String describe(ObjectiveType resolvedObjective, @Nullable KernelType resolvedKernel) {
        List<String> parts = new ArrayList<>(List.of(resolvedObjective.toString()));
        if (resolvedKernel != null) {
            parts.add(resolvedKernel + " kernel");
        }
        if (resolvedKernel == KernelType.RBF) {
            parts.add(bandwidth == null ? "fitted bandwidth" : "bandwidth " + NumberFormats.plain(bandwidth));
        }
        if (sigma != null) {
            parts.add("sigma " + NumberFormats.plain(sigma));
        }
        if (budget != null) {
            parts.add("budget " + NumberFormats.plain(budget) + (costField == null ? " bytes" : " of " + costField));
        }
        parts.add("epsilon " + NumberFormats.plain(epsilon));
        parts.add("seed " + seed);
        return String.join(", ", parts);
    }

    private Collection<Integer> sizes() {
        if (!sizes.isEmpty()) {
            return sizes;
        }
        return budget == null ? USUAL_SIZES : List.of(smallest().k());
    }

    private Set<Algorithm> chosen() {
        Set<Algorithm> chosen = algorithms.isEmpty()
                ? EnumSet.allOf(Algorithm.class)
                : EnumSet.of(Algorithm.GREEDY, Algorithm.SIEVE_STREAM);
        chosen.removeIf(algorithm -> algorithm != Algorithm.GREEDY && !servesSettings(algorithm));
        // One that was asked for by name stays, so that its refusal is heard.
        chosen.addAll(algorithms);
        return chosen;
    }

    private boolean servesSettings(Algorithm algorithm) {
        try {
            settings(new Trial(algorithm, 1, 1, null));
            return true;
        } catch (InvalidSettingException refused) {
            return false;
        }
    }
}
