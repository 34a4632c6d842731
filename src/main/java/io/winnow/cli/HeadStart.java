package io.winnow.cli;

import io.winnow.core.model.Text;
import io.winnow.view.Json;
import java.util.List;
import java.util.Set;

/** Loads the reader's tables and the JSON writer on an idle core, while a command's arguments are still parsed. */
final class HeadStart extends Thread {
    private static final Set<String> READERS = Set.of("digest", "excerpt", "show", "diff");

    private final boolean writesJson;

    /** Has the kinds of value that replies have. */
    private record Sample(String text, long count, double share, List<String> names) {}

    private HeadStart(boolean writesJson) {
        this.writesJson = writesJson;
        setDaemon(true);
    }

    static void beginFor(List<String> arguments) {
        if (READERS.contains(arguments.get(0)) && Runtime.getRuntime().availableProcessors() > 1) {
            new HeadStart(arguments.contains("--json")).start();
        }
    }

    @Override
    public void run() {
        Text line = Text.of("2026-03-04 10:00:01 INFO [main] shop.Cart: cart 7 read");
        if (writesJson) {
            Json.bytes(new Sample(line.shape(), 1, 1, List.of("")));
        }
    }
}
