package io.winnow.http.events;

import io.winnow.core.Extract;
import io.winnow.core.model.Window;
import io.winnow.http.body.RequestBudget;
import io.winnow.http.reply.TaggedReplies;
import io.winnow.session.Sessions;
import io.winnow.view.ReplyFormat;
import io.winnow.view.digest.DigestFormat;
import io.winnow.view.digest.DigestRequest;
import org.jspecify.annotations.Nullable;

/** The digest of a session. */
public record DigestTopic(String session, @Nullable Window last, DigestRequest request) implements Topic {
    @Override
    public String eventName() {
        return "digest";
    }

    @Override
    public Update read(Sessions sessions, RequestBudget.Lease lease) {
        Sessions.QueryResult<Extract> taken = sessions.extract(session, last, request.part());
        lease.charge(taken.value().bytes());
        byte[] json = request.render(
                DigestFormat.ofSessions(taken.value(), taken.session().schema(), session, request, lease::charge),
                ReplyFormat.JSON,
                lease::charge);
        return new Update(taken.session().revision(), TaggedReplies.version(json), out -> out.write(json));
    }
}
