package io.winnow.view.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Extract;
import io.winnow.core.Question;
import io.winnow.core.Settings;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.SessionInfo;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.config.RequestSettings;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.ItemView;
import io.winnow.view.Searched;
import io.winnow.view.StatsView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Answers a {@link SummaryRequest}, the same by every door. A request that cannot be served throws
 * {@link InvalidSettingException}.
 *
 * @param maxK the most picks that a request may ask for
 * @param maxBytes where the request has no budget or quota, it gets a budget of so many bytes of plain text
 * @param charge is told of the heap that the work takes, and may throw to stop it
 */
public record Asker(
        SummaryRequest request,
        InputLimits limits,
        int maxK,
        @Nullable Integer maxBytes,
        LongConsumer charge) {
    /** What the extract must have. */
    public static Extract.Part[] parts() {
        return new Extract.Part[] {Extract.Part.ITEMS, Extract.Part.SAMPLE};
    }

    /** Chooses from a session's extract, which was taken for the request's {@code last}. */
    public AnswerView ask(Extract extract, SessionInfo session) {
        if (request.items() != null || request.input() != null) {
            throw new InvalidSettingException(
                    request.items() != null ? "items" : "input",
                    "is for POST /v1/summary, which chooses from the request's own items; a session has its own");
        }
        RequestSettings settings = new RequestSettings(request, CompiledConfig.of(session.config(), limits));
        return ask(settings, extract, session.schema(), session, List.of());
    }

    AnswerView ask(
            RequestSettings asked,
            Extract extract,
            InferredSchema schema,
            @Nullable SessionInfo session,
            List<String> notes) {
        Settings.Builder builder = asked.builder(maxK).given(asked.given(schema, limits));
        Question question = question(extract.kind())
                .withNeighbours(request.neighbours())
                .withLabels(labels(asked.labels(), schema));
        if (!request.where().isEmpty() || !request.exclude().isEmpty()) {
            question = question.withFilter(filter(schema));
        }
        String costField = asked.costField();
        if (costField != null) {
            question = question.withCosts(costsIn(costField, schema));
        } else if (extract.kind() == Content.Kind.VECTOR) {
            question = question.withCosts(Asker::costOfVector);
        }
        if (maxBytes != null && asked.budget() == null && asked.labels().isEmpty()) {
            builder.budget(maxBytes);
            question = question.withCosts(item -> sizeOf(Caption.lineOf(ItemView.of(item))) + 1);
        }
        Settings settings = builder.build();
        charge.accept(question.estimateBytes(extract, settings));
        Summary summary = question.ask(extract, settings);
        Searched searched = Searched.of(extract);
        List<String> warnings = new ArrayList<>(notes);
        warnings.addAll(summary.warnings());
        warnings.addAll(extract.warnings());
        warnings.addAll(searched.warnings());
        return new AnswerView(
                session == null ? null : session.name(),
                summary.value(),
                settings.budget() == null ? null : summary.cost(),
                summary.guarantee(),
                summary.upperBound(),
                new SummaryView.Range(summary.firstSeq(), summary.lastSeq()),
                searched,
                summary.picks().stream().map(ItemView::of).toList(),
                session == null ? null : StatsView.of(session),
                warnings);
    }

    private Question question(Content.@Nullable Kind kind) {
        JsonNode query = request.query();
        Question question = Question.OPEN;
        if (query != null) {
            question = query.isString() ? Question.about(query.stringValue()) : Question.about(content(query, kind));
        }
        return request.focus() == null ? question : question.withFocus(request.focus());
    }

    /** A list of numbers is a vector, unless the items are sets of ids. */
    private static Content content(JsonNode query, Content.@Nullable Kind kind) {
        List<JsonNode> values = query.isArray() ? query.valueStream().toList() : List.of();
        if (values.isEmpty() || !values.stream().allMatch(value -> value.isNumber() || value.isString())) {
            throw new InvalidSettingException("query", "must be a text, or a list of numbers or of tokens");
        }
        if (kind == Content.Kind.TOKENS || values.stream().anyMatch(JsonNode::isString)) {
            return Tokens.of(values.stream().map(JsonNode::asString).toList());
        }
        try {
            return Vector.of(values.stream()
                    .mapToDouble(value -> value.numberValue().doubleValue())
                    .toArray());
        } catch (IllegalArgumentException e) {
            throw new InvalidSettingException("query", "is no vector: " + e.getMessage());
        }
    }

    private Predicate<Item> filter(InferredSchema schema) {
        Set<String> excluded = new HashSet<>(request.exclude());
        List<Predicate<Item>> tests = new ArrayList<>();
        if (!excluded.isEmpty()) {
            tests.add(item -> !excluded.contains(item.attributes().id()));
        }
        request.where().forEach((field, values) -> tests.add(new FieldValues(field, schema).isAnyOf(values)));
        return item -> tests.stream().allMatch(test -> test.test(item));
    }

    private static Function<Item, Map<String, String>> labels(Set<String> names, InferredSchema schema) {
        Map<String, FieldValues> fields = new HashMap<>();
        names.forEach(name -> fields.put(name, new FieldValues(name, schema)));
        return item -> {
            Map<String, String> labels = new HashMap<>();
            fields.forEach((name, field) -> labels.put(name, String.join(",", field.of(item))));
            labels.values().removeIf(String::isEmpty);
            return labels;
        };
    }

    private static ToDoubleFunction<Item> costsIn(String field, InferredSchema schema) {
        FieldValues values = new FieldValues(field, schema);
        return item -> {
            try {
                return Double.parseDouble(String.join(",", values.of(item)));
            } catch (NumberFormatException e) {
                throw new InvalidSettingException("budget.field", "names no number in item " + item.seq());
            }
        };
    }

    /** A vector without a cost costs the bytes of the text that came with it. */
    private static double costOfVector(Item item) {
        double own = item.attributes().cost();
        String text = own > 0
                ? null
                : Caption.of(item.vector().dimension(), item.attributes().payload());
        return text == null ? own : sizeOf(text);
    }

    private static int sizeOf(String text) {
        return text.getBytes(UTF_8).length;
    }
}
