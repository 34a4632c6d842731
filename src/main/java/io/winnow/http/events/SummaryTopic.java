package io.winnow.http.events;

import io.winnow.core.model.Window;
import io.winnow.http.body.RequestBudget;
import io.winnow.session.Sessions;
import io.winnow.view.Json;
import io.winnow.view.summary.SummaryView;
import org.jspecify.annotations.Nullable;

/** The summary of a session. */
public record SummaryTopic(String session, @Nullable Window last) implements Topic {
    @Override
    public String eventName() {
        return "summary";
    }

    @Override
    public Update read(Sessions sessions, RequestBudget.Lease lease) {
        Sessions.QueryResult<Sessions.Summarized> answer = sessions.summary(session, last);
        return new Update(
                answer.session().revision(),
                SummaryView.version(answer),
                out -> Json.write(out, SummaryView.of(answer)));
    }
}
