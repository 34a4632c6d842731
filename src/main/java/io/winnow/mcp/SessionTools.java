package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.session.Sessions;
import io.winnow.view.Printable;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The tools that only the service has. */
final class SessionTools {
    static final Tool LIST = new Tool(
            "sessions",
            "Which logs are there? Lists the sessions, which are named live streams, with their counts of errors and"
                    + " of new kinds. Call it first unless you know the name.",
            List.of(),
            List.of(Parameter.text("after", "Only names after this one")),
            (call, logs) -> list(call, (SessionLogs) logs));

    static final Tool PUSH = new Tool(
            "push",
            "Appends items to a session, and creates it if need be. It is the only tool that writes, and needs the"
                    + " write key. A batch is taken whole or not at all.",
            List.of("session", "items"),
            List.of(
                    Door.SESSIONS.log(false),
                    Parameter.of(
                            "items", "Log lines or CSV as one text, or a list of texts or objects", "string", "array"),
                    Parameter.text("idempotencyKey", "A repeat with the same key adds nothing")),
            (call, logs) -> push(call, (SessionLogs) logs));

    private static final int PAGE = 200;

    private SessionTools() {}

    private static String list(Call call, SessionLogs logs) {
        Result result = new Result(call);
        List<JsonNode> sessions = logs.list(call.text("after"), PAGE + 1);
        if (sessions.isEmpty()) {
            return result.of("No sessions.\n");
        }
        StringBuilder text = new StringBuilder();
        int shown = 0;
        while (shown < Math.min(PAGE, sessions.size())
                && Result.size(text + row(sessions.get(shown))) <= result.room()) {
            text.append(row(sessions.get(shown++)));
        }
        if (shown < sessions.size()) {
            result.next("The rest", shown == 0 ? call.larger() : call.with("after", nameOf(sessions.get(shown - 1))));
        }
        return result.next("What one holds", call.onLog("digest", nameOf(sessions.get(0))))
                .of(text.toString());
    }

    private static String row(JsonNode session) {
        JsonNode digest = session.path("digest");
        String about;
        if (session.has("error")) {
            about = "cannot be read: " + session.path("error").asString();
        } else if (digest.isObject()) {
            about = Printable.count(digest.path("total").asLong(), "line") + ", "
                    + Printable.count(digest.path("errors").asLong(), "error") + ", "
                    + Printable.count(digest.path("newKinds").asLong(), "new kind");
        } else {
            about = Printable.count(session.at("/stats/itemsSeen").asLong(), "item") + " so far";
        }
        return nameOf(session) + ": " + about + '\n';
    }

    private static String nameOf(JsonNode session) {
        return session.path("name").asString();
    }

    private static String push(Call call, SessionLogs logs) {
        JsonNode items = call.arguments().path("items");
        String session = call.required("session");
        Sessions.Pushed pushed = logs.push(
                session,
                (items.isArray() ? items.toString() : items.asString()).getBytes(UTF_8),
                items.isArray() ? "application/json" : null,
                call.text("idempotencyKey"));

        Call digest = call.onLog("digest", session);
        Result result = new Result(digest.with("maxBytes", call.maxBytes()));
        result.warn(pushed.warnings());
        return result.next("What it holds now", digest)
                .of("Added " + Printable.count(pushed.accepted(), "item") + ", up to " + pushed.lastSeq() + ".\n");
    }
}
