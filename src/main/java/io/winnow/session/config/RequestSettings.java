package io.winnow.session.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.winnow.core.Algorithm;
import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.input.BatchReader;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.schema.InputSettings;
import io.winnow.input.schema.ItemRequirements;
import io.winnow.session.config.SessionConfig.BudgetConfig;
import io.winnow.session.config.SessionConfig.ObjectiveConfig;
import io.winnow.session.config.SessionConfig.QuotaConfig;
import io.winnow.session.config.SummaryRequest.ObjectiveRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request's settings, laid over a session's. One of the session's stays unless the request replaces it, or asks for
 * something that it cannot go with.
 *
 * @param session null for items that belong to none
 */
public record RequestSettings(
        SummaryRequest request, @Nullable CompiledConfig session) {
    /** Throws {@link InvalidSettingException} for a value that is out of range or contradicts another. */
    public Settings.Builder builder(int maxK) {
        Settings.Builder builder = Settings.builder().algorithm(Algorithm.GREEDY);
        Integer k = request.k() != null || request.budget() != null || session == null
                ? request.k()
                : session.config().k();
        if (k != null && k > maxK) {
            throw new InvalidSettingException("k", "is " + k + "; the limit is " + maxK + " (winnow.limits.k)");
        }
        BudgetConfig budget = budget();
        if (budget != null) {
            builder.budget(budget.max());
        }
        constraints().forEach(quota -> builder.quota(quota.fields(), quota.max()));
        setObjective(builder);
        if (session != null) {
            builder.seed(session.config().algorithm().seed());
        }
        return k != null || builder.build().k() > maxK ? builder.k(requireNonNullElse(k, maxK)) : builder;
    }

    public @Nullable BudgetConfig budget() {
        return request.budget() != null || session == null
                ? request.budget()
                : session.config().budget();
    }

    /** The field that holds each item's cost, unless the items were read with it and know their own. */
    public @Nullable String costField() {
        BudgetConfig own = session == null ? request.budget() : session.config().budget();
        String field = request.budget() == null ? null : request.budget().field();
        return field != null && own != null && field.equals(own.field()) ? null : field;
    }

    /** The fields that quotas name. */
    public Set<String> labels() {
        return constraints().stream().flatMap(quota -> quota.fields().stream()).collect(Collectors.toSet());
    }

    /** How items are read. */
    public BatchReader reader(InputLimits limits) {
        if (session != null) {
            return session.reader();
        }
        ObjectiveRequest objective = request.objective();
        boolean hasTokenQuery =
                request.query() != null && request.query().path(0).isString();
        ItemRequirements requirements = new ItemRequirements(
                        hasTokenQuery ? ObjectiveType.COVERAGE : named(ObjectiveType.values(), objective.type()),
                        false,
                        labels(),
                        request.budget() == null ? null : request.budget().field())
                .withVectors(objective.bandwidth() != null || "rbf".equals(objective.kernel()));
        return new BatchReader(requireNonNullElse(request.input(), InputSettings.NONE), requirements, limits);
    }

    /** What the reader has already. The request's items are read as a push of them would be. */
    public List<Item> given(InferredSchema schema, InputLimits limits) {
        String json = request.objective().given();
        BatchReader reader = reader(limits);
        if (json == null) {
            String own = session == null ? null : session.config().objective().given();
            return own == null ? List.of() : CompiledConfig.readGiven(own, reader);
        }
        try {
            return new BatchReader(reader.settings(), reader.requirements().forScoring(), limits)
                    .read(Payload.of(json.getBytes(UTF_8), "application/json"), schema, false)
                    .items();
        } catch (InputException e) {
            throw new InvalidSettingException("objective.given", "cannot be read: " + e.getMessage());
        }
    }

    private List<QuotaConfig> constraints() {
        return requireNonNullElse(
                request.constraints(),
                session == null ? List.of() : session.config().constraints());
    }

    private void setObjective(Settings.Builder builder) {
        ObjectiveRequest asked = request.objective();
        ObjectiveConfig own = session == null
                ? new ObjectiveConfig(null, null, null, 1, null)
                : session.config().objective();
        String usual = request.query() != null ? "log-det" : own.type();
        String type = asked.type() != null ? asked.type() : usual;
        if (type != null) {
            builder.objective(requireNonNull(named(ObjectiveType.values(), type)));
        }
        boolean isLogDet = type == null || type.equals("log-det");
        boolean keepsKernel = isLogDet || "exemplar".equals(type);
        String kernel = either(asked.kernel(), keepsKernel && asked.bandwidth() == null ? own.kernel() : null);
        if (kernel != null) {
            builder.kernel(requireNonNull(named(KernelType.values(), kernel)));
        }
        Double bandwidth = either(asked.bandwidth(), keepsKernel && !"cosine".equals(kernel) ? own.bandwidth() : null);
        if (bandwidth != null) {
            builder.bandwidth(bandwidth);
        }
        builder.sigma(requireNonNullElse(asked.sigma(), isLogDet ? own.sigma() : 1));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }

    private static <T> @Nullable T named(T[] choices, @Nullable String name) {
        return Arrays.stream(choices)
                .filter(choice -> choice.toString().equals(name))
                .findFirst()
                .orElse(null);
    }
}
