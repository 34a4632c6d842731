package io.winnow.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cli.digest.FileViews;
import io.winnow.cli.excerpt.ExcerptFiles;
import io.winnow.cli.select.FileSelection;
import io.winnow.cli.support.Failure;
import io.winnow.cli.support.FormatOption;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.core.Excerpter;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.mcp.Logs;
import io.winnow.mcp.Mistake;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.config.SummaryRequest;
import io.winnow.view.Printable;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import io.winnow.view.excerpt.ExcerptReport;
import io.winnow.view.summary.AnswerView;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files under some roots. Each call reads them afresh, and a row that cannot be read is skipped with a warning. */
record FileLogs(Roots roots) implements Logs {
    private static final int MOST_WARNINGS = 3;

    @Override
    public ExcerptReport excerpt(Scope log, @Nullable String baseline, @Nullable String query, int maxBytes) {
        Path file = roots.file(log.name());
        ExcerptReport report = new ExcerptReport(maxBytes, query);
        if (baseline != null) {
            ExcerptFiles.readBaseline(report, roots.file(baseline));
        }
        ExcerptFiles.readLogs(report, List.of(file));
        return report;
    }

    @Override
    public DigestFormat digest(Scope log) {
        FileViews views = views(log);
        DigestFormat digest = views.digest(List.of(roots.file(log.name())));
        List<String> repeated =
                digest.census().digest(DigestQuery.DEFAULT.withK(1)).warnings();
        List<String> notes = views.progress().warnings().stream()
                .filter(note -> repeated.stream().noneMatch(warning -> warning.endsWith(note)))
                .limit(MOST_WARNINGS)
                .toList();
        return new DigestFormat(digest.census(), digest.schema(), null, null, notes, digest.search(), null);
    }

    @Override
    public DiffFormat diff(Scope before, Scope after) {
        return DiffFormat.of(digest(before), digest(after));
    }

    @Override
    public Optional<Members> members(Scope log, GroupRequest group, boolean oldest, DigestQuery query, int maxBytes) {
        List<Listing.Line> lines = new ArrayList<>();
        long count;
        try {
            count = views(log)
                    .show(
                            List.of(roots.file(log.name())),
                            group,
                            oldest,
                            query,
                            line -> lines.add(shown(line, maxBytes)));
        } catch (Failure e) {
            if (e.getMessage().startsWith("no group")) {
                return Optional.empty();
            }
            throw e;
        }
        byte[] text = Listing.fitted(
                lines,
                group.hasContext(),
                oldest,
                maxBytes,
                some -> new Listing.Frame(
                        (oldest ? "The oldest " : "The newest ") + Printable.count(Listing.found(some)) + " of "
                                + Printable.count(count) + ":\n",
                        ""));
        return Optional.of(new Members(new String(text, UTF_8), count));
    }

    @Override
    public Range lines(Scope log, long from, long to, int maxBytes) {
        List<Listing.Line> lines = new ArrayList<>();
        long reach = Math.min(to, from + maxBytes / Range.SHORTEST_LINE);
        views(log).lines(roots.file(log.name()), from, reach, line -> lines.add(shown(line, maxBytes)));
        return new Range(lines, List.of());
    }

    /** As a terminal showed it, and with no more held than a result could have. */
    private static Listing.Line shown(Listing.Line line, int maxBytes) {
        String text = Excerpter.asShown(line.text());
        return new Listing.Line(
                null, line.number(), line.place(), text.substring(0, Math.min(text.length(), maxBytes)), line.role());
    }

    @Override
    public AnswerView select(Scope log, SummaryRequest request, int maxBytes) {
        try {
            return FileSelection.of(List.of(roots.file(log.name())), request, maxBytes, format(log), true)
                    .answer();
        } catch (InvalidSettingException e) {
            throw e.setting().equals("query")
                    ? new Mistake(e.getMessage() + "; to search a table's words, add \"format\":\"lines\"")
                    : e;
        }
    }

    @Override
    public String explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "the file is too large for this call; narrow it with last, or use excerpt or digest";
        }
        return failure instanceof Failure known ? known.getMessage() : "internal error: " + failure;
    }

    private static FileViews views(Scope log) {
        InputOptions input = new InputOptions();
        input.format = format(log);
        input.skipBadRows = true;
        return new FileViews(
                input,
                log.last() == null ? null : SessionConfig.parseLast(log.last()),
                log.match(),
                false,
                Progress.on(new PrintWriter(Writer.nullWriter())));
    }

    private static @Nullable FormatOption format(Scope log) {
        return log.format() == null ? null : FormatOption.valueOf(log.format().toUpperCase(Locale.ROOT));
    }
}
