package io.winnow.http.reply;

import io.winnow.view.ReplyFormat;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.util.DigestUtils;
import org.springframework.web.context.request.ServletWebRequest;

/** Sends replies with an ETag, and only the tag to a caller who has the reply already. */
public final class TaggedReplies {
    private TaggedReplies() {}

    /** Sends a reply whose tag is its hash, and so the same on every node and after every restart. */
    public static void send(HttpServletRequest request, HttpServletResponse response, ReplyFormat format, byte[] reply)
            throws IOException {
        if (isWanted(request, response, format, version(reply))) {
            response.setContentLength(reply.length);
            response.getOutputStream().write(reply);
        }
    }

    /** Sends the reply to a POST, which no cache keeps. */
    public static void sendUntagged(HttpServletResponse response, ReplyFormat format, byte[] reply) throws IOException {
        response.setContentType(format.contentType());
        response.setContentLength(reply.length);
        response.getOutputStream().write(reply);
    }

    public static String version(byte[] reply) {
        return DigestUtils.md5DigestAsHex(reply);
    }

    /** Sets the headers of a reply, and returns whether its body must follow. If not, the status is 304. */
    public static boolean isWanted(
            HttpServletRequest request, HttpServletResponse response, ReplyFormat format, String version) {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        // Weak, because the timings among a summary's stats may differ between two replies of one version.
        if (new ServletWebRequest(request, response).checkNotModified("W/\"" + version + '-' + format + '"')) {
            return false;
        }
        response.setContentType(format.contentType());
        return true;
    }
}
