package io.winnow.session.live;

import static java.util.Objects.requireNonNull;

import io.winnow.input.fault.Place;
import io.winnow.session.Refusals;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions.Listed;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.format.Codec.JournalEntry;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Whether a session is being served, or why not. It keeps the session's part of the memory budget, its metrics and
 * the count of sessions in step with that. It changes under the session's lock; {@link #served} and {@link
 * #listed} need none.
 */
final class ServingStatus {
    private static final Logger LOG = LoggerFactory.getLogger(ServingStatus.class);
    /** A line of a new shape takes several times its own size in the counts. */
    private static final int MOST_GROWTH_PER_BYTE = 8;

    private sealed interface Status {}

    record Served(SessionState state, SessionInfo info) implements Status {}

    /** The store has the session, or may have, and this process does not. */
    private record Unserved(Code code, String reason) implements Status {}

    /** Not created yet, deleted, or no longer this process's to serve. */
    private record Absent(Code code, String message) implements Status {}

    private static final Unserved UNREAD = new Unserved(Code.UNAVAILABLE, "it is being read from the store; try again");

    private final String name;
    private final SessionHost host;
    private final MemoryBudget.Account account;
    private final AtomicReference<Refusals> refusals = new AtomicReference<>(Refusals.NONE);
    private SessionMetrics.@Nullable Reporter reporter;
    private boolean counted;
    private volatile Status status = new Absent(Code.SESSION_NOT_FOUND, "the session does not exist yet");

    ServingStatus(String name, SessionHost host) {
        this.name = name;
        this.host = host;
        this.account = host.budget().open();
    }

    static SessionException notFound(String name) {
        return new SessionException(
                Code.SESSION_NOT_FOUND,
                "there is no session named " + name + "; create it with PUT /v1/sessions/" + name);
    }

    @Nullable
    Served served() {
        return status instanceof Served served ? served : null;
    }

    @Nullable
    Listed listed() {
        Status now = status;
        if (now instanceof Served served) {
            return new Listed(name, describe(served), null);
        }
        return now instanceof Unserved unserved ? new Listed(name, null, unserved.code()) : null;
    }

    SessionInfo describe(Served served) {
        return served.info().with(requireNonNull(refusals.get()));
    }

    /** Needs no lock. */
    void noteRefusal(Refusals.Refusal refusal) {
        refusals.updateAndGet(earlier -> earlier.plus(refusal));
    }

    /** Counts the items that a batch lost. Losing all of them is as bad as a refusal. Needs no lock. */
    void noteSkipped(Pushed reply) {
        if (reply.skipped() == 0) {
            return;
        }
        String why = reply.warnings().stream()
                .filter(warning -> warning.startsWith("skipped "))
                .findFirst()
                .orElse("skipped " + reply.skipped());
        refusals.updateAndGet(earlier -> earlier.plusSkipped(reply.skipped(), why));
        host.metrics().countSkipped(reply.skipped());
        if (reply.accepted() == 0) {
            var refusal = new Refusals.Refusal(
                    host.clock().instant(),
                    "invalid_item",
                    "no item of the batch was taken: " + why,
                    Place.NOWHERE,
                    null);
            noteRefusal(refusal);
            host.refusalLog().note(name, refusal);
        }
    }

    void requirePresent() {
        if (status instanceof Absent absent) {
            throw new SessionException(absent.code(), absent.message());
        }
    }

    Served requireServed() {
        requirePresent();
        if (status instanceof Unserved unserved) {
            String advice =
                    unserved.code() == Code.SESSION_DAMAGED ? "; delete it, and import a backup if you have one" : "";
            throw new SessionException(
                    unserved.code(), "session " + name + " cannot be served: " + unserved.reason() + advice);
        }
        return (Served) status;
    }

    /** Whether reading the store again might let the session be served. */
    boolean awaitsReload() {
        return status instanceof Unserved unserved
                && (unserved.code() == Code.UNAVAILABLE || unserved.code() == Code.MEMORY_FULL);
    }

    /** Takes a place and memory for a new session, or throws if there is none. */
    void enterNew(long bytes) {
        host.countNewSession();
        counted = true;
        account.reserve(bytes);
    }

    /** Takes a place for a stored session, whatever the limit. */
    void enterStored() {
        host.countSessions(1);
        counted = true;
    }

    /**
     * Reserves what a batch could add. While there is much room, a multiple of its heap saves looking at its items.
     * One that only slides the window is let through a full budget.
     */
    void reserve(SessionState state, JournalEntry entry, long heap) {
        if (account.reserveIfAmple(MOST_GROWTH_PER_BYTE * heap)) {
            return;
        }
        try {
            account.reserve(state.growth(entry));
        } catch (SessionException full) {
            if (!account.isWithinMargin() || !state.onlySlides(entry)) {
                throw full;
            }
        }
    }

    void cancelReservations() {
        account.settle(status instanceof Served served ? served.info().bytes() : 0);
    }

    /**
     * Publishes the state as it is now.
     *
     * @param isNewWork whether items that the session has when it is first served were added by this process
     */
    SessionInfo serve(SessionState state, long revision, boolean isNewWork) {
        SessionInfo info = state.describe(name, revision);
        account.settle(info.bytes());
        if (reporter == null) {
            reporter = host.metrics().reporter(name, isNewWork ? null : info.stats());
            if (!isNewWork) {
                reporter.ignorePatterns(state.summarizer());
            }
        }
        reporter.report(info.stats());
        reporter.reportPatterns(state.summarizer());
        become(new Served(state, info));
        return info;
    }

    void reportValue(double value) {
        if (reporter != null) {
            reporter.reportValue(value);
        }
    }

    void awaitReload() {
        drop(UNREAD);
    }

    void fail(SessionException cause) {
        if (!(status instanceof Unserved before && before.code() == cause.code())) {
            LOG.error("Session {} cannot be served: {}", name, cause.getMessage(), cause.getCause());
        }
        drop(new Unserved(cause.code(), String.valueOf(cause.getMessage())));
    }

    void leave(SessionException reason) {
        drop(new Absent(reason.code(), String.valueOf(reason.getMessage())));
        if (counted) {
            counted = false;
            host.countSessions(-1);
        }
    }

    private void drop(Status next) {
        become(next);
        account.settle(0);
        if (reporter != null) {
            reporter.close();
            reporter = null;
        }
    }

    private void become(Status next) {
        if (next instanceof Unserved != status instanceof Unserved) {
            host.countUnserved(next instanceof Unserved ? 1 : -1);
        }
        status = next;
    }
}
