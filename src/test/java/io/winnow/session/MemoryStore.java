package io.winnow.session;

import io.winnow.session.SessionException.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** A store on the heap, whose writes a test can fail, delay or tamper with. */
public final class MemoryStore implements SessionStore {
    private final Map<String, Stored> sessions = new ConcurrentHashMap<>();

    /** Told the name of each write's method before it takes effect. */
    public volatile Consumer<String> before = write -> {};

    /** Told the name of each write's method after it has taken effect. */
    public volatile Consumer<String> after = write -> {};

    /** A hook that fails every write of one kind. */
    public static Consumer<String> failing(String kind, Code code) {
        return write -> {
            if (write.equals(kind)) {
                throw new SessionException(code, "the store failed");
            }
        };
    }

    public void heal() {
        before = write -> {};
        after = write -> {};
    }

    public void tamper(String name, UnaryOperator<Stored> change) {
        sessions.put(name, change.apply(sessions.get(name)));
    }

    public long bytes(String name) {
        Stored stored = sessions.get(name);
        return stored.snapshot().length
                + stored.journal().stream().mapToLong(record -> record.length).sum();
    }

    @Override
    public List<String> names() {
        return List.copyOf(sessions.keySet());
    }

    @Override
    public Optional<Stored> read(String name) {
        return Optional.ofNullable(sessions.get(name));
    }

    @Override
    public void create(String name, long position, byte[] snapshot) {
        write("create", name, old -> {
            expect(old == null);
            return new Stored(snapshot, List.of(), position);
        });
    }

    @Override
    public void append(String name, long position, byte[] record) {
        write("append", name, old -> {
            expect(old != null && old.position() == position);
            List<byte[]> journal = new ArrayList<>(old.journal());
            journal.add(record);
            return new Stored(old.snapshot(), journal, position + 1);
        });
    }

    @Override
    public void compact(String name, long position, byte[] snapshot) {
        write("compact", name, old -> {
            expect(old != null && old.position() == position);
            return new Stored(snapshot, List.of(), position);
        });
    }

    @Override
    public void delete(String name) {
        write("delete", name, old -> null);
    }

    private void write(String kind, String name, UnaryOperator<Stored> change) {
        before.accept(kind);
        sessions.compute(name, (key, old) -> change.apply(old));
        after.accept(kind);
    }

    private static void expect(boolean position) {
        if (!position) {
            throw new SessionException(Code.UNAVAILABLE, "not at the expected position");
        }
    }
}
