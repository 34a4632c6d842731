package io.winnow.session.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionStore;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.config.SessionConfig;
import java.time.InstantSource;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalyzedException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** What all sessions in one process share, whichever store keeps them: limits, memory, metrics and the clock. */
public final class SessionHost {
    private static final long SMALLEST_ITEM_BYTES = 96;

    private final SessionProperties properties;
    private final InstantSource clock;
    private final Executor writers;
    private final MemoryBudget budget;
    private final SessionMetrics metrics;
    private final @Nullable CompiledConfig defaults;
    private final RefusalLog refusalLog = new RefusalLog();
    private final ScheduledExecutorService timer = newTimer();
    private final AtomicInteger sessions = new AtomicInteger();
    private final AtomicInteger unserved = new AtomicInteger();

    SessionHost(SessionProperties properties, MeterRegistry registry, InstantSource clock, Executor writers) {
        this.properties = properties;
        this.writers = writers;
        this.clock = clock;
        this.budget = new MemoryBudget(properties.limits().memoryBytes());
        this.metrics = new SessionMetrics(registry, properties.metrics().maxSessions());
        this.defaults = properties.sessionDefaults().isBlank() ? null : approveDefaults(properties.sessionDefaults());
        Gauge.builder("winnow.sessions", sessions::get)
                .description("Sessions on this node")
                .register(registry);
        Gauge.builder("winnow.sessions.unserved", unserved::get)
                .description("Sessions that are damaged, in a newer format, or could not be loaded")
                .register(registry);
        Gauge.builder("winnow.memory.used", budget::used)
                .description("Heap that the state of all sessions takes")
                .baseUnit("bytes")
                .register(registry);
        Gauge.builder("winnow.memory.limit", budget::limit)
                .description("Heap that the state of all sessions may take")
                .baseUnit("bytes")
                .register(registry);
    }

    /** Recovers a store's sessions and serves them until the result is closed. Stores must not share a name. */
    public LocalSessions open(SessionStore store) {
        LocalSessions opened = new LocalSessions(this, store);
        opened.recover();
        return opened;
    }

    /** The heap that the state of all sessions takes now. Never waits. */
    public long bytesInUse() {
        return budget.used();
    }

    boolean autoCreates() {
        return properties.autoCreate();
    }

    /** The settings of a session that a push creates. */
    CompiledConfig defaults() {
        return defaults != null ? defaults : approve(SessionConfig.DEFAULT);
    }

    RefusalLog refusalLog() {
        return refusalLog;
    }

    InputLimits inputLimits() {
        return properties.limits().input();
    }

    InstantSource clock() {
        return clock;
    }

    /** Runs what goes on beside other work: writes to a store, and the counting of a large batch. */
    Executor writers() {
        return writers;
    }

    ScheduledExecutorService timer() {
        return timer;
    }

    /** It has a thread only while something is scheduled. */
    private static ScheduledExecutorService newTimer() {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("expiry-");
        threads.setDaemon(true);
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, threads);
        timer.setKeepAliveTime(1, TimeUnit.MINUTES);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }

    MemoryBudget budget() {
        return budget;
    }

    SessionMetrics metrics() {
        return metrics;
    }

    /** Compiles a new session's settings. Unlike a stored session's, they must be within the current limits. */
    CompiledConfig approve(SessionConfig config) {
        int maxK = properties.limits().k();
        String limit = "; the limit is " + maxK + " (winnow.limits.k)";
        if (config.k() != null && config.k() > maxK) {
            throw new InvalidSettingException("k", "is " + config.k() + limit);
        }
        CompiledConfig compiled = CompiledConfig.of(config, inputLimits());
        if (compiled.settings().k() > maxK) {
            throw new InvalidSettingException(
                    "k",
                    "must be given, as a budget alone allows "
                            + compiled.settings().k() + " picks" + limit);
        }
        requireFit(compiled, SMALLEST_ITEM_BYTES, "even with the smallest items");
        return compiled;
    }

    /** A mistake stops the start, or every first push would be refused for a fault that is not its sender's. */
    private CompiledConfig approveDefaults(String json) {
        try {
            return approve(SessionConfig.parse(json));
        } catch (InvalidSettingException e) {
            throw new FailureAnalyzedException(
                    "winnow.session-defaults is not valid: " + e.getMessage(),
                    "Give a session's settings as JSON, such as {\"window\": {\"duration\": \"1h\"}}.");
        }
    }

    /** Refuses settings whose state could outgrow what one session may hold, with items of this size. */
    void requireFit(CompiledConfig compiled, long itemBytes, String withItems) {
        // The state and a query's working space are drawn from separate allowances, of the same size.
        long state = compiled.settings().estimateStateBytes(itemBytes);
        long estimate = Math.max(state, compiled.settings().estimateBytes(itemBytes) - state);
        if (estimate > budget.sessionLimit()) {
            SessionConfig config = compiled.config();
            String algorithm = config.algorithm().type();
            String need = " could need " + MemoryBudget.describe(estimate) + " of memory " + withItems
                    + ", and the memory budget lets one session hold " + MemoryBudget.describe(budget.sessionLimit());
            if (compiled.settings().retains() && compiled.settings().window().countsItems()) {
                boolean asked = config.retain() != null;
                throw new InvalidSettingException(
                        "window.items",
                        "is " + config.window().items() + "; " + (asked ? "retain" : algorithm)
                                + " stores the whole window, which" + need + "; choose a smaller window, or "
                                + (asked ? "leave out retain" : "winnow, which does not store it"));
            }
            throw new InvalidSettingException(
                    "k",
                    "is "
                            + (config.k() == null
                                    ? "not given, so the budget allows "
                                            + compiled.settings().k() + " picks,"
                                    : config.k())
                            + " and algorithm.epsilon is "
                            + config.algorithm().epsilon() + "; " + algorithm + need
                            + "; lower k, raise epsilon, or raise the heap (-Xmx)");
        }
    }

    /** Counts a new session, or throws if there are too many. */
    void countNewSession() {
        int most = properties.limits().sessions();
        if (sessions.getAndUpdate(count -> count < most ? count + 1 : count) >= most) {
            throw new SessionException(
                    Code.TOO_MANY_SESSIONS,
                    "there are as many sessions as the limit of " + most
                            + " allows; delete one, or raise winnow.limits.sessions");
        }
    }

    void countSessions(int change) {
        sessions.addAndGet(change);
    }

    void countUnserved(int change) {
        unserved.addAndGet(change);
    }
}
