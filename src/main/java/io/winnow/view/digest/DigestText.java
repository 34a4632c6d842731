package io.winnow.view.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Level;
import io.winnow.view.Printable;
import io.winnow.view.TerminalCells;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A digest as a heading, a line for each group, and a last line for the rest. */
public final class DigestText {
    private static final int WIDE_TERMINAL = 110;
    private static final int WIDER_TERMINAL = 150;
    private static final int FEWEST_CELLS = 8;
    private static final int SHARE_CELLS = 4;
    private static final int LEVEL_CELLS = 5;
    private static final String BOLD = "1";
    private static final String DIM = "2";
    private static final String CYAN = "36";
    private static final String MAGENTA = "35";

    private final Digest digest;
    private final DigestQuery query;
    private final Style style;
    private final int countCells;
    private final int flagCells;

    /**
     * How the text is laid out.
     *
     * @param width of the terminal, in cells
     */
    public record Style(int width, boolean colour) {
        /** Whole patterns, and no padding that would waste a prompt's room. */
        public static final Style PLAIN = new Style(Integer.MAX_VALUE, false);

        private boolean isTerminal() {
            return width < Integer.MAX_VALUE;
        }

        private int sparkline() {
            return !isTerminal() || width < WIDE_TERMINAL
                    ? Digest.PARTS / 3
                    : width < WIDER_TERMINAL ? Digest.PARTS / 2 : Digest.PARTS;
        }
    }

    DigestText(Digest digest, DigestQuery query, Style style) {
        this.digest = digest;
        this.query = query;
        this.style = style;
        countCells = Captions.number(digest.total()).length() + 1;
        boolean hasColumn = style.isTerminal() && style.width >= WIDE_TERMINAL;
        flagCells = hasColumn
                ? digest.groups().stream()
                        .mapToInt(group -> flags(group).length())
                        .max()
                        .orElse(0)
                : 0;
    }

    String text(List<String> warnings) {
        StringBuilder text = new StringBuilder();
        TerminalCells.wrap(Captions.heading(digest), " · ", style.width)
                .forEach(line -> text.append(painted(BOLD, TerminalCells.cut(line, style.width)))
                        .append('\n'));
        digest.groups().forEach(group -> text.append(row(group)));
        if (digest.total() > 0) {
            text.append(painted(
                            DIM,
                            TerminalCells.cut(
                                    figures("", digest.other().count()) + Captions.remainder(digest.other()),
                                    style.width)))
                    .append('\n');
        }
        for (String warning : warnings) {
            TerminalCells.wrap(List.of(Printable.of("Warning: " + warning).split(" ", -1)), " ", style.width)
                    .forEach(line -> text.append(line).append('\n'));
        }
        return text.toString();
    }

    String row(Digest.Group group) {
        String figures = figures(group.margin() > 0 ? "~" : "", group.count());
        String bars = TerminalCells.sparkline(group.trend(), style.sparkline()) + ' ';
        String level = digest.levels().isEmpty() ? "" : padded(Objects.toString(group.level(), ""), LEVEL_CELLS);
        String flags = flagCells > 0 || !group.flags().isEmpty() ? padded(flags(group), flagCells) : "";
        int room = Math.max(FEWEST_CELLS, style.width - TerminalCells.width(figures + bars + level + flags));
        String subject = TerminalCells.cut(Printable.of(Captions.subject(group, query)), room);
        String where = Printable.of(Captions.where(group));
        room -= TerminalCells.width(subject);
        where = where.isEmpty() || room < FEWEST_CELLS ? "" : TerminalCells.cut("  (" + where + ")", room);
        return figures
                + painted(colourOf(group.level()), bars + level)
                + painted(MAGENTA, flags)
                + subject.replace("<*>", painted(CYAN, "<*>"))
                + painted(DIM, where)
                + '\n';
    }

    private String figures(String sign, long count) {
        return aligned(sign + Captions.number(count), countCells)
                + aligned(Captions.percent((double) count / digest.total()), SHARE_CELLS);
    }

    private static String flags(Digest.Group group) {
        return group.flags().isEmpty()
                ? ""
                : group.flags().stream().map(Digest.Flag::toString).collect(Collectors.joining(",", "[", "]"));
    }

    private static String aligned(String figure, int cells) {
        return " ".repeat(Math.max(0, cells - figure.length())) + figure + ' ';
    }

    private static String padded(String word, int cells) {
        return word + " ".repeat(Math.max(0, cells - word.length()) + 1);
    }

    private static String colourOf(@Nullable Level level) {
        return switch (Objects.requireNonNullElse(level, Level.INFO)) {
            case FATAL -> "1;31";
            case ERROR -> "31";
            case WARN -> "33";
            case INFO -> "";
            case DEBUG, TRACE -> DIM;
        };
    }

    private String painted(String colour, String text) {
        return style.colour && !colour.isEmpty() && !text.isEmpty() ? "\033[" + colour + 'm' + text + "\033[0m" : text;
    }
}
