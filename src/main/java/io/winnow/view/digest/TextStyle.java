package io.winnow.view.digest;

import io.winnow.core.model.Level;
import io.winnow.view.Printable;
import io.winnow.view.TerminalCells;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How plain text is laid out and coloured.
 *
 * @param width of the terminal, in cells
 */
public record TextStyle(int width, boolean colour) {
    /** Whole rows, and no padding that would waste a prompt's room. */
    public static final TextStyle PLAIN = new TextStyle(Integer.MAX_VALUE, false);

    static final String BOLD = "1";
    static final String DIM = "2";
    static final String MAGENTA = "35";

    private static final String CYAN = "36";
    private static final int FEWEST_CELLS = 8;
    private static final int LEVEL_CELLS = 5;

    boolean isTerminal() {
        return width < Integer.MAX_VALUE;
    }

    /** The parts on as few lines as hold them. */
    String lines(String paint, List<String> parts) {
        return TerminalCells.wrap(parts, " · ", width).stream()
                .map(line -> painted(paint, TerminalCells.cut(Printable.of(line), width)) + '\n')
                .collect(Collectors.joining());
    }

    /** The warnings, and then what to type next, which is never cut since it is there to be copied. */
    String footer(List<String> warnings, @Nullable String next) {
        StringBuilder text = new StringBuilder();
        for (String warning : warnings) {
            TerminalCells.wrap(List.of(Printable.of("Warning: " + warning).split(" ", -1)), " ", width)
                    .forEach(line -> text.append(line).append('\n'));
        }
        return next == null ? text.toString() : text + painted(DIM, Printable.of(next)) + '\n';
    }

    /** The end of a row, of which so many cells are taken: what it is about, and remarks in brackets. */
    String subject(int taken, String subject, List<String> remarks) {
        int room = Math.max(FEWEST_CELLS, width - taken);
        String whole = Printable.of(subject);
        // A long subject gives up its end for remarks, but half a remark says nothing.
        int spare = Math.max(room - TerminalCells.width(whole), room / 2);
        String aside = "";
        for (int count = 1; count <= remarks.size(); count++) {
            String longer = "  (" + Printable.of(String.join("; ", remarks.subList(0, count))) + ")";
            aside = TerminalCells.width(longer) <= spare ? longer : aside;
        }
        return TerminalCells.cut(whole, room - TerminalCells.width(aside)).replace("<*>", painted(CYAN, "<*>"))
                + painted(DIM, aside)
                + '\n';
    }

    static String level(@Nullable Level level) {
        return padded(Objects.toString(level, ""), LEVEL_CELLS);
    }

    static String aligned(String figure, int cells) {
        return " ".repeat(Math.max(0, cells - figure.length())) + figure + ' ';
    }

    static String padded(String word, int cells) {
        return word + " ".repeat(Math.max(0, cells - word.length()) + 1);
    }

    static String colourOf(@Nullable Level level) {
        return switch (Objects.requireNonNullElse(level, Level.INFO)) {
            case FATAL -> "1;31";
            case ERROR -> "31";
            case WARN -> "33";
            case INFO -> "";
            case DEBUG, TRACE -> DIM;
        };
    }

    String painted(String paint, String text) {
        return colour && !paint.isEmpty() && !text.isEmpty() ? "\033[" + paint + 'm' + text + "\033[0m" : text;
    }
}
