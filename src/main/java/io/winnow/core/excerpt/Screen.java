package io.winnow.core.excerpt;

/** Leaves of a line what a terminal showed: no escapes or controls, and only the last state of a redrawn line. */
final class Screen {
    private static final byte ESCAPE = 0x1b;
    private static final byte BELL = 0x07;
    private static final byte DELETE = 0x7f;

    private final byte[] line;
    private final int from;
    private final int to;
    private int at;
    private int end;
    private boolean returned;

    private Screen(byte[] line, int from, int to) {
        this.line = line;
        this.from = from;
        this.to = to;
        this.at = from;
        this.end = from;
    }

    /** Works in place, and returns the line's new end. */
    static int show(byte[] line, int from, int to) {
        return new Screen(line, from, to).play();
    }

    static boolean isControl(byte b) {
        return (b >= 0 && b < ' ' && b != '\t') || b == DELETE;
    }

    private int play() {
        while (at < to) {
            byte b = line[at++];
            if (!isControl(b)) {
                end = returned ? from : end;
                returned = false;
                line[end++] = b;
            } else if (b == '\r') {
                returned = true;
            } else if (b == '\b') {
                backspace();
            } else if (b == ESCAPE && at < to) {
                escape();
            }
        }
        return end;
    }

    private void backspace() {
        while (end > from && Clip.continues(line[--end])) {
            // A character may have several bytes.
        }
    }

    private void escape() {
        byte kind = line[at++];
        if (kind == '[') {
            control();
        } else if (kind == ']' || kind == 'P' || kind == '_' || kind == '^' || kind == 'X') {
            // A title, a link or a runner's note. It ends at a bell or at the next escape.
            while (at < to && line[at] != BELL && line[at] != ESCAPE) {
                at++;
            }
        } else if (kind >= ' ' && kind < '0') {
            at++;
        } else if (kind < ' ') {
            at--;
        }
    }

    /** Its value if it has one digit or none, and otherwise -1. */
    private int argument(int start) {
        return at == start ? 0 : at == start + 1 ? line[start] - '0' : -1;
    }

    private void control() {
        int arguments = at;
        while (at < to && line[at] >= ' ' && line[at] < '@') {
            at++;
        }
        if (at == to || line[at] < '@') {
            return;
        }
        int argument = argument(arguments);
        byte command = line[at++];
        if (command == 'G' && (argument | 1) == 1) {
            returned = true;
        } else if (command == 'K' && (returned || argument == 2)) {
            end = from;
        } else if (command == 'm' && argument == 8) {
            // Concealed text, in which Jenkins keeps its notes.
            while (at < to && line[at] != ESCAPE) {
                at++;
            }
        }
    }
}
