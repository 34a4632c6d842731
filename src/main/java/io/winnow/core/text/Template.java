package io.winnow.core.text;

import static io.winnow.core.text.Chars.ALPHANUMERIC;
import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DELIMITER;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.SLASH;
import static io.winnow.core.text.Chars.UNSPACED;
import static io.winnow.core.text.Chars.UPPER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A shape or a pattern at one level, as a row of words and variables. Punctuation is kept for reading, and does not
 * tell templates apart. Immutable.
 */
public final class Template {
    /** Stands where lines differ. */
    public static final String VARIABLE = "<*>";

    /** Of two spellings of one pattern, the one that shows more of its variables, and then the shorter. */
    public static final Comparator<Template> BEST_SPELT = Comparator.<Template>comparingInt(
                    template -> -template.size())
            .thenComparingInt(template -> template.spelling.length())
            .thenComparing(template -> template.spelling);

    /** How much evidence it takes to call a word a value. */
    public enum Firmness {
        VARIABLE,
        /** An ordinary word, which may be a name. */
        PLAIN,
        /** A number that names a failure, unless it turns out to be an id. */
        CODE,
        /** More likely to tell kinds apart: a verb, a constant's name, a word of a route. */
        FIRM,
        /** A key, an outcome, a status or an exception, which is never a value. */
        FIXED
    }

    private record Token(int start, int end, long hash, Firmness firmness, int weight) {}

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final String spelling;
    private final @Nullable Severity severity;
    private final Token[] tokens;
    private final long hash;
    private final int weight;

    public Template(String spelling, @Nullable Severity severity) {
        this.spelling = spelling;
        this.severity = severity;
        this.tokens = cut(spelling).toArray(new Token[0]);
        long sum = mix(seed()) + mix(tokens.length + 1L);
        int constants = 0;
        for (int i = 0; i < tokens.length; i++) {
            sum += term(i);
            constants += tokens[i].weight;
        }
        this.hash = sum;
        this.weight = constants;
    }

    private static List<Token> cut(String spelling) {
        char[] text = (spelling + "\n\n").toCharArray();
        List<Token> tokens = new ArrayList<>();
        for (int at = 0; at < spelling.length(); ) {
            if (spelling.startsWith(VARIABLE, at)) {
                boolean continuesRun = !tokens.isEmpty() && tokens.get(tokens.size() - 1).firmness == Firmness.VARIABLE;
                int start = continuesRun ? tokens.remove(tokens.size() - 1).start : at;
                at += VARIABLE.length();
                tokens.add(new Token(start, at, 0, Firmness.VARIABLE, 0));
            } else if ((Chars.at(text, at) & ALPHANUMERIC) == 0) {
                at++;
            } else {
                tokens.add(word(spelling, text, at, tokens));
                at = tokens.get(tokens.size() - 1).end;
            }
        }
        return tokens;
    }

    private static Token word(String spelling, char[] text, int start, List<Token> before) {
        int script = Chars.at(text, start) & UNSPACED;
        int classes = 0;
        int end = start;
        for (int at = start; (Chars.at(text, at) & (DELIMITER | SLASH | COLON | UNSPACED)) == script; at++) {
            classes |= Chars.at(text, at);
            end = (Chars.at(text, at) & ALPHANUMERIC) != 0 ? at + 1 : end;
            if (script != 0 && Chars.at(text, at + 1) != UNSPACED) {
                break;
            }
        }
        String word = Words.normal(spelling.substring(start, end));
        long hash = word.length();
        for (int i = 0; i < word.length(); i++) {
            hash = (hash + word.charAt(i)) * MIXER;
        }
        Firmness firmness = isFixed(word, text, start, end)
                ? Firmness.FIXED
                : isFirm(word, text, start, end, classes) || followsNegation(text, before)
                        ? Firmness.FIRM
                        : (classes & (DIGIT | LOWER)) == DIGIT ? Firmness.CODE : Firmness.PLAIN;
        return new Token(start, end, hash | 1, firmness, script == 0 ? 1 : (end - start + 1) / 2);
    }

