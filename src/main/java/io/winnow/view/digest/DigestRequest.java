package io.winnow.view.digest;

import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import io.winnow.view.ReplyFormat;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller asks of a digest.
 *
 * @param level the least level of the groups, or null for all
 */
public record DigestRequest(
        int k, @Nullable Level level, @Nullable Integer maxBytes) {
    /** A reply is built in a buffer that grows. Written out, numbers take more room than in the heap, and text less. */
    private static final int HEAP_PER_TEXT_BYTE = 2;

    private static final int HEAP_PER_OTHER_BYTE = 8;
    private static final int HEAP_PER_ROW = 1024;

    /** The reply. Each row is charged, in bytes of heap, before it is written. */
    public byte[] render(DigestFormat digest, ReplyFormat format, LongConsumer charge) {
        return digest.render(
                format,
                query().withBudget(Long.MAX_VALUE, group -> {
                    Item example = group.example().item();
                    charge.accept(HEAP_PER_ROW
                            + example.bytes()
                                    * (example.content() instanceof Text ? HEAP_PER_TEXT_BYTE : HEAP_PER_OTHER_BYTE));
                    return 0;
                }),
                maxBytes);
    }

    public DigestQuery query() {
        return DigestQuery.DEFAULT.withK(k).withLevel(level);
    }
}
