package io.winnow.view.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import io.winnow.view.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints lines as {@code grep -n} does: a colon after the number of one that was looked for, and else a dash. */
public final class Listing {
    // One line may take one part in so many of a limit, even in a script of three bytes a letter.
    private static final int ROOM_PER_CHARACTER = 4;

    private final boolean marksGaps;
    private @Nullable Line last;

    /** Why a line is listed. */
    public enum Role {
        /** It begins an item that was looked for. */
        FIRST,
        /** It continues one. */
        FURTHER,
        CONTEXT
    }

    /**
     * One line to print.
     *
     * @param source its file or session, where there are several
     * @param number its line in a file, or its item's seq
     * @param place counts on without a gap where nothing is left out
     */
    public record Line(@Nullable String source, long number, long place, String text, Role role) {

        /** The same, with no more text than is worth its room under a limit. */
        public Line cutFor(int maxBytes) {
            int most = Math.max(1, maxBytes / ROOM_PER_CHARACTER);
            if (text.length() <= most) {
                return this;
            }
            int end = Character.isLowSurrogate(text.charAt(most)) ? most - 1 : most;
            return new Line(source, number, place, text.substring(0, end) + "…", role);
        }
    }

    /** @param marksGaps whether {@code --} stands between lines that are not neighbours, as it does with context */
    public Listing(boolean marksGaps) {
        this.marksGaps = marksGaps;
    }

    /** The next line, with its line feed. */
    public String print(Line line) {
        Line before = last;
        last = line;
        boolean follows =
                before == null || (Objects.equals(before.source, line.source) && line.place - before.place <= 1);
        char mark = line.role == Role.CONTEXT ? '-' : ':';
        return (marksGaps && !follows ? "--\n" : "")
                + (line.source == null ? "" : Printable.of(line.source) + mark)
                + line.number
                + mark
                + Printable.lines(line.text)
                + '\n';
    }

    /**
     * As many lines as fit, about the newest or the oldest item that was looked for.
     *
     * @param frame what stands above and below the lines that were chosen
     */
    public static byte[] fitted(
            List<Line> lines,
            boolean marksGaps,
            boolean keepsOldest,
            @Nullable Integer maxBytes,
            Function<List<Line>, Frame> frame) {
        int[] firsts = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).role == Role.FIRST)
                .toArray();
        int anchor = firsts.length == 0 ? 0 : firsts[keepsOldest ? 0 : firsts.length - 1];
        // What follows the anchor is its own stack trace, as a rule, and so is worth more than what precedes it.
        List<Integer> nearestFirst = IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.comparingLong(i -> i >= anchor ? i - anchor : 2L * (anchor - i)))
                .toList();
        return Fitting.longest(nearestFirst, maxBytes, "line", some -> {
            List<Line> chosen = some.stream()
                    .sorted()
                    .map(i -> maxBytes == null ? lines.get(i) : lines.get(i).cutFor(maxBytes))
                    .toList();
            Frame around = frame.apply(chosen);
            return chosen.stream()
                    .map(new Listing(marksGaps)::print)
                    .collect(Collectors.joining("", around.above, around.below))
                    .getBytes(UTF_8);
        });
    }

    /** The text above and below a listing. Each is empty, or ends with a line feed. */
    public record Frame(String above, String below) {}

    /** How many of the items that were looked for begin in these lines. */
    public static long found(List<Line> lines) {
        return lines.stream().filter(line -> line.role == Role.FIRST).count();
    }

    /** An item's lines, each under the number of the line where it begins, or else its seq. */
    public static List<Line> linesOf(Item item, @Nullable String source, InferredSchema schema, boolean isWanted) {
        long line = item.attributes().line();
        List<Line> lines = new ArrayList<>();
        for (String text : describe(item, DigestFormat.columns(schema)).split("\r?\n", -1)) {
            Role role = !isWanted ? Role.CONTEXT : lines.isEmpty() ? Role.FIRST : Role.FURTHER;
            lines.add(new Line(source, line > 0 ? line : item.seq(), item.seq(), text, role));
        }
        return lines;
    }

    /** A line of text as it came. A record has lost its layout, and is shown as its time, content and other fields. */
    private static String describe(Item item, List<String> columns) {
        Attributes attributes = item.attributes();
        ItemView view = ItemView.of(item);
        String content = item.content() instanceof Vector vector && columns.size() == vector.dimension()
                ? IntStream.range(0, columns.size())
                        .filter(column -> !attributes.missing().contains(columns.get(column)))
                        .mapToObj(column -> columns.get(column) + '=' + Json.number(vector.get(column)))
                        .collect(Collectors.joining(" "))
                : view.content();
        boolean isRecord = view.text() == null || attributes.payload() != null;
        return (isRecord && view.time() != null ? view.time() + ' ' : "")
                + (view.id() == null ? "" : view.id() + ' ')
                + content
                + (attributes.payload() == null ? "" : "  " + view.fields());
    }
}
