package io.winnow.core.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Which groups a {@link Digest} shows, and how it describes them. Immutable; start from {@link #DEFAULT}. */
public final class DigestQuery {
    /** Up to twenty groups of any level, with traits from the items' labels. */
    public static final DigestQuery DEFAULT =
            new DigestQuery(20, null, List.of(), item -> item.attributes().labels(), Long.MAX_VALUE, group -> 0, 10);

    /** The most groups that can be asked for. */
    public static final int MAX_K = 1000;

    /** The most examples that can be asked for. */
    public static final int MAX_EXAMPLES = 1000;

    private final int k;
    private final @Nullable Level level;
    private final List<String> columns;
    private final Function<Item, Map<String, String>> fields;
    private final long budget;
    private final ToLongFunction<Digest.Group> cost;
    private final int examples;

    private DigestQuery(
            int k,
            @Nullable Level level,
            List<String> columns,
            Function<Item, Map<String, String>> fields,
            long budget,
            ToLongFunction<Digest.Group> cost,
            int examples) {
        this.k = k;
        this.level = level;
        this.columns = columns;
        this.fields = fields;
        this.budget = budget;
        this.cost = cost;
        this.examples = examples;
    }

    /**
     * At most so many groups.
     *
     * @throws InvalidSettingException unless it is from 1 to 1,000
     */
    public DigestQuery withK(int most) {
        if (most < 1 || most > MAX_K) {
            throw new InvalidSettingException("k", "is " + most + "; it must be from 1 to " + MAX_K);
        }
        return new DigestQuery(most, level, columns, fields, budget, cost, examples);
    }

    /** Only groups of this level or worse; with null, all. */
    public DigestQuery withLevel(@Nullable Level least) {
        return new DigestQuery(k, least, columns, fields, budget, cost, examples);
    }

    /** The names of a vector's coordinates. Without them they are x1, x2 and so on. */
    public DigestQuery withColumns(List<String> names) {
        return new DigestQuery(k, level, List.copyOf(names), fields, budget, cost, examples);
    }

    /** Where an item's fields come from, among which traits are looked for. */
    public DigestQuery withFields(Function<Item, Map<String, String>> fieldsOfItem) {
        return new DigestQuery(k, level, columns, fieldsOfItem, budget, cost, examples);
    }

    /** The most useful groups whose costs, such as bytes or a model's tokens, add up to at most {@code most}. */
    public DigestQuery withBudget(long most, ToLongFunction<Digest.Group> costOfGroup) {
        return new DigestQuery(k, level, columns, fields, most, costOfGroup, examples);
    }

    /**
     * At most so many examples in the closer look at one group.
     *
     * @throws InvalidSettingException unless it is from 1 to 1,000
     */
    public DigestQuery withExamples(int most) {
        if (most < 1 || most > MAX_EXAMPLES) {
            throw new InvalidSettingException("examples", "is " + most + "; it must be from 1 to " + MAX_EXAMPLES);
        }
        return new DigestQuery(k, level, columns, fields, budget, cost, most);
    }

    public int examples() {
        return examples;
    }

    public int k() {
        return k;
    }

    public @Nullable Level level() {
        return level;
    }

    /** The name of a coordinate, counted from 0. */
    public String column(int index) {
        return index < columns.size() ? columns.get(index) : "x" + (index + 1);
    }

    public Map<String, String> fieldsOf(Item item) {
        return fields.apply(item);
    }

    public long budget() {
        return budget;
    }

    public long costOf(Digest.Group group) {
        return cost.applyAsLong(group);
    }
}
