package io.winnow.session.live;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import io.winnow.session.ingest.Ingestor.Parsed;
import org.jspecify.annotations.Nullable;

/**
 * A batch on its way into a session. Its sender parses it without the session's lock; whichever thread holds the lock
 * next then commits it and leaves the outcome here.
 */
final class Push {
    private final Parsed parsed;
    private final @Nullable BatchKey key;
    private final long heap;
    private @Nullable Pushed reply;
    private @Nullable RuntimeException failure;

    Push(Parsed parsed, @Nullable BatchKey key, long heap) {
        this.heap = heap;
        this.parsed = parsed;
        this.key = key;
    }

    Parsed parsed() {
        return parsed;
    }

    /** What reading it took, its items included. */
    long heap() {
        return heap;
    }

    int bodyBytes() {
        return parsed.payload().size();
    }

    @Nullable
    BatchKey key() {
        return key;
    }

    boolean sharesKeyWith(Push other) {
        return key != null && other.key != null && key.text().equals(other.key.text());
    }

    void succeed(Pushed outcome) {
        reply = outcome;
    }

    void fail(RuntimeException cause) {
        failure = cause;
    }

    Pushed outcome() {
        if (reply != null) {
            return reply;
        }
        throw failure != null ? failure : new SessionException(Code.UNAVAILABLE, "the write was cut short; try again");
    }
}
