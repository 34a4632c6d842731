package io.winnow.session.live;

import io.winnow.core.Census;
import io.winnow.core.Resolved;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Receipt;
import io.winnow.core.model.Stats;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import io.winnow.input.Payload;
import io.winnow.input.schema.InferredSchema;
import io.winnow.session.Refusals;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.format.Codec;
import io.winnow.session.format.Codec.JournalEntry;
import io.winnow.session.format.Codec.JournalRecord;
import io.winnow.session.format.Codec.Snapshot;
import io.winnow.session.format.Decoder;
import io.winnow.session.format.IdempotencyKeys;
import io.winnow.session.format.IdempotencyKeys.BatchKey;
import io.winnow.session.format.IdempotencyKeys.Remembered;
import io.winnow.session.ingest.Ingestor;
import io.winnow.session.ingest.Ingestor.Parsed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a session remembers, with no locking and no storage. It changes by the same steps live and in replay, which
 * is why a recovered session goes on exactly as one that never stopped. Only the reading of payloads and {@link #keys}
 * are thread-safe.
 */
final class SessionState {
    private static final long FIXED_BYTES = 2048;
    private static final Instant END_OF_TIME = Instant.parse("9999-12-31T00:00:00Z");
    private static final int HEAP_PER_JSON_CHAR = 8;
    /** A held item is also copied into the algorithm's columns and indexes. */
    private static final int GROWTH_PER_ITEM_BYTE = 2;

    /** Items vary in size, so one entry may add this fraction of a session and still count as sliding. */
    private static final int SLACK = 8;

    private final SessionHost host;
    private final CompiledConfig compiled;
    private final Summarizer summarizer;
    private final IdempotencyKeys keys = new IdempotencyKeys();
    private final Ingestor ingestor;
    private final @Nullable Duration idleLife;
    private long settingsBytes;
    private long updateNanos;

    private SessionState(SessionHost host, CompiledConfig compiled, Summarizer summarizer, InferredSchema schema) {
        this.host = host;
        this.compiled = compiled;
        this.summarizer = summarizer;
        this.ingestor = new Ingestor(compiled.reader());
        this.idleLife = compiled.config().idleLife();
        adopt(schema);
    }

    static SessionState empty(SessionHost host, CompiledConfig compiled) {
        return new SessionState(
                host, compiled, Summarizer.create(compiled.settings(), host.clock()), InferredSchema.UNKNOWN);
    }

    static SessionState restore(SessionHost host, CompiledConfig compiled, Snapshot snapshot) {
        Summarizer summarizer = Summarizer.restore(compiled.settings(), host.clock(), snapshot.state());
        SessionState state = new SessionState(host, compiled, summarizer, snapshot.layout());
        snapshot.keys().forEach(state.keys::add);
        state.updateNanos = snapshot.updateNanos();
        return state;
    }

    CompiledConfig compiled() {
        return compiled;
    }

    @Nullable
    Duration idleLife() {
        return idleLife;
    }

    /** For queries only. */
    Summarizer summarizer() {
        return summarizer;
    }

    IdempotencyKeys keys() {
        return keys;
    }

    long updateNanos() {
        return updateNanos;
    }

    Parsed read(Payload payload, boolean skipBadRows) {
        return ingestor.read(payload, skipBadRows);
    }

    Batch readForScoring(Payload payload) {
        return ingestor.readForScoring(payload);
    }

    /**
     * Whether a batch leaves the checks of later ones as they are. The first batch does not, since it fixes the kind
     * and dimension of items; nor does one that adds to the schema.
     */
    boolean isRoutine(Parsed parsed, long itemsSeen) {
        return itemsSeen > 0 && ingestor.isRoutine(parsed);
    }

    /** Checks a batch, and gives the entry that {@link #apply} is sure to take. Changes nothing. */
    JournalEntry admit(Parsed parsed, @Nullable BatchKey key, long itemsSeen) {
        Batch kept = ingestor.check(parsed, summarizer);
        // Only vectors tell the size of all items to come. One long line says nothing about the next.
        if (itemsSeen == 0 && !kept.items().isEmpty() && kept.items().get(0).content() instanceof Vector vector) {
            host.requireFit(compiled, Item.of(vector).bytes(), "with vectors of dimension " + vector.dimension());
        }
        InferredSchema changed = kept.schema().equals(ingestor.schema()) ? null : kept.schema();
        return new JournalEntry(kept.items(), host.clock().instant(), changed, key, kept.skipped(), kept.warnings());
    }

    /** An estimate of the most that an entry can add to {@link #bytes}. */
    long growth(JournalEntry entry) {
        long total = 0;
        long largest = 0;
        for (Item item : entry.items()) {
            long bytes = item.bytes();
            total += GROWTH_PER_ITEM_BYTE * bytes;
            largest = Math.max(largest, bytes);
        }
        Settings settings = compiled.settings();
        if (!settings.retains() || settings.window().countsItems()) {
            // Vectors are of one size, so what is held already is part of the most that can be.
            boolean areVectors = largest > 0 && entry.items().get(0).content() instanceof Vector;
            long room = settings.estimateStateBytes(largest) - (areVectors ? summarizer.bytes() : 0);
            total = Math.min(total, Math.max(0, room));
        }
        return Census.estimateGrowth(entry.items()) + total;
    }

    /** Whether the window is full, so that an entry's items only take the place of others of about their size. */
    boolean onlySlides(JournalEntry entry) {
        Window window = compiled.settings().window();
        Stats stats = summarizer.stats();
        boolean isFull = window.countsItems()
                ? stats.itemsSeen() >= window.length()
                : summarizer.extract().firstSeq() > 1;
        long held = Math.max(1, Math.max(stats.itemsRetained(), stats.itemsSampled()));
        // A window of time that is retained holds as many as come.
        long displaced = window.countsItems() || !compiled.settings().retains()
                ? entry.items().size()
                : Math.min(entry.items().size(), held);
        long added = entry.items().stream().mapToLong(Item::bytes).sum();
        return isFull && added <= displaced * (bytes() / held) + bytes() / SLACK;
    }

    /** Applies an entry for the first time. */
    Pushed accept(JournalEntry entry) {
        long before = updateNanos;
        Pushed reply = apply(entry);
        host.metrics().recordUpdate(compiled.settings().algorithm(), updateNanos - before);
        return reply;
    }

    /** Keeps the reply for a repeat of the key. */
    void remember(@Nullable BatchKey key, Pushed reply) {
        if (key != null) {
            keys.add(new Remembered(key, reply));
        }
    }

    /** Applies journal records again, oldest first. */
    void replay(List<byte[]> journal) {
        long itemsSeen = summarizer.stats().itemsSeen();
        for (byte[] bytes : journal) {
            JournalRecord record = Codec.readRecord(bytes, compiled.config());
            Decoder.require(record.itemsBefore() == itemsSeen, "a record of its journal is out of place");
            boolean trusting =
                    Codec.trustsEveryTime(bytes) && compiled.settings().window().measure() == Window.Measure.EVENT_TIME;
            for (JournalEntry entry : record.entries()) {
                Pushed reply = apply(trusting ? arrivingLast(entry) : entry);
                remember(entry.key(), reply);
                itemsSeen = reply.lastSeq();
            }
        }
    }

    /** With this arrival no time lies in the future, so the same items are accepted as when it was written. */
    private static JournalEntry arrivingLast(JournalEntry entry) {
        return new JournalEntry(
                entry.items(), END_OF_TIME, entry.layout(), entry.key(), entry.skipped(), entry.warnings());
    }

    Snapshot snapshot() {
        return new Snapshot(compiled.config(), ingestor.schema(), updateNanos, keys.all(), summarizer.save());
    }

    long bytes() {
        return FIXED_BYTES + settingsBytes + keys.bytes() + summarizer.bytes();
    }

    SessionInfo describe(String name, long revision) {
        Resolved resolved = summarizer.resolved();
        return new SessionInfo(
                name,
                compiled.config(),
                resolved,
                ingestor.schema(),
                summarizer.stats(),
                updateNanos / 1e9,
                bytes(),
                revision,
                Refusals.NONE);
    }

    private Pushed apply(JournalEntry entry) {
        if (entry.layout() != null) {
            Ingestor.prepare(summarizer, entry.layout());
        }
        long start = System.nanoTime();
        Receipt receipt = summarizer.add(entry.items(), entry.arrival(), host.writers());
        updateNanos += System.nanoTime() - start;
        if (entry.layout() != null) {
            adopt(entry.layout());
        }
        List<String> warnings = new ArrayList<>(entry.warnings());
        warnings.addAll(receipt.warnings());
        if (receipt.late() > 0) {
            warnings.add("skipped " + receipt.late() + " whose time was already outside the window");
        }
        return new Pushed(receipt.accepted(), entry.skipped() + receipt.late(), receipt.lastSeq(), warnings);
    }

    private void adopt(InferredSchema inferred) {
        ingestor.adopt(inferred);
        long characters = (long) Codec.toJson(compiled.config()).length()
                + Codec.toJson(inferred).length();
        settingsBytes = HEAP_PER_JSON_CHAR * characters;
    }
}
