package io.winnow.cli.select;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputSettings;
import io.winnow.session.config.SummaryRequest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The options that make up a request. They go through the service's own parser, so both refuse the same things. */
final class RequestOptions {
    private static final Map<String, String> OPTIONS = Map.of(
            "budget.max", "--budget",
            "budget.field", "--cost",
            "objective.type", "--objective",
            "objective.kernel", "--kernel",
            "objective.given", "--given",
            "constraints.max", "--quota",
            "constraints.fields", "--quota");

    @Option(
            names = {"-q", "--query"},
            paramLabel = "TEXT",
            description = "Words to look for; for vectors or token sets, a JSON list such as [0.1,0.7].")
    private @Nullable String query;

    @Option(
            names = "--focus",
            paramLabel = "0..1",
            description = "0: the most varied. 1: the most relevant. Default: 0.5.")
    private @Nullable Double focus;

    @Option(names = "--neighbours", description = "Lines gain from relevant ones near them, and come in order.")
    private boolean neighbours;

    @Option(names = "-k", paramLabel = "N", description = "The most picks. Default: 10, or as many as a budget holds.")
    private @Nullable Integer k;

    @Option(names = "--budget", paramLabel = "N", description = "The most that the picks may cost.")
    private @Nullable Double budget;

    @Option(names = "--cost", paramLabel = "COLUMN", description = "Each item's cost. Default: its text's bytes.")
    private @Nullable String cost;

    @Option(
            names = "--objective",
            paramLabel = "NAME",
            description = "log-det (the most different), exemplar (the most typical), coverage, cut or features.")
    private @Nullable String objective;

    @Option(names = "--kernel", paramLabel = "rbf|cosine", description = "How vectors are compared.")
    private @Nullable String kernel;

    @Option(names = "--given", paramLabel = "ITEM", description = "What you have already, as --query. May be repeated.")
    private List<String> given = List.of();

    @Option(names = "--quota", paramLabel = "FIELD=N", description = "At most N picks share a value of the field.")
    private Map<String, Integer> quotas = Map.of();

    @Option(names = "--where", paramLabel = "FIELD=VALUE", description = "Only items with this value. May be repeated.")
    private List<String> where = List.of();

    @Option(names = "--exclude", split = ",", paramLabel = "ID", description = "Ids never to pick.")
    private List<String> exclude = List.of();

    @Option(names = "--last", paramLabel = "N|DURATION", description = "Only the last items, such as 5000 or 10m.")
    private @Nullable String last;

    SummaryRequest request(InputSettings input) {
        ObjectNode request = JsonMapper.shared().createObjectNode();
        request.put("focus", focus).put("neighbours", neighbours).put("k", k).put("last", last);
        if (query != null) {
            request.set("query", content(query));
        }
        if (budget != null || cost != null) {
            request.putObject("budget").put("max", budget).put("field", cost);
        }
        ArrayNode known = request.putObject("objective")
                .put("type", objective)
                .put("kernel", kernel)
                .putArray("given");
        given.forEach(item -> known.add(content(item)));
        quotas.forEach((field, max) -> request.withArrayProperty("constraints")
                .addObject()
                .put("fields", field)
                .put("max", max));
        for (String condition : where) {
            String[] parts = condition.split("=", 2);
            if (parts.length < 2) {
                throw new Failure("--where is '" + condition + "'; it must be FIELD=VALUE");
            }
            request.withObjectProperty("where").withArrayProperty(parts[0]).add(parts[1]);
        }
        exclude.forEach(request.putArray("exclude")::add);
        request.putPOJO("input", input);
        return SummaryRequest.parse(JsonMapper.shared().writeValueAsBytes(request));
    }

    /** A JSON list is a vector or a token set. All else is text, such as "[main] ERROR". */
    private static JsonNode content(String argument) {
        JsonNode text = JsonMapper.shared().stringNode(argument);
        try {
            return argument.stripLeading().startsWith("[") ? JsonMapper.shared().readTree(argument) : text;
        } catch (JacksonException notJson) {
            return text;
        }
    }

    /** A refusal's message, with the option in place of the field that it stands for. */
    static String inOptionsWords(InvalidSettingException refusal) {
        String option = OPTIONS.get(refusal.setting());
        String message = option == null
                ? InputOptions.inOptionsWords(refusal)
                : option
                        + String.valueOf(refusal.getMessage())
                                .substring(refusal.setting().length());
        if (message.startsWith("--query is text, but")) {
            return message + "; to search their words, name the column with --text";
        }
        return message.replace("budget.field", "--cost").replace(" (winnow.limits.k)", "");
    }
}
