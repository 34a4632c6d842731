package io.winnow.http.reply;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.input.fault.Place;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** The body of every error. */
@Schema(name = "Problem", description = "Why a request failed, as RFC 9457 problem details.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProblemDetails(
        @Schema(description = "Always about:blank; code tells problems apart.")
        String type,

        @Schema(description = "The name of the HTTP status.")
        String title,

        @Schema(description = "The HTTP status.") int status,

        @Schema(description = "What was found, and what would be right.")
        String detail,

        @Schema(description = "The path of the request.") @Nullable
        String instance,

        @Schema(description = "The kind of problem. It never changes, so programs can rely on it.")
        String code,

        @Schema(description = "The number of the item at fault within its batch, from 1.") @Nullable
        Long item,

        @Schema(description = "The line of the body at fault, from 1, a header included.") @Nullable
        Long line,

        @Schema(description = "The field, column, setting or parameter at fault.") @Nullable
        String field) {

    public static ProblemDetails of(
            ErrorCode code, String detail, @Nullable String instance, Place place, @Nullable String field) {
        return new ProblemDetails(
                "about:blank",
                HttpStatus.valueOf(code.status()).getReasonPhrase(),
                code.status(),
                detail,
                instance,
                code.toString(),
                place.item() > 0 ? place.item() : null,
                place.line() > 0 ? place.line() : null,
                field);
    }
}
