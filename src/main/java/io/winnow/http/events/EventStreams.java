package io.winnow.http.events;

import io.winnow.http.body.RequestBudget;
import io.winnow.http.body.TrafficProperties;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** The open streams of server-sent events. All subscribers to one topic share a {@link TopicPoller}. */
@Component
public final class EventStreams {
    private final Sessions sessions;
    private final RequestBudget budget;
    private final int maxSubscribers;
    private final Semaphore places;
    private final Map<Topic, TopicPoller> pollers = new HashMap<>();
    private volatile boolean closing;

    EventStreams(Sessions sessions, RequestBudget budget, TrafficProperties traffic) {
        this.sessions = sessions;
        this.budget = budget;
        this.maxSubscribers = traffic.subscribers();
        this.places = new Semaphore(maxSubscribers);
    }

    /** Starts a stream that ends after so many events. A refusal is thrown before it starts. */
    public void open(Topic topic, long events, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        try (RequestBudget.Lease lease = budget.lease()) {
            Event first = Event.of(topic, topic.read(sessions, lease), lease);
            if (request.getMethod().equals("HEAD")) {
                response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
                return;
            }
            if (!places.tryAcquire()) {
                throw new ApiException(
                        ErrorCode.TOO_MANY_SUBSCRIBERS,
                        maxSubscribers + " event streams are open already (winnow.limits.subscribers); try again"
                                + " later, or poll");
            }
            Subscriber subscriber = new Subscriber(request, events, budget.lease(), places::release);
            subscriber.start(response, first);
            join(topic, subscriber);
        }
    }

    /**
     * Ends the streams, since a graceful shutdown would wait for them for ever. It only sets a flag for the pollers:
     * Tomcat keeps waiting for a stream that is closed while its request's thread is still starting it.
     */
    @EventListener(ContextClosedEvent.class)
    void closeAll() {
        closing = true;
    }

    private synchronized void join(Topic topic, Subscriber subscriber) {
        pollers.computeIfAbsent(topic, this::startPoller).add(subscriber);
    }

    private TopicPoller startPoller(Topic topic) {
        TopicPoller poller = new TopicPoller(topic, sessions, budget);
        Thread thread = new Thread(() -> poller.run(() -> retire(topic, poller)), "events-" + topic.session());
        thread.setDaemon(true);
        thread.start();
        return poller;
    }

    private boolean retire(Topic topic, TopicPoller poller) {
        if (closing) {
            poller.close();
        }
        return retireIfDeserted(topic, poller);
    }

    private synchronized boolean retireIfDeserted(Topic topic, TopicPoller poller) {
        return poller.isDeserted() && pollers.remove(topic, poller);
    }
}
