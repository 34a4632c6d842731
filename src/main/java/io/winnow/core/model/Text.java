package io.winnow.core.model;

import io.winnow.core.text.Lexer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line of text. A summary compares only its words, so two lines with the same words are equal. A digest counts its
 * shape and level.
 *
 * @param line what is shown
 * @param words what is compared
 * @param shape its message, with {@code <*>} for each part that varies by its form, such as a number or a path
 */
public record Text(
        String line, Tokens words, String shape, @Nullable Level level) implements Content {
    /** A line with words of the caller's choice. Its shape and level are found as by {@link #of(String)}. */
    public Text(String line, Tokens words) {
        this(words, of(line));
    }

    private Text(Tokens words, Text lexed) {
        this(lexed.line, words, lexed.shape, lexed.level);
    }

    /** A line, with the words of its message and its level. It may be wrapped, be JSON, or hold a stack trace. */
    public static Text of(String line) {
        return of(line, line, null);
    }

    /** A line whose level is known from elsewhere. With null, it is looked for in the line. */
    public static Text of(String line, @Nullable Level level) {
        return of(line, line, level);
    }

    /** A line that is shown as it is, and read as {@code masked}: a copy with {@code <*>} for parts known to vary. */
    public static Text of(String line, String masked, @Nullable Level level) {
        return Lexer.text(line, masked, level, null);
    }

    /** What the line's header names, such as its host and its source. */
    public Map<String, String> headerFields() {
        return Lexer.headerFieldsOf(line);
    }

    @Override
    public Kind kind() {
        return Kind.TEXT;
    }

    @Override
    public long bytes() {
        return 72 + HeapSize.ofCharacters(line) + shape.length() + words.bytes();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Text that && words.equals(that.words);
    }

    @Override
    public int hashCode() {
        return words.hashCode();
    }
}
