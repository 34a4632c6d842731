package io.winnow.session.live;

import io.winnow.input.fault.Quote;
import io.winnow.session.Refusals.Refusal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Logs refused batches at a bounded rate: in each minute, the first refusal of each of a few sessions. A sender that
 * retries without pause can then neither fill the disk nor hide another's trouble.
 */
final class RefusalLog {
    private static final Logger LOG = LoggerFactory.getLogger(RefusalLog.class);
    private static final Duration PERIOD = Duration.ofMinutes(1);
    private static final int LINES_PER_PERIOD = 10;
    private static final int LONGEST_DETAIL = 500;

    private final Set<String> loggedSessions = new HashSet<>();
    private Instant periodStart = Instant.EPOCH;
    private long unlogged;

    synchronized void note(String session, Refusal refusal) {
        if (Duration.between(periodStart, refusal.time()).abs().compareTo(PERIOD) >= 0) {
            periodStart = refusal.time();
            loggedSessions.clear();
        }
        if (loggedSessions.size() == LINES_PER_PERIOD || !loggedSessions.add(session)) {
            unlogged++;
            return;
        }
        LOG.warn(
                "Refused a batch for session {} ({}): {}{}",
                Quote.of(session),
                refusal.code(),
                Quote.tame(refusal.detail(), LONGEST_DETAIL),
                unlogged == 0 ? "" : " [refusals since the last such line: " + unlogged + "]");
        unlogged = 0;
    }
}
