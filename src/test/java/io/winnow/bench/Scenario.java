package io.winnow.bench;

import io.winnow.core.Settings;
import io.winnow.core.Summarizer;
import io.winnow.core.model.Item;
import io.winnow.core.model.Vector;
import io.winnow.core.model.Window;
import java.util.Arrays;
import java.util.List;

/**
 * An endless stream into a summarizer, a lap at a time. It uses only what the release has, so that {@link Ratios} can
 * load it against either.
 */
public final class Scenario implements Runnable {
    private final List<Item> items;
    private final Summarizer summarizer;
    private final int batch;
    private final int itemsPerQuery;
    private final int lap;
    private int next;

    /** Fills the window. With {@code itemsPerQuery} 0 it never asks for a summary. */
    public Scenario(double[][] rows, int k, int window, int batch, int itemsPerQuery, int lap) {
        this(
                Arrays.stream(rows).map(row -> Item.of(Vector.of(row))).toList(),
                Settings.builder()
                        .k(k)
                        .window(Window.items(window))
                        .bandwidth(Workload.BANDWIDTH)
                        .build(),
                batch,
                itemsPerQuery,
                lap);
    }

    Scenario(List<Item> items, Settings settings, int batch, int itemsPerQuery, int lap) {
        this.items = items;
        this.summarizer = Summarizer.create(settings);
        this.batch = batch;
        this.itemsPerQuery = itemsPerQuery;
        this.lap = lap;
        for (int added = 0; added < settings.window().length(); added += batch) {
            addBatch();
        }
    }

    @Override
    public void run() {
        for (int added = batch; added <= lap; added += batch) {
            addBatch();
            if (itemsPerQuery > 0 && added % itemsPerQuery == 0) {
                summarizer.summary();
            }
        }
    }

    private void addBatch() {
        next = next + batch > items.size() ? 0 : next;
        summarizer.add(items.subList(next, next + batch));
        next += batch;
    }
}
