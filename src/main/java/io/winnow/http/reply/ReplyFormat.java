package io.winnow.http.reply;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The forms in which a summary or a digest comes, in order of preference. */
public enum ReplyFormat {
    JSON("application/json"),
    CSV("text/csv;charset=UTF-8"),
    PLAIN("text/plain;charset=UTF-8");

    private final String contentType;

    ReplyFormat(String contentType) {
        this.contentType = contentType;
    }

    public String contentType() {
        return contentType;
    }

    /** The format with the highest quality; among equals, the one named first and most exactly. */
    public static ReplyFormat accepted(HttpServletRequest request) {
        String accept = String.join(",", Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        if (accept.isBlank() || accept.equals(MediaType.ALL_VALUE)) {
            return JSON;
        }
        List<MediaType> ranges = parse(accept);
        ReplyFormat best = null;
        MediaType bestRange = null;
        Comparator<MediaType> exactFirst = Comparator.comparing(MediaType::isWildcardType)
                .thenComparing(MediaType::isWildcardSubtype)
                .thenComparing(ranges::indexOf);
        Comparator<MediaType> bestFirst =
                Comparator.comparing(MediaType::getQualityValue).reversed().thenComparing(exactFirst);
        for (ReplyFormat format : values()) {
            MediaType range = ranges.stream()
                    .filter(candidate -> candidate.includes(MediaType.valueOf(format.contentType)))
                    .min(exactFirst)
                    .filter(closest -> closest.getQualityValue() > 0)
                    .orElse(null);
            if (range != null && (bestRange == null || bestFirst.compare(range, bestRange) < 0)) {
                best = format;
                bestRange = range;
            }
        }
        if (best == null) {
            throw unacceptable(accept);
        }
        return best;
    }

    private static List<MediaType> parse(String accept) {
        try {
            return MediaType.parseMediaTypes(accept);
        } catch (IllegalArgumentException malformed) {
            throw unacceptable(accept);
        }
    }

    private static ApiException unacceptable(String accept) {
        return new ApiException(
                ErrorCode.NOT_ACCEPTABLE,
                "Accept is " + ApiException.quote(accept)
                        + "; this reply comes as application/json, text/csv or text/plain");
    }
}
