package io.winnow.view;

import io.swagger.v3.oas.annotations.media.Schema;
import io.winnow.core.Extract;
import java.util.List;

/** How much of a window was looked through, in every reply that looks for items. */
@Schema(description = "How much of the window was looked through. With retain, a session holds all of it.")
public record Searched(
        @Schema(description = "The items that were searched.")
        long items,

        @Schema(description = "The items in the window.") long of) {

    /** For an extract that has its items. */
    public static Searched of(Extract extract) {
        return new Searched(extract.items().size(), extract.total());
    }

    /** One warning if part of the window was not searched, or none. */
    public List<String> warnings() {
        return items >= of
                ? List.of()
                : List.of("only " + Printable.count(items) + " of the window's " + Printable.count(of)
                        + " items are held, and were searched; create the session with \"retain\": true to keep all");
    }
}
