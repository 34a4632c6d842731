package io.winnow.http.route;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Extract;
import io.winnow.core.model.Item;
import io.winnow.http.reply.Accept;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
import io.winnow.view.ItemView;
import io.winnow.view.ReplyFormat;
import io.winnow.view.summary.SummaryView;
import io.winnow.view.summary.SummaryWriter;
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
    private final Sessions sessions;

    QueryController(Sessions sessions) {
        this.sessions = sessions;
    }

    @GetMapping("/summary")
    void readSummary(
            @PathVariable String name,
            @RequestParam(required = false) @Nullable String last,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        ReplyFormat format = Accept.format(request);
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
        List<Item> sample = sessions.extract(name, Parameters.last(last), Extract.Part.SAMPLE)
                .value()
                .sample();
        JsonReplies.send(
                response,
                HttpStatus.OK,
                new Sample(name, sample.stream().map(ItemView::of).toList()));
    }

    /** The reply to a request for the sample. */
    @Schema(description = "The uniform sample of the window, from which shares are estimated.")
    record Sample(
            @Schema(description = "The session's name.") String session,

            @Schema(description = "About 1,000 items, or all of a smaller window, oldest first.")
            List<ItemView> items) {}
}
