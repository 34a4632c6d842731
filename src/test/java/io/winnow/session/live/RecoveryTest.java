package io.winnow.session.live;

import static io.winnow.session.MemoryStore.failing;
import static io.winnow.session.live.Node.assertFails;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.Extract;
import io.winnow.session.Refusals;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.SessionInfo;
import io.winnow.session.SessionStore.Stored;
import io.winnow.session.Sessions.Listed;
import io.winnow.testing.Batches;
import io.winnow.testing.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RecoveryTest {
    private static final long SEED = 11;

    private final Node node = new Node();

    @ParameterizedTest
    @MethodSource("io.winnow.testing.Workload#all")
    void continuesExactlyAsATwinThatNeverStopped(Workload workload) {
        Random random = new Random(SEED);
        Node twin = new Node();
        AtomicInteger snapshots = new AtomicInteger();
        node.store.after = write -> snapshots.addAndGet(write.equals("compact") ? 1 : 0);
        twin.create("a", workload.config());
        node.create("a", workload.config());
        for (int batch = 0; batch < 50; batch++) {
            String body = workload.batch(batch, 80);
            assertThat(node.push("a", body, "b" + batch)).isEqualTo(twin.push("a", body, "b" + batch));
            Duration pause = Duration.ofMinutes(random.nextInt(200));
            node.advance(pause);
            twin.advance(pause);
            if (random.nextInt(8) == 0) {
                node.restart();
                assertThat(node.view("a")).as("seed %d, batch %d", SEED, batch).isEqualTo(twin.view("a"));
            }
        }
        node.restart();

        assertThat(snapshots).as("snapshots taken").hasPositiveValue();
        assertThat(node.view("a")).isEqualTo(twin.view("a"));
        assertThat(node.summary("a").picks()).isNotEmpty();
        assertThat(node.push("a", workload.batch(0, 80), "b0").firstSeq()).isOne();
    }

    @Test
    void keepsWhatWasInferredFromATable() {
        node.create("a", "");
        node.push("a", "id;x;y\nfirst;1,5;2\n");
        node.restart();
        node.push("a", "y;x;id\n4;3,5;second\n");

        assertThat(node.sessions
                        .extract("a", null, Extract.Part.SAMPLE)
                        .value()
                        .sample()
                        .get(1)
                        .vector()
                        .toArray())
                .containsExactly(3.5, 4);
    }

    @Test
    void theStoreDoesNotGrowWithTheStream() {
        node.create("a", "{\"k\": 3, \"window\": {\"items\": 500}, \"objective\": {\"bandwidth\": 10}}");
        long[] largest = new long[2];
        for (int batch = 0; batch < 400; batch++) {
            node.push("a", Batches.vectors(batch, 200, 3));
            int part = batch < 100 ? 0 : 1;
            largest[part] = Math.max(largest[part], node.store.bytes("a"));
        }

        assertThat(largest[1]).isLessThan(largest[0] * 3 / 2);
    }

    @Test
    void aFullDiskChangesNothingAndHeals() {
        node.push("a", "[1]");
        SessionInfo before = node.sessions.describe("a");
        node.store.before = write -> {
            throw new SessionException(Code.DISK_FULL, "full");
        };

        assertFails(Code.DISK_FULL, () -> node.push("a", "[2]", "key"));
        assertFails(Code.DISK_FULL, () -> node.push("b", "[2]"));
        assertFails(Code.DISK_FULL, () -> node.sessions.delete("a"));
        assertThat(node.sessions.describe("a").with(Refusals.NONE)).isEqualTo(before);
        assertThat(node.names()).containsExactly("a");
        assertThat(node.host.bytesInUse()).isEqualTo(before.bytes());

        node.store.heal();
        assertThat(node.push("a", "[2]", "key").lastSeq()).isEqualTo(2);
    }

    @Test
    void aSnapshotThatFailsLosesNothing() {
        node.create("a", "");
        node.store.before = failing("compact", Code.DISK_FULL);
        node.push("a", Batches.vectors(0, 4000, 3));
        node.restart();
        assertThat(node.seen("a")).isEqualTo(4000);

        node.store.heal();
        node.push("a", "[1, 2, 3]");
        assertThat(node.store.read("a").orElseThrow().journal()).isEmpty();
    }

    @Test
    void aWriteWhoseAnswerWasLostIsAppliedOnce() {
        node.push("a", "[1]");
        node.store.after = failing("append", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.push("a", "[2]", "key"));
        node.store.heal();

        assertThat(node.seen("a")).isEqualTo(2);
        assertThat(node.push("a", "[2]", "key").lastSeq()).isEqualTo(2);
    }

    @Test
    void aWriteThatWasLostCanBeSentAgain() {
        node.push("a", "[1]");
        node.store.before = failing("append", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.push("a", "[2]", "key"));
        node.store.heal();

        assertThat(node.seen("a")).isOne();
        assertThat(node.push("a", "[2]", "key").lastSeq()).isEqualTo(2);
    }

    @Test
    void theStoreDecidesAfterACreationOrDeletionInDoubt() {
        node.store.after = failing("create", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.push("made", "[1]"));
        assertThat(node.seen("made")).isOne();

        node.store.before = failing("create", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.push("not-made", "[1]"));
        assertFails(Code.SESSION_NOT_FOUND, () -> node.seen("not-made"));

        node.store.after = failing("delete", Code.UNAVAILABLE);
        assertFails(Code.UNAVAILABLE, () -> node.sessions.delete("made"));
        assertFails(Code.SESSION_NOT_FOUND, () -> node.seen("made"));
        assertThat(node.scrape()).contains("winnow_sessions 0.0", "winnow_sessions_unserved 0.0");
    }

    @Test
    void aStaleWriterIsRefusedAndCatchesUp() {
        node.push("a", "[1]");
        LocalSessions stale = node.sessions;
        node.restart();
        node.push("a", "[2]");

        assertFails(Code.UNAVAILABLE, () -> stale.push("a", Node.body("[3]"), false, null));
        assertThat(stale.push("a", Node.body("[3]"), false, null).lastSeq()).isEqualTo(3);
    }

    @Test
    void aDamagedSessionIsReportedAndCanBeDeletedWhileOthersServe() {
        for (String name : List.of("bad-record", "bad-snapshot", "sound", "swapped")) {
            List.of("[1]", "[2]", "[3]").forEach(body -> node.push(name, body));
        }
        node.store.read("bad-record").orElseThrow().journal().get(0)[12] ^= 1;
        node.store.read("bad-snapshot").orElseThrow().snapshot()[40] ^= 1;
        node.store.tamper(
                "swapped",
                was -> new Stored(
                        was.snapshot(),
                        List.of(was.journal().get(1), was.journal().get(0)),
                        was.position()));
        node.restart();

        assertThat(node.sessions.list(null, 9).sessions())
                .extracting(Listed::fault)
                .containsExactly(Code.SESSION_DAMAGED, Code.SESSION_DAMAGED, null, Code.SESSION_DAMAGED);
        assertThat(node.scrape()).contains("winnow_sessions_unserved 3.0");
        assertFails(Code.SESSION_DAMAGED, () -> node.summary("bad-record")).hasMessageContaining("checksum");
        assertFails(Code.SESSION_DAMAGED, () -> node.push("bad-snapshot", "[4]"));
        assertFails(Code.SESSION_DAMAGED, () -> node.create("swapped", ""));
        assertThat(node.push("sound", "[4]").lastSeq()).isEqualTo(4);

        node.sessions.delete("bad-record");
        assertThat(node.push("bad-record", "[1]").lastSeq()).isOne();
    }

    @Test
    void aNewerFormatIsRefusedByNameAndLeftUntouched() {
        node.push("a", "[1]");
        Stored stored = node.store.read("a").orElseThrow();
        stored.snapshot()[6] = 9;
        node.restart();

        assertThatThrownBy(() -> node.push("a", "[2]")).hasMessageContaining("format version 9");
        assertFails(Code.NEWER_FORMAT, () -> node.importAs("b", stored.snapshot()));
        assertThat(node.store.read("a")).containsSame(stored);
    }
}
