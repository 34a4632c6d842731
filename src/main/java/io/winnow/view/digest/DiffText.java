package io.winnow.view.digest;

import static io.winnow.view.digest.TextStyle.DIM;
import static io.winnow.view.digest.TextStyle.aligned;
import static io.winnow.view.digest.TextStyle.padded;

import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A diff as a line for each side, one for each change, and a last one for the rest. */
final class DiffText {
    private static final MathContext TWO_DIGITS = new MathContext(2);
    // Sides whose typical kind differs by less need no word on it.
    private static final double NOTABLE_RATIO = 1.25;

    private final Diff diff;
    private final DigestQuery query;
    private final TextStyle style;
    private final int sortCells;
    private final int beforeCells;
    private final int afterCells;
    private final boolean hasLevels;

    DiffText(Diff diff, DigestQuery query, TextStyle style) {
        this.diff = diff;
        this.query = query;
        this.style = style;
        sortCells = widest(this::sort);
        beforeCells = widest(change -> count(change, change.before()));
        afterCells = widest(change -> count(change, change.after()));
        hasLevels = diff.changes().stream().anyMatch(change -> change.level() != null);
    }

    private int widest(Function<Diff.Change, String> cell) {
        return diff.changes().stream().map(cell).mapToInt(String::length).max().orElse(0);
    }

    /** All but the footer. */
    String text() {
        return heading("before ", diff.before())
                + heading("after  ", diff.after())
                + diff.changes().stream().map(this::row).collect(Collectors.joining())
                + style.lines(DIM, rest(diff));
    }

    private String heading(String name, Diff.Side side) {
        String noun = Captions.noun(side.kind() == Content.Kind.TEXT, side.multiline());
        List<String> parts = new ArrayList<>(List.of(name + Captions.plural(side.total(), noun)));
        parts.addAll(Captions.span(side.from(), side.to()));
        return style.lines(TextStyle.BOLD, parts);
    }

    private String row(Diff.Change change) {
        String id = Captions.shortId(change.id()) + ' ';
        String sort = padded(sort(change), sortCells);
        String counts = aligned(count(change, change.before()), beforeCells) + "→ "
                + padded(count(change, change.after()), afterCells);
        String level = hasLevels ? TextStyle.level(change.level()) : "";
        List<String> remarks = new ArrayList<>();
        if (change.shift() != null) {
            remarks.add(shift(change, change.shift()));
        }
        remarks.addAll(Captions.where(change.traits(), change.example()));
        return style.painted(DIM, id)
                + style.painted(TextStyle.MAGENTA, sort)
                + counts
                + style.painted(TextStyle.colourOf(change.level()), level)
                + style.subject((id + sort + counts + level).length(), subject(change), remarks);
    }

    /** What the sets of a region share says more of a change than one of them does. */
    private String subject(Diff.Change change) {
        return diff.after().kind() == Content.Kind.TOKENS && !change.traits().isEmpty()
                ? Captions.traits(change.traits(), any -> true)
                : Captions.subject(change.headline(), change.traits(), change.example(), query);
    }

    /** With how many times its rate grew or fell, beside the typical kind's. */
    private String sort(Diff.Change change) {
        double factor = change.after() / (diff.ratio() * change.before());
        return switch (change.type()) {
            case MORE -> "more ×" + times(factor);
            case FEWER -> "fewer ÷" + times(1 / factor);
            default -> change.type().toString();
        };
    }

    private static String count(Diff.Change change, long count) {
        return (change.margin() > 0 && count > 0 ? "~" : "") + Captions.number(count);
    }

    private static String shift(Diff.Change change, Diff.Shift shift) {
        return Figures.lead(change.pattern(), shift.place(), shift.unit()) + "median "
                + Figures.moved(shift.before(), shift.after(), shift.unit());
    }

    /** What has no row, in words. */
    static List<String> rest(Diff diff) {
        List<String> parts = new ArrayList<>();
        if (diff.found().isEmpty()) {
            parts.add("no change beyond chance");
        }
        if (diff.omitted() > 0) {
            Map<Diff.Type, Integer> hidden = new TreeMap<>(diff.found());
            diff.changes().forEach(change -> hidden.merge(change.type(), -1, Integer::sum));
            parts.add(hidden.entrySet().stream()
                    .filter(sort -> sort.getValue() > 0)
                    .map(sort -> Captions.number(sort.getValue()) + " " + sort.getKey())
                    .collect(Collectors.joining(", ", "not shown: ", "")));
        }
        parts.add(Captions.plural(diff.unchanged(), diff.after().kind() == Content.Kind.TEXT ? "kind" : "region")
                + " unchanged");
        if (Math.max(diff.ratio(), 1 / diff.ratio()) >= NOTABLE_RATIO) {
            parts.add("counts are typically ×" + times(diff.ratio()) + ", which is allowed for");
        }
        return parts;
    }

    private static String times(double factor) {
        return Captions.rounded(factor, TWO_DIGITS);
    }
}
