package io.winnow.cli.compare.trial;

import io.winnow.core.Algorithm;
import io.winnow.view.Printable;
import org.jspecify.annotations.Nullable;

/**
 * One algorithm at one choice of the settings that a comparison varies.
 *
 * @param bufferSize the paper's c, or null for an algorithm that has none
 */
public record Trial(
        Algorithm algorithm, int k, int window, @Nullable Integer bufferSize) {
    /** The algorithm's name, with its c. */
    public String label() {
        return algorithm + (bufferSize == null ? "" : " c=" + bufferSize);
    }

    /** Its k and W. */
    public String setting() {
        return "k = " + k + ", W = " + Printable.count(window);
    }

    /** Whether the algorithm does all its work in queries, over a stored window. */
    boolean storesWindow() {
        return algorithm == Algorithm.GREEDY || algorithm == Algorithm.SIEVE_STREAM;
    }

    /** The trial of an algorithm without a buffer, at the same k and W. */
    Trial with(Algorithm other) {
        return new Trial(other, k, window, null);
    }
}
