package io.winnow.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.excerpt.Choice;
import io.winnow.core.excerpt.Intake;
import io.winnow.core.model.Excerpt;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds why a build or a service failed, in a few of its log's own lines.
 *
 * <pre>{@code
 * String why = Excerpter.of(log, 4000).text();
 * }</pre>
 *
 * <p>A log of any size may be given piece by piece. It is read once, in bounded memory. Not safe for threads.
 */
public final class Excerpter {
    private final int maxBytes;
    private final Intake intake;
    private @Nullable Choice choice;

    /**
     * @param maxBytes the most that {@link Excerpt#text} may take, in UTF-8
     * @param query words to steer it by, or null
     * @throws InvalidSettingException if {@code maxBytes} is not positive
     */
    public Excerpter(int maxBytes, @Nullable String query) {
        if (maxBytes < 1) {
            throw new InvalidSettingException("maxBytes", "is " + maxBytes + "; it must be positive");
        }
        this.maxBytes = maxBytes;
        this.intake = new Intake(maxBytes, Objects.requireNonNullElse(query, ""));
    }

    /** The excerpt of a whole log. */
    public static Excerpt of(String log, int maxBytes) {
        byte[] bytes = log.getBytes(UTF_8);
        return new Excerpter(maxBytes, null).write(bytes, 0, bytes.length).excerpt();
    }

    /** A line as an excerpt shows it: with no escapes or controls, and only its last state if it was redrawn. */
    public static String asShown(String line) {
        return Intake.asShown(line);
    }

    /** The most heap that an excerpter takes for a log of this size. */
    public static long estimateBytes(int maxBytes, long logBytes, long lines) {
        return Intake.estimateBytes(maxBytes, logBytes, lines);
    }

    /**
     * Of the logs that follow, heeds only the lines with these numbers and those between.
     *
     * @throws InvalidSettingException if {@code to} is below {@code from}
     */
    public Excerpter only(long from, long to) {
        if (to < from) {
            throw new InvalidSettingException("to", "is " + to + ", which is below from, " + from);
        }
        changing().only(from, to);
        return this;
    }

    /** What follows is of a run that passed. Its kinds of line then count for little. It is best given first. */
    public Excerpter beginBaseline() {
        changing().beginBaseline();
        return this;
    }

    /** What follows is a log, with its lines numbered from 1. Needed only after a baseline, or for several logs. */
    public Excerpter beginLog(@Nullable String file) {
        changing().beginLog(file);
        return this;
    }

    /** Takes the next bytes, in UTF-8. They may begin and end anywhere in a line. */
    public Excerpter write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        changing().write(bytes, offset, offset + length);
        return this;
    }

    /**
     * Takes a text as one entry, whose number is its seq or, if it has none yet, the next.
     *
     * @throws IllegalArgumentException if the item is no text, or its seq is not above the last one's
     */
    public Excerpter add(Item item) {
        if (!(item.content() instanceof Text text)) {
            throw new IllegalArgumentException(
                    "an excerpt is made of texts, not of " + item.content().kind());
        }
        changing().add(item.seq(), text.line(), text.level());
        return this;
    }

    /** The excerpt of all that was given so far. It has no passage if the budget is too small for one line. */
    public Excerpt excerpt() {
        return excerpt(maxBytes);
    }

    /** As {@link #excerpt()}, within a smaller budget, as when a heading takes some of it. */
    public Excerpt excerpt(int room) {
        if (choice == null) {
            choice = new Choice(intake);
        }
        return choice.within(Math.min(room, maxBytes));
    }

    private Intake changing() {
        choice = null;
        return intake;
    }
}
