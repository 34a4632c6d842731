package io.winnow.view.digest;

import io.winnow.core.Extract.Part;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.view.ReplyFormat;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of a digest or a diff.
 *
 * @param level the least level of the rows, or null for all
 * @param match what the items must hold, as {@link Match} looks for it, or null for all
 */
public record DigestRequest(
        int k,
        @Nullable Level level,
        @Nullable Integer maxBytes,
        @Nullable String match,
        Stretch stretch) {
    /** A reply is built in a buffer that grows. Written out, numbers take more room than in the heap, and text less. */
    private static final int HEAP_PER_TEXT_BYTE = 2;

    private static final int HEAP_PER_OTHER_BYTE = 8;
    private static final int HEAP_PER_ITEM = 512;

    /** Every item holds the empty text, so that asks for no search. */
    public DigestRequest {
        match = match == null || match.isEmpty() ? null : match;
    }

    /** A request about the whole window. */
    public DigestRequest(int k, @Nullable Level level, @Nullable Integer maxBytes, @Nullable String match) {
        this(k, level, maxBytes, match, Stretch.WHOLE);
    }

    /** The same, of only a part of a session's window. */
    public DigestRequest within(Stretch part) {
        return new DigestRequest(k, level, maxBytes, match, part);
    }

    /** Whether it takes a look at each item, which a census cannot give. */
    public boolean searches() {
        return match != null || !stretch.equals(Stretch.WHOLE);
    }

    /** What a session's extract must have for this digest. */
    public Part part() {
        return searches() ? Part.ITEMS : Part.CENSUS;
    }

    /** The reply. Each row is charged, in bytes of heap, before it is written. */
    public byte[] render(DigestFormat digest, ReplyFormat format, LongConsumer charge) {
        return digest.render(
                format,
                query().withBudget(Long.MAX_VALUE, group -> {
                    charge.accept(heapToWrite(group.example().item())
                            + heapToWrite(group.first().item()));
                    return 0;
                }),
                maxBytes);
    }

    public DigestQuery query() {
        return DigestQuery.DEFAULT.withK(k).withLevel(level);
    }

    static long heapToWrite(Item item) {
        return HEAP_PER_ITEM
                + item.bytes() * (item.content() instanceof Text ? HEAP_PER_TEXT_BYTE : HEAP_PER_OTHER_BYTE);
    }
}
