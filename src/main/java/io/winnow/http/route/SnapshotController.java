package io.winnow.http.route;

import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.JsonReplies;
import io.winnow.http.view.SessionView;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Base64;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Exports a session as one file, and imports such a file. */
@RestController
@RequestMapping("/v1/sessions/{name}/snapshot")
class SnapshotController {
    private final Sessions sessions;
    private final RequestBudget budget;
    private final Bodies bodies;

    SnapshotController(Sessions sessions, RequestBudget budget, Bodies bodies) {
        this.sessions = sessions;
        this.budget = budget;
        this.bodies = bodies;
    }

    @GetMapping
    void exportSession(@PathVariable String name, HttpServletResponse response) throws IOException {
        try (RequestBudget.Lease lease = budget.lease()) {
            byte[] file = sessions.export(name, lease::charge);
            response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
            response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + name + ".winnow\"");
            response.setContentLength(file.length);
            response.getOutputStream().write(file);
        }
    }

    @PutMapping
    void importSession(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        try (RequestBudget.Lease lease = budget.lease()) {
            sessions.importAs(name, decodeIfText(bodies.read(request, lease), lease), lease::charge);
        }
        response.setHeader(HttpHeaders.LOCATION, request.getContextPath() + "/v1/sessions/" + name);
        JsonReplies.send(response, HttpStatus.CREATED, SessionView.of(sessions.describe(name)));
    }

    /** Takes Base64 too, for tools that can only send text. A snapshot itself is never all printable. */
    private static byte[] decodeIfText(byte[] body, RequestBudget.Lease lease) {
        for (byte character : body) {
            if (character < '+' && !Character.isWhitespace(character)) {
                return body;
            }
        }
        lease.charge(body.length);
        try {
            return Base64.getMimeDecoder().decode(body);
        } catch (IllegalArgumentException notBase64) {
            return body;
        }
    }
}
