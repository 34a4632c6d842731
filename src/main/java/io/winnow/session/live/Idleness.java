package io.winnow.session.live;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * How long a session has gone without a push. It adds up the time that it is told of and reads no clock, so neither a
 * clock that jumps nor a machine that sleeps can make a session expire early. Pushes come on any thread, and time
 * passes on one.
 */
final class Idleness {
    private final AtomicInteger pushing = new AtomicInteger();
    private volatile boolean pushed = true;
    private Duration idle = Duration.ZERO;

    void pushBegins() {
        pushing.incrementAndGet();
    }

    void pushEnds() {
        pushed = true;
        pushing.decrementAndGet();
    }

    /** A stretch in which there was a push does not count at all. */
    void pass(Duration time) {
        if (isInUse()) {
            pushed = false;
            idle = Duration.ZERO;
        } else {
            idle = idle.plus(time);
        }
    }

    boolean hasLasted(Duration life) {
        return !isInUse() && idle.compareTo(life) >= 0;
    }

    /** In this order, a push that ends between the two reads is still seen. */
    private boolean isInUse() {
        return pushing.get() > 0 || pushed;
    }
}
