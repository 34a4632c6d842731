package io.winnow.cli.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.PlainCommand;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.cli.support.Terminal;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.view.Printable;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the lines behind one row of a digest or a diff. */
@Command(name = "show", description = "Prints the lines of one row of a digest or a diff, as grep -n would.")
public final class ShowCommand extends PlainCommand {
    private static final int A_SCREENFUL = 20;
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,17})-([1-9]\\d{0,17})");
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{1,12}");

    @Parameters(
            index = "0",
            paramLabel = "ID",
            description = "A row's id, or its beginning. Or the lines from one to another, such as 5012-5040.")
    private String id = "";

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "The files that gave the row. Default: standard input.")
    private List<Path> files = List.of();

    @Option(names = "-n", paramLabel = "N", description = "Only the newest N. Default: 20 on a terminal, and else all.")
    private @Nullable Integer most;

    @Option(names = "--first", description = "The oldest instead: one, or as many as -n says.")
    private boolean oldest;

    @Option(
            names = {"-B", "--before-context"},
            paramLabel = "N",
            description = "Also so many lines before each.")
    private @Nullable Integer before;

    @Option(
            names = {"-A", "--after-context"},
            paramLabel = "N",
            description = "Also so many lines after each.")
    private @Nullable Integer after;

    @Option(
            names = {"-C", "--context"},
            paramLabel = "N",
            description = "Also so many lines on both sides.")
    private int around;

    @Option(names = "-k", paramLabel = "N", description = "As the digest had it, which for a table decides the groups.")
    private int k = DigestQuery.DEFAULT.k();

    @Mixin
    private ItemOptions items = new ItemOptions();

    private final PrintStream out;
    private final boolean isTerminal;

    public ShowCommand() {
        this(System.out, Terminal.isAt(Terminal.STANDARD_OUTPUT));
    }

    ShowCommand(PrintStream out, boolean isTerminal) {
        this.out = out;
        this.isTerminal = isTerminal;
    }

    @Override
    protected void run(PrintWriter unused, PrintWriter err) {
        GroupRequest request = request();
        PrintStream buffered = new PrintStream(new BufferedOutputStream(out), false, UTF_8);
        Listing listing = new Listing(request.hasContext());
        Consumer<Listing.Line> printer =
                line -> buffered.writeBytes(listing.print(line).getBytes(UTF_8));
        List<Path> inputs = files.isEmpty() ? List.of(Path.of("-")) : files;
        try (Progress progress = Progress.on(err)) {
            if (files.isEmpty() && isTerminal && Terminal.isAt(Terminal.STANDARD_INPUT)) {
                throw new Failure("name the files that gave the row, or pipe their text in");
            }
            Matcher range = RANGE.matcher(id);
            if (range.matches()) {
                showRange(
                        items.views(progress),
                        inputs,
                        Long.parseLong(range.group(1)),
                        Long.parseLong(range.group(2)),
                        printer);
                return;
            }
            DigestQuery query = DigestQuery.DEFAULT.withK(k);
            long all = items.views(progress)
                    .show(inputs.stream().map(ShowCommand::rereadable).toList(), request, oldest, query, printer);
            buffered.flush();
            if (most == null && all > request.examples()) {
                progress.note(Printable.count(request.examples()) + " of " + Printable.count(all) + "; for all, add -n "
                        + all);
            }
        } catch (InvalidSettingException e) {
            throw new Failure(
                    e.setting().equals("id")
                            ? "'" + id + "' is ambiguous: this " + e.getMessage()
                            : InputOptions.inOptionsWords(e));
        } finally {
            buffered.flush();
        }
    }

    private GroupRequest request() {
        if (!ID.matcher(id).matches() && !RANGE.matcher(id).matches()) {
            throw new Failure("'" + id + "' is no id; give the one that begins a row of the digest, such as 5d4140");
        }
        RowOptions.requireAtLeast(1, "-n", most);
        RowOptions.requireAtLeast(0, "-B", before);
        RowOptions.requireAtLeast(0, "-A", after);
        RowOptions.requireAtLeast(0, "-C", around);
        return new GroupRequest(
                id,
                most != null ? most : oldest ? 1 : isTerminal ? A_SCREENFUL : Integer.MAX_VALUE,
                Objects.requireNonNullElse(before, around),
                Objects.requireNonNullElse(after, around));
    }

    private static void showRange(FileViews views, List<Path> files, long from, long to, Consumer<Listing.Line> out) {
        if (files.size() > 1 || from > to) {
            throw new Failure("a range of lines needs one file, and the smaller number first");
        }
        views.lines(files.get(0), from, to, out);
    }

    /** A pipe can be read only once, so it is copied to a file that goes when the command ends. */
    private static Path rereadable(Path file) {
        if (!Source.isStandardInput(file)
                && (Files.isRegularFile(file) || Files.isDirectory(file) || !Files.exists(file))) {
            return file;
        }
        try (InputStream in = Source.bytesOf(file)) {
            Path copy = Files.createTempFile("winnow-pipe-", "");
            copy.toFile().deleteOnExit();
            try (OutputStream kept = Files.newOutputStream(copy)) {
                in.transferTo(kept);
            }
            return copy;
        } catch (IOException e) {
            throw Failure.to("keep a copy of " + Source.nameOf(file), e);
        }
    }
}
