package io.winnow.mcp;

import io.winnow.core.model.DigestQuery;
import io.winnow.input.fault.Quote;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tool that shows a row's items, or a range of lines. */
final class ShowTool {
    private static final int EXAMPLES = 5;
    private static final int SOME_CONTEXT = 3;
    private static final int MOST_CONTEXT = 100;
    private static final long LAST_LINE = 999_999_999_999_999L;

    private ShowTool() {}

    static Tool at(Door door) {
        List<Parameter> parameters = new ArrayList<>(List.of(
                door.log(true),
                Parameter.count("from", "The first line's number", 1, LAST_LINE),
                Parameter.count("to", "The last line's number. Default: as many as fit", 1, LAST_LINE),
                Parameter.text("id", "Instead of a range: the id that begins a row"),
                Parameter.count(
                        "examples", "How many of the row's newest items. Default 5", 1, DigestQuery.MAX_EXAMPLES),
                Parameter.count("before", "Lines of context before each", 0, MOST_CONTEXT),
                Parameter.count("after", "Lines of context after each", 0, MOST_CONTEXT),
                Parameter.count("k", "For a table: as the digest had it", 1, DigestQuery.MAX_K)));
        if (door == Door.FILES) {
            parameters.add(Parameter.of("first", "The oldest items instead", "boolean"));
        }
        return new Tool(
                "show",
                "Show me those lines. Numbered lines as they were written: a range (from, to), as around an excerpt's"
                        + " passage; or the items behind one row of a digest or diff (id), with stack traces. With an"
                        + " id, repeat that call's match and last.",
                List.of(door.argument()),
                Tool.joined(parameters, door.scope()),
                ShowTool::run);
    }

    private static String run(Call call, Logs logs) {
        boolean isRange = call.has("from") || call.has("to");
        if (isRange == call.has("id")) {
            throw new Mistake("give either from and to, which are line numbers, or the id of a digest's row");
        }
        return isRange ? range(call, logs) : group(call, logs);
    }

    private static String group(Call call, Logs logs) {
        String id = call.required("id");
        GroupRequest group =
                new GroupRequest(id, call.count("examples", EXAMPLES), call.count("before", 0), call.count("after", 0));
        DigestQuery query = DigestQuery.DEFAULT.withK(call.count("k", DigestQuery.DEFAULT.k()));
        Result result = new Result(call);
        Logs.Members members = logs.members(
                        call.scope(), group, call.arguments().path("first").asBoolean(false), query, result.room())
                .orElseThrow(() -> new Mistake("no row has the id " + Quote.of(id)
                        + "; call digest with the same match, last and k for the ids that there are now"));

        if (!group.hasContext()) {
            result.next("With context", call.with("before", SOME_CONTEXT).with("after", SOME_CONTEXT));
        }
        long more = Math.min(Math.min(4L * group.examples(), members.count()), DigestQuery.MAX_EXAMPLES);
        if (more > group.examples()) {
            result.next("More of them", call.larger().with("examples", more));
        } else if (2 * Result.size(members.text()) > result.room()
                || members.text().contains("…\n")) {
            result.next("With more room", call.larger());
        } else if (group.hasContext()) {
            result.next(
                    "With more context",
                    call.larger().with("before", wider(group.before())).with("after", wider(group.after())));
        }
        return result.of(members.text());
    }

    private static int wider(int context) {
        return Math.min(2 * context + SOME_CONTEXT, MOST_CONTEXT);
    }

    private static String range(Call call, Logs logs) {
        long from = call.arguments().path("from").asLong(1);
        long to = call.arguments().path("to").asLong(LAST_LINE);
        if (from > to) {
            throw new Mistake("from is " + from + ", which is after to; put the smaller number first");
        }
        if (Stream.of("match", "last").anyMatch(call::has)) {
            throw new Mistake("match and last go with an id; to search, call digest with match");
        }
        Result result = new Result(call);
        Logs.Range range = logs.lines(call.scope(), from, to, result.room());
        result.warn(range.warnings());
        return result.of(list(range.lines(), call, result));
    }

    private static String list(List<Listing.Line> lines, Call call, Result result) {

        Listing listing = new Listing(false);
        StringBuilder text = new StringBuilder();
        // A line that was asked for alone may have all of the room.
        int widest = lines.size() == 1 ? result.room() - 1 : result.room() / 3;
        int left = result.room();
        long firstCut = 0;
        for (Listing.Line line : lines) {
            String whole = listing.print(line).replaceFirst("\n\\z", "");
            String printed = Result.cut(whole, widest);
            left -= Result.size(printed) + 1;
            if (left < 0) {
                // An entry of a session has one number for all of its lines.
                boolean advances = line.number() > lines.get(0).number();
                result.next("The rest", advances ? call.with("from", line.number()) : call.larger());
                break;
            }
            text.append(printed).append('\n');
            firstCut = firstCut == 0 && !printed.equals(whole) ? line.number() : firstCut;
        }
        if (firstCut > 0) {
            result.next(
                    "A line that was cut", call.larger().with("from", firstCut).with("to", firstCut));
        }
        return text.toString();
    }
}
