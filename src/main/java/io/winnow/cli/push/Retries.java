package io.winnow.cli.push;

import io.winnow.cli.support.Failure;
import io.winnow.view.Printable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;

/**
 * Repeats a request through passing trouble, with pauses that double.
 *
 * @param patience how long after its first failure a request may still be sent again
 * @param notes is told once of each request that has to wait
 */
record Retries(Duration patience, Consumer<String> notes, InstantSource clock, Sleeper sleeper) {
    private static final long FIRST_PAUSE_MILLIS = 200;
    private static final long LONGEST_PAUSE_MILLIS = 5000;

    /** One try at a request. The message of its exception is fit for the user. */
    interface Attempt {
        Reply send() throws IOException, InterruptedException;
    }

    /** Lets time pass. */
    interface Sleeper {
        void sleep(long millis) throws InterruptedException;
    }

    Retries(Duration patience, Consumer<String> notes) {
        this(patience, notes, InstantSource.system(), Thread::sleep);
    }

    /** The first reply that is not worth retrying, or a {@link Failure} when patience runs out. */
    Reply run(Attempt attempt) {
        try {
            return repeat(attempt);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Failure("interrupted");
        }
    }

    private Reply repeat(Attempt attempt) throws InterruptedException {
        Instant deadline = null;
        long backOff = FIRST_PAUSE_MILLIS;
        for (int tries = 1; ; tries++) {
            String trouble;
            long asked = 0;
            try {
                Reply reply = attempt.send();
                if (!reply.isWorthRetrying()) {
                    return reply;
                }
                trouble = reply.problem();
                asked = reply.retryAfter() == null ? 0 : reply.retryAfter().toMillis();
            } catch (IOException e) {
                trouble = String.valueOf(e.getMessage());
            }
            Instant now = clock.instant();
            deadline = deadline == null ? now.plus(patience) : deadline;
            long left = Duration.between(now, deadline).toMillis();
            if (left <= 0 || asked > left) {
                throw new Failure(
                        trouble + "; gave up after " + Printable.count(tries, "attempt") + " (see --retry-for)");
            }
            if (tries == 1) {
                notes.accept(trouble + "; retrying");
            }
            // The random part keeps clients that failed together from all coming back together.
            long pause = ThreadLocalRandom.current().nextLong(backOff / 2, backOff);
            sleeper.sleep(Math.max(asked, Math.min(pause, left)));
            backOff = Math.min(2 * backOff, LONGEST_PAUSE_MILLIS);
        }
    }
}
