package io.winnow.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.view.Printable;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A result's text, within the call's limit: a view between two tags, and below them the calls that show more. Whatever
 * came from a log stands between the tags, whose name occurs nowhere in it. So no line of a log can close them, and
 * pass for advice.
 */
final class Result {
    private static final int TAG_BYTES = "<log-123456>\n</log-123456>\n".length();
    private static final int STEP_BYTES = 80;
    private static final int ROOM_FOR_A_WARNING = 100;
    private static final String ANY_MORE = "For more, raise maxBytes.\n";

    private final int maxBytes;
    private final StringBuilder warnings = new StringBuilder();
    private final List<String> steps = new ArrayList<>();
    private int room;

    Result(Call call) {
        maxBytes = call.maxBytes();
        int twoSteps = 2 * (size(call.toString()) + STEP_BYTES);
        room = maxBytes - TAG_BYTES - Math.min(twoSteps, maxBytes / 3);
    }

    /** How many bytes the view may take. */
    int room() {
        return room;
    }

    /** Adds warnings to a view that has none of its own. Each may take half of the room that is left. */
    void warn(List<String> all) {
        for (String warning : all) {
            if (room >= ROOM_FOR_A_WARNING) {
                String line = cut(Printable.of("Warning: " + warning), room / 2) + '\n';
                warnings.append(line);
                room -= size(line);
            }
        }
    }

    /** Names a call that shows more. The first that fit are kept. */
    Result next(String purpose, Call call) {
        steps.add(Printable.of(purpose + ": " + call) + '\n');
        return this;
    }

    String of(String view) {
        String tag = tagFor(view + warnings);
        String fenced = '<' + tag + ">\n" + view + warnings + "</" + tag + ">\n";
        StringBuilder advice = new StringBuilder();
        for (String step : steps) {
            if (size(fenced + advice + step) <= maxBytes) {
                advice.append(step);
            }
        }
        return fenced
                + (steps.isEmpty()
                        ? "Nothing that was asked for is left out.\n"
                        : advice.isEmpty() ? ANY_MORE : advice);
    }

    /** The same view gets the same tag, which keeps a repeated result the same. */
    private static String tagFor(String view) {
        for (int hash = view.hashCode(); ; hash++) {
            String tag = "log-" + HexFormat.of().toHexDigits(hash).substring(2);
            if (!view.contains(tag)) {
                return tag;
            }
        }
    }

    /** The text, or as much of its beginning as fits with an ellipsis. */
    static String cut(String text, int maxBytes) {
        if (size(text) <= maxBytes) {
            return text;
        }
        CharBuffer rest = CharBuffer.wrap(text);
        UTF_8.newEncoder().encode(rest, ByteBuffer.allocate(maxBytes - size("…")), true);
        return text.substring(0, rest.position()) + '…';
    }

    static int size(String text) {
        return text.getBytes(UTF_8).length;
    }
}
