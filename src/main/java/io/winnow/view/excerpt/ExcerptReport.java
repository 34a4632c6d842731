package io.winnow.view.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Excerpter;
import io.winnow.core.Extract;
import io.winnow.core.model.Content;
import io.winnow.core.model.Excerpt;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.view.Json;
import io.winnow.view.Printable;
import io.winnow.view.ReplyFormat;
import io.winnow.view.Searched;
import io.winnow.view.excerpt.ExcerptView.PassageView;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One excerpt, by any door: give it the baseline if there is one, then the logs, and render it. */
public final class ExcerptReport {
    public static final int DEFAULT_BYTES = 4000;
    public static final List<ReplyFormat> FORMATS = List.of(ReplyFormat.JSON, ReplyFormat.PLAIN);

    /** An item may hold many lines. */
    private static final int BYTES_PER_LINE = 100;

    private final int maxBytes;
    private final Excerpter excerpter;
    private final List<String> notes = new ArrayList<>();
    private @Nullable Searched searched;
    private boolean isNarrowed;

    /** The plain text is the heading, and then the excerpt's own. */
    public record Fitted(String heading, Excerpt excerpt) {}

    /** @param maxBytes bounds the plain text, heading included */
    public ExcerptReport(int maxBytes, @Nullable String query) {
        this.maxBytes = maxBytes;
        this.excerpter = new Excerpter(maxBytes, query);
    }

    /** The most heap that reading a session's held items as the log takes. */
    public static long heapForLog(Extract session, int maxBytes) {
        long bytes = session.items().stream().mapToLong(Item::bytes).sum();
        return Excerpter.estimateBytes(maxBytes, bytes, bytes / BYTES_PER_LINE);
    }

    /** The most heap that reading sessions' held items as the baseline takes. */
    public static long heapForBaseline(Extract sessions) {
        return Excerpter.estimateBytes(1, 0, sessions.items().size());
    }

    /** Narrows the logs to these numbers, either of which may be left open. Call it before reading them. */
    public void only(@Nullable Long from, @Nullable Long to) {
        isNarrowed = from != null || to != null;
        excerpter.only(from == null ? 1 : from, to == null ? Long.MAX_VALUE : to);
    }

    /** Reads the log of a run that passed, in UTF-8. */
    public void readBaseline(InputStream text) throws IOException {
        excerpter.beginBaseline();
        if (read(text) == 0) {
            warn("the baseline is empty");
        }
    }

    /** Reads the held items of sessions that were well. The extract must have its items. */
    public void readBaseline(Extract sessions) {
        requireText("baseline", "names sessions of ", sessions);
        excerpter.beginBaseline();
        sessions.items().forEach(excerpter::add);
        if (sessions.items().isEmpty()) {
            warn("the baseline is empty");
        }
    }

    /** Reads a log, in UTF-8. With a name, its passages say that they are of this file. */
    public void readLog(@Nullable String file, InputStream text) throws IOException {
        excerpter.beginLog(file == null ? null : Printable.of(file));
        read(text);
    }

    /** Reads the held items of one session. The extract must have its items. */
    public void readLog(Extract session) {
        requireText("session", "holds ", session);
        excerpter.beginLog(null);
        for (Item item : session.items()) {
            excerpter.add(item);
        }
        searched = Searched.of(session);
        searched.warnings().forEach(this::warn);
        session.warnings().forEach(this::warn);
    }

    public void warn(String warning) {
        notes.add(Printable.of(warning));
    }

    private long read(InputStream text) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        long returns = 0;
        boolean hasLineFeed = false;
        for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
            excerpter.write(buffer, 0, count);
            total += count;
            for (int at = 0; at < count && !hasLineFeed; at++) {
                hasLineFeed = buffer[at] == '\n';
                returns += buffer[at] == '\r' ? 1 : 0;
            }
        }
        if (!hasLineFeed && returns > 1) {
            warn("a file with only carriage returns is one line, redrawn; if they end lines, pipe it through tr");
        }
        return total;
    }

    private static void requireText(String setting, String verb, Extract extract) {
        Content.Kind kind = extract.kind();
        if (kind != null && kind != Content.Kind.TEXT) {
            String items = kind == Content.Kind.VECTOR ? "vectors" : "token sets";
            throw new InvalidSettingException(
                    setting, verb + items + ", and an excerpt is made of lines of text; ask for the digest");
        }
    }

    /**
     * The whole reply. JSON has the passages that the plain text would.
     *
     * @param more how this door's user gets the rest, such as {@code sed -n 'FROM,TOp' build.log}
     * @throws InvalidSettingException if not one line fits in {@code maxBytes}
     */
    public byte[] render(ReplyFormat format, String more) {
        Fitted fitted = fit(more);
        Excerpt excerpt = fitted.excerpt;
        if (format == ReplyFormat.PLAIN) {
            return (fitted.heading + excerpt.text()).getBytes(UTF_8);
        }
        List<PassageView> passages =
                excerpt.passages().stream().map(PassageView::of).toList();
        return Json.bytes(new ExcerptView(
                total(excerpt), excerpt.shown(), passages, excerpt.trouble(), searched, warnings(excerpt)));
    }

    /**
     * What {@link #render} prints. The heading may take half the budget; it gives up {@code more} first, and then the
     * warnings.
     */
    public Fitted fit(@Nullable String more) {
        Excerpt bare = excerpter.excerpt(0);
        long total = total(bare);
        String warned = warnings(bare).stream()
                .map(warning -> Character.toUpperCase(warning.charAt(0)) + warning.substring(1) + ".\n")
                .collect(Collectors.joining());
        String all = (total == 0 ? "" : "The whole log, " + Printable.count(total, "line") + ".\n") + warned;
        Excerpt whole = excerpter.excerpt(maxBytes - size(all));
        if (whole.isWhole() && whole.shown() == total && size(all) <= maxBytes) {
            return new Fitted(all, whole);
        }
        String of = " of " + Printable.count(total, "line") + ".";
        String advice = more == null ? "" : " For more: " + Printable.of(more);
        String mostShown = Printable.count(Math.min(total, maxBytes));
        String rest = Stream.of(of + advice + "\n" + warned, of + "\n" + warned)
                .filter(heading -> size(mostShown + heading) <= maxBytes / 2)
                .findFirst()
                .orElse(of + (bare.foundTrouble() || isNarrowed ? "" : " No trouble seen.") + "\n");
        Excerpt excerpt = excerpter.excerpt(maxBytes - size(mostShown + rest));
        if (excerpt.passages().isEmpty() && (!excerpt.isWhole() || size(mostShown + rest) > maxBytes)) {
            throw new InvalidSettingException(
                    "maxBytes", "is " + maxBytes + ", too few for a heading and one line; try " + DEFAULT_BYTES);
        }
        return new Fitted(Printable.count(excerpt.shown()) + rest, excerpt);
    }

    private long total(Excerpt excerpt) {
        return searched == null ? excerpt.lines() : searched.of();
    }

    private List<String> warnings(Excerpt excerpt) {
        List<String> warnings = new ArrayList<>();
        if (excerpt.lines() == 0) {
            warnings.add("the log is empty");
        } else if (excerpt.isWhole() && excerpt.shown() == 0) {
            warnings.add("no line has such a number");
        } else if (!excerpt.foundTrouble() && !isNarrowed) {
            warnings.add("nothing in the log looks like trouble");
        }
        if (!excerpt.foundQuery()) {
            warnings.add("no line has a word of the query");
        }
        warnings.addAll(notes);
        return warnings;
    }

    private static int size(String text) {
        return text.getBytes(UTF_8).length;
    }
}
