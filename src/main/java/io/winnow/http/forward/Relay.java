package io.winnow.http.forward;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes another node's reply on to the caller, a piece at a time. The HTTP client's own input stream is not used,
 * because a read from it cannot be interrupted when that node falls silent.
 */
final class Relay implements Flow.Subscriber<List<ByteBuffer>>, AutoCloseable {
    private static final Set<String> OF_THE_HOP = Set.of("connection", "keep-alive", "transfer-encoding", "date");

    private enum State {
        MORE,
        COMPLETE,
        BROKEN
    }

    private record Piece(State state, List<ByteBuffer> bytes) {}

    private final BlockingQueue<Piece> pieces = new LinkedBlockingQueue<>();
    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean abandoned;
    private boolean complete;

    /** Copies the status and the headers. Where this node has set a header already, only Vary is added to. */
    static void copyHead(HttpResponse<?> from, HttpServletResponse to) {
        to.setStatus(from.statusCode());
        from.headers().map().forEach((name, values) -> {
            String lower = name.toLowerCase(Locale.ROOT);
            if (!OF_THE_HOP.contains(lower) && (lower.equals("vary") || !to.containsHeader(name))) {
                values.stream()
                        .filter(value -> !to.getHeaders(name).contains(value))
                        .forEach(value -> to.addHeader(name, value));
            }
        });
    }

    /** Copies the body, and returns whether all of it came. A slow one is given up unless {@code goOn} holds. */
    boolean copyTo(OutputStream out, BooleanSupplier goOn) throws IOException {
        long started = System.nanoTime();
        long lastHeard = started;
        while (true) {
            Piece piece = next();
            long now = System.nanoTime();
            if (piece != null && piece.state() != State.MORE) {
                complete = piece.state() == State.COMPLETE;
                return complete;
            }
            if (piece != null) {
                lastHeard = now;
                for (ByteBuffer bytes : piece.bytes()) {
                    Channels.newChannel(out).write(bytes);
                }
                out.flush();
                requireNonNull(subscription).request(1);
            }
            if (now - lastHeard > Peers.LONGEST_SILENCE.toNanos()
                    || (now - started > Peers.RECHECK.toNanos() && !goOn.getAsBoolean())) {
                return false;
            }
        }
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        if (abandoned) {
            given.cancel();
        } else {
            given.request(1);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> bytes) {
        pieces.add(new Piece(State.MORE, bytes));
    }

    @Override
    public void onComplete() {
        pieces.add(new Piece(State.COMPLETE, List.of()));
    }

    @Override
    public void onError(Throwable failure) {
        pieces.add(new Piece(State.BROKEN, List.of()));
    }

    /** Drops the connection to the other node, unless its reply is complete. */
    @Override
    public void close() {
        abandoned = !complete;
        Flow.Subscription given = subscription;
        if (abandoned && given != null) {
            given.cancel();
        }
    }

    private @Nullable Piece next() {
        try {
            return pieces.poll(Peers.RECHECK.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new Piece(State.BROKEN, List.of());
        }
    }
}
