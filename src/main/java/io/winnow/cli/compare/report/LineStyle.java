package io.winnow.cli.compare.report;

import io.winnow.core.Algorithm;
import java.util.List;

/**
 * How an algorithm is drawn, the same in every figure. The colours are Okabe and Ito's, which stay apart for
 * colour-blind readers; dashes and marks tell lines apart without colour.
 *
 * @param dashes an SVG dash array
 * @param mark an SVG path, relative to the point that it marks
 */
record LineStyle(String colour, String dashes, double width, String mark) {
    private static final String SOLID = "none";
    private static final String CIRCLE = "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0";
    private static final String SQUARE = "m-3.5-3.5h7v7h-7z";
    private static final String DIAMOND = "m0-5 5 5-5 5-5-5z";
    private static final String TRIANGLE = "m0-5 4.5 8h-9z";
    private static final List<String> VARIANTS = List.of(SOLID, "7 3", "2 2", "9 3 2 3", "12 5");

    /** The pen for an algorithm, where {@code variant} counts the buffer sizes before this one. */
    static LineStyle of(Algorithm algorithm, int variant) {
        return switch (algorithm) {
            case WINNOW -> new LineStyle("#0072b2", SOLID, 2.6, CIRCLE);
            case SW_RD -> new LineStyle("#d55e00", SOLID, 1.5, SQUARE);
            case SIEVE_NAIVE -> new LineStyle("#e69f00", SOLID, 1.5, TRIANGLE);
            case SIEVE_GREEDY -> new LineStyle("#009e73", VARIANTS.get(variant % VARIANTS.size()), 1.5, DIAMOND);
            case RANDOM -> new LineStyle("#999999", SOLID, 1.2, CIRCLE);
            case GREEDY -> new LineStyle("#111111", "4 3", 1.3, SQUARE);
            case SIEVE_STREAM -> new LineStyle("#cc79a7", "4 3", 1.5, "");
        };
    }
}
