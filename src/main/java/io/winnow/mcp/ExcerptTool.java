package io.winnow.mcp;

import io.winnow.core.model.Excerpt;
import io.winnow.view.excerpt.ExcerptReport;
import java.util.List;

/** The tool that says why something failed. */
final class ExcerptTool {
    private static final int LINES_AROUND = 20;

    private ExcerptTool() {}

    static Tool at(Door door) {
        List<Parameter> parameters = List.of(
                door.log(false),
                Parameter.text(
                        "baseline",
                        door.either("The log of a run that passed", "Sessions that were healthy")
                                + ". What it printed too counts for little"),
                Parameter.text("query", "Prefer lines with these words, such as a test's name"));
        return new Tool(
                "excerpt",
                "Why did it fail? The log's own lines that best explain a failed build, test run or service, in"
                        + " order, under their numbers. Start here when something broke, instead of reading, tailing"
                        + " or grepping the log.",
                List.of(door.argument()),
                door.either(parameters, Tool.joined(parameters, List.of(Parameter.LAST))),
                ExcerptTool::run);
    }

    private static String run(Call call, Logs logs) {
        Result result = new Result(call);
        ExcerptReport.Fitted fitted = logs.excerpt(
                        call.scope(), call.text("baseline"), call.text("query"), result.room())
                .fit(null);
        Excerpt excerpt = fitted.excerpt();
        if (!excerpt.isWhole()) {
            long line = excerpt.trouble().isEmpty()
                    ? excerpt.passages().get(0).from()
                    : excerpt.trouble().get(0);
            Excerpt.Passage passage = excerpt.passages().stream()
                    .filter(each -> each.to() >= line)
                    .findFirst()
                    .orElseThrow();
            // A long passage is not worth reading twice, so the range is about its beginning.
            result.next(
                            "Lines by number",
                            call.onLog("show", call.scope().name())
                                    .with("from", Math.max(1, passage.from() - LINES_AROUND))
                                    .with("to", Math.min(passage.to(), passage.from() + LINES_AROUND) + LINES_AROUND))
                    .next("A longer excerpt", call.larger());
        }
        return result.of(fitted.heading() + excerpt.text());
    }
}
