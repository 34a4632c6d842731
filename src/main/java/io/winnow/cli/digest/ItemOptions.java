package io.winnow.cli.digest;

import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.session.config.SessionConfig;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Which items of the files count, and how they are read. */
final class ItemOptions {
    @Option(names = "--last", paramLabel = "N|DURATION", description = "Only the last items, such as 5000 or 10m.")
    private @Nullable String last;

    @Option(
            names = "--match",
            paramLabel = "TEXT",
            description = "Only items whose text or fields hold this, in any case. For one field: NAME=VALUE.")
    private @Nullable String match;

    @Option(names = "--token-sets", description = "Read each line as a set of tokens, such as a basket of ids.")
    private boolean tokenSets;

    @Mixin
    private InputOptions input = new InputOptions();

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli fills it in.
    private CommandSpec command;

    /** The command that leads from a row to its lines in these files. */
    String wayToLines(List<Path> files, List<String> extra) {
        return NextCommand.after(command, files, extra, Set.of());
    }

    /** A diff takes the last items of each side, where {@code show} would take those of the second file alone. */
    String wayToLines(Path before, Path after) {
        return NextCommand.after(command, List.of(before, after), List.of(), Set.of("--last"));
    }

    FileViews views(Progress progress) {
        return new FileViews(input, last == null ? null : SessionConfig.parseLast(last), match, tokenSets, progress);
    }
}
