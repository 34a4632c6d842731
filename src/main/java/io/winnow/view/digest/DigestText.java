package io.winnow.view.digest;

import static io.winnow.view.digest.TextStyle.DIM;
import static io.winnow.view.digest.TextStyle.MAGENTA;
import static io.winnow.view.digest.TextStyle.aligned;
import static io.winnow.view.digest.TextStyle.padded;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.view.TerminalCells;
import java.util.ArrayList;
import java.util.List;

/** A digest as a heading, a line for each group, and a last line for the rest. */
final class DigestText {
    private static final int WIDE_TERMINAL = 120;
    private static final int WIDER_TERMINAL = 160;
    private static final int SHARE_CELLS = 4;
    private static final double NEARLY_ALL = 0.9;

    private final DigestFormat source;
    private final Digest digest;
    private final DigestQuery query;
    private final TextStyle style;
    private final int countCells;
    private final int flagCells;
    private final int barCells;

    DigestText(DigestFormat source, Digest digest, DigestQuery query, TextStyle style) {
        this.source = source;
        this.digest = digest;
        this.query = query;
        this.style = style;
        countCells = Captions.number(digest.total()).length()
                + (digest.groups().stream().anyMatch(group -> group.margin() > 0) ? 1 : 0);
        boolean isWide = style.isTerminal() && style.width() >= WIDE_TERMINAL;
        flagCells = isWide
                ? digest.groups().stream()
                        .mapToInt(group -> Captions.flags(group.flags()).length())
                        .max()
                        .orElse(0)
                : 0;
        barCells = !isWide ? Digest.PARTS / 3 : style.width() < WIDER_TERMINAL ? Digest.PARTS / 2 : Digest.PARTS;
    }

    /** All but the footer. */
    String text() {
        StringBuilder text = new StringBuilder(style.lines(TextStyle.BOLD, heading()));
        digest.groups().forEach(group -> text.append(row(group)));
        if (digest.total() > 0) {
            String rest = padded("", Captions.SHORT_ID)
                    + figures("", digest.other().count())
                    + Captions.remainder(digest.other());
            text.append(style.lines(DIM, List.of(rest)));
        }
        return text.toString();
    }

    /** The total, the span and the levels, worst first. */
    private List<String> heading() {
        String total = Captions.plural(digest.total(), source.noun(digest));
        DigestFormat.Search search = source.search();
        List<String> parts = new ArrayList<>(
                List.of(search == null || search.match() == null ? total : total + " with \"" + search.match() + '"'));
        parts.addAll(Captions.span(digest.window().from(), digest.window().to()));
        List<String> levels = new ArrayList<>();
        digest.levels().forEach((level, count) -> levels.add(0, Captions.number(count) + " " + level));
        if (!levels.isEmpty()) {
            parts.add(String.join(", ", levels));
        }
        return parts;
    }

    String row(Digest.Group group) {
        String id = Captions.shortId(group.id()) + ' ';
        String figures = figures(group.margin() > 0 ? "~" : "", group.count());
        String bars = TerminalCells.sparkline(group.trend(), barCells) + ' ';
        String level = digest.levels().isEmpty() ? "" : TextStyle.level(group.level());
        String flags =
                flagCells > 0 || !group.flags().isEmpty() ? padded(Captions.flags(group.flags()), flagCells) : "";
        List<String> remarks = new ArrayList<>(Captions.where(group.traits(), group.example()));
        remarks.addAll(oneSession(group));
        remarks.addAll(group.flags().contains(Digest.Flag.SHIFTED) ? 0 : remarks.size(), Figures.brief(group));
        return style.painted(DIM, id)
                + figures
                + style.painted(TextStyle.colourOf(group.level()), bars + level)
                + style.painted(MAGENTA, flags)
                + style.subject(
                        (id + figures + bars + level + flags).length(),
                        Captions.subject(group.headline(), group.traits(), group.example(), query),
                        remarks);
    }

    /** Names the session that has nearly all of a group, where there are several. */
    private List<String> oneSession(Digest.Group group) {
        List<String> all = source.sessions();
        return group.sessions().entrySet().stream()
                .filter(part -> all != null && all.size() > 1 && part.getValue() >= NEARLY_ALL * group.count())
                .map(part -> (part.getValue() < group.count() ? "mostly in " : "only in ") + part.getKey())
                .toList();
    }

    private String figures(String sign, long count) {
        return aligned(sign + Captions.number(count), countCells)
                + aligned(Captions.percent((double) count / digest.total()), SHARE_CELLS);
    }
}
