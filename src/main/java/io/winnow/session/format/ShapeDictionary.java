package io.winnow.session.format;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The shapes of one frame. Each is written once, with its level and words, and later lines give only its number. */
final class ShapeDictionary {
    private static final List<Level> LEVELS = List.of(Level.values());

    private final List<Text> firstLines = new ArrayList<>();
    private final Map<String, Integer> latestNumbers = new HashMap<>();

    void write(Encoder out, Text text) {
        out.string(text.line());
        Integer known = latestNumbers.get(text.shape());
        if (known != null && readAlike(firstLines.get(known), text)) {
            out.unsigned(known);
            return;
        }
        out.unsigned(firstLines.size());
        latestNumbers.put(text.shape(), firstLines.size());
        firstLines.add(text);
        Level level = text.level();
        out.string(text.shape());
        out.octet(level == null ? 0 : 1 + LEVELS.indexOf(level));
        out.list(text.words().asGiven(), Encoder::string);
    }

    Text read(Decoder in) {
        String line = in.string();
        int number = in.below(firstLines.size() + 1);
        if (number == firstLines.size()) {
            String shape = in.string();
            int level = in.below(LEVELS.size() + 1);
            firstLines.add(new Text(
                    line, Tokens.of(in.list(Decoder::string)), shape, level == 0 ? null : LEVELS.get(level - 1)));
        }
        Text first = firstLines.get(number);
        return new Text(line, first.words(), first.shape(), first.level());
    }

    @SuppressWarnings("ReferenceEquality") // Lines of one shape usually share their words.
    private static boolean readAlike(Text a, Text b) {
        return a.level() == b.level()
                && (a.words() == b.words()
                        || a.words().asGiven().equals(b.words().asGiven()));
    }
}
