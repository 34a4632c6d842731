package io.winnow.session.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Algorithm;
import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.config.SessionConfig.AlgorithmConfig;
import io.winnow.session.config.SessionConfig.ObjectiveConfig;
import io.winnow.session.config.SessionConfig.WindowConfig;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** A session's config, and what it means to the core and to the reader of bodies. */
public record CompiledConfig(SessionConfig config, Settings settings, BatchReader reader) {
    /** Throws {@link InvalidSettingException} for a value that is out of range or contradicts another. */
    public static CompiledConfig of(SessionConfig config, InputLimits limits) {
        Settings.Builder builder =
                Settings.builder().window(window(config.window())).retain(config.retain() != null);
        if (config.k() != null) {
            builder.k(config.k());
        }
        SessionConfig.BudgetConfig budget = config.budget();
        if (budget != null) {
            builder.budget(budget.max());
        }
        setObjective(builder, config.objective());
        setAlgorithm(builder, config.algorithm());
        config.constraints().forEach(quota -> builder.quota(quota.fields(), quota.max()));
        Settings settings = builder.build();
        Set<String> labels = config.constraints().stream()
                .flatMap(quota -> quota.fields().stream())
                .collect(Collectors.toSet());
        ItemRequirements requirements = new ItemRequirements(
                        settings.objective(),
                        settings.window().measure() == Window.Measure.EVENT_TIME,
                        labels,
                        budget == null ? null : budget.field())
                .withVectors(config.objective().bandwidth() != null
                        || KernelType.RBF.toString().equals(config.objective().kernel()));
        BatchReader reader = new BatchReader(config.input(), requirements, limits);
        String given = config.objective().given();
        return new CompiledConfig(
                config,
                given == null
                        ? settings
                        : builder.given(readGiven(given, reader)).build(),
                reader);
    }

    static List<Item> readGiven(String json, BatchReader reader) {
        Batch batch;
        try {
            batch = new BatchReader(reader.settings(), reader.requirements().forScoring(), reader.limits())
                    .read(Payload.of(json.getBytes(UTF_8), "application/json"), InferredSchema.UNKNOWN, false);
        } catch (InputException e) {
            throw new InvalidSettingException("objective.given", "cannot be read: " + e.getMessage());
        }
        // The stream's own items could have the same columns in another order, and nothing would notice.
        if (batch.schema().from().size() > 1 && reader.settings().vector() == null) {
            throw new InvalidSettingException(
                    "objective.given",
                    "has its numbers in the fields " + Quote.all(batch.schema().from())
                            + "; name them in input.vector, so that the stream's items have them in the same order");
        }
        return batch.items();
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
