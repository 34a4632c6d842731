package io.winnow.http.route;

import io.winnow.http.body.Bodies;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.forward.Pusher;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.OtlpReplies;
import io.winnow.http.reply.ProblemDetails;
import io.winnow.http.reply.Problems;
import io.winnow.input.Payload;
import io.winnow.input.bytes.BodyFormat;
import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.otlp.OtlpJson;
import io.winnow.input.otlp.OtlpRequests;
import io.winnow.input.otlp.OtlpRequests.Share;
import io.winnow.session.SessionException;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * OpenTelemetry's logs over HTTP. Each session takes its share of a request with the body's hash as the idempotency
 * key, so when one of them must wait, the whole request can be sent again and the others take nothing twice.
 */
@RestController
class OtlpController {
    private static final int LONGEST_NAME = 128;
    private static final int HASH_DIGITS = 8;
    private static final int MOST_MESSAGES = 10;

    private final Sessions sessions;
    private final Pusher pusher;
    private final RequestBudget budget;
    private final Bodies bodies;

    OtlpController(Sessions sessions, Pusher pusher, RequestBudget budget, Bodies bodies) {
        this.sessions = sessions;
        this.pusher = pusher;
        this.budget = budget;
        this.bodies = bodies;
    }

    @PostMapping("/v1/sessions/{name}/v1/logs")
    void exportToSession(@PathVariable String name, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        export(request, response, name);
    }

    @PostMapping("/v1/logs")
    void exportByService(HttpServletRequest request, HttpServletResponse response) throws IOException {
        export(request, response, null);
    }

    /** A name that loses letters or its end gains a hash of the whole, so that two services never share a session. */
    private static String sessionOf(String service) {
        String name = service.replaceAll("[^A-Za-z0-9._-]", "-").replaceFirst("^[._-]+", "");
        if (name.length() <= LONGEST_NAME && service.chars().allMatch(c -> c < 0x80)) {
            return name.isEmpty() ? "unknown_service" : name;
        }
        String readable = Normalizer.normalize(service, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9._]+", "-")
                .replaceAll("^[._-]+|-$", "");
        String hash = "-" + hashOf(service.getBytes(StandardCharsets.UTF_8)).substring(0, HASH_DIGITS);
        return (readable.isEmpty()
                        ? "service"
                        : readable.substring(0, Math.min(readable.length(), LONGEST_NAME - hash.length())))
                + hash;
    }

    private void export(HttpServletRequest request, HttpServletResponse response, @Nullable String session)
            throws IOException {
        Outcome outcome = new Outcome();
        try (RequestBudget.Lease lease = budget.lease()) {
            byte[] body;
            Map<String, Share> shares;
            try {
                body = bodies.read(request, lease);
                UnaryOperator<String> naming = session == null ? OtlpController::sessionOf : service -> session;
                shares = OtlpRequests.divide(protobufOf(body, request, lease), naming);
            } catch (ApiException | InputException refusal) {
                noteRefusal(session, refusal);
                throw refusal;
            }
            String hash = hashOf(body);
            shares.forEach((name, share) -> {
                Payload batch = Payload.of(share.request(), BodyFormat.OTLP.contentType(), lease::charge);
                try {
                    // By the other route, the same body may give the session another share.
                    outcome.add(name, pusher.push(request, name, batch, "otlp-" + hash + "-" + batch.size()));
                } catch (ApiException | SessionException | InputException refusal) {
                    outcome.add(name, share, refusal);
                }
            });
        }
        outcome.send(request, response);
    }

    private static byte[] protobufOf(byte[] body, HttpServletRequest request, RequestBudget.Lease lease) {
        byte[] protobuf = body;
        if (OtlpReplies.hasType(request, MediaType.APPLICATION_JSON_VALUE)) {
            protobuf = OtlpJson.toProtobuf(Utf8.mended(body, lease::charge), lease::charge);
        } else if (!OtlpReplies.hasType(request, OtlpReplies.PROTOBUF)) {
            throw new ApiException(
                    ErrorCode.UNSUPPORTED_MEDIA_TYPE,
                    "OTLP needs the Content-Type " + OtlpReplies.PROTOBUF + " or application/json");
        }
        // The shares grow by doubling, and each is copied once.
        lease.charge(3L * protobuf.length);
        return protobuf;
    }

    private void noteRefusal(@Nullable String session, RuntimeException refusal) {
        if (session != null) {
            ProblemDetails problem = Problems.describe(refusal, null);
            sessions.noteRefusal(session, problem.code(), problem.detail());
        }
    }

    private static String hashOf(byte[] body) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(body));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** What has become of a request's shares. */
    private static final class Outcome {
        private final List<String> messages = new ArrayList<>();
        private long rejected;
        private boolean anyTaken;
        private @Nullable RuntimeException passing;
        private @Nullable RuntimeException lasting;

        void add(String session, Sessions.Pushed pushed) {
            anyTaken = true;
            rejected += pushed.skipped();
            pushed.warnings().forEach(warning -> tell(session, warning));
            if (pushed.skipped() > 0 && pushed.warnings().isEmpty()) {
                tell(session, "some records were older than the window");
            }
        }

        void add(String session, Share share, RuntimeException refusal) {
            ProblemDetails problem = Problems.describe(refusal, null);
            if (OtlpReplies.isRetried(ErrorCode.parse(problem.code()))) {
                passing = refusal;
            } else {
                lasting = refusal;
                rejected += share.records();
                tell(session, problem.code() + ": " + problem.detail());
            }
        }

        void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
            RuntimeException failure = passing != null || anyTaken ? passing : lasting;
            if (failure != null) {
                throw failure;
            }
            OtlpReplies.sendSuccess(request, response, rejected, String.join("; ", messages));
        }

        private void tell(String session, String message) {
            if (messages.size() < MOST_MESSAGES) {
                messages.add(session + ": " + message);
            }
        }
    }
}
