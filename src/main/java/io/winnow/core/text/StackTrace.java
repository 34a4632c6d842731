package io.winnow.core.text;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the lines after a message's first say of its kind. */
final class StackTrace {
    private static final int SEARCHED_CHARS = 1 << 16;
    // A container's runtime puts its own prefix before each line.
    private static final String LINE_START = "\\n(?:[^\\n]{1,120}?(?: \\| | std(?:out|err) F ))?";
    private static final Pattern FRAME = Pattern.compile(
            LINE_START + "(?:[ \\t]{1,16}(?:at |File \"|from \\S{1,200}:\\d)|goroutine \\d|#\\d{1,3} |Traceback \\()");
    private static final Pattern THROWN = Pattern.compile(LINE_START + "([\\w.$\\\\]{1,160}+)(?=[:\\r\\n]|$)");

    private StackTrace() {}

    static boolean isIn(String text) {
        return searched(FRAME, text).find();
    }

    /** The first class that begins a line of its own: Java's outermost exception, and Python's first cause. */
    static @Nullable String thrownIn(String text) {
        for (Matcher found = searched(THROWN, text); found.find(); ) {
            String name = found.group(1);
            if (Forms.isThrowable(name)) {
                return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('\\')) + 1);
            }
        }
        return null;
    }

    private static Matcher searched(Pattern pattern, String text) {
        return pattern.matcher(text).region(0, Math.min(text.length(), SEARCHED_CHARS));
    }
}
