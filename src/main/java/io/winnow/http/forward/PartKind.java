package io.winnow.http.forward;

import io.winnow.core.Census;
import io.winnow.core.Settings;
import io.winnow.core.Shortlist;
import io.winnow.core.model.Window;
import io.winnow.session.Sessions;
import io.winnow.session.Sessions.QueryResult;
import io.winnow.session.format.Codec;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What a session contributes to a reply about several, and how that travels between nodes. It is never the window.
 *
 * @param <T> the contribution, which is immutable
 */
public interface PartKind<T> {
    /** For a summary: the best items, a sample and the bounds. */
    PartKind<Shortlist> SHORTLIST = new PartKind<>() {
        @Override
        public String name() {
            return "shortlist";
        }

        @Override
        public QueryResult<Shortlist> take(
                Sessions sessions, String session, @Nullable Window last, LongConsumer charge) {
            QueryResult<Shortlist> taken = sessions.shortlist(session, last);
            charge.accept(taken.value().bytes());
            return taken;
        }

        @Override
        public byte[] write(Shortlist part, LongConsumer charge) {
            return Codec.writeState(part.save(), charge);
        }

        @Override
        public Shortlist read(byte[] bytes, Settings settings, LongConsumer charge) {
            return Shortlist.restore(settings, Codec.readState(bytes, charge));
        }
    };

    /** For a digest: the counts and a sample. */
    PartKind<Census> CENSUS = new PartKind<>() {
        @Override
        public String name() {
            return "census";
        }

        @Override
        public QueryResult<Census> take(Sessions sessions, String session, @Nullable Window last, LongConsumer charge) {
            QueryResult<Census> taken = sessions.census(session, last);
            charge.accept(taken.value().bytes());
            return taken;
        }

        @Override
        public byte[] write(Census part, LongConsumer charge) {
            return Codec.writeState(part.save(), charge);
        }

        @Override
        public Census read(byte[] bytes, Settings settings, LongConsumer charge) {
            return Census.restore(Codec.readState(bytes, charge));
        }
    };

    /** Its name in the route that nodes call. */
    String name();

    QueryResult<T> take(Sessions sessions, String session, @Nullable Window last, LongConsumer charge);

    byte[] write(T part, LongConsumer charge);

    T read(byte[] bytes, Settings settings, LongConsumer charge);
}
