package io.winnow.core;

/** The ways to follow a sliding window. {@link #toString} gives the name used in settings. */
public enum Algorithm {
    /** Offline Greedy's quality from about a thousand items, with a proven bound. The default. */
    WINNOW,
    /** The paper's Algorithm 1: a reduction to an insertion-only algorithm, with a proven bound. */
    SW_RD,
    /** The paper's Algorithm 2: a sieve that drops what expires. No bound. */
    SIEVE_NAIVE,
    /** The paper's Algorithm 3: a sieve that repairs its sets from a small sample. No bound. */
    SIEVE_GREEDY,
    /** A uniform sample of k items. No bound. */
    RANDOM,
    /** Stores the window, and runs Greedy over it for each query. */
    GREEDY,
    /** Stores the window, and runs the sieve over it for each query. */
    SIEVE_STREAM;

    /** Whether it serves constraints, budgets and narrower windows. */
    boolean isGeneral() {
        return this == WINNOW || this == SW_RD || this == GREEDY;
    }

    boolean serves(ObjectiveType objective) {
        return switch (objective) {
            case LOG_DET, COVERAGE, FEATURES -> true;
            case CUT -> isGeneral() || this == RANDOM;
            case EXEMPLAR -> this == WINNOW || this == GREEDY;
        };
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
