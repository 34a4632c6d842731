package io.winnow.core;

import io.winnow.core.model.Summary;
import io.winnow.core.model.Window;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.Timeline;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The part of a stream's window that a query reads, at one moment.
 *
 * @param isNarrowed whether it leaves out older items of the window
 * @param timesInNoOrder whether it was to go by the items' own times, and could not
 */
record WindowPart(Timeline.Start start, boolean isNarrowed, boolean timesInNoOrder) {
    static final String NO_ORDER = "the items' own times are not in order, so last goes by when they arrived";

    /** @param present the time of the query, in microseconds */
    static WindowPart of(StreamState stream, Window own, Window last, long present) {
        Timeline timeline = stream.timeline;
        boolean onEventTime = own.measure() == Window.Measure.EVENT_TIME;
        long now = onEventTime ? timeline.lastStamp() : Math.max(timeline.lastStamp(), present);
        Horizon whole = Horizon.of(own, timeline.lastSeq(), now);
        Horizon byClock = whole.and(Horizon.of(last, timeline.lastSeq(), now));
        Optional<Horizon> byOwnTimes = last.measure() == Window.Measure.EVENT_TIME && !onEventTime
                ? stream.byOwnTimes(last.length(), byClock).map(byClock::and)
                : Optional.of(byClock);
        Timeline.Start start = timeline.locate(byOwnTimes.orElse(byClock));
        return new WindowPart(start, start.firstSeq() > timeline.locate(whole).firstSeq(), byOwnTimes.isEmpty());
    }

    /** A summary of this part, with a warning if the part is not what was asked for. */
    Summary withDoubts(Summary summary) {
        return !timesInNoOrder
                ? summary
                : new Summary(
                        summary.picks(),
                        summary.value(),
                        summary.guarantee(),
                        summary.upperBound(),
                        summary.firstSeq(),
                        summary.lastSeq(),
                        Stream.concat(summary.warnings().stream(), Stream.of(NO_ORDER))
                                .toList());
    }

    Horizon horizon() {
        return start.horizon();
    }
}
