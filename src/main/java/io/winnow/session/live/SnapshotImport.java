package io.winnow.session.live;

import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.config.CompiledConfig;
import io.winnow.session.format.Codec;
import io.winnow.session.format.Codec.Snapshot;
import io.winnow.session.format.ItemCodec;
import java.util.function.LongConsumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/** Opens an exported file. Anyone can compute a checksum, so the file is held to the limits of any other input. */
final class SnapshotImport {
    private SnapshotImport() {}

    static SessionState read(SessionHost host, byte[] file, LongConsumer charge) {
        Snapshot snapshot;
        try {
            snapshot = Codec.readSnapshot(file, charge);
        } catch (IllegalArgumentException e) {
            throw invalid(e);
        }
        CompiledConfig compiled = host.approve(snapshot.config());
        long itemBytes = 0;
        for (Item item : ItemCodec.distinctItems(snapshot.state())) {
            requireAcceptable(host, item);
            itemBytes += item.bytes();
        }
        // The summarizer copies what it holds into its own columns and indexes.
        charge.accept(itemBytes);
        try {
            SessionState state = SessionState.restore(host, compiled, snapshot);
            // A state that cannot answer is better refused now than stored.
            state.summarizer().summary();
            return state;
        } catch (RuntimeException e) {
            throw invalid(e);
        }
    }

    private static void requireAcceptable(SessionHost host, Item item) {
        int most = host.inputLimits().dimension();
        if (item.content() instanceof Vector vector && vector.dimension() > most) {
            throw invalid(new IllegalArgumentException("its vectors have dimension " + vector.dimension()
                    + ", and the limit is " + most + " (winnow.limits.dimension)"));
        }
        String fields = item.attributes().payload();
        if (fields != null && !isOneLineObject(fields)) {
            throw invalid(new IllegalArgumentException("the fields of item " + item.seq() + " are not a JSON object"));
        }
    }

    /** An item's fields are copied into replies and events as they are. */
    private static boolean isOneLineObject(String json) {
        try (JsonParser parser = JsonMapper.shared().createParser(json)) {
            return json.indexOf('\n') < 0
                    && json.indexOf('\r') < 0
                    && parser.nextToken() == JsonToken.START_OBJECT
                    && parser.skipChildren().nextToken() == null;
        } catch (JacksonException e) {
            return false;
        }
    }

    private static SessionException invalid(RuntimeException cause) {
        String reason = cause instanceof IllegalArgumentException ? cause.getMessage() : "its state is inconsistent";
        return new SessionException(Code.INVALID_SNAPSHOT, "the file is not a valid snapshot: " + reason, cause);
    }
}
