package io.winnow.http.reply;

import io.winnow.view.Json;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** Sends JSON whatever {@code Accept} says: Spring would refuse an odd one only after a batch had been applied. */
public final class JsonReplies {
    private JsonReplies() {}

    public static void send(HttpServletResponse response, HttpStatus status, Record reply) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        Json.write(response.getOutputStream(), reply);
    }
}
