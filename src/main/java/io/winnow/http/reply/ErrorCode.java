package io.winnow.http.reply;

import java.util.Locale;

/** Every way in which a request can fail. {@link #toString} gives the stable code, such as {@code invalid_item}. */
public enum ErrorCode {
    BAD_REQUEST(400, "The request line, a header or the body's framing is not valid HTTP."),
    INVALID_NAME(400, "The session's name is not a valid one."),
    INVALID_PARAMETER(400, "A query parameter is unknown or out of range; `field` names it."),
    INVALID_SETTING(400, "A setting is unknown, out of range or at odds with another; `field` names it."),
    INVALID_IDEMPOTENCY_KEY(400, "The `Idempotency-Key` is empty or too long."),
    INVALID_ITEM(400, "An item is wrong; `item` or `line`, and `field`, say where."),
    INVALID_SNAPSHOT(400, "The file is not a whole, valid snapshot."),
    MALFORMED_BODY(400, "The body is broken JSON, CSV or gzip, or is not text."),
    AMBIGUOUS_INPUT(400, "The body can be read in two ways; `detail` names the setting that chooses."),
    LIMIT_EXCEEDED(400, "An item is past the limit on size, dimension or depth."),
    TOO_MANY_SESSIONS(400, "There are as many sessions as the limit allows."),
    UNAUTHORIZED(401, "The key is missing or wrong."),
    FORBIDDEN(403, "The key is too weak."),
    ORIGIN_NOT_ALLOWED(403, "The request comes from another site's page."),
    HOST_NOT_ALLOWED(403, "A service without keys was reached by a host name that it does not know."),
    NOT_FOUND(404, "There is no such route."),
    SESSION_NOT_FOUND(404, "There is no such session."),
    GROUP_NOT_FOUND(404, "The window has no group with this id, or no longer has."),
    METHOD_NOT_ALLOWED(405, "The route does not take this method."),
    NOT_ACCEPTABLE(406, "`Accept` allows no format that the route has."),
    REQUEST_TIMEOUT(408, "The body stalled or came too slowly. Nothing was applied."),
    SESSION_EXISTS(409, "The name is taken."),
    SESSION_DAMAGED(409, "The session's stored data fails its checks. It can only be deleted."),
    NEWER_FORMAT(409, "A later release wrote the session or the file."),
    BODY_TOO_LARGE(413, "The body, decompressed, is past the limit."),
    UNSUPPORTED_MEDIA_TYPE(415, "The body's type, character set or compression cannot be read."),
    IDEMPOTENCY_KEY_REUSED(422, "The `Idempotency-Key` came with another body before."),
    OVERLOADED(429, "Other requests have used up the budget for bodies in flight. Wait and send it again."),
    TOO_MANY_SUBSCRIBERS(429, "As many event streams are open as the limit allows."),
    INTERNAL_ERROR(500, "A fault in the service, which its log describes."),
    UNAVAILABLE(503, "The session is starting, stopping or moving. Wait and send it again, with the same key."),
    BATCH_OVER_BUDGET(507, "This request alone needs more heap than there is for requests. Send smaller batches."),
    MEMORY_FULL(507, "The sessions' memory budget has no room. Delete a session or raise the heap."),
    DISK_FULL(507, "The disk has no room. Nothing was applied.");

    private final int status;
    private final String meaning;

    ErrorCode(int status, String meaning) {
        this.status = status;
        this.meaning = meaning;
    }

    /** The lower layers spell their codes as these are spelt. */
    public static ErrorCode parse(String code) {
        return valueOf(code.toUpperCase(Locale.ROOT));
    }

    /** The code for a refusal that Tomcat or Spring states only as a status. */
    static ErrorCode forStatus(int status) {
        return switch (status) {
            case 404 -> NOT_FOUND;
            case 405 -> METHOD_NOT_ALLOWED;
            case 406 -> NOT_ACCEPTABLE;
            case 408 -> REQUEST_TIMEOUT;
            case 413 -> BODY_TOO_LARGE;
            case 415 -> UNSUPPORTED_MEDIA_TYPE;
            case 503 -> UNAVAILABLE;
            case 501, 505 -> BAD_REQUEST;
            default -> status < 500 ? BAD_REQUEST : INTERNAL_ERROR;
        };
    }

    public int status() {
        return status;
    }

    /** One or two sentences of Markdown for the API's description. */
    public String meaning() {
        return meaning;
    }

    /** Whether the same request may succeed after a pause. */
    public boolean isWorthRetrying() {
        return status == 429 || status == 503 || this == DISK_FULL;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
