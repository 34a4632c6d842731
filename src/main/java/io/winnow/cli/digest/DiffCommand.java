package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Terminal;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.view.Printable;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestRequest;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

/** Prints what changed between two files, and can fail a release for it. */
@Command(name = "diff", description = "Says what is new, gone, more, fewer or shifted between two logs or tables.")
public final class DiffCommand extends PlainCommand {
    private static final int GATE_CLOSED = 3;

    /** What fails a run. */
    enum Gate {
        NEW_ERROR("new error"),
        NEW("new kind"),
        ANY("change");

        private final String noun;

        Gate(String noun) {
            this.noun = noun;
        }

        int count(Diff diff) {
            return switch (this) {
                case NEW_ERROR -> diff.newErrors();
                case NEW -> diff.found().getOrDefault(Diff.Type.NEW, 0);
                case ANY -> diff.changes().size() + diff.omitted();
            };
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** picocli's own complaint would list the constants' names too. */
    static final class GateName implements ITypeConverter<Gate> {
        @Override
        public Gate convert(String name) {
            return Stream.of(Gate.values())
                    .filter(gate -> gate.toString().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new TypeConversionException("'" + name + "' is not new-error, new or any"));
        }
    }

    @Parameters(index = "0", paramLabel = "BEFORE", description = "Anything that a session reads; - is standard input.")
    private Path before = Path.of("-");

    @Parameters(index = "1", paramLabel = "AFTER", description = "The file to compare with it.")
    private Path after = Path.of("-");

    @Option(
            names = "--fail-on",
            paramLabel = "new-error|new|any",
            converter = GateName.class,
            description = "Exit with 3 if there is such a change, shown or not.")
    private @Nullable Gate gate;

    @Mixin
    private RowOptions rows = new RowOptions();

    @Mixin
    private ItemOptions items = new ItemOptions();

    private final PrintStream out;
    private final boolean isTerminal;
    private int offences;

    public DiffCommand() {
        this(System.out, Terminal.isAt(Terminal.STANDARD_OUTPUT));
    }

    DiffCommand(PrintStream out, boolean isTerminal) {
        this.out = out;
        this.isTerminal = isTerminal;
    }

    @Override
    protected void run(PrintWriter unused, PrintWriter err) {
        try (Progress progress = Progress.on(err)) {
            DigestRequest request = rows.request();
            DiffFormat diff = items.views(progress).diff(before, after).withNext(items.wayToLines(before, after));
            out.writeBytes(diff.render(rows.format(), request, rows.style(isTerminal), heap -> {}));
            out.flush();
            if (gate != null) {
                offences = gate.count(diff.comparison().diff(DigestQuery.DEFAULT.withK(1)));
                if (offences > 0) {
                    progress.note("diff: failing on " + Printable.count(offences, gate.noun));
                }
            }
        } catch (InvalidSettingException e) {
            throw new Failure(InputOptions.inOptionsWords(e));
        }
    }

    @Override
    protected int exitCode() {
        return offences > 0 ? GATE_CLOSED : super.exitCode();
    }
}
