package io.winnow.input;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.json.JsonLines;
import io.winnow.input.schema.ReadContext;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises a file that was sent with {@code curl -d}, which removes its line breaks. */
final class JoinedLines {
    private static final String ADVICE = "the body has no line break, and looks like several lines run together;"
            + " curl -d removes them, so send a file with curl --data-binary @file";
    private static final String CURLS_TYPE = "application/x-www-form-urlencoded";

    /** Nobody types a longer line after -d. */
    private static final int LONGEST_TYPED = 400;

    /** A header's last name or a row's last number that runs into the next row's first, or a second time of day. */
    private static final Pattern SEAM = Pattern.compile("[,;\\t|][^,;\\t|]*\\p{L}-?\\d[\\d.]*+[,;\\t|]-?\\d"
            + "|(?:^|[,;\\t|])-?\\d+\\.\\d+-?\\d*\\.\\d+(?:$|[,;\\t|])|\\d:\\d\\d:\\d\\d.*\\d:\\d\\d:\\d\\d");

    private JoinedLines() {}

    static void note(Utf8 text, @Nullable String contentType, ReadContext context) {
        // JSON is none the worse for it.
        if (contentType == null
                || !contentType.startsWith(CURLS_TYPE)
                || hasLineBreak(text)
                || JsonLines.startsAsJson(text)) {
            return;
        }
        if (text.length() > LONGEST_TYPED || SEAM.matcher(text.toString()).find()) {
            context.note(ADVICE);
        }
    }

    /** A refusal, with the advice if it applies, since warnings go only with a batch that is taken. */
    static InputException explain(InputException fault, ReadContext context) {
        return context.notes().contains(ADVICE)
                ? new InputException(fault.code(), fault.place(), fault.field(), fault.problem() + ". Also, " + ADVICE)
                : fault;
    }

    private static boolean hasLineBreak(Utf8 text) {
        byte[] bytes = text.array();
        for (int at = text.from(); at < text.from() + text.length(); at++) {
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return true;
            }
        }
        return false;
    }
}
