package io.winnow.session.config;

import io.winnow.core.Algorithm;
import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.input.BatchReader;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.config.SessionConfig.AlgorithmConfig;
import io.winnow.session.config.SessionConfig.ObjectiveConfig;
import io.winnow.session.config.SessionConfig.WindowConfig;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A session's config, and what it means to the core and to the reader of bodies. */
public record CompiledConfig(SessionConfig config, Settings settings, BatchReader reader) {
    /** Throws {@link InvalidSettingException} for a value that is out of range or contradicts another. */
    public static CompiledConfig of(SessionConfig config, InputLimits limits) {
        Settings.Builder builder = Settings.builder().k(config.k()).window(window(config.window()));
        setObjective(builder, config.objective());
        setAlgorithm(builder, config.algorithm());
        config.constraints().forEach(quota -> builder.quota(quota.fields(), quota.max()));
        Settings settings = builder.build();
        Set<String> labels = config.constraints().stream()
                .flatMap(quota -> quota.fields().stream())
                .collect(Collectors.toSet());
        ItemRequirements requirements = new ItemRequirements(
                settings.objective(), settings.window().measure() == Window.Measure.EVENT_TIME, labels);
        return new CompiledConfig(config, settings, new BatchReader(config.input(), requirements, limits));
    }

    /** Whether the algorithm keeps every item of its window. */
    public boolean storesWindow() {
        return settings.algorithm() == Algorithm.GREEDY || settings.algorithm() == Algorithm.SIEVE_STREAM;
    }

    private static Window window(WindowConfig window) {
        if (window.duration() == null) {
            return Window.items(Objects.requireNonNull(window.items()));
        }
        Duration duration = Durations.parse("window.duration", window.duration());
        return WindowConfig.EVENT.equals(window.clock()) ? Window.eventTime(duration) : Window.arrivalTime(duration);
    }

    private static void setObjective(Settings.Builder builder, ObjectiveConfig objective) {
        if (objective.type() != null) {
            builder.objective(named(ObjectiveType.values(), objective.type()));
        }
        if (objective.kernel() != null) {
            builder.kernel(named(KernelType.values(), objective.kernel()));
        }
        if (objective.bandwidth() != null) {
            builder.bandwidth(objective.bandwidth());
        }
        builder.sigma(objective.sigma());
    }

    private static void setAlgorithm(Settings.Builder builder, AlgorithmConfig algorithm) {
        builder.algorithm(named(Algorithm.values(), algorithm.type()))
                .epsilon(algorithm.epsilon())
                .seed(algorithm.seed());
        if (algorithm.bufferSize() != null) {
            builder.bufferSize(algorithm.bufferSize());
        }
    }

    private static <T> T named(T[] choices, String name) {
        return Arrays.stream(choices)
                .filter(choice -> choice.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
