package io.winnow.core.model;

import io.winnow.core.text.Lexer;
import io.winnow.core.text.Outline;
import io.winnow.core.text.Severity;
import io.winnow.core.text.Words;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Most lines are of a shape seen before, and share its string and its words. Many are of an outline seen before too,
 * and are not lexed at all. The caches never change a result, and their entries are immutable, so threads use them
 * without a lock.
 */
@SuppressWarnings("EnumOrdinal") // A severity is its level's twin, in the same order.
final class KnownShapes {
    private static final int BITS = 12;
    private static final int OUTLINE_BITS = 13;
    private static final Severity[] SEVERITIES = Severity.values();
    // Pairs of slots. A new shape takes the first, and moves the one that was there to the second.
    private static final @Nullable Entry[] SLOTS = new Entry[1 << BITS];
    private static final @Nullable Outlined[] OUTLINES = new Outlined[1 << OUTLINE_BITS];

    private record Outlined(Outline outline, @Nullable Level given, Text text) {}

    @SuppressWarnings("ArrayRecordComponent") // Compared with the lexer's buffer, and never with another entry.
    private record Entry(char[] spelling, @Nullable Severity severity, Text text) {}

    private KnownShapes() {}

    static Text text(String line, String masked, @Nullable Level given) {
        Outline outline = Outline.of(masked);
        int first = outline == null ? 0 : (outline.hashCode() >>> (Integer.SIZE - OUTLINE_BITS)) & ~1;
        for (int slot = first; outline != null && slot < first + 2; slot++) {
            Outlined entry = OUTLINES[slot];
            if (entry != null && entry.given == given && entry.outline.equals(outline)) {
                return like(entry.text, line, masked);
            }
        }
        Lexer lexer = Lexer.read(masked, given == null ? null : SEVERITIES[given.ordinal()]);
        Text known = lookUp(lexer);
        if (outline != null && lexer.holdsForOutline()) {
            OUTLINES[first + 1] = OUTLINES[first];
            OUTLINES[first] = new Outlined(outline, given, known);
        }
        return lexer.isWhole() ? like(known, line, masked) : withAllWords(known, line, masked);
    }

    /** Lines that are all variables, as in a list of hosts or files, are compared by the words within those. */
    private static Text like(Text known, String line, String masked) {
        Tokens words = known.words().size() > 0 ? known.words() : Tokens.of(Words.ofPiecesWithoutDigits(masked));
        return new Text(line, words, known.shape(), known.level());
    }

    private static Text withAllWords(Text known, String line, String masked) {
        Set<String> words = new LinkedHashSet<>(known.words().asGiven());
        words.addAll(Lexer.wordsOfAll(masked));
        return new Text(line, Tokens.of(words), known.shape(), known.level());
    }

    private static Text lookUp(Lexer lexer) {
        Severity severity = lexer.severity();
        int hash = lexer.shapeHash() + (severity == null ? -1 : severity.ordinal());
        int first = ((hash * 0x9E3779B9) >>> (Integer.SIZE - BITS)) & ~1;
        for (int slot = first; slot < first + 2; slot++) {
            Entry entry = SLOTS[slot];
            if (entry != null && entry.severity == severity && lexer.hasShape(entry.spelling)) {
                return entry.text;
            }
        }
        char[] spelling = lexer.shape();
        String shape = new String(spelling);
        Level level = Level.of(severity);
        Text text = new Text(shape, Tokens.of(words(shape, level)), shape, level);
        SLOTS[first + 1] = SLOTS[first];
        SLOTS[first] = new Entry(spelling, severity, text);
        return text;
    }

    /** The level is a word too, so that an error is no copy of a success. No line can spell it in the same way. */
    private static Collection<String> words(String shape, @Nullable Level level) {
        Set<String> words = new LinkedHashSet<>();
        if (level != null) {
            words.add("[" + level + "]");
        }
        Words.addTo(words, shape);
        return words;
    }
}
