package io.winnow.session.config;

import static java.util.Objects.requireNonNullElse;

import io.winnow.core.Algorithm;
import io.winnow.core.KernelType;
import io.winnow.core.ObjectiveType;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputSettings;
import io.winnow.session.config.SessionConfig.AlgorithmConfig;
import io.winnow.session.config.SessionConfig.BudgetConfig;
import io.winnow.session.config.SessionConfig.ObjectiveConfig;
import io.winnow.session.config.SessionConfig.QuotaConfig;
import io.winnow.session.config.SessionConfig.WindowConfig;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Turns JSON into a {@link SessionConfig}. It checks shapes and types; the core checks ranges and combinations. */
final class ConfigParser {

    private static final int DEFAULT_K = 10;
    private static final long DEFAULT_WINDOW_ITEMS = 10_000;
    private static final double DEFAULT_SIGMA = 1;
    private static final double DEFAULT_EPSILON = 0.2;
    private static final int DEFAULT_BUFFER_SIZE = 20;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    private ConfigParser() {}

    static SessionConfig parse(String json) {
        return config(tree(() -> JSON.readTree(json)));
    }

    static SessionConfig parse(byte[] json) {
        if (json.length > SessionConfig.MAX_BYTES) {
            throw new InvalidSettingException(
                    "config", "is " + json.length + " bytes; the limit is " + SessionConfig.MAX_BYTES);
        }
        return config(tree(() -> JSON.readTree(json)));
    }

    private static SessionConfig config(JsonNode tree) {
        JsonFields root = new JsonFields("", tree, SessionConfig.class);
        Integer k = root.smallInteger("k");
        BudgetConfig budget = budget(root.object("budget", BudgetConfig.class));
        return new SessionConfig(
                k == null && budget == null ? Integer.valueOf(DEFAULT_K) : k,
                budget,
                window(root.object("window", WindowConfig.class)),
                objective(root.object("objective", ObjectiveConfig.class)),
                algorithm(root.object("algorithm", AlgorithmConfig.class)),
                root.objects("constraints", QuotaConfig.class).stream()
                        .map(ConfigParser::quota)
                        .toList(),
                InputConfig.parse(root.object("input", InputSettings.class)),
                Boolean.TRUE.equals(root.flag("retain")) ? Boolean.TRUE : null,
                expireAfter(root.string("expireAfter")));
    }

    private static @Nullable String expireAfter(@Nullable String given) {
        Duration life = given == null ? null : Durations.parse("expireAfter", given);
        if (life != null && life.isZero()) {
            throw new InvalidSettingException("expireAfter", "is zero; leave it out for a session that never expires");
        }
        return life == null ? null : Durations.format(life);
    }

    static JsonNode tree(Supplier<JsonNode> reader) {
        try {
            return reader.get();
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // What follows these marks is advice to programmers.
            String reason = e.getOriginalMessage().split("`|: enable| \\(start marker| \\(bound as", 2)[0];
            throw new InvalidSettingException("config", "is not valid JSON" + place + ": " + reason.strip());
        } catch (NumberFormatException e) {
            throw new InvalidSettingException("config", "holds a number whose exponent is out of range");
        }
    }

    static @Nullable BudgetConfig budget(JsonFields fields) {
        if (!fields.isGiven()) {
            return null;
        }
        String field = fields.string("field");
        if (field != null && field.isBlank()) {
            throw new InvalidSettingException("budget.field", "is empty; name a field, or leave the setting out");
        }
        return new BudgetConfig(field, fields.required("max", fields.number("max")));
    }

    private static WindowConfig window(JsonFields fields) {
        Long items = fields.integer("items");
        String duration = fields.string("duration");
        String clock = fields.choice("clock", new String[] {WindowConfig.ARRIVAL, WindowConfig.EVENT});
        if (duration == null) {
            if (clock != null) {
                throw new InvalidSettingException("window.clock", "is given without window.duration, which it needs");
            }
            return new WindowConfig(requireNonNullElse(items, DEFAULT_WINDOW_ITEMS), null, null);
        }
        if (items != null) {
            throw new InvalidSettingException("window", "has both items and duration; keep one");
        }
        return new WindowConfig(
                null,
                Durations.format(Durations.parse("window.duration", duration)),
                requireNonNullElse(clock, WindowConfig.ARRIVAL));
    }

    static ObjectiveConfig objective(JsonFields fields) {
        return new ObjectiveConfig(
                fields.choice("type", ObjectiveType.values()),
                fields.choice("kernel", KernelType.values()),
                fields.number("bandwidth"),
                requireNonNullElse(fields.number("sigma"), DEFAULT_SIGMA),
                fields.listAsJson("given"));
    }

    private static AlgorithmConfig algorithm(JsonFields fields) {
        String type = requireNonNullElse(fields.choice("type", Algorithm.values()), Algorithm.WINNOW.toString());
        Integer bufferSize = fields.smallInteger("bufferSize");
        if (type.equals(Algorithm.SIEVE_GREEDY.toString())) {
            bufferSize = requireNonNullElse(bufferSize, DEFAULT_BUFFER_SIZE);
        } else if (bufferSize != null) {
            throw new InvalidSettingException("algorithm.bufferSize", "is for sieve-greedy; " + type + " has none");
        }
        return new AlgorithmConfig(
                type,
                requireNonNullElse(fields.number("epsilon"), DEFAULT_EPSILON),
                requireNonNullElse(fields.integer("seed"), 0L),
                bufferSize);
    }

    static QuotaConfig quota(JsonFields fields) {
        return new QuotaConfig(
                fields.required("fields", fields.strings("fields")),
                fields.required("max", fields.smallInteger("max")));
    }
}
