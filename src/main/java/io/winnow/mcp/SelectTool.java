package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.schema.InferredSchema;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.ItemView;
import io.winnow.view.Printable;
import io.winnow.view.ReplyFormat;
import io.winnow.view.summary.AnswerView;
import io.winnow.view.summary.SummaryWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/** The tool that chooses a few items, for a question or to stand for all. */
final class SelectTool {
    private static final int PICKS = 10;
    private static final int MOST_PICKS = 1000;
    private static final int HEADING_BYTES = 40;
    private static final int LINES_AROUND = 5;

    private SelectTool() {}

    static Tool at(Door door) {
        List<Parameter> parameters = List.of(
                door.log(false),
                Parameter.of("query", "Words to look for, matched by wording; or a vector", "string", "array"),
                Parameter.count("k", "The most picks. Default 10", 1, MOST_PICKS),
                Parameter.of("focus", "0 for the most varied, 1 for the most relevant. Default 0.5", "number"),
                Parameter.of("neighbours", "True for a conversation: keeps order, and favours nearby items", "boolean"),
                Parameter.of("where", "Only items with these values, as in {\"user\":\"a17\"}", "object"),
                Parameter.of("exclude", "Ids never to pick", "array"),
                Parameter.of("objective", "{\"given\":[...]} lists items that you have already", "object"),
                Parameter.of("constraints", "Quotas, as in [{\"fields\":\"host\",\"max\":2}]", "array"),
                Parameter.of("budget", "A limit on a field's sum, as in {\"field\":\"tokens\",\"max\":500}", "object"),
                Parameter.LAST);
        return new Tool(
                "select",
                "Which few items answer this? Picks whole lines or records that are relevant to a query and do not"
                        + " repeat each other; with no query, a varied sample. Use it on notes, transcripts or"
                        + " records, or for a topic in a log. It does not count.",
                List.of(door.argument()),
                door.either(Tool.joined(parameters, List.of(Parameter.FORMAT)), parameters),
                SelectTool::run);
    }

    private static String run(Call call, Logs logs) {
        Result result = new Result(call);
        ObjectNode request =
                call.arguments().deepCopy().remove(List.of(call.door().argument(), "maxBytes", "format"));
        if (!call.has("k") && !call.has("budget")) {
            request.put("k", PICKS);
        }
        AnswerView answer = logs.select(
                call.scope(),
                SummaryRequest.parse(request.toString().getBytes(UTF_8)),
                // The picks' numbers need room too.
                (result.room() - HEADING_BYTES) * 9 / 10);

        result.warn(answer.warnings());
        int left = result.room() - HEADING_BYTES;
        StringBuilder picks = new StringBuilder();
        int shown = 0;
        for (ItemView pick : answer.items()) {
            long number = numberOf(pick, answer);
            String line = (number > 0 ? number + ":" : "") + plain(pick, answer);
            if (Result.size(line) <= left) {
                left -= Result.size(line);
                picks.append(line);
                shown++;
            }
        }
        advise(call, result, answer, shown);
        return result.of(Printable.count(shown) + " of "
                + Printable.count(answer.searched().items(), "item") + ".\n" + picks);
    }

    private static void advise(Call call, Result result, AnswerView answer, int shown) {
        if (shown == 0 && answer.searched().items() > 0) {
            result.next("What it holds", call.onLog("digest", call.scope().name(), "format"));
        }
        if (shown < answer.searched().items()) {
            int k = call.count("k", call.has("budget") ? MOST_PICKS : PICKS);
            if (shown < k) {
                result.next("With more room", call.larger());
            } else {
                result.next("More picks", call.larger().with("k", Math.min(3 * k, MOST_PICKS)));
            }
        }
        long first = answer.items().isEmpty() ? 0 : numberOf(answer.items().get(0), answer);
        if (first > 0) {
            result.next(
                    "Around a pick",
                    call.onLog("show", call.scope().name())
                            .with("from", Math.max(1, first - LINES_AROUND))
                            .with("to", first + LINES_AROUND));
        }
    }

    /** The number that {@code show} knows it by, or 0. */
    private static long numberOf(ItemView pick, AnswerView answer) {
        return answer.session() != null ? pick.seq() : pick.line() == null ? 0 : pick.line();
    }

    private static String plain(ItemView pick, AnswerView answer) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            SummaryWriter.write(line, ReplyFormat.PLAIN, answer, List.of(pick), InferredSchema.UNKNOWN);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString(UTF_8);
    }
}
