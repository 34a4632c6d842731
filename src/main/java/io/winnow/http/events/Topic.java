package io.winnow.http.events;

import io.winnow.core.model.Window;
import io.winnow.http.body.RequestBudget;
import io.winnow.session.Sessions;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** What an event stream follows: one view of a session's window. Subscribers to equal topics share their queries. */
public interface Topic {
    String session();

    /** The newest part of the window, or null for all of it. */
    @Nullable
    Window last();

    /** The name of its events. */
    String eventName();

    Update read(Sessions sessions, RequestBudget.Lease lease);

    /**
     * The view at one moment.
     *
     * @param revision the session's, which tells whether it has been written to since
     * @param version changes when the view does
     */
    record Update(long revision, String version, JsonLine data) {}

    /** Writes an event's data: JSON on one line, and a line break. */
    interface JsonLine {
        void writeTo(OutputStream out) throws IOException;
    }
}
