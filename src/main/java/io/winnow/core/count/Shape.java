package io.winnow.core.count;

import io.winnow.core.model.Level;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Saved;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Template;
import org.jspecify.annotations.Nullable;

/**
 * What never changes about a shape that is counted.
 *
 * @param folded whether it is the pattern of several shapes, which were joined to make room
 * @param missed the most lines of it that may have been dropped to make room, before it was first counted
 */
public record Shape(Template template, @Nullable Level level, boolean folded, long firstSeq, long missed) {
    // Twice the longest that the lexer writes. Only a caller's own shape is cut.
    static final int LONGEST = 1200;

    void save(Packer out) {
        out.text(template.spelling());
        out.number(LevelIndex.index(level));
        out.flag(folded);
        out.number(firstSeq);

        out.number(missed);
    }

    static Shape restore(Unpacker in, long lastSeq) {
        String spelling = in.text();
        Saved.require(spelling.length() <= 2 * LONGEST, "a shape is too long");
        Level level = LevelIndex.at((int) in.count(LevelIndex.COUNT - 1));
        return new Shape(new Template(spelling, level), level, in.flag(), in.count(lastSeq), in.count(lastSeq));
    }
}
