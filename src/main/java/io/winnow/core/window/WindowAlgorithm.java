package io.winnow.core.window;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.sample.Horizon;
import io.winnow.core.saved.Items;
import java.util.List;

/**
 * Follows a sliding window. State changes only in {@link #add}, and depends only on the items added: that is what
 * makes an answer independent of batches, queries and restarts.
 */
public interface WindowAlgorithm {

    /** Seqs rise, though not always by one, and stamps never fall. */
    void add(Item item);

    /** The answer for a window that ends at the newest item and starts no earlier than the algorithm's own. */
    Answer answer(Horizon horizon);

    /** Holds every item that the algorithm does. */
    SavedState save();

    /** Turns an algorithm that has seen nothing into the one that was saved. */
    void restore(SavedState state);

    /** A tree whose lists are the sets that it keeps ready for gains, which take more room than plain lists. */
    default SavedState sets() {
        return SavedState.ofParts(List.of());
    }

    /** The distinct items held. */
    default int itemsHeld() {
        return Items.heldBy(save()).size();
    }

    /** The live instances of an insertion-only algorithm. */
    default int instances() {
        return 0;
    }
}
