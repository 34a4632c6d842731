package io.winnow.input.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The table in {@code formats.txt}. A new format is a new row there. */
final class TimeFormats {
    static final List<TimeFormat> ALL = load();

    private static final TimeFormat[] FROM_DIGIT = starting(true);
    private static final TimeFormat[] FROM_LETTER = starting(false);

    private TimeFormats() {}

    /** Reads the time that starts at a place into the scanner's stamp, and returns whether there is one. */
    static boolean read(StampScanner scanner, int start, boolean digit) {
        for (TimeFormat format : digit ? FROM_DIGIT : FROM_LETTER) {
            if (format.read(scanner.from(start))) {
                return true;
            }
        }
        return false;
    }

    private static TimeFormat[] starting(boolean withDigit) {
        return ALL.stream()
                .filter(format -> format.startsWithDigit() == withDigit)
                .toArray(TimeFormat[]::new);
    }

    private static List<TimeFormat> load() {
        List<TimeFormat> formats = new ArrayList<>();
        try (InputStream table = Objects.requireNonNull(TimeFormats.class.getResourceAsStream("formats.txt"))) {
            for (String row : new String(table.readAllBytes(), UTF_8).lines().toList()) {
                if (!row.startsWith("#")) {
                    String[] cells = row.split("\\|", 3);
                    formats.add(new TimeFormat(cells[0].strip(), cells[1].strip(), cells[2].strip()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return List.copyOf(formats);
    }
}
