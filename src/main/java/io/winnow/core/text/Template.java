package io.winnow.core.text;

import static io.winnow.core.text.Chars.ALPHANUMERIC;
import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DELIMITER;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.SLASH;
import static io.winnow.core.text.Chars.UNSPACED;
import static io.winnow.core.text.Chars.UPPER;

import io.winnow.core.model.Level;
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

    /** The part that a token plays in its line. The later it stands here, the more it takes to call it a value. */
    public enum Role {
        VARIABLE,
        /** An ordinary word, which may be a name. */
        ORDINARY,
        /** A number that names a failure, unless it turns out to be an id. */
        CODE,
        /** Likely to tell kinds apart: a verb, a constant's name, a word of a route. */
        TELLING,
        /** A key, an outcome, a status or an exception, which is never a value. */
        DEFINING
    }

    private record Token(int start, int end, long hash, Role role, int weight) {}

    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final List<String> NEGATIONS = List.of("cannot", "not", "t");

    private final String spelling;
    private final @Nullable Level level;
    private final Token[] tokens;
    private final long seed;
    private final long hash;
    private final int weight;

    public Template(String spelling, @Nullable Level level) {
        this.spelling = spelling;
        this.level = level;
        this.tokens = cut(spelling);
        int constants = 0;
        long sum = mix(tokens.length + 1L);
        for (int i = 0; i < tokens.length; i++) {
            sum += term(i);
            constants += tokens[i].weight;
        }
        this.weight = constants;
        long ofLevel = level == null ? -1 : level.name().hashCode();
        this.seed = constants == 0 ? mix(ofLevel + hashOfMarks(spelling)) : ofLevel;
        this.hash = sum + mix(seed);
    }

    /** Lines without words have only their punctuation to tell them apart: which marks they use, however often. */
    private static long hashOfMarks(String spelling) {
        long marks = 0;
        for (int i = 0; i < spelling.length(); i++) {
            marks |= spelling.charAt(i) == ' ' ? 0 : 1L << (spelling.charAt(i) % 61);
        }
        return mix(marks);
    }

    private static Token[] cut(String spelling) {
        // Two blanks at the end spare the loops a test for it.
        char[] text = new char[spelling.length() + 2];
        spelling.getChars(0, spelling.length(), text, 0);
        List<Token> tokens = new ArrayList<>(spelling.length() / 4 + 1);
        for (int at = 0; at < spelling.length(); ) {
            if (text[at] == '<' && text[at + 1] == '*' && text[at + 2] == '>') {
                boolean continuesRun = !tokens.isEmpty() && tokens.get(tokens.size() - 1).role == Role.VARIABLE;
                int start = continuesRun ? tokens.remove(tokens.size() - 1).start : at;
                at += VARIABLE.length();
                tokens.add(new Token(start, at, 0, Role.VARIABLE, 0));
            } else if ((Chars.at(text, at) & ALPHANUMERIC) == 0) {
                at++;
            } else {
                Token word = word(spelling, text, at, tokens);
                tokens.add(word);
                at = word.end;
            }
        }
        return tokens.toArray(new Token[0]);
    }

    private static Token word(String spelling, char[] text, int start, List<Token> before) {
        int script = Chars.at(text, start) & UNSPACED;
        int classes = 0;
        int end = start;
        for (int at = start; ; at++) {
            int next = Chars.at(text, at);
            if ((next & (DELIMITER | SLASH | COLON | UNSPACED)) != script
                    || (script != 0 && at > start && next != UNSPACED)) {
                break;
            }
            classes |= next;
            end = (next & ALPHANUMERIC) != 0 ? at + 1 : end;
        }
        String word = Words.normal(spelling.substring(start, end));
        long hash = word.length();
        for (int i = 0; i < word.length(); i++) {
            hash = (hash + word.charAt(i)) * MIXER;
        }
        Role role = isDefining(word, text, start, end)
                ? Role.DEFINING
                : isTelling(word, text, start, end, classes) || followsNegation(spelling, text, before)
                        ? Role.TELLING
                        : (classes & (DIGIT | LOWER)) == DIGIT ? Role.CODE : Role.ORDINARY;
        return new Token(start, end, hash | 1, role, script == 0 ? 1 : (end - start + 1) / 2);
    }

    private static boolean isDefining(String word, char[] text, int start, int end) {
        Keyword keyword = Keyword.of(text, start, end);
        return text[end] == '='
                || keyword.means(Keyword.OUTCOME)
                || (keyword.means(Keyword.METHOD) && Chars.is(text[end - 1], UPPER))
                || (word.length() == 3 && word.endsWith("xx"))
                || Forms.isThrowable(word);
    }

    private static boolean isTelling(String word, char[] text, int start, int end, int classes) {
        boolean isKey = text[end] == '(' || (text[end] == ':' && (start == 0 || text[end + 1] != ' '));
        boolean inRoute = text[end] == '/' || (start > 0 && text[start - 1] == '/');
        boolean isVerb = word.length() > 5 && (word.endsWith("ed") || word.endsWith("ing"));
        boolean isConstant = (classes & (LOWER | UPPER | DIGIT)) == UPPER;
        return isKey || inRoute || isVerb || isConstant || classes == UNSPACED;
    }

    /** As the verb in "cannot read" or "failed to read". */
    private static boolean followsNegation(String spelling, char[] text, List<Token> before) {
        int last = before.size() - 1;
        if (last < 0 || text[before.get(last).end - 1] != 't') {
            return last >= 1
                    && spells(spelling, before.get(last), "to")
                    && Keyword.of(text, before.get(last - 1).start, before.get(last - 1).end)
                            .means(Keyword.FAILURE);
        }
        return NEGATIONS.contains(spelling.substring(before.get(last).start, before.get(last).end));
    }

    private static boolean spells(String spelling, Token token, String word) {
        return token.end - token.start == word.length() && spelling.startsWith(word, token.start);
    }

    /** This template with variables in place of some words. */
    public Template varying(IntPredicate places) {
        StringBuilder varied = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < tokens.length; i++) {
            if (tokens[i].role != Role.VARIABLE && places.test(i)) {
                varied.append(spelling, copied, tokens[i].start).append(VARIABLE);
                copied = tokens[i].end;
            }
        }
        String result = varied.append(spelling, copied, spelling.length()).toString();
        return new Template(result.replace(VARIABLE + " " + VARIABLE, VARIABLE), level);
    }

    /** What stands before, between and after the variables of a shape or a pattern. */
    public static List<String> constantsOf(String spelling) {
        List<String> constants = new ArrayList<>();
        int from = 0;
        for (int at; (at = spelling.indexOf(VARIABLE, from)) >= 0; from = at + VARIABLE.length()) {
            constants.add(spelling.substring(from, at));
        }
        constants.add(spelling.substring(from));
        return constants;
    }

    /** A quick test that a shape must pass to be {@linkplain #coversWordForWord covered}. */
    public boolean mayCover(String shape) {
        int first = spelling.indexOf(VARIABLE);
        int tail = spelling.length() - spelling.lastIndexOf(VARIABLE) - VARIABLE.length();
        return first >= 0
                && shape.regionMatches(0, spelling, 0, first)
                && shape.regionMatches(shape.length() - tail, spelling, spelling.length() - tail, tail);
    }

    /** Whether the shape is this pattern with, at most, one word that may be a value at each run of variables. */
    public boolean coversWordForWord(Template shape) {
        int at = 0;
        for (int place = 0; place < tokens.length; place++) {
            int start = at;
            long next = place + 1 < tokens.length ? tokens[place + 1].hash : 0;
            if (tokens[place].role == Role.VARIABLE) {
                at = shape.endOfValue(at, next);
            } else if (at < shape.size() && shape.word(at) == tokens[place].hash) {
                at++;
            }
            if (at == start) {
                return false;
            }
        }
        return at == shape.size();
    }

    private int endOfValue(int start, long nextWord) {
        int at = start;
        for (int words = 0; at < tokens.length; at++) {
            Token token = tokens[at];
            if (token.role != Role.VARIABLE
                    && (token.role == Role.DEFINING || ++words > 1 || (at > start && token.hash == nextWord))) {
                break;
            }
        }
        return at;
    }

    public String spelling() {
        return spelling;
    }

    public @Nullable Level level() {
        return level;
    }

    public int size() {
        return tokens.length;
    }

    public Role role(int place) {
        return tokens[place].role;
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
        long sum = seed;
        for (Token token : tokens) {
            sum = token.role == Role.VARIABLE ? sum : mix(sum + token.hash);
        }
        return sum;
    }

    /** Whether the word at a place says how something ended: an outcome or a status, and not a key or a method. */
    public boolean isOutcome(int place) {
        Token token = tokens[place];
        String word = token.role == Role.DEFINING ? spelling.substring(token.start, token.end) : "";
        return word.endsWith("xx") || Keyword.of(word).means(Keyword.OUTCOME);
    }

    /** Whether one of its words says that something went wrong. */
    public boolean tellsOfFailure() {
        for (Token token : tokens) {
            String word = token.role == Role.DEFINING ? spelling.substring(token.start, token.end) : "";
            if (Keyword.of(word).means(Keyword.FAILURE) || Forms.isThrowable(word)) {
                return true;
            }
        }
        return false;
    }

    public long bytes() {
        return 112 + 2L * spelling.length() + 48L * tokens.length;
    }

    private long term(int place) {
        return mix(tokens[place].hash + place * 0xBF58476D1CE4E5B9L + 1);
    }

    private static long mix(long value) {
        long bits = (value ^ (value >>> 31)) * MIXER;
        return (bits ^ (bits >>> 29)) * 0x94D049BB133111EBL;
    }
}
