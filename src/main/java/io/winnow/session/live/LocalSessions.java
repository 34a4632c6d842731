package io.winnow.session.live;

import io.winnow.core.Extract;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Window;
import io.winnow.input.Payload;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.session.Highlights;
import io.winnow.session.Refusals;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.SessionStore;
import io.winnow.session.Sessions;
import io.winnow.session.config.JsonFields;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.Codec;
import io.winnow.session.format.Codec.JournalEntry;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sessions of one store, served from this process's heap. */
public final class LocalSessions implements Sessions, AutoCloseable {
    private static final Pattern NAME = Pattern.compile(NAME_PATTERN);
    private static final Logger LOG = LoggerFactory.getLogger(LocalSessions.class);
    private static final Duration TICK = Duration.ofMillis(250);

    private enum Phase {
        RECOVERING,
        SERVING,
        CLOSED
    }

    private final SessionHost host;
    private final SessionStore store;
    private final ConcurrentNavigableMap<String, Session> sessions = new ConcurrentSkipListMap<>();
    private volatile Phase phase = Phase.RECOVERING;
    private @Nullable Future<?> ageing;

    LocalSessions(SessionHost host, SessionStore store) {
        this.host = host;
        this.store = store;
    }

    /** Loads every stored session, and returns how many there are. Until then all calls are refused. */
    int recover() {
        for (String name : store.names()) {
            synchronized (this) {
                if (phase == Phase.CLOSED) {
                    break;
                }
                Session session = newSession(name);
                sessions.put(name, session);
                session.recover();
            }
        }
        synchronized (this) {
            phase = phase == Phase.CLOSED ? phase : Phase.SERVING;
        }
        return sessions.size();
    }

    /** From now until they are closed, the sessions age, and those with {@code expireAfter} go when they are idle. */
    public synchronized void startAgeing() {
        if (phase == Phase.SERVING) {
            long tick = TICK.toMillis();
            ageing = host.timer().scheduleWithFixedDelay(() -> age(TICK), tick, tick, TimeUnit.MILLISECONDS);
        }
    }

    void age(Duration time) {
        sessions.forEach((name, session) -> {
            try {
                session.age(time);
            } catch (RuntimeException e) {
                LOG.warn("Session {} is idle, but could not be deleted: {}", name, e.toString());
            }
        });
    }

    @Override
    public boolean create(String name, SessionConfig config) {
        while (true) {
            Optional<SessionConfig> existing =
                    ifPresent(name, session -> session.served().info().config());
            if (existing.isPresent()) {
                if (!existing.get().equals(config)) {
                    throw exists(name, " with other settings");
                }
                return false;
            }
            if (add(name, SessionState.empty(host, host.approve(config)), false)) {
                return true;
            }
        }
    }

    @Override
    public SessionInfo describe(String name) {
        Session session = find(name);
        return session.status().describe(session.served());
    }

    @Override
    public Page list(@Nullable String after, int limit) {
        requireServing();
        List<Listed> found = (after == null ? sessions : sessions.tailMap(after, false))
                .values().stream()
                        .map(session -> session.status().listed())
                        .filter(Objects::nonNull)
                        .limit(limit + 1L)
                        .toList();
        requireServing();
        return found.size() <= limit
                ? new Page(found, null)
                : new Page(found.subList(0, limit), found.get(limit - 1).name());
    }

    @Override
    public void delete(String name) {
        find(name).delete();
    }

