package io.winnow.core.text;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a line to its shape: its message, with {@code <*>} for each part that varies by its form.
 *
 * <p>The stages share one buffer: {@link Pieces} cuts, {@link Neighbours} and {@link HttpRequest} correct roles,
 * {@link LineHeader} finds the message and the level, and {@link ShapeWriter} spells the result. No string is made
 * unless one is asked for, so a line whose shape is known costs no garbage.
 */
public final class Lexer {
    /** Raised in each release that gives some line another shape or level, so that stored shapes are keyed again. */
    public static final int RULES = 2;

    private static final ThreadLocal<Lexer> OF_THREAD = ThreadLocal.withInitial(Lexer::new);
    private static final Pattern TERMINAL_ESCAPE =
            Pattern.compile("\\e(?:\\[[0-?]*+[ -/]*+[@-~]|\\][^\\a\\e]*+(?:\\a|\\e\\\\)|[ -/]*+[0-~])");

    private final Pieces pieces = new Pieces();
    private final HttpRequest request = new HttpRequest(pieces);
    private final LineHeader header = new LineHeader(pieces);
    private final ShapeWriter shape = new ShapeWriter(pieces);
    private @Nullable Severity severity;
    private int message;
    private boolean whole;

    private Lexer() {}

    /**
     * Reads a line. The result is good until this thread reads another.
     *
     * @param given a level from elsewhere, which wins over the line's own
     */
    public static Lexer read(String line, @Nullable Severity given) {
        Lexer lexer = OF_THREAD.get();
        lexer.lex(plain(line), given);
        return lexer;
    }

    private static String plain(String line) {
        String plain =
                line.indexOf('\033') < 0 ? line : TERMINAL_ESCAPE.matcher(line).replaceAll("");
        return plain.startsWith("\n") || plain.startsWith("\r") ? plain.stripLeading() : plain;
    }

    private void lex(String line, @Nullable Severity given) {
        pieces.cut(line, 0);
        Neighbours.markValueWords(pieces);
        request.mark();
        header.read();
        boolean goesOn = pieces.length() < line.length();
        boolean hasMoreLines = goesOn && line.indexOf('\n', pieces.length()) >= 0;
        boolean isTrace = hasMoreLines && StackTrace.isIn(line);
        severity = given != null ? given : header.severity();
        if (severity == null) {
            severity = isTrace ? Severity.ERROR : request.severity();
        }
        message = Math.max(header.message(), request.start());
        Neighbours.markCodes(pieces, message, severity != null && severity.compareTo(Severity.WARN) >= 0);

        shape.clear();
        writeMessage();
        if (shape.isFull() || (goesOn && line.charAt(pieces.length()) != '\n')) {
            shape.ellipsis();
        }
        String thrown = isTrace ? StackTrace.thrownIn(line) : null;
        if (thrown != null) {
            shape.append(" … " + thrown);
        }
        whole = !goesOn && !shape.isFull();
    }

    /** A message of one word, or none, is told from others only by what stands before it. A bare path is a route. */
    private void writeMessage() {
        int words = 0;
        for (int i = message; i < pieces.count() && words < 2; i++) {
            words += pieces.varies(i) ? 0 : 1;
        }
        if (words < 2 && header.source() != LineHeader.NONE && header.source() < message) {
            shape.copy(pieces.start(header.source()), pieces.end(header.source()));
            shape.append(": ");
        } else if (pieces.count() == 1 && (pieces.startsWith(0, "/") || pieces.startsWith(0, "http"))) {
            pieces.assign(0, Pieces.Role.ROUTE);
        } else if (words == 0) {
            message = header.afterMarks();
        }
        shape.message(message);
    }

    public @Nullable Severity severity() {
        return severity;
    }

    public char[] shape() {
        return shape.toChars();
    }

    public int shapeHash() {
        return shape.hash();
    }

    public boolean hasShape(char[] other) {
        return shape.spells(other);
    }

    /** Whether the shape stands for all of the text. That of a long text, or one of many lines, is its beginning. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether every line of this one's {@link Outline} has its shape and level. */
    public boolean holdsForOutline() {
        return whole && !pieces.wasNumberRead() && !shape.hasDigits();
    }

    /** The words of all of a text's constant pieces, however long it is. */
    public static Collection<String> wordsOfAll(String text) {
        Lexer lexer = read(text, null);
        String plain = plain(text);
        Pieces pieces = lexer.pieces;
        Set<String> words = new LinkedHashSet<>();
        int first = lexer.message;
        for (int at = 0; at < plain.length(); first = 0) {
            for (int i = first; i < pieces.count(); i++) {
                if (!pieces.varies(i)) {
                    Words.addTo(words, pieces.spelling(i));
                }
            }
            at += pieces.length();
            at += plain.startsWith("\n", at) ? 1 : 0;
            pieces.cut(plain, at);
            Neighbours.markValueWords(pieces);
        }
        return words;
    }

    static int messageStart(String line) {
        Lexer lexer = read(line, null);
        return lexer.message == 0 ? 0 : lexer.pieces.start(lexer.message);
    }

    /** The message as the line spells it, without its header, and with single blanks. */
    public static String messageOf(String line) {
        Lexer lexer = read(line, null);
        Pieces pieces = lexer.pieces;
        int from = lexer.message == 0 ? 0 : pieces.end(lexer.message - 1);
        return new String(pieces.text, from, pieces.length() - from).replaceAll("\\s+", " ");
    }

    /** The {@code host} and the {@code source} that a line's header names. */
    public static Map<String, String> headerFieldsOf(String line) {
        Lexer lexer = read(line, null);
        Map<String, String> fields = new HashMap<>();
        if (lexer.header.host() != LineHeader.NONE) {
            fields.put("host", lexer.pieces.spelling(lexer.header.host()));
        }
        if (lexer.header.source() != LineHeader.NONE) {
            fields.put("source", lexer.pieces.spelling(lexer.header.source()));
        }
        return fields;
    }
}
