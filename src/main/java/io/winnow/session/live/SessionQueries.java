package io.winnow.session.live;

import io.winnow.core.Census;
import io.winnow.core.Extract;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Score;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.Payload;
import io.winnow.session.Highlights;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.Sessions.Scored;
import io.winnow.session.Sessions.Summarized;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reads of one session. Each holds the session only to take a summary or an extract. A view is
 * made afterwards, while writes go on.
 */
final class SessionQueries {
    private final Session session;
    private final SessionHost host;
    private volatile @Nullable Summarized latestSummary;
    private volatile @Nullable KnownHighlights latestHighlights;

    /** Something read from the summarizer, and what completes it outside the lock. */
    private record Unfinished<T>(long workingBytes, Supplier<T> finish) {}

    private record KnownHighlights(long revision, Highlights highlights) {}

    SessionQueries(Session session, SessionHost host) {
        this.session = session;
        this.host = host;
    }

    @SuppressWarnings("ReferenceEquality") // While nothing changes, a summarizer returns the very same summary.
    QueryResult<Summarized> summary(@Nullable Window last) {
        QueryResult<Summarized> result = inTwoSteps(state -> {
            Summary summary = timedSummary(state, last);
            Summarized known = latestSummary;
            if (known != null && known.summary() == summary) {
                return new Unfinished<>(0, () -> known);
            }
            Census census = censusOf(state, last);
            return new Unfinished<>(census.bytes(), () -> new Summarized(summary, census.alike(summary.items())));
        });
        latestSummary = result.value();
        return result;
    }

    QueryResult<Extract> extract(@Nullable Window last, Extract.Part... parts) {
        Function<SessionState, Extract> taking = state -> state.summarizer().extract(last, parts);
        return List.of(parts).contains(Extract.Part.SHORTLIST) ? session.query(taking) : session.glance(taking);
    }

    Highlights highlights() {
        SessionInfo now = session.served().info();
        KnownHighlights known = latestHighlights;
        if (known != null && known.revision() == now.revision() && !now.config().agesByItself()) {
            return known.highlights();
        }
        QueryResult<Highlights> result = inTwoSteps(state -> {
            Census census = state.summarizer().census();
            return new Unfinished<>(census.bytes(), () -> Highlights.of(census));
        });
        latestHighlights = new KnownHighlights(result.session().revision(), result.value());
        return result.value();
    }

    List<Scored> score(Payload payload) {
        Batch batch = session.served().state().readForScoring(payload);
        try {
            return inTwoSteps(state -> {
                        List<Score> scores = state.summarizer().score(batch.items());
                        Census census = state.summarizer().census();
                        return new Unfinished<>(census.bytes(), () -> pair(scores, census.seen(batch.items())));
                    })
                    .value();
        } catch (InvalidItemException e) {
            throw batch.locate(e);
        }
    }

    private <T> QueryResult<T> inTwoSteps(Function<SessionState, Unfinished<T>> underLock) {
        QueryResult<Unfinished<T>> first = session.query(underLock);
        return new QueryResult<>(
                host.budget()
                        .withWorkingSpace(
                                first.value().workingBytes(), first.value().finish()),
                first.session());
    }

    private Summary timedSummary(SessionState state, @Nullable Window last) {
        long start = System.nanoTime();
        Summary summary =
                last == null ? state.summarizer().summary() : state.summarizer().summary(last);
        host.metrics().recordQuery(state.compiled().settings().algorithm(), System.nanoTime() - start);
        if (last == null) {
            session.status().reportValue(summary.value());
        }
        return summary;
    }

    private static Census censusOf(SessionState state, @Nullable Window last) {
        return last == null ? state.summarizer().census() : state.summarizer().census(last);
    }

    private static List<Scored> pair(List<Score> scores, List<Long> seen) {
        return IntStream.range(0, scores.size())
                .mapToObj(i -> new Scored(scores.get(i), seen.get(i)))
                .toList();
    }
}
