package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.TextStyle;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The tools whose results are rows, each a kind of item: the digest and the diff. */
final class RowTools {
    private static final int SHORT_ID = 6;
    private static final List<Parameter> OF_ROWS = List.of(
            Parameter.choice(
                    "level",
                    "Only rows of this level or worse",
                    Stream.of(Level.values()).map(Level::toString).toArray(String[]::new)),
            Parameter.count("k", "The most rows. Default 20", 1, DigestQuery.MAX_K));

    private RowTools() {}

    static Tool digest(Door door) {
        return new Tool(
                "digest",
                "What is in it? Groups all of a log or table into kinds. A row has the kind's id, count, share, trend,"
                        + " level, flags such as [new] or [rare], and text, with <*> where it varies. Use it for an"
                        + " overview, to count, or with match to search.",
                List.of(door.argument()),
                Tool.joined(Tool.joined(List.of(door.log(true)), OF_ROWS), door.scope()),
                RowTools::digest);
    }

    static Tool diff(Door door) {
        String side = door.either("file", "sessions, as in v1-*");
        List<Parameter> sides = List.of(
                Parameter.text("before", "The earlier or healthy " + side),
                Parameter.text("after", "The later or suspect " + door.either("file", "sessions")));
        Parameter newest = Parameter.text("session", "Instead of those: compare its `last` part with the rest of it");
        return new Tool(
                "diff",
                "What changed? Compares two logs or tables kind by kind, ignoring order, times and ids: what is new,"
                        + " gone, more or less frequent, or slower. Use it after a deploy, or for two runs. For why a"
                        + " build failed, excerpt with a baseline is better.",
                door.either(List.of("before", "after"), List.of()),
                Tool.joined(
                        Tool.joined(door.either(sides, Tool.joined(sides, List.of(newest))), OF_ROWS), door.scope()),
                RowTools::diff);
    }

    private static String digest(Call call, Logs logs) {
        Result result = new Result(call);
        DigestRequest request = request(call, result);
        DigestFormat format = logs.digest(call.scope());
        String text = new String(request.render(format, ReplyFormat.PLAIN, logs::charge), UTF_8);

        Digest digest = format.census().digest(request.query());
        List<Digest.Group> shown =
                digest.groups().stream().filter(row -> hasRow(text, row.id())).toList();
        // A table's groups depend on k.
        shown.stream()
                .max(Comparator.comparing(Digest.Group::level, Comparator.nullsFirst(Comparator.naturalOrder())))
                .ifPresent(worst -> result.next(
                        "A row's items, by its id",
                        call.onLog("show", call.scope().name(), "last", "match", "format", "k")
                                .with("id", worst.id())));
        offerRows(
                call,
                result,
                shown.size(),
                digest.groups().size(),
                digest.other().count() > 0);
        return result.of(text);
    }

    private static String diff(Call call, Logs logs) {
        Result result = new Result(call);
        DigestRequest request = request(call, result);
        DiffFormat format = compare(call, logs);
        String text = new String(format.render(ReplyFormat.PLAIN, request, TextStyle.PLAIN, logs::charge), UTF_8);

        Diff diff = format.comparison().diff(request.query());
        List<Diff.Change> shown =
                diff.changes().stream().filter(row -> hasRow(text, row.id())).toList();
        // A region of a table is no group of any digest, so its id leads nowhere.
        if (!shown.isEmpty() && diff.after().kind() == Content.Kind.TEXT) {
            Diff.Change worst = shown.get(0);
            Call show = call.has("session")
                    ? call.onLog("show", call.required("session"))
                    : call.onLog(
                            "show", call.required(worst.after() > 0 ? "after" : "before"), "last", "match", "format");
            result.next("A row's items, by its id", show.with("id", worst.id()));
        }
        offerRows(call, result, shown.size(), diff.changes().size(), diff.omitted() > 0);
        return result.of(text);
    }

    private static DiffFormat compare(Call call, Logs logs) {
        if (call.has("before") && call.has("after") && !call.has("session")) {
            return logs.diff(call.scope("before"), call.scope("after"));
        }
        if (logs instanceof SessionLogs sessions
                && Stream.of("session", "last").allMatch(call::has)
                && Stream.of("before", "after", "match").noneMatch(call::has)) {
            return sessions.diffNewest(call.scope());
        }
        throw new Mistake("give before and after; or else session and last, such as 10m, without match");
    }

    /** Raises whichever limit was reached. */
    private static void offerRows(Call call, Result result, int shown, int withinK, boolean hasRest) {
        int k = call.count("k", DigestQuery.DEFAULT.k());
        if (shown < withinK) {
            result.next("More rows", call.larger());
        } else if (hasRest && withinK == k && k < DigestQuery.MAX_K) {
            result.next("More rows", call.larger().with("k", Math.min(3 * k, DigestQuery.MAX_K)));
        }
    }

    private static DigestRequest request(Call call, Result result) {
        String level = call.text("level");
        return new DigestRequest(
                call.count("k", DigestQuery.DEFAULT.k()),
                level == null ? null : Level.named(level),
                result.room(),
                null);
    }

    private static boolean hasRow(String text, String id) {
        return text.contains('\n' + id.substring(0, Math.min(SHORT_ID, id.length())) + ' ');
    }
}
