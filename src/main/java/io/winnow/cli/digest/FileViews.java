package io.winnow.cli.digest;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.InputOptions;
import io.winnow.cli.support.Progress;
import io.winnow.cli.support.Source;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Window;
import io.winnow.view.digest.DiffFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import io.winnow.view.digest.Match;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The digest of files, their diff, and their lines. A fault of a file is a {@link Failure}, and one of a setting an
 * {@link InvalidSettingException}.
 *
 * @param last narrows the input to its end, or is null
 * @param match what the items must hold, or null for all
 * @param progress hears of warnings too
 */
public record FileViews(
        InputOptions input, @Nullable Window last, @Nullable String match, boolean tokenSets, Progress progress) {

    public FileViews {
        match = match == null || match.isEmpty() ? null : match;
    }

    public DigestFormat digest(List<Path> files) {
        FileIntake intake = intake();
        intake.read(files);
        progress.close();
        return digestOf(intake);
    }

    FileIntake intake() {
        FileIntake intake = new FileIntake(input, last, tokenSets, progress);
        if (match != null) {
            intake.only(new Match(match, intake::schema));
        }
        return intake;
    }

    DigestFormat digestOf(FileIntake intake) {
        return DigestFormat.ofInput(intake.census(), intake.schema(), List.of(), match, intake.items());
    }

    public DiffFormat diff(Path before, Path after) {
        if (Source.isStandardInput(before) && Source.isStandardInput(after)) {
            throw new Failure("only one side can be standard input");
        }
        DigestFormat earlier = digest(List.of(before));
        DigestFormat later = digest(List.of(after));
        try {
            return DiffFormat.of(earlier, later);
        } catch (InvalidSettingException e) {
            Path side = e.setting().equals("before") ? before : after;
            throw new Failure(e.setting() + " (" + Source.nameOf(side)
                    + (match == null ? "" : ", where it matches") + ")"
                    + String.valueOf(e.getMessage()).substring(e.setting().length()));
        }
    }

    /**
     * Hands over, in order, the lines of a group's newest or oldest items, and those beside them. The files are read
     * three times, so they must be regular ones.
     *
     * @param query its k decides which groups a table has
     * @return how many items the group has
     */
    public long show(
            List<Path> files, GroupRequest group, boolean oldest, DigestQuery query, Consumer<Listing.Line> out) {
        DigestFormat digest = digest(files);
        Predicate<Item> isMember = digest.members(group.id(), query)
                .orElseThrow(() -> new Failure("no group's id begins with '" + group.id()
                        + "'; the digest of the same files, with the same options, has the ids"));
        ItemPlaces places = new ItemPlaces(files, () -> new FileIntake(input, null, tokenSets, progress), isMember);
        if (last != null) {
            places.keep(
                    digest.census()
                            .group(group.id(), query)
                            .orElseThrow()
                            .group()
                            .count(),
                    false);
        }
        long all = places.found();
        places.keep(group.examples(), oldest);
        progress.close();
        places.list(group, digest.schema(), input.settings().encoding(), out);
        return all;
    }

    /**
     * Hands over a file's lines from one number to another, as {@code sed} counts them.
     *
     * @throws Failure if the file ends before {@code from}
     */
    public void lines(Path file, long from, long to, Consumer<Listing.Line> out) {
        try (RawLines lines = new RawLines(file, input.settings().encoding())) {
            while (lines.number() < to && lines.next()) {
                if (lines.number() >= from) {
                    out.accept(
                            new Listing.Line(null, lines.number(), lines.number(), lines.text(), Listing.Role.FIRST));
                }
            }
            if (lines.number() < from) {
                throw new Failure("there is no line " + from + "; the last is " + lines.number());
            }
        }
    }
}
