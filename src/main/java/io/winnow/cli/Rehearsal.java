package io.winnow.cli;

import io.winnow.http.WinnowApplication;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Uses Winnow once in the common ways, so that the JVM can list the classes that they load. The launcher's
 * {@code --prepare} makes its class-data archive from that list.
 */
final class Rehearsal {
    private Rehearsal() {}

    /** Takes an empty folder to work in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        List<Path> files = List.of(
                write(folder.resolve("app.log"), "", "2026-03-04 10:00:%02d ERROR upload of part %d timed out"),
                write(folder.resolve("app.ndjson"), "", "{\"level\": \"info\", \"ms\": %d, \"msg\": \"cart %d read\"}"),
                write(folder.resolve("readings.csv"), "load,heat", "%d.5,%d"));
        for (Path file : files) {
            run("digest", file.toString());
            run("digest", "--json", "--max-bytes=4000", file.toString());
        }
        try (var service = WinnowApplication.start(
                "--server.address=127.0.0.1", "--server.port=0", "--winnow.data-dir=" + folder.resolve("data"))) {
            String url = "http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port");
            for (Path file : files) {
                run("push", "--url", url, file.getFileName().toString(), file.toString());
            }
        }
    }

    private static Path write(Path file, String header, String row) throws IOException {
        var rows = IntStream.range(0, 60).mapToObj(i -> row.formatted(i, i % 7)).toList();
        return Files.writeString(file, (header + "\n" + String.join("\n", rows)).strip());
    }

    private static void run(String... arguments) {
        if (Main.commandsFor(arguments[0]).execute(arguments) != 0) {
            throw new IllegalStateException("winnow " + String.join(" ", arguments) + " failed");
        }
    }
}
