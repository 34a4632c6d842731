package io.winnow.view.digest;

import io.winnow.core.model.InvalidSettingException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a reply fit a limit by leaving out its last rows. */
final class Fitting {
    // Advice may take one part in so many of a limit.
    private static final int ROOM_PER_BYTE_OF_ADVICE = 4;

    private Fitting() {}

    /**
     * The reply with as many of the first rows as fit.
     *
     * @param row what to call one, if not even a reply without any fits
     */
    static <T> byte[] longest(List<T> rows, @Nullable Integer maxBytes, String row, Function<List<T>, byte[]> writer) {
        byte[] whole = writer.apply(rows);
        if (maxBytes == null || whole.length <= maxBytes) {
            return whole;
        }
        byte[] best = writer.apply(List.of());
        if (best.length > maxBytes) {
            throw tooFew(maxBytes, row, best.length);
        }
        int fitting = 0;
        int tooMany = rows.size();
        while (tooMany - fitting > 1) {
            int middle = (fitting + tooMany) / 2;
            byte[] reply = writer.apply(rows.subList(0, middle));
            if (reply.length <= maxBytes) {
                fitting = middle;
                best = reply;
            } else {
                tooMany = middle;
            }
        }
        return best;
    }

    static InvalidSettingException tooFew(int maxBytes, String row, int needed) {
        return new InvalidSettingException(
                "maxBytes", "is " + maxBytes + "; with no " + row + " at all the reply takes " + needed);
    }

    /** The advice, unless it would crowd out what it is about. */
    static @Nullable String affordable(@Nullable String advice, @Nullable Integer maxBytes) {
        return advice != null && maxBytes != null && (long) ROOM_PER_BYTE_OF_ADVICE * advice.length() > maxBytes
                ? null
                : advice;
    }
}
