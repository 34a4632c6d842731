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
    private static final String LOG = """
            2026-03-04 10:00:%1$02d,123 INFO [main] shop.Cart: GET /cart/%2$d from 10.0.0.%2$d took %1$d ms
            2026-03-04 10:00:%1$02d,456 WARN [pool-%2$d] shop.Pay: user=%3$s retries at 0x7f3a%2$d
            2026-03-04 10:00:%1$02d,500 INFO [main] shop.Stock: %3$s left state %4$s for state %3$s
            2026-03-04 10:00:%1$02d,600 INFO [main] shop.Stock: %5$s
            2026-03-04 10:00:%1$02d,789 ERROR [pool-%2$d] shop.Pay: upload of part %2$d timed out
            java.io.IOException: timeout
            \tat shop.Pay.charge(Pay.java:42)""";

    private static final int MANY_PARTS = 6 << 20;

    private Rehearsal() {}

    /** Takes an empty folder to work in, and then {@code service} or {@code commands}. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        List<String> files = List.of(
                write(folder.resolve("app.log"), "", LOG),
                write(folder.resolve("app.ndjson"), "", "{\"level\": \"info\", \"ms\": %d, \"msg\": \"cart %d read\"}"),
                write(folder.resolve("readings.csv"), "load,heat", "%d.5,%d"));
        if (args[1].equals("service")) {
            Service.serve(folder, files);
            return;
        }
        for (String file : files) {
            run("digest", file);
            run("digest", "--json", "--max-bytes=4000", file);
        }
        String log = files.get(0);
        // A file of many parts takes other ways: threads, merges, and lines that never become items.
        String lines = Files.readString(Path.of(log)) + "\njava.io.IOException: gone\n\tat a.B.c(B.java:1)\n";
        String large = Files.writeString(folder.resolve("large.log"), lines.repeat(MANY_PARTS / lines.length()))
                .toString();
        HeadStart.beginFor(List.of("digest"));
        run("digest", "--json", large);
        run("excerpt", large);
        run("diff", files.get(1), log);
        run("select", "--query=upload", log);
    }

    /** A class of its own, since the small jar could not verify it. */
    private static final class Service {
        static void serve(Path folder, List<String> files) {
            try (var service = WinnowApplication.start(
                    "--server.address=127.0.0.1", "--server.port=0", "--winnow.data-dir=" + folder.resolve("data"))) {
                String url = "http://127.0.0.1:" + service.getEnvironment().getProperty("local.server.port");
                for (String file : files) {
                    run("push", "--url", url, Path.of(file).getFileName().toString(), file);
                }
            }
        }
    }

    private static String write(Path file, String header, String row) throws IOException {
        // More kinds than a digest shows, some of which differ in a word.
        var rows = IntStream.range(0, 60)
                .mapToObj(i -> row.formatted(i, i % 7, word(i % 9), word(i % 4), (word(i) + " ").repeat(1 + i % 5)))
                .toList();
        return Files.writeString(file, (header + "\n" + String.join("\n", rows)).strip())
                .toString();
    }

    private static String word(int number) {
        return Character.toString('a' + number % 26) + "ar" + Character.toString('k' + number / 26);
    }

    private static void run(String... arguments) {
        if (Main.commandsFor(arguments[0]).execute(arguments) != 0) {
            throw new IllegalStateException("winnow " + String.join(" ", arguments) + " failed");
        }
    }
}
