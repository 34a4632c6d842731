package io.winnow.core;

/** What makes one choice of items better than another. {@link #toString} gives the name used in settings. */
public enum ObjectiveType {
    /** The most different items: the paper's informative vector machine. The default for vectors and text. */
    LOG_DET,
    /** The most distinct tokens. The default for token sets. */
    COVERAGE,
    /** The most typical items: facility location over the window's uniform sample. */
    EXEMPLAR,
    /** A directed cut, where an item is a node and its tokens are the ids that it points to. Not monotone. */
    CUT,
    /** The sum over columns of the square root of the picks' total, for vectors with no negative number. */
    FEATURES;

    boolean usesKernel() {
        return this == LOG_DET || this == EXEMPLAR;
    }

    @Override
    public String toString() {
        return Names.of(this);
    }
}
