package io.winnow.session.live;

import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.input.schema.InputLimits;
import io.winnow.session.OnSingleNode;
import io.winnow.session.SessionStore;
import java.time.InstantSource;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Provides the host of all sessions and, on a single node, the sessions themselves. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(SessionProperties.class)
class SessionBeans {
    private static final Logger LOG = LoggerFactory.getLogger(SessionBeans.class);

    @Bean
    InputLimits inputLimits(SessionProperties properties) {
        return properties.limits().input();
    }

    @Bean
    SessionHost sessionHost(SessionProperties properties, MeterRegistry registry, ObjectProvider<InstantSource> clock) {
        return new SessionHost(properties, registry, clock.getIfUnique(InstantSource::system), writers());
    }

    /** Never queues: when every thread is busy there is no processor to spare, and a caller does its own write. */
    private static Executor writers() {
        CustomizableThreadFactory threads = new CustomizableThreadFactory("journal-");
        threads.setDaemon(true);
        return new ThreadPoolExecutor(
                0,
                Runtime.getRuntime().availableProcessors() + 1,
                1,
                TimeUnit.MINUTES,
                new SynchronousQueue<>(),
                threads,
                new ThreadPoolExecutor.CallerRunsPolicy());
    }

    @Bean
    @Conditional(OnSingleNode.class)
    LocalSessions localSessions(SessionHost host, SessionStore store) {
        return new LocalSessions(host, store);
    }

    /** Recovery is a runner because Spring reports the service live but not ready while runners run. */
    @Bean
    @Conditional(OnSingleNode.class)
    ApplicationRunner sessionRecovery(LocalSessions sessions) {
        return arguments -> {
            long start = System.nanoTime();
            int count = sessions.recover();
            sessions.startAgeing();
            if (count > 0) {
                LOG.info(
                        "Recovered {} sessions in {} ms",
                        count,
                        TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
            }
        };
    }
}
