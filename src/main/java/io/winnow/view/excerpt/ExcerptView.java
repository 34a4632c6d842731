package io.winnow.view.excerpt;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.model.Excerpt;
import io.winnow.view.Searched;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An excerpt in JSON. */
@Schema(name = "Excerpt", description = "The log's own lines, in order, that best explain what went wrong.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ExcerptView(
        @Schema(description = "The lines of the log, or the items of the window.")
        long lines,

        @Schema(description = "How many of them the passages hold.")
        long shown,

        @Schema(description = "In the log's order.") List<PassageView> passages,

        @Schema(description = "The numbers of the lines shown that look like trouble, the weightiest first.")
        List<Long> trouble,

        @Schema(description = "Only for a session.") @Nullable
        Searched searched,

        @Schema(description = "Such as that nothing looks like trouble.")
        List<String> warnings) {

    /** One passage in JSON. */
    @Schema(name = "Passage", description = "Lines that follow each other in the log.")
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PassageView(
            @Schema(description = "Only where a command read several files.") @Nullable
            String file,

            @Schema(description = "The first line's number, from 1; in a session, its seq.")
            long from,

            @Schema(description = "The last line's number.") long to,

            @Schema(description = "One for each number. A long line is cut with …, and so is an item of many lines.")
            List<String> lines) {

        static PassageView of(Excerpt.Passage passage) {
            return new PassageView(passage.file(), passage.from(), passage.to(), passage.lines());
        }
    }
}
