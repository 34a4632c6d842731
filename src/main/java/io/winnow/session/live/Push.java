package io.winnow.session.live;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Body;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.format.Codec.JournalEntry;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import io.winnow.session.live.SessionState.ParsedBody;
import org.jspecify.annotations.Nullable;

/**
 * A batch on its way into a session. Its sender parses it without the session's lock; whichever thread holds the lock
 * next then commits it and leaves the outcome here.
 */
final class Push {
    private final Body body;
    private final boolean skipBadRows;
    private final @Nullable BatchKey key;
    private ParsedBody reading;
    private @Nullable Pushed reply;
    private @Nullable RuntimeException failure;

    Push(SessionState state, Body body, boolean skipBadRows, @Nullable BatchKey key) {
        this.body = body;
        this.skipBadRows = skipBadRows;
        this.key = key;
        this.reading = state.read(body, skipBadRows);
    }

    ParsedBody reading() {
        return reading;
    }

    int bodyBytes() {
        return body.bytes().length;
    }

    @Nullable
    BatchKey key() {
        return key;
    }

    boolean sharesKeyWith(Push other) {
        return key != null && other.key != null && key.text().equals(other.key.text());
    }

    /** Checks the batch against the session as it is now, reading it again if another has since fixed the layout. */
    JournalEntry admitTo(SessionState state, long itemsSeen) {
        if (!state.isCurrent(reading)) {
            reading = state.read(body, skipBadRows);
        }
        return state.admit(reading.batch(), skipBadRows, key, itemsSeen);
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
