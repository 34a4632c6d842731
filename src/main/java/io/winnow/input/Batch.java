package io.winnow.input;

import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InferredSchema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was read from one body.
 *
 * @param places where each of the items stood
 * @param skipped how many bad rows were dropped
 * @param faults why, for the first {@value #MAX_FAULTS} of them
 * @param notes what else the sender should know; see {@link #warnings}
 * @param schema to be kept if the batch is accepted, and passed in with the next body
 */
public record Batch(
        List<Item> items,
        List<Place> places,
        int skipped,
        List<InputException> faults,
        List<String> notes,
        InferredSchema schema) {

    static final int MAX_FAULTS = 20;

    /** The notes, and which rows were skipped and why: all that belongs in the reply. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(notes);
        faults.forEach(fault -> warnings.add("skipped " + fault.getMessage()));
        if (skipped > faults.size()) {
            warnings.add("skipped " + (skipped - faults.size()) + " more");
        }
        return warnings;
    }

    /** A summarizer's refusal of one of these items, placed in the body. */
    public InputException locate(InvalidItemException refusal) {
        return InputException.invalid(refusal.field(), String.valueOf(refusal.getMessage()))
                .at(places.get(refusal.index()));
    }

    /** This batch with the items that a summarizer refuses counted among the skipped. */
    public Batch without(List<InvalidItemException> refusals) {
        if (refusals.isEmpty()) {
            return this;
        }
        BitSet refused = new BitSet();
        refusals.forEach(refusal -> refused.set(refusal.index()));
        List<Item> keptItems = new ArrayList<>();
        List<Place> keptPlaces = new ArrayList<>();
        for (int i = refused.nextClearBit(0); i < items.size(); i = refused.nextClearBit(i + 1)) {
            keptItems.add(items.get(i));
            keptPlaces.add(places.get(i));
        }
        List<InputException> allFaults = Stream.concat(
                        faults.stream(), refusals.stream().limit(MAX_FAULTS).map(this::locate))
                .sorted(Comparator.comparingLong(fault -> fault.place().item()))
                .limit(MAX_FAULTS)
                .toList();
        return new Batch(keptItems, keptPlaces, skipped + refused.cardinality(), allFaults, notes, schema);
    }
}
