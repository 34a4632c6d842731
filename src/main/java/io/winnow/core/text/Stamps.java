package io.winnow.core.text;

import static io.winnow.core.text.Chars.COLON;
import static io.winnow.core.text.Chars.DIGIT;
import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.PUNCTUATION;

import io.winnow.core.text.time.StampForm;
import io.winnow.core.text.time.TimeFormats;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times among a line's pieces, and the one that says when it was written: the first in its header, or one
 * under a key such as {@code ts=}. A time that a sentence mentions is not that.
 */
final class Stamps {
    private static final int WORDS_OF_A_SENTENCE = 4;
    private static final int PIECES_OF_A_HEADER = 24;
    private static final int HARDWARE_ADDRESS = "00:11:22:33:44:55".length();

    private final Pieces pieces;
    private final @Nullable StampForm[] forms = new StampForm[Pieces.MAX_PIECES + 1];
    private final BitSet searched = new BitSet();
    private @Nullable StampForm own;
    private @Nullable StampForm weak;

    Stamps(Pieces pieces) {
        this.pieces = pieces;
    }

    /** Starts on the pieces as they are now. */
    void find() {
        searched.clear();
        weak = null;
        own = inHeader();
        for (int i = 1; own == null && pieces.mentions(Keyword.TIME_KEY) && i < pieces.count(); i++) {
            own = followsTimeKey(i) && tellsMoment(in(i)) ? in(i) : null;
        }
        own = own == null ? weak : own;
    }

    /** The time that a wrapper may have written: a bare clock before the line's own, or else that. */
    @Nullable
    StampForm leading() {
        return weak != null && weak.hasClock() ? weak : own;
    }

    @Nullable
    StampForm own() {
        return own;
    }

    /** The time, the date or the clock that begins within a piece. */
    @Nullable
    StampForm in(int i) {
        if (!searched.get(i)) {
            searched.set(i);
            forms[i] = i < pieces.count() && (pieces.has(i, DIGIT) || pieces.has(i + 1, DIGIT)) ? search(i) : null;
        }
        return forms[i];
    }

    private @Nullable StampForm search(int i) {
        if (isHardwareAddress(i)) {
            return null;
        }
        // Cisco marks a clock that is not in step with a star.
        StampForm form = TimeFormats.at(pieces.text, pieces.start(i) + (pieces.startsWith(i, "*") ? 1 : 0));
        if (form != null) {
            return form.mayBeVersion() || (!tellsMoment(form) && form.end() < pieces.end(i)) ? null : form;
        }
        for (int at = pieces.start(i) + 1; pieces.has(i, COLON) && at < pieces.end(i); at++) {
            form = pieces.text[at - 1] == ':' ? TimeFormats.at(pieces.text, at) : null;
            if (form != null && form.hasSeconds()) {
                return form;
            }
        }
        return null;
    }

    /** Six pairs of digits between colons, any three of which may look like a clock. */
    private boolean isHardwareAddress(int i) {
        boolean fits = pieces.size(i) == HARDWARE_ADDRESS && !pieces.has(i, Chars.NOT_HEX);
        for (int at = pieces.start(i) + 2; fits && at < pieces.end(i); at += 3) {
            fits = pieces.text[at] == ':';
        }
        return fits;
    }

    private @Nullable StampForm inHeader() {
        int words = 0;
        for (int i = 0; i < Math.min(pieces.count(), PIECES_OF_A_HEADER) && words < WORDS_OF_A_SENTENCE; i++) {
            StampForm form = in(i);
            if (form != null && tellsMoment(form)) {
                if (followsTimeKey(i) || isOwn(form, i, words)) {
                    return form;
                }
                if (form.hasClock()) {
                    // A header has one clock.
                    return null;
                }
            } else if (pieces.before(i) == '"' && i > 0 && pieces.after(i - 1) == '=') {
                return null;
            }
            words = pieces.after(i) == '\t' ? 0 : words + (isWordOfProse(i) ? 1 : 0);
        }
        return null;
    }

    private static boolean tellsMoment(@Nullable StampForm form) {
        return form != null && (form.isEpoch() || form.hasSeconds() || (form.hasClock() && form.hasDate()));
    }

    /** A bare number may be an id, and a bare clock a duration. They count outside prose, and as a last resort. */
    private boolean isOwn(StampForm form, int i, int words) {
        boolean isValue = i > 0 && (isKey(i - 1) || isJsonKey(i - 1));
        if (isValue || (words > 0 && pieces.means(i - 1, Keyword.PREPOSITION))) {
            return false;
        }
        if (weak == null && !form.hasDate() && (words == 0 || Chars.is(pieces.text[0], DIGIT))) {
            weak = form;
        }
        return form.hasDate();
    }

    /** Neither "expiry date: " nor "start_time=" says when the line was written. */
    private boolean followsTimeKey(int i) {
        if (!pieces.means(i - 1, Keyword.TIME_KEY)) {
            return false;
        }
        char sign = pieces.after(i - 1);
        boolean isProse = pieces.before(i - 1) == ' ' && Chars.is(pieces.text[pieces.start(i - 1)], LOWER);
        return sign == '=' || sign == '(' || isJsonKey(i - 1) || (sign == ':' && !isProse);
    }

    private boolean isKey(int i) {
        return pieces.after(i) == '=' && pieces.text[pieces.end(i) + 1] != '=';
    }

    private boolean isJsonKey(int i) {
        return pieces.after(i) == '"' && pieces.text[pieces.end(i) + 1] == ':';
    }

    private boolean isWordOfProse(int i) {
        return pieces.after(i) == ' '
                && (pieces.before(i) == ' ' || pieces.start(i) == 0)
                && pieces.has(i, LOWER)
                && !pieces.has(i, DIGIT | PUNCTUATION);
    }
}
