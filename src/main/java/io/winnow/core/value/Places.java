package io.winnow.core.value;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.LazyLines;
import io.winnow.core.text.Template;
import io.winnow.core.text.Variables;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Follows what the lines of one shape have at each of its variables. */
public final class Places {
    // A place whose first lines hold no measurement is not read for one again.
    private static final int TRIAL = 8;
    // A place that is full of ids is looked at only after so many lines, in case it has settled.
    private static final int REST = 64;

    private final String shape;
    private final boolean slides;
    private final Watch[] watches;
    private final int[] spans;
    private @Nullable Gaps gaps;
    // A bit for each place whose values are followed, and for each that is read for a measurement.
    private long looking;
    private long measuring;
    private long lines;
    private long lastSeq;
    private long lastStamp = Long.MIN_VALUE;
    private long bytes;

    private static final class Watch {
        private final FewValues values = new FewValues();
        private final Quantities quantities;
        private final ShiftWatch shifts = new ShiftWatch();
        private @Nullable Readings readings;

        Watch(Quantities quantities) {
            this.quantities = quantities;
        }

        long bytes() {
            return 160 + values.bytes() + (readings == null ? 0 : readings.bytes());
        }
    }

    /** @param slides whether lines come in order and leave again. If not, two of these can be merged. */
    public Places(String shape, boolean slides) {
        this.shape = shape;
        this.slides = slides;
        List<String> constants = Template.constantsOf(shape);
        watches = new Watch[constants.size() - 1];
        Arrays.setAll(watches, place -> new Watch(new Quantities(constants.get(place), constants.get(place + 1))));
        spans = new int[2 * watches.length];
        looking = everyPlace();
        measuring = looking;
        recount();
    }

    /** Only the first 63 are followed. */
    private long everyPlace() {
        return (1L << Math.min(Long.SIZE - 1, watches.length)) - 1;
    }

    private static boolean has(long places, int place) {
        return place < Long.SIZE && (places >> place & 1) != 0;
    }

    /** Says whether the line completes a shift in one of the shape's numbers. Only a sliding window looks for that. */
    public boolean add(Item item, long time) {
        lastSeq = item.seq();
        lastStamp = item.stamp();
        boolean hasShifted = false;
        if ((looking | measuring) != 0) {
            String line = ((Text) item.content()).line();
            boolean isRead = read(line);
            for (long left = looking; left != 0; left &= left - 1) {
                int place = Long.numberOfTrailingZeros(left);
                look(place, isRead ? line : null, spans[2 * place], spans[2 * place + 1]);
            }
            for (long left = isRead ? measuring : 0; left != 0; left &= left - 1) {
                int place = Long.numberOfTrailingZeros(left);
                hasShifted |= measure(place, line, spans[2 * place], spans[2 * place + 1], time);
            }
        }
        endLine();
        return hasShifted;
    }

    /** A line that is still bytes, whose reader has found its variables. It must not slide. */
    public void add(LazyLines from, int index, long seq, long time) {
        if ((looking | measuring) == 0) {
            return;
        }
        int[] found = from.variables(index);
        if (found.length != spans.length) {
            add(from.get(index), time);
            return;
        }
        lastSeq = seq;
        lastStamp = 0;
        byte[] text = from.bytes();
        int line = from.start(index);
        for (long left = looking | measuring; left != 0; left &= left - 1) {
            int place = Long.numberOfTrailingZeros(left);
            int start = line + found[2 * place];
            int end = line + found[2 * place + 1];
            if (has(measuring, place) || !watches[place].values.has(text, start, end)) {
                take(place, new String(text, start, end - start, StandardCharsets.UTF_8), time);
            }
        }
        endLine();
    }

    private void take(int place, String value, long time) {
        if (has(looking, place)) {
            look(place, value, 0, value.length());
        }
        if (has(measuring, place)) {
            measure(place, value, 0, value.length(), time);
        }
    }

    private void endLine() {
        if (++lines == TRIAL) {
            keepMeasuringWhereFound();
        } else if (slides && lines % REST == 0) {
            wake();
        }
    }

    private void look(int place, @Nullable String line, int start, int end) {
        FewValues values = watches[place].values;
        long before = values.bytes();
        if (line == null) {
            values.miss(lastSeq, lastStamp);
        } else if (values.add(line, start, end, lastSeq, lastStamp)) {
            return;
        }
        bytes += values.bytes() - before;
        if (slides ? values.isRestless() : !values.isComplete()) {
            looking &= ~(1L << place);
        }
    }

