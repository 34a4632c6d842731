package io.winnow.http.events;

import io.winnow.http.body.ConnectionValve;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ApiException;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.MediaType;

/**
 * One open event stream. It writes without blocking and holds at most one event, so a slow reader takes no thread and
 * builds no queue: it misses the events that come while it is busy, and then gets the newest.
 */
final class Subscriber implements WriteListener, AsyncListener {
    private static final Logger LOG = LoggerFactory.getLogger(Subscriber.class);
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int WRITE_BYTES = 8192;

    private final AsyncContext exchange;
    private final Runnable hangUp;
    private final RequestBudget.Lease lease;
    private final Runnable onEnd;
    private @Nullable ServletOutputStream out;
    private @Nullable Event sending;
    private int sent;
    private boolean flushed;
    private long eventsLeft;
    private @Nullable String version;
    private long quietSince;
    private boolean closed;

    /** Takes over the request. {@code onEnd} runs once, however the stream ends. */
    Subscriber(HttpServletRequest request, long events, RequestBudget.Lease lease, Runnable onEnd) {
        this.exchange = request.startAsync();
        this.hangUp = ConnectionValve.hangUp(request);
        this.eventsLeft = events;
        this.lease = lease;
        this.onEnd = onEnd;
    }

    /** Must be called on the request's own thread. */
    void start(HttpServletResponse response, Event first) throws IOException {
        exchange.setTimeout(0);
        exchange.addListener(this);
        response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
        // Asks nginx not to hold events back.
        response.setHeader("X-Accel-Buffering", "no");
        response.flushBuffer();
        ServletOutputStream stream = exchange.getResponse().getOutputStream();
        stream.setWriteListener(this);
        synchronized (this) {
            out = stream;
        }
        send(first);
    }

    synchronized boolean isClosed() {
        return closed;
    }

    synchronized boolean isIdle() {
        return !closed && sending == null;
    }

    synchronized boolean wants(String newVersion) {
        return isIdle() && !newVersion.equals(version);
    }

    /** Sends an event, unless one is on its way or there is no room to hold it. */
    void send(Event event) {
        if (take(event)) {
            onWritePossible();
        }
    }

    /** Keeps proxies from closing the stream, and finds out if the reader has gone. */
    void beatIfQuiet() {
        if (isQuiet()) {
            send(Event.HEARTBEAT);
        }
    }

    void endWith(Event last) {
        send(last);
        close();
    }

    /** Ends the stream now. A reader that is behind is cut off, as completing would wait for it. */
    void close() {
        boolean behind;
        synchronized (this) {
            behind = sending != null;
            if (!markClosed()) {
                return;
            }
            if (behind) {
                hangUp.run();
            }
        }
        // Outside the lock: Tomcat holds a lock of its own when it calls the listeners, and completing takes that one.
        if (!behind) {
            complete();
        }
    }

    @Override
    public void onWritePossible() {
        try {
            if (!writeWhileReady()) {
                close();
            }
        } catch (IOException | IllegalStateException e) {
            onError(e);
        }
    }

    @Override
    public void onError(Throwable failure) {
        LOG.debug("An event stream broke", failure);
        close();
    }

    @Override
    public void onError(AsyncEvent event) {
        markClosed();
        complete();
    }

    @Override
    public void onComplete(AsyncEvent event) {
        markClosed();
    }

    @Override
    public void onTimeout(AsyncEvent event) {
        close();
    }

    @Override
    public void onStartAsync(AsyncEvent event) {
        // A stream is never dispatched again.
    }

    private synchronized boolean isQuiet() {
        return System.nanoTime() - quietSince > HEARTBEAT_NANOS;
    }

    private synchronized boolean take(Event event) {
        if (!isIdle()) {
            return false;
        }
        try {
            lease.charge(event.bytes().length);
        } catch (ApiException noRoom) {
            return false;
        }
        sending = event;
        sent = 0;
        flushed = false;
        if (event.version() != null) {
            version = event.version();
            eventsLeft--;
        }
        return true;
    }

    /** Returns whether the stream goes on. */
    private synchronized boolean writeWhileReady() throws IOException {
        while (sending != null && out != null && out.isReady()) {
            int length = Math.min(WRITE_BYTES, sending.bytes().length - sent);
            if (length > 0) {
                out.write(sending.bytes(), sent, length);
                sent += length;
            } else if (!flushed) {
                out.flush();
                flushed = true;
            } else {
                sending = null;
                lease.close();
                quietSince = System.nanoTime();
            }
        }
        return sending != null || eventsLeft > 0;
    }

    private synchronized boolean markClosed() {
        if (closed) {
            return false;
        }
        closed = true;
        sending = null;
        lease.close();
        onEnd.run();
        return true;
    }

    private void complete() {
        try {
            exchange.complete();
        } catch (IllegalStateException alreadyOver) {
            LOG.debug("An event stream had ended already", alreadyOver);
        }
    }
}
