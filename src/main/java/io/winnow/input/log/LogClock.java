package io.winnow.input.log;

import io.winnow.core.text.time.NumericDate;
import io.winnow.core.text.time.Stamp;
import io.winnow.core.text.time.StampForm;
import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.Times;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns one body's stamps into times, in order. What a stamp leaves open, the other lines and the present settle. */
final class LogClock {
    static final long NO_TIME = Long.MIN_VALUE;

    private static final int DATE_BITS = 8;
    /** A date so near to today is that of a live log, in whatever zone. */
    private static final int DAYS_OF_THE_PRESENT = 2;

    private static final int MOST_DAYS = 1000;
    // The years 1 to 9998. A line's own header is believed only from 1970 to 2199, as other numbers may look like one.
    private static final long EARLIEST = -62_135_596_800L;
    private static final long LATEST = 253_370_764_800L;
    private static final long LATEST_IN_A_LINE = 7_258_118_400L;

    private final ReadContext context;
    private final Instant now;
    private final LocalDate today;
    private final LocalDate tomorrow;
    private final Consumer<Predicate<NumericDate>> datesOfTheBody;
    private final Map<Long, Optional<LocalDate>> days = new HashMap<>();
    // Pairs of a date's key and its start.
    private final long[] midnights = new long[2 << DATE_BITS];
    private @Nullable List<String> orders;
    private @Nullable Instant previous;

    private boolean doubted;

    /** {@code datesOfTheBody} passes each numeric date in the body to a test, for as long as that holds. */
    LogClock(ReadContext context, Instant now, Consumer<Predicate<NumericDate>> datesOfTheBody) {
        this.context = context;
        this.now = now;
        today = LocalDate.ofInstant(now, ZoneOffset.UTC);
        tomorrow = today.plusDays(1);
        this.datesOfTheBody = datesOfTheBody;
    }

    /**
     * The time that a stamp names, or null if it names none for sure.
     *
     * @throws InputException if the window runs on these times, and nothing tells the order of their dates
     */
    @Nullable
    Instant read(@Nullable Stamp stamp) {
        return read(stamp, EARLIEST, LATEST);
    }

    /** As {@link #read}, for a time that was found among the other numbers of a line. */
    @Nullable
    Instant readInLine(@Nullable Stamp stamp) {
        return read(stamp, 0, LATEST_IN_A_LINE);
    }

    /**
     * As {@link #readInLine}, in seconds since 1970 or as {@link #NO_TIME}. Each date is worked out once, so that most
     * lines cost no object.
     */
    long secondInLine(StampForm form, byte[] line, int from) {
        if (!form.hasDate() || form.isDoubtful()) {
            return secondOf(form, line, from);
        }
        int second = form.secondOfDay(line, from);
        if (second == StampForm.NO_SECOND) {
            return NO_TIME;
        }
        long key = form.dateKey(line, from);
        int slot = 2 * (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - DATE_BITS));
        if (midnights[slot] != key) {
            long whole = secondOf(form, line, from);
            midnights[slot] = key;
            midnights[slot + 1] = whole == NO_TIME ? NO_TIME : whole - second;
        }
        return midnights[slot + 1] == NO_TIME ? NO_TIME : midnights[slot + 1] + second;
    }

    private long secondOf(StampForm form, byte[] line, int from) {
        Instant time = readInLine(form.read(line, from));
        return time == null ? NO_TIME : time.getEpochSecond();
    }

    /** A time that leaves nothing open. */
    @Nullable
    Instant take(Instant time) {
        boolean isPossible = time.getEpochSecond() >= EARLIEST && time.getEpochSecond() < LATEST;
        previous = isPossible ? time : previous;
        return isPossible ? time : null;
    }

    private @Nullable Instant read(@Nullable Stamp stamp, long earliest, long latest) {
        Instant time = stamp == null ? null : resolve(stamp);
        if (stamp == null || time == null || time.getEpochSecond() < earliest || time.getEpochSecond() >= latest) {
            return null;
        }
        String doubt = doubted ? null : stamp.doubt();
        if (doubt != null) {
            doubted = true;
            context.note(doubt);
        }
        previous = time;
        return time;
    }

    /** In an event-time window, the time for a record without one: that of the record before. */
    @Nullable
    Instant carried() {
        return context.requirements().eventTime() ? previous : null;
    }

    private @Nullable Instant resolve(Stamp stamp) {
        NumericDate date = stamp.numericDate();
        if (stamp.lacksDate()) {
            // Today is a poor guess for the day of an old file, so it is made only where a time must be had.
            return context.requirements().eventTime() ? stamp.near(previous == null ? now : previous) : null;
        }
        if (date == null) {
            // No log is written in the future, and a year that hangs on no other line is the same in every part.
            return stamp.toInstant(tomorrow);
        }
        Optional<LocalDate> day = days.get(date.key());
        if (day == null) {
            if (days.size() > MOST_DAYS) {
                days.clear();
            }
            day = Optional.ofNullable(dayOf(date));
            days.put(date.key(), day);
        }
        return day.isPresent() ? stamp.on(day.get()) : null;
    }

    private @Nullable LocalDate dayOf(NumericDate date) {
        List<LocalDate> possible = date.meanings(orders(date));
        if (possible.isEmpty()) {
            // Another program writes to the same log, in another order.
            List<LocalDate> meanings = date.meanings(date.orders());
            return meanings.size() == 1 ? meanings.get(0) : null;
        }
        for (LocalDate day : possible) {
            if (possible.size() == 1 || Math.abs(day.toEpochDay() - today.toEpochDay()) <= DAYS_OF_THE_PRESENT) {
                return day;
            }
        }
        if (context.requirements().eventTime()) {
            throw Times.ambiguity(date);
        }
        if (!doubted) {
            doubted = true;
            context.note(Times.ambiguity(date).problem() + ". Until then, such lines have no time");
        }
        return null;
    }

    private List<String> orders(NumericDate first) {
        String known = context.schema().dateOrder();
        if (known != null) {
            return List.of(known);
        }
        if (orders == null && !first.orders().isEmpty()) {
            orders = survey(first);
            if (orders.size() == 1) {
                context.learn(InferredSchema.ofSpelling(null, orders.get(0)));
            }
        }
        return orders == null ? List.of() : orders;
    }

    private List<String> survey(NumericDate first) {
        List<String> possible = new ArrayList<>(first.orders());
        Set<Long> seen = new HashSet<>();
        datesOfTheBody.accept(date -> {
            if (seen.add(date.key()) && date.orders().stream().anyMatch(possible::contains)) {
                possible.retainAll(date.orders());
            }
            return possible.size() > 1 && seen.size() < MOST_DAYS;
        });
        return possible;
    }
}
