package io.winnow.http.body;

import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;

/** Does two things to a connection that the servlet API cannot: it drops one, and it disposes of an unread body. */
public final class ConnectionValve extends ValveBase {
    private static final String HANG_UP = ConnectionValve.class.getName() + ".hangUp";

    private final Bodies bodies;

    public ConnectionValve(Bodies bodies) {
        super(true);
        this.bodies = bodies;
    }

    /** What closes the request's connection at once, whatever is still to be sent. Valid until the request ends. */
    public static Runnable hangUp(ServletRequest request) {
        return (Runnable) request.getAttribute(HANG_UP);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        org.apache.coyote.Request connection = request.getCoyoteRequest();
        request.setAttribute(HANG_UP, (Runnable) () -> connection.action(ActionCode.CLOSE_NOW, null));
        getNext().invoke(request, response);
        if (hasBody(request) && !request.isAsync() && !connection.isFinished()) {
            // Many clients read no answer until all is sent, so closing now would lose them the reason for a refusal.
            // Tomcat can discard the body itself, but with no limit on how many clients it waits for, or how long.
            if (!response.isCommitted()) {
                response.setHeader("Connection", "close");
                response.setContentLengthLong(response.getContentWritten());
                response.flushBuffer();
                bodies.discard(request.getStream());
            }
            connection.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
        }
    }

    // From the headers' text, which in a malformed request may not be a number.
    private static boolean hasBody(Request request) {
        String length = request.getHeader("Content-Length");
        return length == null ? request.getHeader("Transfer-Encoding") != null : !length.equals("0");
    }
}
