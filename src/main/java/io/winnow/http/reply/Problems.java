package io.winnow.http.reply;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.bytes.Compression;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.session.SessionException;
import io.winnow.view.Json;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.security.web.firewall.RequestRejectedException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into a {@link ProblemDetails}, and counts it. */
@RestControllerAdvice
public final class Problems {
    /** The request attribute that hands a failure to {@link ProblemValve} when only Tomcat can still answer. */
    static final String UNSENT = Problems.class.getName() + ".unsent";

    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private final Map<ErrorCode, Counter> rejected = new EnumMap<>(ErrorCode.class);

    Problems(MeterRegistry meters) {
        // All start at zero, because rate() cannot see the increment with which a series begins.
        for (ErrorCode code : ErrorCode.values()) {
            rejected.put(
                    code,
                    Counter.builder("winnow.rejected")
                            .description("Requests refused")
                            .tag("code", code.toString())
                            .register(meters));
        }
    }

    /** Answers a request with the problem that a failure stands for. */
    @ExceptionHandler
    public void send(HttpServletRequest request, HttpServletResponse response, Throwable failure) throws IOException {
        if (response.isCommitted()) {
            request.setAttribute(UNSENT, failure);
            if (response.getStatus() < HttpStatus.BAD_REQUEST.value() && !isHangUp(failure)) {
                // Tomcat then breaks the connection, so that half a reply cannot pass for a whole one.
                throw new IOException("a reply failed half way", failure);
            }
            return;
        }
        response.resetBuffer();
        ProblemDetails problem = prepare(request, response, failure);
        if (OtlpReplies.isExport(request)) {
            OtlpReplies.sendFailure(request, response, problem);
        } else {
            Json.write(response.getOutputStream(), problem);
        }
    }

    /** Sets the status and headers for a failure, counts it, and returns the body that goes with them. */
    public ProblemDetails prepare(HttpServletRequest request, HttpServletResponse response, Throwable failure) {
        ProblemDetails problem = describe(failure, request.getRequestURI());
        ErrorCode code = ErrorCode.parse(problem.code());
        requireNonNull(rejected.get(code)).increment();
        response.setStatus(problem.status());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        if (failure instanceof ErrorResponse refusal) {
            refusal.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        if (code.isWorthRetrying()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, code == ErrorCode.DISK_FULL ? "30" : "1");
        }
        if (code == ErrorCode.UNSUPPORTED_MEDIA_TYPE && request.getHeader(HttpHeaders.CONTENT_ENCODING) != null) {
            response.setHeader(HttpHeaders.ACCEPT_ENCODING, Compression.ACCEPTED);
        }
        if (code == ErrorCode.UNAUTHORIZED) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        return problem;
    }

    public static ProblemDetails describe(Throwable failure, @Nullable String path) {
        String detail = String.valueOf(failure.getMessage());
        if (failure instanceof InputException e) {
            return ProblemDetails.of(ErrorCode.parse(e.code().toString()), detail, path, e.place(), e.field());
        }
        if (failure instanceof InvalidSettingException e) {
            return ProblemDetails.of(ErrorCode.INVALID_SETTING, detail, path, Place.NOWHERE, e.setting());
        }
        ApiException refusal = refusalFor(failure);
        // The path of a malformed request may not be a URI, which instance must be.
        String instance = refusal.code() == ErrorCode.BAD_REQUEST ? null : path;
        return ProblemDetails.of(
                refusal.code(), String.valueOf(refusal.getMessage()), instance, Place.NOWHERE, refusal.field());
    }

    private static ApiException refusalFor(Throwable failure) {
        if (failure instanceof ApiException refusal) {
            return refusal;
        }
        if (failure instanceof SessionException e) {
            return new ApiException(ErrorCode.parse(e.code().toString()), String.valueOf(e.getMessage()));
        }
        if (failure instanceof ErrorResponse e && e.getStatusCode().is4xxClientError()) {
            return forStatus(e.getStatusCode().value());
        }
        // These two messages are not passed on: they repeat what was sent, which may be a key.
        if (failure instanceof RequestRejectedException) {
            return forStatus(HttpStatus.BAD_REQUEST.value());
        }
        if (failure instanceof InvalidParameterException) {
            return new ApiException(ErrorCode.INVALID_PARAMETER, "the query is not percent-encoded UTF-8");
        }
        LOG.error("A request failed", failure);
        return forStatus(HttpStatus.INTERNAL_SERVER_ERROR.value());
    }

    /** Words for a refusal that Tomcat or Spring states only as a status. */
    static ApiException forStatus(int status) {
        ErrorCode code = ErrorCode.forStatus(status);
        return new ApiException(
                code,
                switch (code) {
                    case NOT_FOUND -> "there is no such route; /swagger-ui.html lists those that there are";
                    case METHOD_NOT_ALLOWED -> "this route does not take that method; Allow lists those that it takes";
                    case BAD_REQUEST ->
                        "the request is not valid HTTP: its path, query or headers are malformed, too long, or hold"
                                + " characters that they may not";
                    default -> code.meaning();
                });
    }

    private static boolean isHangUp(Throwable failure) {
        return failure instanceof IOException || DisconnectedClientHelper.isClientDisconnectedException(failure);
    }
}
