package io.winnow.cli.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What is known of the terminal that a command writes to. */
public final class Terminal {
    public static final int STANDARD_INPUT = 0;
    public static final int STANDARD_OUTPUT = 1;
    static final int STANDARD_ERROR = 2;

    private static final int FILE_TYPE_BITS = 0xF000;
    private static final int CHARACTER_DEVICE = 0x2000;
    private static final Pattern ROWS_AND_COLUMNS = Pattern.compile("([1-9]\\d{0,3}) ([1-9]\\d{0,3})\\s*");

    private Terminal() {}

    /** In cells. */
    public record Size(int rows, int columns) {}

    // System.console() speaks of standard input and output together, and either may be a pipe while a person watches.
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    public static boolean isAt(int descriptor) {
        try {
            int mode = (Integer) Files.getAttribute(Path.of("/dev/fd/" + descriptor), "unix:mode");
            return (mode & FILE_TYPE_BITS) == CHARACTER_DEVICE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return System.console() != null;
        }
    }

    /** Whether it obeys escape codes. */
    public static boolean isSmart() {
        return !"dumb".equals(System.getenv("TERM"));
    }

    public static boolean wantsColour() {
        return isSmart() && System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    }

    /** Java cannot ask the terminal, so stty does. Failing that, the shell's variables tell, or it is 80 by 24. */
    public static Size size() {
        Matcher size = ROWS_AND_COLUMNS.matcher(stty());
        if (!size.matches()) {
            size = ROWS_AND_COLUMNS.matcher(
                    System.getenv().getOrDefault("LINES", "24") + " " + System.getenv("COLUMNS"));
        }
        return size.matches()
                ? new Size(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)))
                : new Size(24, 80);
    }

    private static String stty() {
        ProcessBuilder stty = new ProcessBuilder("stty", "size")
                .redirectInput(Path.of("/dev/tty").toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        try (InputStream answer = stty.start().getInputStream()) {
            return new String(answer.readAllBytes(), StandardCharsets.US_ASCII);
        } catch (IOException noSttyOrNoTerminal) {
            return "";
        }
    }
}
