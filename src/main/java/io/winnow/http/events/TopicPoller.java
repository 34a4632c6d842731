package io.winnow.http.events;

import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.Problems;
import io.winnow.session.SessionInfo;
import io.winnow.session.Sessions;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Watches one topic for its subscribers. It polls, so writers never know of it, a burst of writes makes one event,
 * and items that expire while nothing arrives make one too.
 */
final class TopicPoller {
    private static final long LEAST_PAUSE = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST_PAUSE = TimeUnit.SECONDS.toNanos(5);
    /** A query holds its session, so a costly one is followed by a longer pause for the writers. */
    private static final int PAUSE_PER_QUERY = 4;

    private final Topic topic;
    private final Sessions sessions;
    private final RequestBudget budget;
    private final List<Subscriber> subscribers = new CopyOnWriteArrayList<>();
    private long revision;
    private String version = "";

    TopicPoller(Topic topic, Sessions sessions, RequestBudget budget) {
        this.topic = topic;
        this.sessions = sessions;
        this.budget = budget;
    }

    void add(Subscriber subscriber) {
        subscribers.add(subscriber);
    }

    boolean isDeserted() {
        subscribers.removeIf(Subscriber::isClosed);
        return subscribers.isEmpty();
    }

    void close() {
        subscribers.forEach(Subscriber::close);
    }

    void run(BooleanSupplier retired) {
        long pause = LEAST_PAUSE;
        while (true) {
            LockSupport.parkNanos(pause);
            if (retired.getAsBoolean()) {
                return;
            }
            long start = System.nanoTime();
            // Whoever joins during this round may have found a new session of the same name, and must not be ended.
            List<Subscriber> present = List.copyOf(subscribers);
            try {
                publish(present);
                present.forEach(Subscriber::beatIfQuiet);
            } catch (RuntimeException failure) {
                // An event that found no room is tried again in the next round.
                if (!(failure instanceof ApiException refusal && refusal.code() == ErrorCode.OVERLOADED)) {
                    Event farewell = Event.of(Problems.describe(failure, null));
                    present.forEach(subscriber -> subscriber.endWith(farewell));
                }
            }
            pause = Math.max(LEAST_PAUSE, Math.min(PAUSE_PER_QUERY * (System.nanoTime() - start), LONGEST_PAUSE));
        }
    }

    private void publish(List<Subscriber> present) {
        SessionInfo session = sessions.describe(topic.session());
        boolean ages = session.config().agesByItself()
                || (topic.last() != null && !topic.last().countsItems());
        boolean mayHaveChanged = ages || session.revision() != revision;
        if (present.stream().noneMatch(waiting -> mayHaveChanged ? waiting.isIdle() : waiting.wants(version))) {
            return;
        }
        try (RequestBudget.Lease lease = budget.lease()) {
            Topic.Update update = topic.read(sessions, lease);
            revision = update.revision();
            version = update.version();
            List<Subscriber> behind =
                    present.stream().filter(waiting -> waiting.wants(version)).toList();
            if (!behind.isEmpty()) {
                Event event = Event.of(topic, update, lease);
                behind.forEach(subscriber -> subscriber.send(event));
            }
        }
    }
}