    @Override
    public Pushed push(String name, Payload body, boolean skipBadRows, @Nullable String idempotencyKey) {
        try {
            BatchKey key = idempotencyKey == null ? null : BatchKey.of(idempotencyKey, body.bytes());
            return pushOrCreate(name, body, skipBadRows, key);
        } catch (InputException e) {
            noteRefusal(name, e.code().toString(), e.getMessage(), e.place(), e.field());
            throw e;
        } catch (InvalidSettingException e) {
            noteRefusal(name, "invalid_setting", String.valueOf(e.getMessage()), Place.NOWHERE, e.setting());
            throw e;
        } catch (SessionException e) {
            // A session that is starting or moving has refused nothing: its senders try again.
            if (e.code() != Code.UNAVAILABLE) {
                noteRefusal(name, e.code().toString(), String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    @Override
    public void noteRefusal(String name, String code, String detail) {
        noteRefusal(name, code, detail, Place.NOWHERE, null);
    }

    private void noteRefusal(String name, String code, String detail, Place place, @Nullable String field) {
        var refusal = new Refusals.Refusal(host.clock().instant(), code, detail, place, field);
        Session session = sessions.get(name);
        if (session != null) {
            session.status().noteRefusal(refusal);
        }
        host.refusalLog().note(name, refusal);
    }

    @Override
    public QueryResult<Summarized> summary(String name, @Nullable Window last) {
        return find(name).queries().summary(last);
    }

    @Override
    public QueryResult<Extract> extract(String name, @Nullable Window last, Extract.Part... parts) {
        return find(name).queries().extract(last, parts);
    }

    @Override
    public Highlights highlights(String name) {
        return find(name).queries().highlights();
    }

    @Override
    public List<Scored> score(String name, Payload body) {
        return find(name).queries().score(body);
    }

    @Override
    public byte[] export(String name, LongConsumer charge) {
        return Codec.writeSnapshot(find(name).query(SessionState::snapshot).value(), charge);
    }

    @Override
    public void importAs(String name, byte[] file, LongConsumer charge) {
        if (ifPresent(name, Session::served).isPresent() || !add(name, SnapshotImport.read(host, file, charge), true)) {
            throw exists(name, "");
        }
    }

    /** Lets go of every session, with its memory and metrics, once the calls under way are done. Writes nothing. */
    @Override
    public synchronized void close() {
        phase = Phase.CLOSED;
        if (ageing != null) {
            ageing.cancel(false);
        }
        sessions.values().forEach(session -> session.close(closed()));
        sessions.clear();
    }

    private Pushed pushOrCreate(String name, Payload body, boolean skipBadRows, @Nullable BatchKey key) {
        while (true) {
            Optional<Pushed> reply = ifPresent(name, session -> session.push(body, skipBadRows, key))
                    .or(() -> createWith(name, body, skipBadRows, key));
            if (reply.isPresent()) {
                return reply.get();
            }
        }
    }

    /**
     * Creates a session whose first snapshot already holds the batch, so that a refused batch leaves nothing behind.
     * Empty if another caller took the name first.
     */
    private Optional<Pushed> createWith(String name, Payload body, boolean skipBadRows, @Nullable BatchKey key) {
        if (!host.autoCreates()) {
            throw ServingStatus.notFound(name);
        }
        SessionState state = SessionState.empty(host, host.defaults());
        JournalEntry entry = state.admit(state.read(body, skipBadRows), key, 0);
        MemoryBudget.Account meanwhile = host.budget().open();
        meanwhile.reserve(state.growth(entry));
        Pushed reply;
        try {
            reply = state.accept(entry);
        } finally {
            meanwhile.settle(0);
        }
        state.remember(key, reply);
        Session session = newSession(name);
        if (!add(name, session, state, false)) {
            return Optional.empty();
        }
        session.status().noteSkipped(reply);
        return Optional.of(reply);
    }

    private boolean add(String name, SessionState state, boolean imported) {
        return add(name, newSession(name), state, imported);
    }

    private boolean add(String name, Session session, SessionState state, boolean imported) {
        return session.create(state, imported, () -> {
            boolean claimed = sessions.putIfAbsent(name, session) == null;
            // Checked after the claim, so that either close() finds this session or it is never made.
            if (claimed && phase == Phase.CLOSED) {
                sessions.remove(name);
                throw closed();
            }
            return claimed;
        });
    }

    private Session newSession(String name) {
        return new Session(name, host, store, () -> sessions.remove(name));
    }

    private Session find(String name) {
        return lookUp(name).orElseThrow(() -> ServingStatus.notFound(name));
    }

    /** The action's result, or nothing if there is no such session or it went while the action waited for it. */
    private <T> Optional<T> ifPresent(String name, Function<Session, T> action) {
        try {
            return lookUp(name).map(action);
        } catch (SessionException e) {
            if (e.code() == Code.SESSION_NOT_FOUND) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private Optional<Session> lookUp(String name) {
        requireServing();
        Session session = sessions.get(name);
        if (session == null) {
            // Closing empties the map, which must not pass for a missing session.
            requireServing();
            if (!NAME.matcher(name).matches()) {
                throw new SessionException(
                        Code.INVALID_NAME,
                        "the name " + JsonFields.quote(name) + " is not valid; a name has 1 to 128 letters (A to Z),"
                                + " digits, dots, underscores and hyphens, and starts with a letter or digit");
            }
        }
        return Optional.ofNullable(session);
    }

    private void requireServing() {
        Phase now = phase;
        if (now == Phase.RECOVERING) {
            throw new SessionException(Code.UNAVAILABLE, "the service is recovering its sessions; try again shortly");
        }
        if (now == Phase.CLOSED) {
            throw closed();
        }
    }

    private static SessionException closed() {
        return new SessionException(Code.UNAVAILABLE, "this node has stopped serving the session; try again shortly");
    }

    private static SessionException exists(String name, String how) {
        return new SessionException(
                Code.SESSION_EXISTS, "session " + name + " exists" + how + "; delete it first, or use another name");
    }
}
