package io.winnow.core.saved;

import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import java.util.List;
import java.util.function.Supplier;

/** Checks on a {@link SavedState}. Each throws an {@link IllegalArgumentException} that says what is wrong. */
public final class Saved {
    private static final double LARGEST_AMOUNT = 1e300;

    private Saved() {}

    /** Reads a whole state, and reports any way in which it is malformed as such. */
    public static <T> T reading(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IndexOutOfBoundsException | ArithmeticException e) {
            throw new IllegalArgumentException("the saved state does not fit these settings", e);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the saved state is malformed: " + e.getMessage(), e);
        }
    }

    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    /** A whole number from 0 to {@code most}. */
    public static long count(SavedState state, int index, long most) {
        long count = state.numbers().get(index);
        require(count >= 0 && count <= most, "a count is out of range");
        return count;
    }

    /** A real number, saved as its bits, that is 0 or an ordinary positive one. */
    public static double amount(SavedState state, int index) {
        double amount = Double.longBitsToDouble(state.numbers().get(index));
        require(amount == 0 || (amount >= Double.MIN_NORMAL && amount <= LARGEST_AMOUNT), "a value is out of range");
        return amount;
    }

    /** The node's items, which must be oldest first. */
    public static List<Item> itemsInOrder(SavedState state) {
        List<Item> items = state.items();
        for (int i = 1; i < items.size(); i++) {
            Item before = items.get(i - 1);
            require(
                    before.seq() < items.get(i).seq()
                            && before.stamp() <= items.get(i).stamp(),
                    "items are out of order");
        }
        return items;
    }
}
