package io.winnow.http.body;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.session.live.SessionHost;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/** The heap that requests in flight may take: their bodies, the items read from them, and large replies. */
@Component
public final class RequestBudget {
    private static final double SHARE_WITH_SESSIONS = 0.65;
    private static final double LEAST_SHARE = 0.25;
    private static final long SMALL_REQUEST_BYTES = 1 << 20;
    private static final long STEP_BYTES = 16 << 10;

    private final LongSupplier capacity;
    private final AtomicLong taken = new AtomicLong();

    @Autowired
    RequestBudget(TrafficProperties traffic, SessionHost sessions, MeterRegistry meters) {
        this(capacity(traffic.inFlight(), sessions));
        Gauge.builder("winnow.in.flight", taken, AtomicLong::doubleValue)
                .description("Heap taken by requests in flight")
                .baseUnit("bytes")
                .register(meters);
    }

    RequestBudget(LongSupplier capacity) {
        this.capacity = capacity;
    }

    public Lease lease() {
        return new Lease();
    }

    /** Requests borrow what sessions leave free, which is how a small heap can take a body of the full size. */
    private static LongSupplier capacity(@Nullable DataSize fixed, SessionHost sessions) {
        if (fixed != null) {
            return fixed::toBytes;
        }
        long heap = Runtime.getRuntime().maxMemory();
        return () -> (long) Math.max(LEAST_SHARE * heap, SHARE_WITH_SESSIONS * heap - sessions.bytesInUse());
    }

    private static ApiException overloaded() {
        return new ApiException(
                ErrorCode.OVERLOADED,
                "other requests are using the memory for bodies in flight (winnow.limits.in-flight); nothing was"
                        + " applied, so send this one again shortly");
    }

    /** One request's part of the budget, for one thread at a time. */
    public final class Lease implements AutoCloseable {
        private long used;
        private long reserved;

        /** Takes so many more bytes, or refuses the request. */
        public void charge(long bytes) {
            if (used + bytes > reserved) {
                reserve(used + bytes);
            }
            used += bytes;
        }

        /** Gives back bytes for this request's later use. */
        void refund(long bytes) {
            used -= bytes;
        }

        byte[] allocate(int size) {
            charge(size);
            try {
                return new byte[size];
            } catch (OutOfMemoryError fragmented) {
                // The room is there, but a collector that never moves large arrays may not have it in one piece.
                throw overloaded();
            }
        }

        @Override
        public void close() {
            taken.addAndGet(-reserved);
            reserved = 0;
            used = 0;
        }

        private void reserve(long needed) {
            long all = capacity.getAsLong();
            // Large requests leave a sixteenth, so that small ones are served while those arrive.
            long allowed = needed > SMALL_REQUEST_BYTES ? all - all / 16 : all;
            if (needed > allowed) {
                throw new ApiException(
                        ErrorCode.BATCH_OVER_BUDGET,
                        "this request needs more than the " + allowed + " bytes of memory that there are for one"
                                + " (winnow.limits.in-flight); send smaller batches, as the push command does, or"
                                + " give the service a larger heap");
            }
            // Reserves a little extra, so that readers, which charge item by item, seldom touch the shared counter.
            long more = Math.min(allowed, needed + STEP_BYTES) - reserved;
            if (taken.getAndUpdate(now -> now + more > allowed ? now : now + more) + more > allowed) {
                throw overloaded();
            }
            reserved += more;
        }
    }
}
