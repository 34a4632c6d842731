package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.search.Terms;
import java.util.Arrays;

/** The words that a reader asks about. A line answers by those that it holds, and a rare word counts for more. */
final class Query {
    private final Terms terms;
    private final long[] linesWith = new long[Long.SIZE];
    private long lines;

    Query(String text) {
        terms = Terms.of(text);
    }

    /** Whether it has words, and no line has any of them. */
    boolean isUnanswered() {
        return terms.size() > 0 && Arrays.stream(linesWith).allMatch(count -> count == 0);
    }

    /** A bit for each term that the line holds. Beyond 64, terms share bits. */
    long termsIn(byte[] line, int from, int to) {
        long found = 0;
        if (terms.size() > 0) {
            for (long bits :
                    terms.foundIn(new String(line, from, to - from, UTF_8)).toLongArray()) {
                found |= bits;
            }
        }
        return found;
    }

    /** Counts a line that holds these terms. */
    void count(long found) {
        lines++;
        for (long rest = found; rest != 0; rest &= rest - 1) {
            linesWith[Long.numberOfTrailingZeros(rest)]++;
        }
    }

    /** The sum of the terms' inverse document frequencies, over the lines counted so far. */
    double relevance(long found) {
        double sum = 0;
        for (long rest = found; rest != 0; rest &= rest - 1) {
            sum += Math.log((lines + 1.0) / linesWith[Long.numberOfTrailingZeros(rest)]);
        }
        return sum;
    }
}
