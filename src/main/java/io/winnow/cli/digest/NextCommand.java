package io.winnow.cli.digest;

import io.winnow.cli.support.Source;
import io.winnow.view.Printable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Words the {@code show} command that leads from a row to its lines. */
final class NextCommand {
    private static final Set<String> OF_THE_ROWS = Set.of("--level", "--max-bytes", "--json", "--follow", "--fail-on");
    private static final int MOST_FILES = 3;

    private NextCommand() {}

    /**
     * It repeats the options that decide which groups there are.
     *
     * @param extra options that the command was not given, and that {@code show} needs to find the same groups
     * @param without options that would mislead {@code show}
     */
    static String after(CommandSpec command, List<Path> files, List<String> extra, Set<String> without) {
        List<String> words = new ArrayList<>(List.of("winnow", "show", "ID"));
        words.addAll(extra);
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (!OF_THE_ROWS.contains(name) && !without.contains(name)) {
                option.originalStringValues()
                        .forEach(value ->
                                words.add(option.arity().max() == 0 ? name : name + '=' + Printable.forShell(value)));
            }
        }
        // A pipe cannot be read again, so its name is of no use.
        if (files.stream().allMatch(Source::isStandardInput)) {
            words.add(0, "… |");
        } else if (files.size() > MOST_FILES || !files.stream().allMatch(Files::isRegularFile)) {
            words.add("FILE…");
        } else {
            files.forEach(file ->
                    words.add(Printable.forShell(file.toString().startsWith("-") ? "./" + file : file.toString())));
        }
        return "For a row's lines: " + String.join(" ", words);
    }
}
