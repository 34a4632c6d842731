package io.winnow.cli.support;

import io.winnow.view.Printable;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.LongSupplier;

/** How far a command has come: a bar that redraws itself on a terminal, and an occasional plain line elsewhere. */
public final class Progress implements AutoCloseable {
    private static final int BAR_WIDTH = 24;
    private static final int LINE_WIDTH = 79;
    private static final int MAX_WARNINGS = 50;
    private static final long LOG_INTERVAL_NANOS = Duration.ofSeconds(10).toNanos();

    private final PrintWriter err;
    private final boolean terminal;
    private final LongSupplier nanoTime;
    private final Set<String> warnings = new LinkedHashSet<>();
    private long lastLogged;
    private String shown = "";

    Progress(PrintWriter err, boolean terminal, LongSupplier nanoTime) {
        this.err = err;
        this.terminal = terminal;
        this.nanoTime = nanoTime;
        this.lastLogged = nanoTime.getAsLong();
    }

    /** Progress on a writer that stands for standard error. */
    public static Progress on(PrintWriter err) {
        return new Progress(err, Terminal.isAt(Terminal.STANDARD_ERROR), System::nanoTime);
    }

    /** Shows the part that is done, from 0 to 1, or only the status if that part is NaN. */
    public synchronized void show(double done, String status) {
        String line = Double.isNaN(done) ? status : gauge(Math.min(done, 1)) + status;
        if (terminal) {
            // A line that wrapped could not be drawn over.
            draw(line.substring(0, Math.min(line.length(), LINE_WIDTH)));
        } else if (nanoTime.getAsLong() - lastLogged >= LOG_INTERVAL_NANOS) {
            lastLogged = nanoTime.getAsLong();
            note(line);
        }
    }

    /** Writes a line that stays, above the bar. */
    public synchronized void note(String message) {
        String bar = shown;
        draw("");
        err.println(Printable.of(message));
        err.flush();
        draw(bar);
    }

    /** Writes a warning, unless it was given before or there have been many: an endless input may warn without end. */
    public synchronized void warn(String warning) {
        if (warnings.size() <= MAX_WARNINGS && warnings.add(warning)) {
            note(warnings.size() > MAX_WARNINGS ? "further warnings are not shown" : "warning: " + warning);
        }
    }

    /** Those that were given, in order. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Takes the bar away. */
    @Override
    public synchronized void close() {
        draw("");
    }

    private String gauge(double done) {
        int filled = (int) (done * BAR_WIDTH);
        String bar = terminal ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : "";
        return bar + String.format(Locale.ROOT, "%3d%%  ", (int) (done * 100));
    }

    private void draw(String line) {
        if (!line.equals(shown)) {
            String erased = line.length() < shown.length() ? "\r" + " ".repeat(shown.length()) : "";
            err.print(erased + "\r" + line);
            err.flush();
            shown = line;
        }
    }
}
