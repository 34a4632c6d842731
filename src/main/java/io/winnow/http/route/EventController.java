package io.winnow.http.route;

import io.winnow.http.events.DigestTopic;
import io.winnow.http.events.EventStreams;
import io.winnow.http.events.SummaryTopic;
import io.winnow.http.reply.ApiException;
import io.winnow.view.digest.DigestRequest;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Opens streams of events. */
@RestController
@RequestMapping("/v1/sessions/{name}")
class EventController {
    private static final int MAX_EVENTS = 1_000_000;

    private final EventStreams streams;

    EventController(EventStreams streams) {
        this.streams = streams;
    }

    @GetMapping("/events")
    void follow(
            @PathVariable String name,
            @RequestParam(required = false) @Nullable String last,
            @RequestParam(required = false) @Nullable String limit,
            @RequestParam(defaultValue = "summary") String view,
            @RequestParam(required = false) @Nullable String k,
            @RequestParam(required = false) @Nullable String level,
            @RequestParam(required = false) @Nullable String maxBytes,
            DigestParameters.Search search,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        long events = limit == null ? Long.MAX_VALUE : Parameters.count("limit", limit, MAX_EVENTS);
        if (Parameters.choice("view", view, List.of("summary", "digest")).equals("digest")) {
            DigestRequest asked = search.of(new DigestParameters.Rows(k, last, level, maxBytes));
            streams.open(new DigestTopic(name, Parameters.last(last), asked), events, request, response);
            return;
        }
        for (String ofDigests : List.of("k", "level", "maxBytes", "match", "from", "to")) {
            if (request.getParameter(ofDigests) != null) {
                throw ApiException.invalidParameter(ofDigests, "is for view=digest");
            }
        }
        streams.open(new SummaryTopic(name, Parameters.last(last)), events, request, response);
    }
}
