package io.winnow.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.mcp.Endpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import tools.jackson.databind.JsonNode;

/** The protocol's transport for a child process: one message to a line. */
final class Pipes {
    private static final int CALLS_AT_ONCE = 4;

    private final Endpoint endpoint;
    private final FileLogs logs;
    private final PrintStream out;

    Pipes(Roots roots, PrintStream out) {
        this.endpoint = Endpoint.overFiles("A path is absolute or relative, and must lie under " + roots + ".");
        this.logs = new FileLogs(roots);
        this.out = out;
    }

    /** Tools work on other threads, so that a large file holds up no ping. Returns once all is answered. */
    void serve(InputStream in) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
        ExecutorService calls = Executors.newFixedThreadPool(CALLS_AT_ONCE);
        try {
            for (String line; (line = lines.readLine()) != null; ) {
                JsonNode message = Endpoint.parse(line.getBytes(UTF_8));
                if (Endpoint.isCall(message)) {
                    calls.execute(() -> answer(message));
                } else if (!line.isBlank()) {
                    answer(message);
                }
            }
        } finally {
            calls.shutdown();
        }
        try {
            calls.awaitTermination(1, TimeUnit.DAYS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void answer(JsonNode message) {
        Endpoint.Reply reply = endpoint.answer(message, logs);
        if (reply != null) {
            out.writeBytes((reply.json() + '\n').getBytes(UTF_8));
            out.flush();
        }
    }
}
