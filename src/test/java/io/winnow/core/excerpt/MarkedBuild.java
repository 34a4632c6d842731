package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * A failed build, X.log, with the part that people marked as its cause, X.cause.
 *
 * @param cause the length of each marked line, by its {@link #key}
 */
record MarkedBuild(Path log, Map<String, Integer> cause) {
    private static final Pattern DECORATION =
            Pattern.compile("(?m)\\e?\\[[0-9;?]*[mK]|\\e\\[[0-9;?]*[A-Za-z]|^\\ufeff?\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z ?");

    static List<MarkedBuild> under(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".cause"))
                    .sorted()
                    .map(MarkedBuild::of)
                    .toList();
        }
    }

    private static MarkedBuild of(Path marked) {
        Map<String, Integer> cause = new HashMap<>();
        plain(new String(bytes(marked), UTF_8))
                .lines()
                .filter(line -> key(line).length() > 3)
                .forEach(line -> cause.put(key(line), line.strip().length()));
        return new MarkedBuild(Path.of(marked.toString().replace(".cause", ".log")), cause);
    }

    /** The folder that it is in. */
    String project() {
        return log.getName(log.getNameCount() - 2).toString();
    }

    /** A third of the projects, which nobody looks at while changing marks or clues. */
    boolean isHeldOut() {
        CRC32 checksum = new CRC32();
        checksum.update(project().getBytes(UTF_8));
        return checksum.getValue() % 3 == 0;
    }

    Path passing() {
        return Path.of(log.toString().replace(".log", ".passing.log"));
    }

    Intake read(boolean withBaseline) {
        Intake intake = new Intake(4000, "");
        if (withBaseline) {
            intake.beginBaseline();
            write(passing(), intake);
            intake.beginLog(null);
        }
        write(log, intake);
        return intake;
    }

    private static void write(Path file, Intake intake) {
        byte[] bytes = bytes(file);
        intake.write(bytes, 0, bytes.length);
        intake.endLine();
    }

    /** The share of the marked bytes that the excerpt holds. Half the budget spent on them is full marks. */
    double score(String excerpt, int budget) {
        String shown = squeezed(plain(excerpt));
        double all = 0;
        double found = 0;
        for (Map.Entry<String, Integer> line : cause.entrySet()) {
            all += line.getValue();
            found += shown.contains(line.getKey()) ? line.getValue() : 0;
        }
        return Math.min(1, found / Math.min(all, budget / 2.0));
    }

    /** The line's first hundred characters that are not blank. */
    static String key(String line) {
        String squeezed = squeezed(line);
        return squeezed.substring(0, Math.min(100, squeezed.length()));
    }

    private static String squeezed(String text) {
        StringBuilder kept = new StringBuilder();
        text.chars()
                .filter(c -> c > ' ' && c != 0x7f && c != 0xa0 && c != 0xfffd)
                .forEach(c -> kept.append((char) c));
        return kept.toString();
    }

    private static String plain(String text) {
        return DECORATION.matcher(text).replaceAll("");
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
