package io.winnow.session.live;

import io.winnow.input.schema.InputLimits;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * The flags that govern sessions.
 *
 * @param autoCreate whether a push to a missing session creates it
 * @param sessionDefaults the settings, as JSON, of a session that a push creates
 */
@ConfigurationProperties("winnow")
record SessionProperties(
        @DefaultValue("true") boolean autoCreate,
        @DefaultValue("") String sessionDefaults,
        @DefaultValue Limits limits,
        @DefaultValue Metrics metrics) {

    /**
     * The most that the service takes.
     *
     * @param body the size of a body, after decompression
     * @param item the size of one item, line or row
     * @param memory the heap for the state of all sessions; by default a share of the maximum heap
     */
    record Limits(
            @DefaultValue("64MB") DataSize body,
            @DefaultValue("1MB") DataSize item,
            @DefaultValue("8192") int dimension,
            @DefaultValue("64") int jsonDepth,
            @DefaultValue("1000") int k,
            @DefaultValue("10000") int sessions,
            @Nullable DataSize memory) {
        private static final double HEAP_SHARE = 0.4;
        private static final long LARGEST_BODY = 1 << 30;

        Limits {
            requireWithin("body", body.toBytes(), LARGEST_BODY);
            requireWithin("item", item.toBytes(), LARGEST_BODY);
            requireWithin("dimension", dimension, Integer.MAX_VALUE);
            requireWithin("json-depth", jsonDepth, Integer.MAX_VALUE);
            requireWithin("k", k, Integer.MAX_VALUE);
            requireWithin("sessions", sessions, Integer.MAX_VALUE);
            if (memory != null) {
                requireWithin("memory", memory.toBytes(), Runtime.getRuntime().maxMemory());
            }
        }

        InputLimits input() {
            return new InputLimits((int) body.toBytes(), (int) item.toBytes(), dimension, jsonDepth);
        }

        long memoryBytes() {
            return memory != null
                    ? memory.toBytes()
                    : (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
        }

        private static void requireWithin(String limit, long value, long most) {
            if (value < 1 || value > most) {
                throw new IllegalArgumentException(
                        "winnow.limits." + limit + " is " + value + "; it must be from 1 to " + most);
            }
        }
    }

    /**
     * What is reported to Prometheus.
     *
     * @param maxSessions how many sessions get series of their own
     */
    record Metrics(@DefaultValue("200") int maxSessions) {}
}
