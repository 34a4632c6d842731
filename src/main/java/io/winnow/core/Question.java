package io.winnow.core;

import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.search.Terms;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a summary that is chosen on the spot: the few items that answer a query without repeats, or that stand for
 * the rest under settings of the moment. Immutable and thread-safe.
 *
 * <pre>{@code
 * Summary answer = Question.about("invoice 4471").ask(notes, Settings.builder().budget(2_000).build());
 * }</pre>
 *
 * <p>The settings give k, the budget, the objective, the constraints and the given items. Their window and algorithm
 * play no part. The summary's bounds are about the items that were searched.
 */
public final class Question {
    /** No query: the items that best represent the rest. */
    public static final Question OPEN =
            new Question(null, 0.5, false, null, item -> item.attributes().labels(), null);

    private static final int LONGEST_QUERY = 65_536;

    final @Nullable Content query;
    final double focus;
    final boolean neighbours;
    final @Nullable Predicate<Item> filter;
    final Function<Item, Map<String, String>> labels;
    final @Nullable ToDoubleFunction<Item> costs;

    private Question(
            @Nullable Content query,
            double focus,
            boolean neighbours,
            @Nullable Predicate<Item> filter,
            Function<Item, Map<String, String>> labels,
            @Nullable ToDoubleFunction<Item> costs) {
        this.query = query;
        this.focus = focus;
        this.neighbours = neighbours;
        this.filter = filter;
        this.labels = labels;
        this.costs = costs;
    }

    /**
     * A query for texts, which is matched by BM25 on their words as written, ids and numbers included.
     *
     * @throws InvalidSettingException if it has no word, or over 65,536 characters
     */
    public static Question about(String query) {
        if (query.length() > LONGEST_QUERY) {
            throw new InvalidSettingException("query", "has " + query.length() + " characters; it may have 65,536");
        }
        if (Terms.of(query).size() == 0) {
            throw new InvalidSettingException("query", "has no letter or digit; give some words, or leave it out");
        }
        return OPEN.withQuery(Text.of(query));
    }

    /** A query of the items' own kind. Vectors and token sets are as relevant as the kernel finds them like it. */
    public static Question about(Content query) {
        return query instanceof Text text ? about(text.line()) : OPEN.withQuery(query);
    }

    private Question withQuery(Content content) {
        return new Question(content, focus, neighbours, filter, labels, costs);
    }

    /**
     * From 0, the most varied of the relevant items, to 1, simply the most relevant. It is 0.5 unless set.
     *
     * @throws InvalidSettingException if it is out of range, or there is no query
     */
    public Question withFocus(double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new InvalidSettingException("focus", "is " + value + "; it must be from 0 to 1");
        }
        if (query == null) {
            throw new InvalidSettingException("focus", "is given without a query, which it needs");
        }
        return new Question(query, value, neighbours, filter, labels, costs);
    }

    /** For a stream whose order means something: an item gains from relevant ones near it, and picks come in order. */
    public Question withNeighbours(boolean value) {
        return new Question(query, focus, value, filter, labels, costs);
    }

    /** Only items that pass are picked. The others still lend relevance to their neighbours. */
    public Question withFilter(Predicate<Item> mayBePicked) {
        return new Question(query, focus, neighbours, mayBePicked, labels, costs);
    }

    /** Where the labels that quotas read come from, in place of the items' own. */
    public Question withLabels(Function<Item, Map<String, String>> labelsOfItem) {
        return new Question(query, focus, neighbours, filter, labelsOfItem, costs);
    }

    /** What each item takes of the budget, such as a model's tokens, in place of its own cost or size. */
    public Question withCosts(ToDoubleFunction<Item> costOfItem) {
        return new Question(query, focus, neighbours, filter, labels, costOfItem);
    }

    /**
     * Chooses from a list. Each pick's seq is its place there, from 1.
     *
     * @throws InvalidItemException for the first item that is not of the first one's kind, or does not fit the settings
     * @throws InvalidSettingException if the query does not fit the items or the objective, or a cost is missing
     */
    public Summary ask(List<Item> items, Settings settings) {
        return Inquiry.of(this, settings, items);
    }

    /**
     * Chooses from what a summarizer holds, while it goes on. Unless it {@link Settings#retains} its window, that is a
     * small part of a large one.
     *
     * @param extract one stream's, with its {@link Extract.Part#ITEMS items} and {@link Extract.Part#SAMPLE sample}
     * @throws InvalidSettingException if the query or the settings do not fit the items, or a cost is missing
     */
    public Summary ask(Extract extract, Settings settings) {
        return Inquiry.of(this, settings, extract);
    }

    /** An estimate of the working space that {@link #ask(Extract, Settings)} needs. */
    public long estimateBytes(Extract extract, Settings settings) {
        return Inquiry.estimateBytes(this, settings, extract);
    }
}
