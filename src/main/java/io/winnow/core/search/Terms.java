package io.winnow.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a query looks for. A term is a word, or words in a row: an id such as {@code 10.0.0.1} or {@code web-3}, a name
 * such as {@code test_total}, or two characters of a script without blanks. Immutable.
 */
public final class Terms {
    private static final String JOINERS = "-_./:@\\";
    private static final int FILTER_SIZE = 1 << 12;

    // The words that frame a question. Rarity cannot discount them, since answers seldom have them.
    private static final Set<String> FRAME = Set.of("""
            a about after all also an and any are as at be been but by can could did do does for from had has have he
            her his how i if in into is it its me my of on or our s she should so than that the their them then there
            these they this those to us was we were what when where which who whom whose why will with would you your
            describe discuss discussed discussing discussion explain mention mentioned regarding said say summarise
            summarize talk talked talking tell think thought""".split("\\s+"));

    private final List<String> spellings;
    // In the order of their first words.
    private final int[][] terms;
    private final int[] firstWords;
    private final boolean[] mayBeginTerm = new boolean[FILTER_SIZE];

    private record Word(int start, int end, int hash, boolean unspaced) {}

    private Terms(Map<List<Integer>, String> found) {
        List<List<Integer>> sorted = new ArrayList<>(found.keySet());
        sorted.sort(Comparator.comparing(term -> term.get(0)));
        spellings = sorted.stream().map(found::get).toList();
        terms = sorted.stream()
                .map(term -> term.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        firstWords = Arrays.stream(terms).mapToInt(term -> term[0]).toArray();
        for (int word : firstWords) {
            mayBeginTerm[word & (FILTER_SIZE - 1)] = true;
        }
    }

    public static Terms of(String query) {
        Map<List<Integer>, String> found = new LinkedHashMap<>();
        WordScanner scanner = new WordScanner(query);
        List<Word> row = new ArrayList<>();
        while (scanner.next()) {
            Word word = new Word(scanner.start, scanner.end, scanner.hash, scanner.unspaced);
            if (!row.isEmpty() && !areJoined(scanner.text, row.get(row.size() - 1), word)) {
                addTerms(scanner.text, row, found);
                row.clear();
            }
            row.add(word);
        }
        if (!row.isEmpty()) {
            addTerms(scanner.text, row, found);
        }
        if (!FRAME.containsAll(found.values())) {
            found.values().removeIf(FRAME::contains);
        }
        return new Terms(found);
    }

    private static boolean areJoined(String text, Word first, Word second) {
        if (first.unspaced || second.unspaced) {
            return first.unspaced == second.unspaced && first.end == second.start;
        }
        return text.substring(first.end, second.start).chars().allMatch(c -> JOINERS.indexOf(c) >= 0);
    }

    private static void addTerms(String text, List<Word> row, Map<List<Integer>, String> found) {
        if (row.get(0).unspaced && row.size() > 1) {
            for (int i = 1; i < row.size(); i++) {
                addTerm(text, row.subList(i - 1, i + 1), found);
            }
            return;
        }
        // The parts of an id mean nothing apart.
        if (addTerm(text, row, found).chars().noneMatch(Character::isDigit)) {
            row.forEach(word -> addTerm(text, List.of(word), found));
        }
    }

    private static String addTerm(String text, List<Word> words, Map<List<Integer>, String> found) {
        String spelling = text.substring(words.get(0).start, words.get(words.size() - 1).end);
        found.putIfAbsent(words.stream().map(Word::hash).toList(), spelling);
        return spelling;
    }

    /** How many terms there are: 0 if the query has no letter or digit. */
    public int size() {
        return terms.length;
    }

    /** A term as the query has it, in lower case. */
    public String spelling(int term) {
        return spellings.get(term);
    }

    /** The numbers of the terms that a text holds. */
    public BitSet foundIn(String text) {
        IntList words = new IntList();
        for (WordScanner scanner = new WordScanner(text); scanner.next(); ) {
            words.add(scanner.hash);
        }
        int[] all = words.toArray();
        IntList found = new IntList();
        for (int at = skip(all, 0); at < all.length; at = skip(all, at + 1)) {
            addThoseAt(all, at, all.length, found);
        }
        BitSet distinct = new BitSet();
        Arrays.stream(found.values, 0, found.size).forEach(distinct::set);
        return distinct;
    }

    /** The first place from this one on where a term may begin, or the end. */
    int skip(int[] words, int from) {
        for (int at = from; at < words.length; at++) {
            if (mayBeginTerm[words[at] & (FILTER_SIZE - 1)]) {
                return at;
            }
        }
        return words.length;
    }

    /** Adds the terms that begin at a place in a text, which has this end. */
    void addThoseAt(int[] words, int at, int end, IntList found) {
        int term = Arrays.binarySearch(firstWords, words[at]);
        while (term > 0 && firstWords[term - 1] == words[at]) {
            term--;
        }
        for (; term >= 0 && term < terms.length && firstWords[term] == words[at]; term++) {
            int length = terms[term].length;
            if (length == 1 || Arrays.equals(terms[term], 0, length, words, at, Math.min(end, at + length))) {
                found.add(term);
            }
        }
    }
}
