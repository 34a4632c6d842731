package io.winnow.core.value;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Packer;
import io.winnow.core.saved.Unpacker;
import io.winnow.core.text.Template;
import io.winnow.core.text.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows what the lines of one shape have at each of its variables. */
public final class Places {
    // A place whose first lines hold no measurement is not read for one again.
    private static final int TRIAL = 8;

    private final String shape;
    private final boolean slides;
    private final Watch[] watches;
    private final int[] spans;
    private @Nullable Gaps gaps;
    private int lines;
    private long bytes;

    private static final class Watch {
        private final FewValues values;
        private final Quantities quantities;
        private final ShiftWatch shifts = new ShiftWatch();
        private @Nullable Readings readings;

        Watch(FewValues values, Quantities quantities) {
            this.values = values;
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
        for (int place = 0; place < watches.length; place++) {
            watches[place] =
                    new Watch(new FewValues(slides), new Quantities(constants.get(place), constants.get(place + 1)));
        }
        spans = new int[2 * watches.length];
        recount();
    }

    /** Says whether the line completes a shift in one of the shape's numbers. Only a sliding window looks for that. */
    public boolean add(Item item, long time) {
        String line = ((Text) item.content()).line();
        boolean isWanted = isWanted();
        boolean isRead = isWanted && read(line);
        boolean hasShifted = false;
        for (int place = 0; place < watches.length; place++) {
            Watch watch = watches[place];
            if (!watch.values.isLooking()) {
                watch.values.pass(item.seq(), item.stamp());
            } else if (isRead) {
                watch.values.add(line, spans[2 * place], spans[2 * place + 1], item.seq(), item.stamp());
            } else {
                watch.values.miss(item.seq(), item.stamp());
            }
            if (isRead && (watch.readings != null || lines < TRIAL)) {
                hasShifted |=
                        measure(watch, watch.quantities.read(line, spans[2 * place], spans[2 * place + 1]), item, time);
            }
        }
        lines = Math.min(TRIAL, lines + 1);
        if (isWanted) {
            recount();
        }
        return hasShifted;
    }

    private boolean isWanted() {
        for (Watch watch : watches) {
            if (watch.readings != null || watch.values.isLooking()) {
                return true;
            }
        }
        return lines < TRIAL && watches.length > 0;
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
        }
        return true;
    }

    private boolean measure(Watch watch, double value, Item item, long time) {
        if (Double.isNaN(value)) {
            return false;
        }
        if (watch.readings == null) {
            watch.readings = new Readings(watch.quantities.unit(), slides);
        }
        if (watch.readings.unit != watch.quantities.unit()) {
            return false;
        }
        watch.readings.add(item.seq(), item.stamp(), time, value);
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
            }
        }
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

    public List<Place> within(Horizon horizon) {
        List<Place> places = new ArrayList<>(watches.length);
        for (Watch watch : watches) {
            places.add(new Place(
                    watch.values.within(horizon), watch.readings == null ? null : watch.readings.within(horizon)));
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
        out.number(lines);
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
        places.lines = (int) in.count(TRIAL);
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
