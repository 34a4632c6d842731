package io.winnow.core.text;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.core.model.Tokens;
import org.jspecify.annotations.Nullable;

/**
 * A line's message, lexed.
 *
 * @param variables the start and the end of each, among the line's bytes
 * @param isWhole whether the shape stands for all of it. That of a long one is its beginning.
 * @param innerWords for a line that is all variables, as in a list of hosts or files, the words within those
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Message(
        Wording wording,
        int[] variables,
        boolean isWhole,
        @Nullable Tokens innerWords) {

    Text text(String line, @Nullable Level level) {
        return new Text(
                line, level == null && innerWords != null ? innerWords : wording.words(level), wording.shape(), level);
    }
}
