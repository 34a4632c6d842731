package io.winnow.session;

import com.google.re2j.Pattern;
import io.winnow.input.fault.Quote;
import java.util.Arrays;
import java.util.List;

/** Some sessions, as {@code api,web-*} names them: by their names, and by patterns in which a star is any text. */
public final class SessionSelector {
    private static final String EXPECTED = "it must be names of sessions, or patterns such as web-*, between commas";
    private static final Pattern NAME = Pattern.compile(Sessions.NAME_PATTERN);
    private static final Pattern GLOB = Pattern.compile("[A-Za-z0-9._*-]{1,128}");

    private final String text;
    private final List<String> names;
    // RE2 takes linear time, however many stars there are.
    private final Pattern pattern;

    private SessionSelector(List<String> terms) {
        text = String.join(",", terms);
        names = terms.stream().filter(term -> !term.contains("*")).toList();
        pattern = Pattern.compile(text.replace(".", "\\.").replace("*", ".*").replace(',', '|'));
    }

    /**
     * Reads names and patterns between commas.
     *
     * @throws IllegalArgumentException whose message says what is wrong with the text, without naming it
     */
    public static SessionSelector parse(String text, int maxTerms) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("is missing; " + EXPECTED);
        }
        List<String> terms =
                Arrays.stream(text.split(",", -1)).map(String::strip).distinct().toList();
        if (terms.size() > maxTerms) {
            throw new IllegalArgumentException("has " + terms.size() + " names and patterns; the limit is " + maxTerms);
        }
        for (String term : terms) {
            if (!(term.contains("*") ? GLOB : NAME).matches(term)) {
                throw new IllegalArgumentException("holds " + Quote.of(term) + "; " + EXPECTED);
            }
        }
        return new SessionSelector(terms);
    }

    public boolean matches(String session) {
        return pattern.matches(session);
    }

    /** The sessions that are named in full, and so must exist. */
    public List<String> names() {
        return names;
    }

    /** What {@link #parse} reads back. It needs no escaping in a URL. */
    @Override
    public String toString() {
        return text;
    }
}
