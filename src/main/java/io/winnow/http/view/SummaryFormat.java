package io.winnow.http.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.winnow.core.model.Summary;
import io.winnow.http.reply.ApiException;
import io.winnow.http.reply.ErrorCode;
import io.winnow.http.reply.JsonReplies;
import io.winnow.session.Sessions;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/** The forms of a summary, in order of preference. */
public enum SummaryFormat {
    JSON("application/json"),
    CSV("text/csv;charset=UTF-8"),
    LINES("text/plain;charset=UTF-8");

    private final String contentType;

    SummaryFormat(String contentType) {
        this.contentType = contentType;
    }

    /** The format with the highest quality; among equals, the one named first and most exactly. */
    public static SummaryFormat accepted(HttpServletRequest request) {
        String accept = String.join(",", Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        if (accept.isBlank() || accept.equals(MediaType.ALL_VALUE)) {
            return JSON;
        }
        List<MediaType> ranges = parse(accept);
        SummaryFormat best = null;
        MediaType bestRange = null;
        Comparator<MediaType> exactFirst = Comparator.comparing(MediaType::isWildcardType)
                .thenComparing(MediaType::isWildcardSubtype)
                .thenComparing(ranges::indexOf);
        Comparator<MediaType> bestFirst =
                Comparator.comparing(MediaType::getQualityValue).reversed().thenComparing(exactFirst);
        for (SummaryFormat format : values()) {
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

    public void send(HttpServletResponse response, Sessions.QueryResult<Summary> answer) throws IOException {
        response.setContentType(contentType);
        SummaryView summary = SummaryView.of(answer);
        switch (this) {
            case JSON -> JsonReplies.write(response.getOutputStream(), summary);
            case CSV -> new SummaryCsv(summary.items(), answer.session().schema()).write(response.getOutputStream());
            case LINES -> writeLines(summary.items(), response.getOutputStream());
        }
    }

    private static void writeLines(List<ItemView> picks, OutputStream out) throws IOException {
        for (ItemView pick : picks) {
            out.write((content(pick).replace("\r", "\\r").replace("\n", "\\n") + '\n').getBytes(UTF_8));
        }
    }

    /** An item's content as it would stand in a file of one item a line. */
    static String content(ItemView item) {
        if (item.vector() != null) {
            return Arrays.stream(item.vector().toArray())
                    .mapToObj(JsonReplies::number)
                    .collect(Collectors.joining(","));
        }
        return item.tokens() != null ? String.join(" ", item.tokens()) : requireNonNull(item.text());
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
                        + "; a summary comes as application/json, text/csv or text/plain");
    }
}
