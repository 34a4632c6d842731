package io.winnow.http.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Extract;
import io.winnow.core.Extract.Part;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Gathered;
import io.winnow.http.forward.Gatherer;
import io.winnow.http.forward.Owners;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.http.reply.Problems;
import io.winnow.http.security.AccessProperties;
import io.winnow.http.security.Role;
import io.winnow.http.view.SessionList;
import io.winnow.input.Payload;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.InputLimits;
import io.winnow.mcp.Mistake;
import io.winnow.mcp.SessionLogs;
import io.winnow.session.Sessions;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import io.winnow.view.Searched;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.GroupFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.HeldItems;
import io.winnow.view.digest.Listing;
import io.winnow.view.excerpt.ExcerptReport;
import io.winnow.view.summary.AnswerView;
import io.winnow.view.summary.Asker;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The service's sessions, as one request may use them: with its key, and charged to its lease. */
record ServedLogs(Factory service, HttpServletRequest request, RequestBudget.Lease lease, boolean mayPush)
        implements SessionLogs {
    /** The parts of the service that the tools need. */
    @Component
    record Factory(
            Sessions sessions,
            Gatherer gatherer,
            Optional<Owners> owners,
            AccessProperties access,
            InputLimits limits,
            @Value("${winnow.limits.k:1000}") int maxK) {
        ServedLogs of(HttpServletRequest request, RequestBudget.Lease lease) {
            return new ServedLogs(this, request, lease, access.allows(Role.WRITE));
        }
    }

    /** @param name null for a merge of sessions */
    private record Read(
            Extract extract,
            InferredSchema schema,
            @Nullable String name) {}

    @Override
    public ExcerptReport excerpt(Scope log, @Nullable String baseline, @Nullable String query, int maxBytes) {
        Extract session = one(log, Part.ITEMS).value();
        lease.charge(ExcerptReport.heapForLog(session, maxBytes));
        ExcerptReport report = new ExcerptReport(maxBytes, query);
        if (baseline != null) {
            Extract healthy = read(new Scope("baseline", baseline, null, null, null), Part.ITEMS)
                    .extract();
            lease.charge(ExcerptReport.heapForBaseline(healthy));
            report.readBaseline(healthy);
        }
        report.readLog(session);
        return report;
    }

    @Override
    public DigestFormat digest(Scope log) {
        return digest(read(log, asked(log).part()), log);
    }

    private DigestFormat digest(Read read, Scope log) {
        return DigestFormat.ofSessions(read.extract(), read.schema(), read.name(), asked(log), lease::charge);
    }

    private static DigestRequest asked(Scope log) {
        return new DigestRequest(DigestQuery.DEFAULT.k(), null, null, log.match());
    }

    @Override
    public DiffFormat diff(Scope before, Scope after) {
        return DiffFormat.of(digest(before), digest(after));
    }

    @Override
    public DiffFormat diffNewest(Scope session) {
        QueryResult<Extract> taken = one(session, Part.CENSUS, Part.WHOLE_CENSUS);
        return DiffFormat.ofNewest(taken.value(), taken.session().schema());
    }

    @Override
    public Optional<Members> members(Scope log, GroupRequest group, boolean oldest, DigestQuery query, int maxBytes) {
        Read read = read(log, Part.CENSUS, Part.ITEMS);
        DigestFormat digest = digest(read, log);
        return GroupFormat.find(digest, HeldItems.of(read.extract()), group, query)
                .map(found -> new Members(
                        new String(found.render(ReplyFormat.PLAIN, maxBytes, lease::charge), UTF_8),
                        digest.census()
                                .group(group.id(), query)
                                .orElseThrow()
                                .group()
                                .count()));
    }

    @Override
    public Range lines(Scope log, long from, long to, int maxBytes) {
        QueryResult<Extract> taken = one(log, Part.ITEMS);
        Extract session = taken.value();
        if (from > session.lastSeq() || to < session.firstSeq()) {
            throw new Mistake("no item has such a number; the window "
                    + (session.total() == 0 ? "is empty" : "has " + session.firstSeq() + " to " + session.lastSeq()));
        }
        List<Item> held = session.items().stream()
                .filter(item -> item.seq() >= from && item.seq() <= to)
                .toList();
        long inRange = Math.min(to, session.lastSeq()) - Math.max(from, session.firstSeq()) + 1;
        List<Listing.Line> lines = new ArrayList<>();
        for (int i = 0; i < held.size() && lines.size() <= maxBytes / Range.SHORTEST_LINE; i++) {
            lease.charge(held.get(i).bytes());
            lines.addAll(Listing.linesOf(held.get(i), null, taken.session().schema(), true));
        }
        return new Range(lines, held.size() < inRange ? Searched.of(session).warnings() : List.of());
    }

    @Override
    public AnswerView select(Scope log, SummaryRequest question, int maxBytes) {
        Asker asker = new Asker(question, service.limits(), service.maxK(), maxBytes, lease::charge);
        QueryResult<Extract> taken = one(log, Asker.parts());
        return asker.ask(taken.value(), taken.session());
    }

    @Override
    public List<JsonNode> list(@Nullable String after, int limit) {
        String path = "/v1/sessions?view=digest&limit=" + limit
                + (after == null ? "" : "&after=" + URLEncoder.encode(after, UTF_8));
        Sessions sessions = service.sessions();
        List<byte[]> pages = service.owners()
                .map(nodes -> nodes.askAll(request, path, lease))
                .orElseGet(
                        () -> List.of(Json.bytes(SessionList.withHighlights(sessions, sessions.list(after, limit)))));
        return pages.stream()
                .flatMap(page ->
                        JsonMapper.shared().readTree(page).path("sessions").valueStream())
                .sorted(Comparator.comparing(session -> session.path("name").asString()))
                .limit(limit)
                .toList();
    }

    @Override
    public Sessions.Pushed push(String session, byte[] batch, @Nullable String contentType, @Nullable String key) {
        if (!mayPush) {
            throw new Mistake("push needs the write key, and this connection has the read key; nothing was added");
        }
        return service.sessions().push(session, Payload.of(batch, contentType, lease::charge), false, key);
    }

    @Override
    public void charge(long bytes) {
        lease.charge(bytes);
    }

    @Override
    public String explain(Throwable failure) {
        ProblemDetails problem = Problems.describe(failure, null);
        boolean isUnknown = ErrorCode.parse(problem.code()) == ErrorCode.SESSION_NOT_FOUND;
        return problem.detail().replace("the query parameter ", "")
                + (isUnknown ? "; the tool sessions lists those that there are" : "");
    }

    /** {@link McpController} has brought the call to its session's node. Other sessions may be anywhere. */
    private Read read(Scope log, Part... parts) {
        if (log.name().matches(Sessions.NAME_PATTERN)
                && (log.argument().equals("session") || service.owners().isEmpty())) {
            QueryResult<Extract> taken = one(log, parts);
            return new Read(taken.value(), taken.session().schema(), log.name());
        }
        Gathered all = service.gatherer().gather(log.argument(), log.name(), log.last(), request, lease, parts);
        return new Read(all.extract(), all.schema(), null);
    }

    private QueryResult<Extract> one(Scope log, Part... parts) {
        if (!log.name().matches(Sessions.NAME_PATTERN)) {
            throw new Mistake("session is " + Quote.of(log.name())
                    + "; this call takes the name of one session, as the tool sessions lists them");
        }
        return service.gatherer().take(log.name(), log.last(), lease, parts);
    }
}
