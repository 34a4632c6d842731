package io.winnow.view.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.view.Printable;
import io.winnow.view.TerminalCells;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What plain text says of one group, above its examples.
 *
 * @param multiline whether any example has several lines
 */
record GroupText(Digest.Detail detail, DigestQuery query, boolean multiline) {
    private static final int WIDEST_VALUE = 60;
    private static final int MOST_SESSIONS = 8;

    /** Under a limit, the details get a third of it at most, so that the examples keep the rest. */
    String above(long examples, @Nullable Integer maxBytes) {
        Digest.Group group = detail.group();
        String noun = Captions.noun(group.pattern() != null, multiline);
        StringBuilder text = new StringBuilder();
        text.append(Printable.of(title())).append('\n');
        text.append(String.join(" · ", summary(noun))).append('\n');
        for (String line : details()) {
            if (maxBytes == null || 3L * (text.length() + line.length()) <= maxBytes) {
                text.append(Printable.of(line)).append('\n');
            }
        }
        return examples == group.count() ? text.toString() : text + Captions.number(examples) + " of them:\n";
    }

    private String title() {
        Digest.Group group = detail.group();
        String where = String.join("", Captions.where(group.traits(), group.example()));
        return group.id()
                + ' '
                + (group.level() == null ? "" : group.level() + " ")
                + (group.flags().isEmpty() ? "" : Captions.flags(group.flags()) + ' ')
                + Captions.subject(group.headline(), group.traits(), group.example(), query)
                + (where.isEmpty() ? "" : "  (" + where + ")");
    }

    private List<String> summary(String noun) {
        Digest.Group group = detail.group();
        List<String> parts = new ArrayList<>();
        parts.add((group.margin() > 0 ? "~" : "") + Captions.plural(group.count(), noun));
        parts.add(TerminalCells.sparkline(group.trend(), Digest.PARTS));
        Item first = group.first().item();
        Instant time = first.attributes().time();
        long line = first.attributes().line();
        parts.add("first known: "
                + (group.first().source() == null ? "" : group.first().source() + ':')
                + (line > 0 ? line : first.seq())
                + (time == null ? "" : " at " + Captions.moment(time) + " UTC"));
        return parts;
    }

    private List<String> details() {
        Digest.Group group = detail.group();
        List<String> lines = new ArrayList<>();
        for (int place = 1; place <= detail.values().size(); place++) {
            String label = Figures.label(group.pattern(), place);
            atPlace(place).ifPresent(what -> lines.add(label + ": " + what));
        }
        if (!group.sessions().isEmpty()) {
            lines.add(group.sessions().entrySet().stream()
                    .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                    .limit(MOST_SESSIONS)
                    .map(part -> part.getKey() + ' ' + Captions.number(part.getValue()))
                    .collect(Collectors.joining(
                            ", ", "sessions: ", group.sessions().size() > MOST_SESSIONS ? ", …" : "")));
        }
        return lines;
    }

    /** A measurement's figures, or else the values that are common enough to mean something. */
    private Optional<String> atPlace(int place) {
        Optional<String> figures = detail.group().numbers().stream()
                .filter(number -> number.place() == place && Figures.varies(number))
                .map(Figures::inFull)
                .findFirst();
        List<Digest.Value> values = detail.values().get(place - 1);
        boolean areTelling = values.size() > 1
                && values.stream().mapToDouble(Digest.Value::share).sum() > 0.5
                && values.get(0).share() * detail.group().count() >= 2;
        return figures.isPresent() || !areTelling
                ? figures
                : Optional.of(values.stream()
                        .map(value ->
                                TerminalCells.cut(value.value(), WIDEST_VALUE) + ' ' + Captions.percent(value.share()))
                        .collect(Collectors.joining(", ")));
    }
}
