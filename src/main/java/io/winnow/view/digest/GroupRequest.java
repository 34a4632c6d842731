package io.winnow.view.digest;

/**
 * What a caller asks of one group.
 *
 * @param id any beginning of it that no other group's has
 * @param examples the most items to show
 * @param before how many neighbours to show before each
 */
public record GroupRequest(String id, int examples, int before, int after) {

    public boolean hasContext() {
        return before > 0 || after > 0;
    }
}
