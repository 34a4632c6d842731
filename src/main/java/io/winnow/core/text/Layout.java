package io.winnow.core.text;

import io.winnow.core.text.data.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code wrappers.txt}, {@code headers.txt} or {@code roles.txt}: a regular expression for the start of a
 * {@link Probe}, in which every digit is a 0.
 *
 * <p>{@code ·} is a blank and {@code →} a tab. {@code %t} is the line's time, {@code %s} one without a year after a
 * month's name, and {@code %r} one as precise as runtimes write it. A row is tried only on a line that holds one of its
 * needles, or begins with one that follows {@code ^}. So most rows are never compiled, and cost a line next to nothing.
 */
final class Layout {
    static final Layout[] WRAPPERS = load("wrappers.txt");
    static final Layout[] HEADERS = load("headers.txt");
    static final Layout[] ROLES = load("roles.txt");

    final String writer;
    /** What the row says of a line that fits it. Each table has its own words for that. */
    final String meaning;

    final String sample;
    final List<String> groups = new ArrayList<>();
    private final Probe.Needle[] needles;
    private final Index index;
    private final String expression;
    private volatile @Nullable Pattern pattern;

    /** A row, and where it fits. */
    record Match(Layout layout, Matcher found) {}

    /** For each character, a bit for each row of a table that it may lead to. Rows 64 apart share their bit. */
    private static final class Index {
        final long[] byHeld = new long[128];
        final long[] byFirst = new long[128];
    }

    private Layout(List<String> cells, int row, Index index) {
        this.index = index;
        writer = cells.get(0);
        meaning = cells.get(1);
        String[] spelt = cells.get(2).split(" ", -1);
        needles = new Probe.Needle[spelt.length];
        for (int i = 0; i < spelt.length; i++) {
            needles[i] = new Probe.Needle(withBlanks(spelt[i]));
            (needles[i].isAtStart() ? index.byFirst : index.byHeld)[needles[i].key()] |= 1L << row;
        }
        expression = withBlanks(cells.get(3));
        sample = withBlanks(cells.get(4));
        for (int at = expression.indexOf("(?<"); at >= 0; at = expression.indexOf("(?<", at + 1)) {
            if (Character.isLetter(expression.charAt(at + 3))) {
                groups.add(expression.substring(at + 3, expression.indexOf('>', at)));
            }
        }
    }

    /** The first of a table's rows that fits from a place on, or null. */
    static @Nullable Match first(Layout[] rows, Probe probe, int from) {
        Index index = rows[0].index;
        long candidates = probe.lookUp(index.byHeld, index.byFirst, from);
        for (int i = 0; i < rows.length && candidates != 0; i++) {
            if ((candidates & (1L << i)) != 0 && rows[i].mayFit(probe, from)) {
                Matcher found = rows[i].pattern().matcher(probe.text());
                if (found.region(from, probe.text().length()).lookingAt()) {
                    return new Match(rows[i], found);
                }
            }
        }
        return null;
    }

    private boolean mayFit(Probe probe, int from) {
        for (Probe.Needle needle : needles) {
            if (probe.holds(needle, from)) {
                return true;
            }
        }
        return false;
    }

    private Pattern pattern() {
        Pattern compiled = pattern;
        if (compiled == null) {
            compiled = Pattern.compile(Probe.withTimes(expression));
            pattern = compiled;
        }
        return compiled;
    }

    private static String withBlanks(String cell) {
        return cell.replace('·', ' ').replace('→', '\t');
    }

    private static Layout[] load(String table) {
        List<List<String>> rows = Table.rows(table);
        Index index = new Index();
        Layout[] layouts = new Layout[rows.size()];
        for (int i = 0; i < layouts.length; i++) {
            layouts[i] = new Layout(rows.get(i), i, index);
        }
        return layouts;
    }

    @Override
    public String toString() {
        return writer;
    }
}
