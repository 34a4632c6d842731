package io.winnow.http.route;

import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.view.SessionList;
import io.winnow.http.view.SessionView;
import io.winnow.session.Sessions;
import io.winnow.session.config.SessionConfig;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Creates, shows, lists and deletes sessions. */
@RestController
@RequestMapping("/v1/sessions")
class SessionController {
    static final String DEFAULT_PAGE = "100";
    static final int MAX_PAGE = 1000;
    /** Settings are read as a tree, which is many times their size. */
    private static final long TREE_BYTES_A_BYTE = 40;

    private final Sessions sessions;
    private final RequestBudget budget;
    private final Bodies bodies;

    SessionController(Sessions sessions, RequestBudget budget, Bodies bodies) {
        this.sessions = sessions;
        this.budget = budget;
        this.bodies = bodies;
    }

    @PutMapping("/{name}")
    void createSession(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        boolean created;
        try (RequestBudget.Lease lease = budget.lease()) {
            byte[] settings = bodies.read(request, lease);
            lease.charge(Math.min(settings.length, SessionConfig.MAX_BYTES) * TREE_BYTES_A_BYTE);
            created = sessions.create(name, SessionConfig.parse(settings));
        }
        if (created) {
            response.setHeader(HttpHeaders.LOCATION, request.getRequestURI());
        }
        JsonReplies.send(
                response, created ? HttpStatus.CREATED : HttpStatus.OK, SessionView.of(sessions.describe(name)));
    }

    @GetMapping("/{name}")
    void showSession(@PathVariable String name, HttpServletResponse response) throws IOException {
        JsonReplies.send(response, HttpStatus.OK, SessionView.of(sessions.describe(name)));
    }

    @GetMapping
    void listSessions(
            @RequestParam(defaultValue = DEFAULT_PAGE) String limit,
            @RequestParam(required = false) @Nullable String after,
            @RequestParam(required = false) @Nullable String view,
            HttpServletResponse response)
            throws IOException {
        Sessions.Page page = sessions.list(after, Parameters.count("limit", limit, MAX_PAGE));
        JsonReplies.send(response, HttpStatus.OK, list(sessions, page, view));
    }

    @DeleteMapping("/{name}")
    void deleteSession(@PathVariable String name, HttpServletResponse response) {
        sessions.delete(name);
        response.setStatus(HttpStatus.NO_CONTENT.value());
    }

    /** A page as a reply. Only with {@code view=digest} does it wait for the sessions. */
    static SessionList list(Sessions sessions, Sessions.Page page, @Nullable String view) {
        if (view == null) {
            return SessionList.of(page);
        }
        Parameters.choice("view", view, List.of("digest"));
        return SessionList.withHighlights(sessions, page);
    }
}
