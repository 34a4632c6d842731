package io.winnow.session.ingest;

import io.winnow.core.Census;
import io.winnow.core.ObjectiveType;
import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.input.Batch;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes payloads for a digest that belongs to no session: all of them are its window, in bounded memory. Not
 * thread-safe.
 */
public final class WholeInput {
    private static final Window EVERY_ITEM = Window.items(1_000_000_000_000_000L);
    private static final Window ALL_TIME = Window.eventTime(Duration.ofDays(36_500));

    private final Ingestor ingestor;
    private final @Nullable Window last;
    private Summarizer summarizer = Summarizer.create(Settings.builder().build());
    private boolean begun;
    private @Nullable Instant lastTime;

    /** A duration in {@code last} is measured on the items' own times, if they have any, and else on their arrival. */
    public WholeInput(Ingestor ingestor, @Nullable Window last) {
        this.ingestor = ingestor;
        this.last = last;
    }

    /** Gives the items that were added. */
    public Batch add(Ingestor.Parsed parsed) {
        Batch batch = ingestor.current(parsed).batch();
        if (!begun && !batch.items().isEmpty()) {
            begin(batch.items());
        }
        batch = Ingestor.fitting(lastTime == null ? batch : timed(batch), parsed.skipBadRows(), summarizer);
        ingestor.append(batch, summarizer);
        return batch;
    }

    private void begin(List<Item> first) {
        begun = true;
        if (last != null && !last.countsItems()) {
            lastTime = first.stream()
                    .map(item -> item.attributes().time())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        Settings.Builder settings = Settings.builder().window(lastTime == null ? EVERY_ITEM : ALL_TIME);
        // Text is counted, and needs no algorithm to keep its rare lines in sight. This objective runs none.
        if (first.get(0).content() instanceof Text) {
            settings.objective(ObjectiveType.EXEMPLAR);
        }
        summarizer = Summarizer.create(settings.build());
    }

    /** An item without a time takes that of the one before. */
    private Batch timed(Batch batch) {
        List<Item> items = new ArrayList<>();
        for (Item item : batch.items()) {
            lastTime = Objects.requireNonNullElse(item.attributes().time(), lastTime);
            items.add(Item.of(item.content(), item.attributes().withTime(lastTime)));
        }
        return new Batch(items, batch.places(), batch.skipped(), batch.faults(), batch.notes(), batch.schema());
    }

    public Census census() {
        return last == null ? summarizer.census() : summarizer.census(last);
    }

    /** Whether {@code last} is a duration that had to be measured on arrival. */
    public boolean lacksTimes() {
        return begun && last != null && !last.countsItems() && lastTime == null;
    }
}
