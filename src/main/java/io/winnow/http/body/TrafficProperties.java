package io.winnow.http.body;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * Limits on requests in flight.
 *
 * @param inFlight the heap for bodies and what is made of them; by default it follows what sessions leave free
 * @param uploads how many bodies may be arriving at once; keep it below {@code server.tomcat.threads.max}
 * @param subscribers how many event streams may be open at once
 * @param combinedSessions how many sessions one request may read as one
 * @param stall how long a client may neither send nor read before it is dropped
 */
@ConfigurationProperties("winnow.limits")
public record TrafficProperties(
        @Nullable DataSize inFlight,
        @DefaultValue("400") int uploads,
        @DefaultValue("200") int subscribers,
        @DefaultValue("100") int combinedSessions,

        @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS)
        Duration stall) {

    /** Tomcat keeps its timeout as milliseconds in an int. */
    private static final Duration LONGEST_STALL = Duration.ofMillis(Integer.MAX_VALUE);

    public TrafficProperties {
        stall = stall.compareTo(LONGEST_STALL) > 0 ? LONGEST_STALL : stall;
        if ((inFlight != null && inFlight.toBytes() < 1)
                || uploads < 1
                || subscribers < 0
                || combinedSessions < 1
                || stall.compareTo(Duration.ofMillis(1)) < 0) {
            throw new IllegalArgumentException(
                    "in-flight, uploads, combined-sessions and stall must be above zero, and subscribers not negative");
        }
    }
}
