package io.winnow.input.lines;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What a line is in the syntax of stack traces: those of Java, Python, Go, Node, .NET, PHP, Ruby and Rust. */
enum TraceLine {
    /** A call. Syslog may have dropped its indentation, or written the tab as #011. */
    FRAME("(?:\\s++|#011)(?:at \\S|File \"|\\.\\.\\. \\d++ (?:more|common)|from \\S+:\\d|\\S+\\.(?:go|s):\\d)"
            + "|at [\\w$./<>]++\\(\\S*+(?: Source| Method)?\\)?"),
    /** Goes on with a trace, or starts the trace of the line before. */
    SEQUEL("\\s*+(?:Caused by:|Suppressed: |---> |--- End of )|Stack trace:|\\[stacktrace]|\\[previous exception]"
            + "|goroutine \\d++ [\\[g]|\\[signal SIG|runtime stack:|stack backtrace:"),
    INDENTED("[ \\t]"),
    TRACEBACK("Traceback \\(most recent call last\\)"),
    /** Says that another of Python's tracebacks follows. */
    CHAIN("During handling of the above exception|The above exception was the direct cause"),
    /** A crash, which announces itself. */
    CRASH("Exception in thread |Unhandled [eE]xception[.:]|panic: |fatal error: "),
    /** An exception's class and message. */
    THROWN("[\\w.$\\\\]*+(?<=Exception|Error|Throwable|Failure|Fault)(?: \\[\\w++]| \\(\\w++\\))?(?::|$)"),
    /** Part of a trace only if one has begun. */
    TAIL("#\\d++ |\"?}\\s*+$|Node\\.js v\\d|exit status \\d|Next [\\w\\\\]++: |note: run with `RUST_BACKTRACE"),
    OTHER("");

    private static final TraceLine[] ALL = values();

    private static final Set<String> FIRST_WORDS = Set.of(("at Caused Suppressed Stack [stacktrace] [previous goroutine"
                    + " [signal runtime stack Traceback During The Unhandled panic fatal Node.js exit Next note")
            .split(" "));
    private static final List<String> ENDINGS = List.of("Exception", "Error", "Throwable", "Failure", "Fault");

    private final Pattern start;

    TraceLine(String start) {
        this.start = Pattern.compile(start);
    }

    /** Whether a line with this before its first blank or colon can be anything but {@link #OTHER}. */
    static boolean mayStartWith(String word) {
        if (word.isEmpty()
                || word.startsWith("---")
                || "\t#}\"".indexOf(word.charAt(0)) >= 0
                || FIRST_WORDS.contains(word)) {
            return true;
        }
        for (String ending : ENDINGS) {
            if (word.endsWith(ending)) {
                return true;
            }
        }
        return false;
    }

    static TraceLine of(String line) {
        for (TraceLine kind : ALL) {
            if (kind.start.matcher(line).lookingAt()) {
                return kind;
            }
        }
        return OTHER;
    }
}
