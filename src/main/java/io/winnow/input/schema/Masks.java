package io.winnow.input.schema;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Quote;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A user's own variable parts of a text, as regular expressions. RE2 runs them in time linear in the text. */
public final class Masks {
    private static final String VARIABLE = "<*>";
    private static final int MAX_MASKS = 32;
    private static final int MAX_LENGTH = 500;

    /** RE2 writes counted repeats out, so the size of a compiled expression is the product of nested counts. */
    private static final int MAX_REPEATS = 1000;

    /** One search may read the whole text, so only a bound on their number keeps the time linear. */
    private static final int MAX_MATCHES = 64;

    /** What lies further into a text is no part of its pattern. */
    private static final int MAX_SEARCHED = 8192;

    private final List<Pattern> patterns;

    private Masks(List<Pattern> patterns) {
        this.patterns = patterns;
    }

    /** Throws {@link InvalidSettingException} for an expression that is malformed or too large. */
    public static Masks of(@Nullable List<String> expressions) {
        if (expressions == null) {
            return new Masks(List.of());
        }
        if (expressions.size() > MAX_MASKS) {
            throw new InvalidSettingException(
                    "input.masks", "has " + expressions.size() + " expressions; the limit is " + MAX_MASKS);
        }
        return new Masks(expressions.stream().map(Masks::compile).toList());
    }

    private static Pattern compile(String expression) {
        if (expression.length() > MAX_LENGTH) {
            throw invalid(expression, "is over the limit of " + MAX_LENGTH + " characters");
        }
        if (repeats(expression) > MAX_REPEATS) {
            throw invalid(expression, "repeats more than " + MAX_REPEATS + " times in all; use + or * for a count");
        }
        Pattern pattern;
        try {
            pattern = Pattern.compile(expression);
        } catch (PatternSyntaxException malformed) {
            throw invalid(
                    expression,
                    "is not in RE2's syntax, which has no look-around or back references: "
                            + Quote.tame(malformed.getDescription()));
        }
        if (pattern.matches("")) {
            throw invalid(expression, "matches the empty text; it must match at least one character");
        }
        return pattern;
    }

    /** An upper bound, which takes every counted group to lie within the others. */
    private static double repeats(String expression) {
        double ofGroups = 1;
        double ofAtoms = 1;
        Pattern counted = Pattern.compile("(\\))?\\{(?:\\d*,)?(\\d{1,9}),?\\}");
        for (Matcher repeat = counted.matcher(expression); repeat.find(); ) {
            int count = Math.max(1, Integer.parseInt(repeat.group(2)));
            if (repeat.group(1) != null) {
                ofGroups *= count;
            } else {
                ofAtoms = Math.max(ofAtoms, count);
            }
        }
        return ofGroups * ofAtoms;
    }

    private static InvalidSettingException invalid(String expression, String problem) {
        return new InvalidSettingException("input.masks", "holds " + Quote.of(expression) + ", which " + problem);
    }

    /** The text with {@code <*>} for each match, one expression after another. Without a match, the text itself. */
    public String apply(String text) {
        String masked = text;
        for (int i = 0; i < patterns.size(); i++) {
            masked = apply(patterns.get(i), masked);
        }
        return masked;
    }

    private static String apply(Pattern pattern, String text) {
        Matcher match = pattern.matcher(text.length() > MAX_SEARCHED ? text.substring(0, MAX_SEARCHED) : text);
        StringBuilder masked = new StringBuilder();
        int copied = 0;
        for (int found = 0; found < MAX_MATCHES && match.find(); found++) {
            if (match.end() > match.start()) {
                masked.append(text, copied, match.start()).append(VARIABLE);
                copied = match.end();
            }
        }
        return copied == 0 ? text : masked.append(text, copied, text.length()).toString();
    }
}
