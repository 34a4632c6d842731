package io.winnow.core.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A log's own lines, in order, that best explain what went wrong.
 *
 * @param lines how many lines the log has
 * @param trouble the numbers of the lines shown that look like trouble, the weightiest first
 * @param isWhole whether the passages are all that was asked about, with no line cut
 * @param foundTrouble false if nothing in the log looks like trouble; the passages are then mostly its end
 * @param foundQuery false if a query was given, and no line has any of its words
 */
public record Excerpt(
        long lines,
        List<Passage> passages,
        List<Long> trouble,
        boolean isWhole,
        boolean foundTrouble,
        boolean foundQuery) {
    public Excerpt {
        passages = List.copyOf(passages);
        trouble = List.copyOf(trouble);
    }

    /**
     * Lines that follow each other in the log.
     *
     * @param file its name, if one was given
     * @param lines one for each number from {@code from} to {@code to}. An item of several lines has line breaks, and
     *     a line of "…" for those left out
     */
    public record Passage(@Nullable String file, long from, long to, List<String> lines) {
        public Passage {
            lines = List.copyOf(lines);
        }
    }

    /** How many lines the passages hold. */
    public long shown() {
        return passages.stream().mapToLong(passage -> passage.lines.size()).sum();
    }

    /** The passages, each under a heading such as {@code @@ 12-14}. */
    public String text() {
        StringBuilder text = new StringBuilder();
        for (Passage passage : passages) {
            text.append("@@ ").append(passage.from).append('-').append(passage.to);
            text.append(passage.file == null ? "" : " " + passage.file).append('\n');
            passage.lines.forEach(line -> text.append(line).append('\n'));
        }
        return text.toString();
    }
}
