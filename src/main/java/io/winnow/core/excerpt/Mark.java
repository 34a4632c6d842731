package io.winnow.core.excerpt;

/** What a line's wording says of it. The phrases that give each mark are in marks.txt. */
enum Mark {
    FAILED_TEST(1, 1),
    ERROR(1, 1),
    THROWN(0.7, 1),
    CAUSE(1, 1),
    COMPARISON(0.4, 1),
    DIFFERENCE(0.5, 1),
    /** A word of failure, which harmless lines use too. */
    COMPLAINT(0.15, 1),
    /** A file and a line in it. */
    PLACE(0.25, 1),
    FRAME(0, 0.15),
    /** A place in a library or a runtime. */
    FOREIGN(0, 1),
    QUOTED(0, 1),
    TALLY(0.4, 1),
    NONE_FAILED(0, 0.05),
    PASSED(0, 0.03),
    WARNING(0, 0.15),
    /** It has a time of its own. Tests log errors on purpose. No phrase gives this mark. */
    LOGGED(0, 0.4),
    PROGRESS(0, 0.15),
    ADVICE(0, 0.02),
    GAVE_UP(0.3, 1),
    VERDICT(0, 0),
    STEP(0, 0),
    COMMAND(0, 0),
    STEP_PASSED(0, 0),
    CLEANUP(0, 0);

    private static final Mark[] ALL = values();

    @SuppressWarnings("EnumOrdinal") // Sets of marks are never stored.
    final int bit = 1 << ordinal();

    private final double alarm;
    private final double damping;

    Mark(double alarm, double damping) {
        this.alarm = alarm;
        this.damping = damping;
    }

    boolean isIn(int marks) {
        return (marks & bit) != 0;
    }

    /** As {@link #trouble}, whether or not the line was logged. */
    static double alarm(int marks) {
        return trouble(marks & ~LOGGED.bit);
    }

    /** From 0 to 1: the chance that any of the marks is a true alarm, damped by those that calm it. */
    static double trouble(int marks) {
        double allFalse = 1;
        double damping = 1;
        for (int rest = marks; rest != 0; rest &= rest - 1) {
            Mark mark = ALL[Integer.numberOfTrailingZeros(rest)];
            allFalse *= 1 - mark.alarm;
            damping *= mark.damping;
        }
        // That a tool gave up, or how many tests failed, is not why.
        double most = GAVE_UP.isIn(marks) || TALLY.isIn(marks) ? 0.5 : 1;
        return Math.min(most, 1 - allFalse) * damping;
    }
}
