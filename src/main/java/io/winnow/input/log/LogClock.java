package io.winnow.input.log;

import io.winnow.input.fault.InputException;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.time.NumericDate;
import io.winnow.input.time.Stamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns one body's stamps into times, in order. What a stamp leaves open, the other lines and the present settle. */
final class LogClock {
    /** A date so near to today is that of a live log, in whatever zone. */
    private static final int DAYS_OF_THE_PRESENT = 2;

    private static final int MOST_DAYS = 1000;
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

    private final ReadContext context;
    private final Instant now;
    private final Consumer<Predicate<NumericDate>> datesOfTheBody;
    private final Map<NumericDate, Optional<LocalDate>> days = new HashMap<>();
    private @Nullable List<String> orders;
    private @Nullable Instant previous;

    private boolean doubted;

    /** {@code datesOfTheBody} passes each numeric date in the body to a test, for as long as that holds. */
    LogClock(ReadContext context, Instant now, Consumer<Predicate<NumericDate>> datesOfTheBody) {
        this.context = context;
        this.now = now;
        this.datesOfTheBody = datesOfTheBody;
    }

    /**
     * The time that a stamp names, or null if it names none for sure.
     *
     * @throws InputException if the window runs on these times, and nothing tells the order of their dates
     */
    @Nullable
    Instant read(@Nullable Stamp stamp) {
        Instant time = stamp == null ? null : resolve(stamp);
        if (stamp == null || time == null || time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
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
        if (date == null) {
            // Today is a poor guess for the day of an old file, so it is made only where a time must be had.
            boolean usable = !stamp.lacksDate() || context.requirements().eventTime();
            return usable ? stamp.near(previous == null ? now : previous) : null;
        }
        if (days.size() > MOST_DAYS) {
            days.clear();
        }
        return days.computeIfAbsent(date, unknown -> Optional.ofNullable(dayOf(unknown)))
                .map(stamp::on)
                .orElse(null);
    }

    private @Nullable LocalDate dayOf(NumericDate date) {
        List<LocalDate> possible = orders(date).stream()
                .map(date::in)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (possible.isEmpty()) {
            // Another program writes to the same log, in another order.
            return date.meanings().size() == 1 ? date.meanings().get(0) : null;
        }
        long today = LocalDate.ofInstant(now, ZoneOffset.UTC).toEpochDay();
        for (LocalDate day : possible) {
            if (possible.size() == 1 || Math.abs(day.toEpochDay() - today) <= DAYS_OF_THE_PRESENT) {
                return day;
            }
        }
        if (context.requirements().eventTime()) {
            throw date.ambiguity();
        }
        if (!doubted) {
            doubted = true;
            context.note(date.ambiguity().problem() + ". Until then, such lines have no time");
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
        Set<NumericDate> seen = new HashSet<>();
        datesOfTheBody.accept(date -> {
            if (seen.add(date) && date.orders().stream().anyMatch(possible::contains)) {
                possible.retainAll(date.orders());
            }
            return possible.size() > 1 && seen.size() < MOST_DAYS;
        });
        return possible;
    }
}