    private static boolean isFixed(String word, char[] text, int start, int end) {
        Keyword keyword = Keyword.of(text, start, end);
        return text[end] == '='
                || keyword.means(Keyword.OUTCOME)
                || (keyword.means(Keyword.METHOD) && Chars.is(text[end - 1], UPPER))
                || (word.length() == 3 && word.endsWith("xx"))
                || Forms.isThrowable(word);
    }

    private static boolean isFirm(String word, char[] text, int start, int end, int classes) {
        boolean isKey = text[end] == '(' || (text[end] == ':' && (start == 0 || text[end + 1] != ' '));
        boolean inRoute = text[end] == '/' || (start > 0 && text[start - 1] == '/');
        boolean isVerb = word.length() > 5 && (word.endsWith("ed") || word.endsWith("ing"));
        boolean isConstant = (classes & (LOWER | UPPER | DIGIT)) == UPPER;
        return isKey || inRoute || isVerb || isConstant || classes == UNSPACED;
    }

    /** As the verb in "cannot read" or "failed to read". */
    private static boolean followsNegation(char[] text, List<Token> before) {
        int last = before.size() - 1;
        if (last >= 1 && spelt(text, before.get(last)).equals("to")) {
            Token cause = before.get(last - 1);
            return Keyword.of(text, cause.start, cause.end).means(Keyword.FAILURE);
        }
        return last >= 0 && List.of("cannot", "not", "t").contains(spelt(text, before.get(last)));
    }

    private static String spelt(char[] text, Token token) {
        return new String(text, token.start, token.end - token.start);
    }

    /** This template with variables in place of some words. */
    public Template varying(IntPredicate places) {
        StringBuilder varied = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < tokens.length; i++) {
            if (tokens[i].firmness != Firmness.VARIABLE && places.test(i)) {
                varied.append(spelling, copied, tokens[i].start).append(VARIABLE);
                copied = tokens[i].end;
            }
        }
        String result = varied.append(spelling, copied, spelling.length()).toString();
        return new Template(result.replace(VARIABLE + " " + VARIABLE, VARIABLE), severity);
    }

    public String spelling() {
        return spelling;
    }

    public @Nullable Severity severity() {
        return severity;
    }

    public int size() {
        return tokens.length;
    }

    public Firmness firmness(int place) {
        return tokens[place].firmness;
    }

    /** Stands for the word at a place; 0 for a variable. */
    public long word(int place) {
        return tokens[place].hash;
    }

    /** How many constant words it has. A run of a script without blanks counts for one in two characters. */
    public int constants() {
        return weight;
    }

    public boolean hasVariables() {
        return spelling.contains(VARIABLE);
    }

    public int constantsBeside(int place) {
        return weight - tokens[place].weight;
    }

    /** Stands for the level and the row of words and variables. It is the same in every process. */
    public long hash() {
        return hash;
    }

    /** Equal for templates that differ at most in this place. */
    public long hashWithout(int place) {
        return hash - term(place) + mix(MIXER * (place + 1));
    }

    /** Equal for templates that differ only in where they have variables. */
    public long hashOfConstants() {
        long sum = seed();
        for (Token token : tokens) {
            sum = token.firmness == Firmness.VARIABLE ? sum : mix(sum + token.hash);
        }
        return sum;
    }

    /** Whether one of its words says that something went wrong. */
    public boolean tellsOfFailure() {
        for (Token token : tokens) {
            String word = token.firmness == Firmness.FIXED ? spelling.substring(token.start, token.end) : "";
            if (Keyword.of(word).means(Keyword.FAILURE) || Forms.isThrowable(word)) {
                return true;
            }
        }
        return false;
    }

    public long bytes() {
        return 112 + 2L * spelling.length() + 48L * tokens.length;
    }

    private long seed() {
        return severity == null ? -1 : severity.name().hashCode();
    }

    private long term(int place) {
        return mix(tokens[place].hash + place * 0xBF58476D1CE4E5B9L + 1);
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 31)) * MIXER;
        return (bits ^ (bits >>> 29)) * 0x94D049BB133111EBL;
    }
}
