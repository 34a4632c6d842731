package io.winnow.cli.excerpt;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Source;
import io.winnow.core.model.InvalidSettingException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Prints the excerpt of files, or of standard input. */
@Command(name = "excerpt", description = "Says why a build or a service failed, in a few of its log's own lines.")
public final class ExcerptCommand extends PlainCommand {
    @Parameters(paramLabel = "FILE", description = "A log, compressed or not. Default: standard input.")
    private List<Path> files = List.of();

    @Mixin
    private ExcerptOptions options = new ExcerptOptions();

    @Override
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
    protected void run(PrintWriter unused, PrintWriter err) {
        List<Path> logs = files.isEmpty() ? List.of(Path.of("-")) : files;
        if (Stream.concat(logs.stream(), options.baselines.stream())
                        .filter(Source::isStandardInput)
                        .count()
                > 1) {
            throw new Failure("standard input can be read only once; name a file");
        }
        if (files.isEmpty() && System.console() != null) {
            err.println("reading standard input; name a file, or end with Ctrl-D");
            err.flush();
        }
        try {
            // As bytes, since the budget counts UTF-8 whatever the locale.
            System.out.writeBytes(options.finish(options.begin(), logs));
            System.out.flush();
        } catch (InvalidSettingException e) {
            throw new Failure(InputOptions.inOptionsWords(e));
        }
    }
}
