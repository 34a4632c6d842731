package io.winnow.core.text;

/** What a line is within an event of several lines. {@code roles.txt} says how each is told. */
public enum LineRole {
    BLANK,
    OTHER,
    /** Indented, and nothing more that is known. */
    INDENTED,
    /** A call in a stack trace. */
    FRAME,
    /** A call in a trace that names its exception last. */
    PYTHON_FRAME,
    /** The file of a call, whose function stands on the line before. */
    GO_FRAME,
    /** Goes on with a trace, as "Caused by" does, or starts the trace of the line before. */
    SEQUEL,
    TRACEBACK,
    /** Says that another of Python's tracebacks follows. */
    CHAIN,
    /** A crash, which announces itself. */
    CRASH,
    /** An exception's class and message, or an assertion that failed. */
    THROWN,
    /** The place of a crash, above the code that is quoted from there. */
    SOURCE,
    /** Part of a trace only if one has begun. */
    TAIL,
    /** A header whose message is on the next line. */
    HEADING,
    /** A header of a query, which goes on until the next such header. */
    QUERY_HEADING,
    /** Stands between a heading and its message. */
    SETUP,
    /** Begins with what is a tab if syslog wrote it. */
    ESCAPED_TAB,
    /** A line of SQL. */
    CLAUSE;

    public boolean isFrame() {
        return this == FRAME || this == PYTHON_FRAME || this == GO_FRAME;
    }

    /** Whether the message is on a later line. */
    public boolean precedesMessage() {
        return this == BLANK || this == HEADING || this == QUERY_HEADING || this == SETUP;
    }
}
