package io.winnow.core;

import io.winnow.core.engine.ContentShape;
import io.winnow.core.engine.Engine;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.RbfKernel;
import io.winnow.core.kernel.TokenCosine;
import io.winnow.core.kernel.VectorCosine;
import io.winnow.core.logdet.LogDet;
import io.winnow.core.model.Content;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Coverage;
import io.winnow.core.objective.Cut;
import io.winnow.core.objective.Objective;
import io.winnow.core.offline.Problem;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.stream.Base;
import io.winnow.core.window.RandomSample;
import io.winnow.core.window.Reduction;
import io.winnow.core.window.SieveGreedy;
import io.winnow.core.window.SieveNaive;
import io.winnow.core.window.StoredWindow;
import io.winnow.core.window.WindowAlgorithm;
import io.winnow.core.window.Winnow;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where the choices are listed: turns the names in the settings into kernels, objectives and algorithms. */
final class EngineFactory {
    private EngineFactory() {}

    static ObjectiveType objectiveFor(Settings settings, ContentShape shape) {
        ObjectiveType usual = shape.kind() == Content.Kind.TOKENS ? ObjectiveType.COVERAGE : ObjectiveType.LOG_DET;
        return Objects.requireNonNullElse(settings.objective(), usual);
    }

    /** Objectives that have no kernel still use the cosine, to say which pick an item is nearest to. */
    static KernelType kernelFor(Settings settings, ContentShape shape) {
        boolean byDistance = shape.isVector()
                && !shape.byDirection()
                && objectiveFor(settings, shape).usesKernel();
        return Objects.requireNonNullElse(settings.kernel, byDistance ? KernelType.RBF : KernelType.COSINE);
    }

    static Engine engine(Settings settings, ContentShape shape, @Nullable KernelFit fit) {
        Kernel kernel = switch (kernelFor(settings, shape)) {
            case RBF -> new RbfKernel(fit != null ? fit.widths() : givenWidths(settings, shape));
            case COSINE -> shape.isVector() ? new VectorCosine(shape.dimension()) : new TokenCosine();
        };
        return switch (objectiveFor(settings, shape)) {
            case LOG_DET -> streaming(settings, kernel, new LogDet(kernel, settings.sigma));
            case COVERAGE -> streaming(settings, kernel, new Coverage());
            case CUT -> streaming(settings, kernel, new Cut());
            case EXEMPLAR -> new Engine.OnSample(kernel, settings.constraint);
        };
    }

    private static double[] givenWidths(Settings settings, ContentShape shape) {
        double[] widths = new double[shape.dimension()];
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
        return new Engine.Streaming(kernel, objective, algorithm);
    }
}
