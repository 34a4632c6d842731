package io.winnow.cli.mcp;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.PlainCommand;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Serves the views of files to an agent, until its input ends. */
@Command(name = "mcp", description = "Serves these views to an agent: the Model Context Protocol, on standard input.")
public final class McpCommand extends PlainCommand {
    @Option(
            names = "--root",
            paramLabel = "DIR",
            arity = "1..*",
            description = "The folders whose files may be read. Default: the working directory.")
    private List<Path> folders = List.of();

    @Override
    protected void run(PrintWriter unused, PrintWriter err) {
        Roots roots = new Roots(folders.isEmpty() ? List.of(Path.of("")) : folders);
        PrintStream protocol = System.out;
        // The large jar's libraries log to standard output.
        System.setOut(System.err);
        try {
            new Pipes(roots, protocol).serve(System.in);
        } catch (IOException e) {
            throw Failure.to("read standard input", e);
        } finally {
            System.setOut(protocol);
        }
    }
}
