package io.winnow.http.reply;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.google.protobuf.CodedOutputStream;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsPartialSuccess;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceResponse;
import io.winnow.view.Json;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Replies as OTLP/HTTP prescribes them: in the request's own encoding, and with statuses that exporters act on. */
public final class OtlpReplies {
    public static final String PROTOBUF = "application/x-protobuf";

    private static final Pattern ROUTE = Pattern.compile("(?:/v1/sessions/[^/]+)?/v1/logs");
    /** Of google.rpc.Status, whose classes are not worth a dependency. */
    private static final int MESSAGE_FIELD = 2;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Success(@Nullable Partial partialSuccess) {}

    /** The count is a string, as every 64-bit number is in OTLP's JSON. */
    record Partial(String rejectedLogRecords, String errorMessage) {}

    record Status(String message) {}

    private OtlpReplies() {}

    public static boolean isRoute(String path) {
        return ROUTE.matcher(path).matches();
    }

    /** Whether a request says that its body has this type. */
    public static boolean hasType(HttpServletRequest request, String type) {
        String sent = Objects.requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_TYPE), "");
        return sent.toLowerCase(Locale.ROOT).startsWith(type);
    }

    /** Exporters retry only 429, 502, 503 and 504, so whatever may pass must be one of those. */
    public static int statusOf(ErrorCode code) {
        return switch (code) {
            case DISK_FULL, MEMORY_FULL, REQUEST_TIMEOUT -> HttpStatus.SERVICE_UNAVAILABLE.value();
            case BATCH_OVER_BUDGET -> ErrorCode.BODY_TOO_LARGE.status();
            default -> code.status();
        };
    }

    public static boolean isRetried(ErrorCode code) {
        return code.isWorthRetrying() || statusOf(code) == HttpStatus.SERVICE_UNAVAILABLE.value();
    }

    /** A success, which is partial unless the {@code message} is empty. */
    public static void sendSuccess(
            HttpServletRequest request, HttpServletResponse response, long rejected, String message)
            throws IOException {
        if (!hasType(request, PROTOBUF)) {
            Partial partial = message.isEmpty() ? null : new Partial(Long.toString(rejected), message);
            JsonReplies.send(response, HttpStatus.OK, new Success(partial));
            return;
        }
        ExportLogsServiceResponse.Builder reply = ExportLogsServiceResponse.newBuilder();
        if (!message.isEmpty()) {
            reply.setPartialSuccess(ExportLogsPartialSuccess.newBuilder()
                    .setRejectedLogRecords(rejected)
                    .setErrorMessage(message));
        }
        response.setContentType(PROTOBUF);
        reply.build().writeTo(response.getOutputStream());
    }

    static boolean isExport(HttpServletRequest request) {
        String path = request.getRequestURI();
        return "POST".equals(request.getMethod())
                && path != null
                && path.startsWith(request.getContextPath())
                && isRoute(path.substring(request.getContextPath().length()));
    }

    /** A problem as a Status, whose message starts with the problem's code. */
    static void sendFailure(HttpServletRequest request, HttpServletResponse response, ProblemDetails problem)
            throws IOException {
        ErrorCode code = ErrorCode.parse(problem.code());
        String message = code + ": " + problem.detail();
        response.setStatus(statusOf(code));
        if (hasType(request, PROTOBUF)) {
            response.setContentType(PROTOBUF);
            CodedOutputStream out = CodedOutputStream.newInstance(response.getOutputStream());
            out.writeString(MESSAGE_FIELD, message);
            out.flush();
        } else {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            Json.write(response.getOutputStream(), new Status(message));
        }
    }
}
