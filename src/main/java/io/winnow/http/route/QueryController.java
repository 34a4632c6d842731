package io.winnow.http.route;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Item;
import io.winnow.http.digest.DigestRequest;
import io.winnow.http.events.DigestTopic;
import io.winnow.http.events.EventStreams;
import io.winnow.http.events.SummaryTopic;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.ReplyFormat;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.http.view.ItemView;
import io.winnow.http.view.SummaryView;
import io.winnow.http.view.SummaryWriter;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes that read a session's window. */
@RestController
@RequestMapping("/v1/sessions/{name}")
class QueryController {
    private static final int MAX_EVENTS = 1_000_000;

    private final Sessions sessions;
    private final EventStreams streams;

    QueryController(Sessions sessions, EventStreams streams) {
        this.sessions = sessions;
        this.streams = streams;
    }

    @GetMapping("/summary")
    void readSummary(
            @PathVariable String name,
            @RequestParam(required = false) @Nullable String last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = ReplyFormat.accepted(request);
        Sessions.QueryResult<Sessions.Summarized> answer = sessions.summary(name, Parameters.last(last));
        if (TaggedReplies.isWanted(request, response, format, SummaryView.version(answer))) {
            SummaryView summary = SummaryView.of(answer);
            SummaryWriter.write(
                    response.getOutputStream(),
                    format,
                    summary,
                    summary.items(),
                    answer.session().schema());
        }
    }

    @GetMapping("/sample")
    void readSample(
            @PathVariable String name,
            @RequestParam(required = false) @Nullable String last,
            HttpServletResponse response)
            throws IOException {
        List<Item> sample = sessions.sample(name, Parameters.last(last)).value();
        JsonReplies.send(
                response,
                HttpStatus.OK,
                new Sample(name, sample.stream().map(ItemView::of).toList()));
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
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        long events = limit == null ? Long.MAX_VALUE : Parameters.count("limit", limit, MAX_EVENTS);
        if (Parameters.choice("view", view, List.of("summary", "digest")).equals("digest")) {
            DigestRequest asked = Parameters.digest(k, level, maxBytes);
            streams.open(new DigestTopic(name, Parameters.last(last), asked), events, request, response);
            return;
        }
        for (String ofDigests : List.of("k", "level", "maxBytes")) {
            if (request.getParameter(ofDigests) != null) {
                throw ApiException.invalidParameter(ofDigests, "is for view=digest");
            }
        }
        streams.open(new SummaryTopic(name, Parameters.last(last)), events, request, response);
    }

    /** The reply to a request for the sample. */
    @Schema(description = "The uniform sample of the window, from which shares are estimated.")
    record Sample(
            @Schema(description = "The session's name.") String session,

            @Schema(description = "About 1,000 items, or all of a smaller window, oldest first.")
            List<ItemView> items) {}
}
