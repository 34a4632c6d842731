package io.winnow.http.body;

import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.input.Payload;
import io.winnow.input.bytes.Compression;
import io.winnow.input.schema.InputLimits;
import jakarta.servlet.http.HttpServletRequest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Receives request bodies whole, within the limits on their size, their memory, their number and their pace. */
@Component
public final class Bodies {
    private static final Logger LOG = LoggerFactory.getLogger(Bodies.class);
    private static final int PIECE_BYTES = 16 << 10;
    private static final int DISCARDED_BODIES = 4;

    private final int maxBytes;
    private final TrafficProperties traffic;
    private final Semaphore uploads;

    Bodies(InputLimits limits, TrafficProperties traffic) {
        this.maxBytes = limits.bodyBytes();
        this.traffic = traffic;
        this.uploads = new Semaphore(traffic.uploads());
    }

    /** The body as a batch of items, for as long as the lease lasts. */
    public Payload batch(HttpServletRequest request, RequestBudget.Lease lease) {
        return Payload.of(read(request, lease), request.getHeader(HttpHeaders.CONTENT_TYPE), lease::charge);
    }

    /** As {@link #batch}, for a file that is only read: one that is cut short gives its whole lines, and a note. */
    public Payload file(HttpServletRequest request, RequestBudget.Lease lease, Consumer<String> notes) {
        return Payload.of(read(request, lease, notes), request.getHeader(HttpHeaders.CONTENT_TYPE), lease::charge);
    }

    /** The body, decompressed. */
    public byte[] read(HttpServletRequest request, RequestBudget.Lease lease) {
        return read(request, lease, null);
    }

    /** With {@code notes}, as {@link #file}. */
    public byte[] read(HttpServletRequest request, RequestBudget.Lease lease, @Nullable Consumer<String> notes) {
        byte[] sent = receive(request, lease);
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        byte[] plain = Compression.undo(sent, encoding, maxBytes, lease::charge, notes);
        if (plain != sent) {
            lease.refund(sent.length);
        }
        return plain;
    }

    /** The body as it was sent. */
    public byte[] receive(HttpServletRequest request, RequestBudget.Lease lease) {
        long declared = request.getContentLengthLong();
        requireWithinLimit(declared);
        if (!uploads.tryAcquire()) {
            throw new ApiException(
                    ErrorCode.OVERLOADED,
                    traffic.uploads() + " bodies are arriving already (winnow.limits.uploads); send this one again"
                            + " shortly");
        }
        try {
            return gather(new PacedInput(request.getInputStream(), traffic.stall()), (int) declared, lease);
        } catch (IOException e) {
            throw interrupted(e);
        } finally {
            uploads.release();
        }
    }

    /** Reads past a body that was refused, unless it is far too long or too slow, or too many are arriving. */
    void discard(InputStream body) {
        if (!uploads.tryAcquire()) {
            return;
        }
        try {
            new PacedInput(body, traffic.stall()).skip((long) DISCARDED_BODIES * maxBytes);
        } catch (IOException e) {
            LOG.debug("A refused body was not read to its end", e);
        } finally {
            uploads.release();
        }
    }

    private byte[] gather(InputStream in, int declared, RequestBudget.Lease lease) throws IOException {
        // The declared length is allocated only once an eighth has come, so headers alone cannot tie up the budget.
        List<byte[]> pieces = new ArrayList<>();
        int size = 0;
        boolean more = declared < 0 || declared > PIECE_BYTES;
        while (more) {
            byte[] piece = lease.allocate(PIECE_BYTES);
            int read = in.readNBytes(piece, 0, PIECE_BYTES);
            requireWithinLimit((long) size + read);
            pieces.add(piece);
            size += read;
            more = read == PIECE_BYTES && (declared < 0 || size < declared / 8);
        }
        byte[] body = lease.allocate(Math.max(declared, size));
        for (int i = 0; i < pieces.size(); i++) {
            System.arraycopy(pieces.get(i), 0, body, i * PIECE_BYTES, Math.min(PIECE_BYTES, size - i * PIECE_BYTES));
        }
        lease.refund((long) pieces.size() * PIECE_BYTES);
        pieces.clear();
        if (size + in.readNBytes(body, size, body.length - size) < body.length) {
            throw new EOFException();
        }
        return body;
    }

    private void requireWithinLimit(long size) {
        if (size > maxBytes) {
            throw new ApiException(
                    ErrorCode.BODY_TOO_LARGE,
                    "the body is over the body limit of " + maxBytes + " bytes (winnow.limits.body); send it in"
                            + " several batches, as the push command does");
        }
    }

    private static ApiException interrupted(IOException cause) {
        if (cause instanceof SocketTimeoutException || cause.getCause() instanceof SocketTimeoutException) {
            return new ApiException(
                    ErrorCode.REQUEST_TIMEOUT,
                    "the body stalled or came too slowly (winnow.limits.stall), and nothing was applied; send a live"
                            + " stream in batches, as the push command does");
        }
        return new ApiException(
                ErrorCode.BAD_REQUEST, "the body broke off, or its chunks are malformed; nothing was applied");
    }
}
