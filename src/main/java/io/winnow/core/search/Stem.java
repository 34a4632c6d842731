package io.winnow.core.search;

/**
 * Hashes a word without the commonest English endings, so that retry, retries, retried and retrying are one. It does
 * little, on purpose: note and not, or internet and internal, must stay apart.
 */
final class Stem {
    private static final int SHORTEST = 3;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private Stem() {}

    /** The word is in lower case. One with a digit is an id, and stays whole. */
    static int hash(String text, int start, int end) {
        if (end - start <= SHORTEST || !isPlain(text, start, end)) {
            return finish(mix(text, start, end));
        }
        int singular = text.charAt(end - 1) == 's' && "su".indexOf(text.charAt(end - 2)) < 0 ? end - 1 : end;
        int stem = singular - endingLength(text, singular);
        if (stem == singular || stem - start < SHORTEST) {
            return finish(mix(text, start, singular));
        }
        char last = text.charAt(stem - 1);
        if (last == 'i') {
            return finish(mix(mix(text, start, stem - 1), 'y'));
        }
        if (last == text.charAt(stem - 2) && stem - start > SHORTEST && "flsz".indexOf(last) < 0) {
            return finish(mix(text, start, stem - 1));
        }
        long mixed = mix(text, start, stem);
        return finish(needsItsE(text, start, stem) ? mix(mixed, 'e') : mixed);
    }

    private static int endingLength(String text, int end) {
        return switch (text.charAt(end - 1)) {
            case 'e' -> 1;
            case 'd' -> text.charAt(end - 2) == 'e' && text.charAt(end - 3) != 'e' ? 2 : 0;
            case 'g' -> text.startsWith("ing", end - 3) ? 3 : 0;
            default -> 0;
        };
    }

    /** One vowel and then one consonant, as in note, timed and storing, is another word without its e. */
    private static boolean needsItsE(String text, int start, int end) {
        int vowel = start;
        while (vowel < end && "aeiou".indexOf(text.charAt(vowel)) < 0) {
            vowel++;
        }
        return vowel >= end - 2 && "wxy".indexOf(text.charAt(end - 1)) < 0;
    }

    private static boolean isPlain(String text, int start, int end) {
        for (int i = start; i < end; i++) {
            if (text.charAt(i) < 'a' || text.charAt(i) > 'z') {
                return false;
            }
        }
        return true;
    }

    private static long mix(String text, int start, int end) {
        long mixed = 0;
        for (int i = start; i < end; i++) {
            mixed = mix(mixed, text.charAt(i));
        }
        return mixed;
    }

    private static long mix(long mixed, char next) {
        return (Long.rotateLeft(mixed, 29) + next) * MIXER;
    }

    private static int finish(long mixed) {
        return (int) (mixed >>> Integer.SIZE);
    }
}
