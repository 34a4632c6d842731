package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Terminal;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.TextStyle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which rows of a digest or a diff to print, and how. */
final class RowOptions {
    @Option(
            names = "-k",
            paramLabel = "N",
            description = "The most rows. Default: 20, or as many as --max-bytes holds.")
    private @Nullable Integer k;

    @Option(names = "--level", paramLabel = "LEVEL", description = "Only rows of this level or worse, such as warn.")
    private @Nullable String level;

    @Option(names = "--max-bytes", paramLabel = "N", description = "The most useful rows that fit in so many bytes.")
    private @Nullable Integer maxBytes;

    @Option(names = "--json", description = "Print JSON, as the service does.")
    private boolean json;

    DigestRequest request() {
        Level least = level == null ? null : Level.named(level);
        if (level != null && least == null) {
            throw new Failure("--level is '" + level + "'; it must be trace, debug, info, warn, error or fatal");
        }
        requireAtLeast(1, "--max-bytes", maxBytes);
        int most = widensK() ? DigestQuery.MAX_K : Objects.requireNonNullElse(k, DigestQuery.DEFAULT.k());
        return new DigestRequest(DigestQuery.DEFAULT.withK(most).k(), least, maxBytes, null);
    }

    /** Whether a limit in bytes has taken the place of the usual number of rows. */
    boolean widensK() {
        return k == null && maxBytes != null;
    }

    static void requireAtLeast(int least, String option, @Nullable Integer value) {
        if (value != null && value < least) {
            throw new Failure(option + " is " + value + "; it must be at least " + least);
        }
    }

    ReplyFormat format() {
        return json ? ReplyFormat.JSON : ReplyFormat.PLAIN;
    }

    /** Text of a given size is for pasting, so it is never cut to a terminal's width. */
    boolean fitsTerminal() {
        return !json && maxBytes == null;
    }

    TextStyle style(boolean isTerminal) {
        return isTerminal && fitsTerminal()
                ? new TextStyle(Terminal.size().columns(), Terminal.wantsColour())
                : TextStyle.PLAIN;
    }
}