    private void keepMeasuringWhereFound() {
        measuring = 0;
        for (int place = 0; place < watches.length; place++) {
            measuring |= watches[place].readings == null ? 0 : 1L << place;
        }
    }

    private void wake() {
        for (long left = everyPlace() & ~looking; left != 0; left &= left - 1) {
            watches[Long.numberOfTrailingZeros(left)].values.pass(lastSeq, lastStamp);
        }
        looking = everyPlace();
    }

    private boolean read(String line) {
        if (gaps != null && gaps.find(line, spans)) {
            return true;
        }
        int[] found = Variables.in(line, shape);
        if (found == null || found.length != spans.length) {
            return false;
        }
        System.arraycopy(found, 0, spans, 0, spans.length);
        if (gaps == null && lines < TRIAL) {
            gaps = Gaps.around(spans, line, shape);
            recount();
        }
        return true;
    }

    private boolean measure(int place, String line, int start, int end, long time) {
        Watch watch = watches[place];
        double value = watch.quantities.read(line, start, end);
        if (Double.isNaN(value) || (watch.readings != null && watch.readings.unit != watch.quantities.unit())) {
            return false;
        }
        if (watch.readings == null) {
            watch.readings = new Readings(watch.quantities.unit(), slides);
        } else {
            bytes -= watch.readings.bytes();
        }
        watch.readings.add(lastSeq, lastStamp, time, value);
        bytes += watch.readings.bytes();
        return slides && watch.shifts.completesShift(watch.readings);
    }

    /** There were lines up to this one that were not added. */
    public void passTo(long seq, long stamp) {
        for (Watch watch : watches) {
            watch.values.pass(seq, stamp);
        }
    }

    /** Takes over the lines of another of the same shape. Neither may slide. */
    public void addAll(Places other) {
        for (int place = 0; place < watches.length; place++) {
            Watch watch = watches[place];
            watch.values.addAll(other.watches[place].values);
            Readings theirs = other.watches[place].readings;
            if (theirs != null && watch.readings == null) {
                watch.readings = new Readings(theirs.unit, false);
            }
            if (theirs != null && watch.readings != null && watch.readings.unit == theirs.unit) {
                watch.readings.addAll(theirs);
                measuring |= 1L << place;
            }
        }
        looking &= other.looking;
        recount();
    }

    public void expire(Horizon horizon) {
        forEachSample(readings -> readings.expire(horizon));
    }

    /** Gives up some precision for memory. */
    public void shrink() {
        forEachSample(Readings::shrink);
    }

    private void forEachSample(Consumer<Readings> action) {
        for (Watch watch : watches) {
            if (watch.readings != null) {
                action.accept(watch.readings);
            }
        }
        recount();
    }

    public List<PlaceValues> within(Horizon horizon) {
        List<PlaceValues> places = new ArrayList<>(watches.length);
        for (Watch watch : watches) {
            boolean isFollowed = has(looking, places.size());
            places.add(new PlaceValues(
                    isFollowed ? watch.values.within(horizon) : List.of(),
                    watch.readings == null ? null : watch.readings.within(horizon)));
        }
        return places;
    }

    private void recount() {
        bytes = 64 + (gaps == null ? 0 : gaps.bytes());
        for (Watch watch : watches) {
            bytes += watch.bytes();
        }
    }

    public long bytes() {
        return bytes;
    }

    public void save(Packer out) {
        LongStream.of(lines, looking, measuring, lastSeq, lastStamp).forEach(out::number);
        out.flag(gaps != null);
        if (gaps != null) {
            gaps.save(out);
        }
        for (Watch watch : watches) {
            watch.values.save(out);
            out.flag(watch.readings != null);
            if (watch.readings != null) {
                watch.readings.save(out);
                watch.shifts.save(out);
            }
        }
    }

    /** One that slides. */
    public static Places restore(Unpacker in, String shape) {
        Places places = new Places(shape, true);
        places.lines = in.count(Long.MAX_VALUE / 2);
        places.looking &= in.number();
        places.measuring &= in.number();
        places.lastSeq = in.number();
        places.lastStamp = in.number();
        places.gaps = in.flag() ? Gaps.restore(in, places.watches.length) : null;
        for (Watch watch : places.watches) {
            watch.values.restore(in);
            if (in.flag()) {
                watch.readings = Readings.restore(in);
                watch.shifts.restore(in);
            }
        }
        places.recount();
        return places;
    }
}
