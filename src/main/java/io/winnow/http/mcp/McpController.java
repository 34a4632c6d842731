package io.winnow.http.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.swagger.v3.oas.annotations.Hidden;
import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Delegate;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.mcp.Endpoint;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The protocol's Streamable HTTP, without its sessions or streams, so that any node can answer any message. */
@Hidden
@RestController
class McpController {
    private static final String ROUTE = "/mcp";
    // A message is held as a tree, as the SDK's maps, and as the arguments' tree.
    private static final int HEAP_PER_BYTE = 4;
    private static final int HEAP_PER_VALUE = 200;

    private final ServedLogs.Factory logs;
    private final RequestBudget budget;
    private final Bodies bodies;
    private final @Nullable Delegate delegate;

    /** The SDK is loaded by the first message, and so costs the service's start nothing. */
    private static final class Lazily {
        static final Endpoint ENDPOINT = Endpoint.overSessions();
    }

    McpController(ServedLogs.Factory logs, RequestBudget budget, Bodies bodies, ObjectProvider<Delegate> delegate) {
        this.logs = logs;
        this.budget = budget;
        this.bodies = bodies;
        this.delegate = delegate.getIfAvailable();
    }

    @PostMapping(ROUTE)
    void answer(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String revision = request.getHeader("MCP-Protocol-Version");
        try (RequestBudget.Lease lease = budget.lease()) {
            byte[] body = bodies.read(request, lease);
            lease.charge((long) HEAP_PER_BYTE * body.length + HEAP_PER_VALUE * values(body));
            JsonNode message = Endpoint.parse(body);
            requireSpoken(revision, message);
            Optional<byte[]> owners = askOwner(message, body, request);
            if (owners.isPresent()) {
                send(response, HttpStatus.OK, owners.get());
                return;
            }
            Endpoint.Reply reply = Lazily.ENDPOINT.answer(message, logs.of(request, lease));
            if (reply == null) {
                response.setStatus(HttpStatus.ACCEPTED.value());
            } else {
                send(
                        response,
                        reply.isMalformed() ? HttpStatus.BAD_REQUEST : HttpStatus.OK,
                        reply.json().getBytes(UTF_8));
            }
        }
    }

    /** A newer client takes this refusal as the sign to fall back on {@code initialize}, which may offer any. */
    private static void requireSpoken(@Nullable String revision, JsonNode message) {
        if (revision != null
                && !Endpoint.REVISIONS.contains(revision)
                && !message.path("method").stringValue("").equals("initialize")) {
            throw new ApiException(
                    ErrorCode.BAD_REQUEST,
                    "MCP-Protocol-Version is " + ApiException.quote(revision) + "; it must be one of "
                            + String.join(", ", Endpoint.REVISIONS));
        }
    }

    /** A call about one session is answered where that is served, so that its items need not travel. */
    private Optional<byte[]> askOwner(JsonNode message, byte[] body, HttpServletRequest request) {
        JsonNode session = message.at("/params/arguments/session");
        String name = session.isValueNode() && !session.isNull() ? session.asString() : "";
        return delegate != null && message.hasNonNull("id") && name.matches(Sessions.NAME_PATTERN)
                ? delegate.post(request, name, ROUTE, body)
                : Optional.empty();
    }

    /** About how many values a JSON text has, outside its strings. */
    private static long values(byte[] json) {
        long count = 0;
        boolean isInString = false;
        boolean isEscaped = false;
        for (byte b : json) {
            isInString ^= b == '"' && !isEscaped;
            isEscaped = b == '\\' && !isEscaped;
            count += !isInString && (b == ',' || b == '[' || b == '{') ? 1 : 0;
        }
        return count;
    }

    private static void send(HttpServletResponse response, HttpStatus status, byte[] json) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.setContentLength(json.length);
        response.getOutputStream().write(json);
    }
}
