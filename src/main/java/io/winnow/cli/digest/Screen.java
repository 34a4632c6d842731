package io.winnow.cli.digest;

import io.winnow.cli.support.Terminal;
import io.winnow.core.model.DigestQuery;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import io.winnow.view.digest.TextStyle;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes digests to standard output: fitted and coloured on a terminal, and plain elsewhere. Always in UTF-8. */
final class Screen {
    private static final String SECOND_SCREEN = "\033[?1049h";
    private static final String FIRST_SCREEN = "\033[?1049l";
    private static final String HOME = "\033[H";
    private static final String ERASE_LINE = "\033[K";
    private static final String ERASE_BELOW = "\033[J";
    // The heading, the remainder and the cursor.
    private static final int OTHER_ROWS = 4;

    private final PrintStream out;
    private final boolean isTerminal;
    private final RowOptions options;
    private final DigestRequest request;
    private boolean onSecondScreen;
    private byte[] shown = {};

    Screen(PrintStream out, boolean isTerminal, RowOptions options) {
        this.out = out;
        this.isTerminal = isTerminal && options.fitsTerminal();
        this.options = options;
        request = options.request();
    }

    /** Shows a digest that a later one will replace. Away from a terminal they follow each other. */
    void redraw(DigestFormat digest) {
        if (!isTerminal || !Terminal.isSmart()) {
            print(digest);
            return;
        }
        Terminal.Size size = Terminal.size();
        DigestQuery fitting = request.query().withK(Math.max(1, Math.min(request.k(), size.rows() - OTHER_ROWS)));
        String text = new String(
                digest.text(fitting, new TextStyle(size.columns(), Terminal.wantsColour()), null),
                StandardCharsets.UTF_8);
        String rows = text.lines()
                .limit(Math.max(1, size.rows() - 1))
                .map(row -> ERASE_LINE + row + '\n')
                .collect(Collectors.joining());
        write(((onSecondScreen ? "" : SECOND_SCREEN) + HOME + rows + ERASE_BELOW).getBytes(StandardCharsets.UTF_8));
        onSecondScreen = true;
    }

    /** Shows a digest that stays, unless it is the one just shown. */
    void print(DigestFormat digest) {
        leaveSecondScreen();
        boolean json = options.format() == ReplyFormat.JSON;
        byte[] text = json
                ? digest.render(ReplyFormat.JSON, request.query(), request.maxBytes())
                : digest.text(request.query(), options.style(isTerminal), request.maxBytes());
        if (!Arrays.equals(text, shown)) {
            write(json || shown.length == 0 ? new byte[0] : new byte[] {'\n'});
            write(text);
            shown = text;
        }
    }

    void leaveSecondScreen() {
        if (onSecondScreen) {
            write(FIRST_SCREEN.getBytes(StandardCharsets.UTF_8));
            onSecondScreen = false;
        }
    }

    /** Whether nobody reads any more, as after {@code | head}. */
    boolean isClosed() {
        return out.checkError();
    }

    private void write(byte[] bytes) {
        out.writeBytes(bytes);
        out.flush();
    }
}
