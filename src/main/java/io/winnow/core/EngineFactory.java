package io.winnow.core;

import io.winnow.core.engine.Engine;
import io.winnow.core.engine.ItemType;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.RbfKernel;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Content;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Coverage;
import io.winnow.core.objective.Cut;
import io.winnow.core.objective.Features;
import io.winnow.core.objective.Given;
import io.winnow.core.objective.Objective;
import io.winnow.core.objective.UserFunction;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.stream.Base;
import io.winnow.core.window.RandomSample;
import io.winnow.core.window.Reduction;
import io.winnow.core.window.SieveGreedy;
import io.winnow.core.window.SieveNaive;
import io.winnow.core.window.StoredWindow;
import io.winnow.core.window.WindowAlgorithm;
import io.winnow.core.window.WindowCeiling;
import io.winnow.core.window.Winnow;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the choices are listed: turns the names in the settings into kernels, objectives and algorithms. */
final class EngineFactory {
    private EngineFactory() {}

    /** Null under a function of the user's own. */
    static @Nullable ObjectiveType objectiveFor(Settings settings, ItemType itemType) {
        ObjectiveType usual = itemType.kind() == Content.Kind.TOKENS ? ObjectiveType.COVERAGE : ObjectiveType.LOG_DET;
        return settings.function != null ? null : Objects.requireNonNullElse(settings.objective(), usual);
    }

    static boolean usesKernel(Settings settings, ItemType itemType) {
        ObjectiveType objective = objectiveFor(settings, itemType);
        return objective != null && objective.usesKernel();
    }

    /** Objectives that have no kernel still use the cosine, to say which pick an item is nearest to. */
    static KernelType kernelFor(Settings settings, ItemType itemType) {
        boolean byDistance = itemType.isVector() && !itemType.byDirection() && usesKernel(settings, itemType);
        return Objects.requireNonNullElse(settings.kernel, byDistance ? KernelType.RBF : KernelType.COSINE);
    }

    /** A fit that has seen nothing, if the kernel needs one. */
    static @Nullable KernelFit fit(Settings settings, ItemType itemType) {
        boolean fitted = kernelFor(settings, itemType) == KernelType.RBF && settings.bandwidth == null;
        return fitted ? new KernelFit(itemType.dimension(), settings.seed) : null;
    }

    static Engine engine(Settings settings, ItemType itemType, @Nullable KernelFit fit) {
        Kernel kernel = kernel(settings, itemType, fit);
        if (settings.objective() == ObjectiveType.EXEMPLAR) {
            return new Engine.OnSample(kernel, settings.constraint, settings.given);
        }
        return streaming(settings, kernel, Given.beyond(settings.given, objective(settings, itemType, kernel)));
    }

    /** Null where no bound can be proven, and where the algorithm's own ceiling always covers the window. */
    static @Nullable WindowCeiling ceiling(Settings settings, ItemType itemType, @Nullable KernelFit fit) {
        boolean keepsItsOwn = settings.algorithm() == Algorithm.WINNOW || settings.algorithm() == Algorithm.GREEDY;
        if (settings.objective() == ObjectiveType.EXEMPLAR || (keepsItsOwn && fit == null)) {
            return null;
        }
        // An item's value alone is the same under any bandwidth, but what it adds to the given items is not.
        Objective objective = Given.beyond(
                fit == null ? settings.given : List.of(),
                objective(settings, itemType, kernel(settings, itemType, fit)));
        return new WindowCeiling(new Problem(objective, settings.constraint), settings.window());
    }

    static Kernel kernel(Settings settings, ItemType itemType, @Nullable KernelFit fit) {
        return switch (kernelFor(settings, itemType)) {
            case RBF -> new RbfKernel(fit != null ? fit.widths() : givenWidths(settings, itemType));
            case COSINE -> itemType.isVector() ? new VectorCosine(itemType.dimension()) : new TokenCosine();
        };
    }

    static Objective objective(Settings settings, ItemType itemType, Kernel kernel) {
        if (settings.function != null) {
            return new UserFunction(settings.function::gain);
        }
        return switch (Objects.requireNonNull(objectiveFor(settings, itemType))) {
            case LOG_DET -> new LogDet(kernel, settings.sigma);
            case COVERAGE -> new Coverage();
            case CUT -> new Cut();
            case FEATURES -> new Features();
            case EXEMPLAR -> throw new IllegalStateException("exemplar is made anew for each query");
        };
    }

    private static double[] givenWidths(Settings settings, ItemType itemType) {
        double[] widths = new double[itemType.dimension()];
        Arrays.fill(widths, Objects.requireNonNull(settings.bandwidth));
        return widths;
    }

    private static Engine streaming(Settings settings, Kernel kernel, Objective objective) {
        Problem problem = new Problem(objective, settings.constraint);
        Window window = settings.window();
        double epsilon = settings.epsilon;
        WindowAlgorithm algorithm = switch (settings.algorithm()) {
            case WINNOW -> new Winnow(problem, window, epsilon);
            case SW_RD -> new Reduction(Base.of(problem, epsilon), window, epsilon);
            case SIEVE_NAIVE -> new SieveNaive(problem, window, epsilon);
            case SIEVE_GREEDY -> new SieveGreedy(problem, window, epsilon, settings.bufferSize, settings.seed);
            case RANDOM -> new RandomSample(settings.k(), window, settings.seed);
            case GREEDY -> StoredWindow.greedy(problem, window);
            case SIEVE_STREAM -> StoredWindow.sieveStream(problem, window, epsilon);
        };
        return new Engine.Streaming(kernel, settings.constraint, objective, algorithm);
    }
}
