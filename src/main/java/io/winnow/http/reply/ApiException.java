package io.winnow.http.reply;

import org.jspecify.annotations.Nullable;

/** A refusal by the HTTP layer itself. The message is shown to the caller. */
public final class ApiException extends RuntimeException {
    private static final int MAX_QUOTED = 80;

    private final ErrorCode code;
    private final @Nullable String field;

    public ApiException(ErrorCode code, String detail) {
        this(code, detail, null);
    }

    private ApiException(ErrorCode code, String detail, @Nullable String field) {
        super(detail, null, false, false);
        this.code = code;
        this.field = field;
    }

    /** Another node's refusal, to be passed on. */
    public static ApiException of(ProblemDetails problem) {
        return new ApiException(ErrorCode.parse(String.valueOf(problem.code())), problem.detail(), problem.field());
    }

    public static ApiException invalidParameter(String name, String problem) {
        return new ApiException(
                ErrorCode.INVALID_PARAMETER, "the query parameter " + quote(name) + " " + problem, name);
    }

    /** A caller's text, fit to put in a message: short, and with nothing that a terminal would act on. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
        return '"' + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + '"';
    }

    public ErrorCode code() {
        return code;
    }

    @Nullable
    String field() {
        return field;
    }
}
