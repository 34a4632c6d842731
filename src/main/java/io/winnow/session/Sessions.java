package io.winnow.session;

import io.winnow.core.Extract;
import io.winnow.core.model.Score;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Window;
import io.winnow.input.Payload;
import io.winnow.session.config.SessionConfig;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The service's sessions. Different sessions work in parallel, and each takes its calls in order. A write that returns
 * is durable; one that throws has changed nothing, unless its code is {@code UNAVAILABLE}, which leaves that open.
 *
 * <p>Any method may throw {@link SessionException}. Bad settings give {@link
 * io.winnow.core.model.InvalidSettingException}, and a bad body {@link io.winnow.input.fault.InputException}. A {@code
 * charge} is told of each further piece of heap, in bytes, that the call takes, and may throw to stop it.
 */
public interface Sessions {
    /** What a session's name must match. */
    String NAME_PATTERN = "[A-Za-z0-9][A-Za-z0-9._-]{0,127}";

    /** Creates a session, and returns false if it is there already with the same settings. */
    boolean create(String name, SessionConfig config);

    /** The session as of its latest write or query. Never waits for it. */
    SessionInfo describe(String name);

    /** Up to {@code limit} sessions whose names come after {@code after}, by name. Never waits for any. */
    Page list(@Nullable String after, int limit);

    /** Removes a session, damaged or not, with its data and metrics. */
    void delete(String name);

    /**
     * Appends a batch, all of it or none. A missing session is created, if that is allowed and the batch is taken.
     *
     * @param skipBadRows whether a bad item is dropped and counted, rather than the batch refused
     * @param idempotencyKey a repeat of the same key and body gets the first reply, and changes nothing
     */
    Pushed push(String name, Payload body, boolean skipBadRows, @Nullable String idempotencyKey);

    /**
     * Notes a batch that was refused before it could be pushed, as for its size. {@link #push} notes its own.
     *
     * @param code the stable code of the error
     */
    void noteRefusal(String name, String code, String detail);

    /** The summary of the window, or of its {@code last} part; see {@link SessionConfig#parseLast}. */
    QueryResult<Summarized> summary(String name, @Nullable Window last);

    /** These parts of the window, or of its {@code last} part. Making a view from them holds up no session. */
    QueryResult<Extract> extract(String name, @Nullable Window last, Extract.Part... parts);

    /** The errors and new kinds in the window. Unless its items age, they are found once for each write. */
    Highlights highlights(String name);

    /** How new each item of the body is. Changes nothing. */
    List<Scored> score(String name, Payload body);

    /** The whole session as one file. */
    byte[] export(String name, LongConsumer charge);

    /** Creates a session from an exported file, which is not trusted. The name must be free. */
    void importAs(String name, byte[] file, LongConsumer charge);

    /**
     * What became of a batch.
     *
     * @param skipped bad rows that were dropped, and items already outside an event-time window
     * @param lastSeq the session's newest seq after the batch
     */
    record Pushed(int accepted, int skipped, long lastSeq, List<String> warnings) {
        public Pushed {
            warnings = List.copyOf(warnings);
        }

        /** The seq of the first accepted item, or {@code lastSeq + 1} if there is none. */
        public long firstSeq() {
            return lastSeq - accepted + 1;
        }
    }

    /**
     * A summary, and how common its picks are.
     *
     * @param alike for each pick, the part of the window that is of its kind
     */
    record Summarized(Summary summary, List<Double> alike) {}

    /**
     * An item's score.
     *
     * @param seen how many items of its kind the window holds
     */
    record Scored(Score score, long seen) {}

    /** A query's result, and the session at that same moment. */
    record QueryResult<T>(T value, SessionInfo session) {}

    /**
     * One page of the list of sessions.
     *
     * @param next the {@code after} of the next page, or null on the last
     */
    record Page(List<Listed> sessions, @Nullable String next) {}

    /** A session in a list, with either its description or the reason that it cannot be served. */
    record Listed(String name, @Nullable SessionInfo info, SessionException.@Nullable Code fault) {}
}
