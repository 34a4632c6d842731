package io.winnow.http.reply;

import io.winnow.view.ReplyFormat;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** Reads the header that says in which format a caller wants a view. */
public final class Accept {
    private Accept() {}

    /** The format with the highest quality; among equals, the one named first and most exactly. */
    public static ReplyFormat format(HttpServletRequest request) {
        return format(request, List.of(ReplyFormat.values()));
    }

    /** As {@link #format(HttpServletRequest)}, for a reply that comes only in these formats, the usual one first. */
    public static ReplyFormat format(HttpServletRequest request, List<ReplyFormat> offered) {
        String accept = String.join(",", Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        if (accept.isBlank() || accept.equals(MediaType.ALL_VALUE)) {
            return offered.get(0);
        }
        List<MediaType> ranges = parse(accept, offered);
        ReplyFormat best = null;
        MediaType bestRange = null;
        Comparator<MediaType> exactFirst = Comparator.comparing(MediaType::isWildcardType)
                .thenComparing(MediaType::isWildcardSubtype)
                .thenComparing(ranges::indexOf);
        Comparator<MediaType> bestFirst =
                Comparator.comparing(MediaType::getQualityValue).reversed().thenComparing(exactFirst);
        for (ReplyFormat format : offered) {
            MediaType range = ranges.stream()
                    .filter(candidate -> candidate.includes(MediaType.valueOf(format.contentType())))
                    .min(exactFirst)
                    .filter(closest -> closest.getQualityValue() > 0)
                    .orElse(null);
            if (range != null && (bestRange == null || bestFirst.compare(range, bestRange) < 0)) {
                best = format;
                bestRange = range;
            }
        }
        if (best == null) {
            throw unacceptable(accept, offered);
        }
        return best;
    }

    private static List<MediaType> parse(String accept, List<ReplyFormat> offered) {
        try {
            return MediaType.parseMediaTypes(accept);
        } catch (IllegalArgumentException malformed) {
            throw unacceptable(accept, offered);
        }
    }

    private static ApiException unacceptable(String accept, List<ReplyFormat> offered) {
        return new ApiException(
                ErrorCode.NOT_ACCEPTABLE,
                "Accept is " + ApiException.quote(accept)
                        + "; this reply comes as "
                        + offered.stream()
                                .map(format -> format.contentType().split(";", 2)[0])
                                .collect(Collectors.joining(" or ")));
    }
}
