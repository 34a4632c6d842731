package io.winnow.core.question;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Scratch;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Content;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Log-det takes equal contents for copies, and a query has its own idea of a copy. So each item gets a stand-in whose
 * content is one token, which only its copies share. This kernel compares stand-ins by the items behind them.
 */
final class StandIns implements Kernel {
    private final Relevance relevance;
    private final Kernel kernel;
    private final Map<Object, Content> byIdentity = new HashMap<>();
    private final Map<Content, Item> compared = new HashMap<>();

    StandIns(Relevance relevance, Kernel kernel) {
        this.relevance = relevance;
        this.kernel = kernel;
    }

    /** A stand-in whose seq is one more than the item's number, and which has this strength under a σ of 1. */
    Item of(Item item, int number, double strength) {
        Content content = byIdentity.computeIfAbsent(relevance.identityOf(item, number), identity -> {
            Content name = Tokens.of(Integer.toString(compared.size()));
            compared.put(name, relevance.compared(item, number));
            return name;
        });
        Attributes attributes = item.attributes().withWeight(Math.sqrt(strength));
        return new Item(number + 1, 0, content, attributes);
    }

    private Item behind(Item standIn) {
        return Objects.requireNonNull(compared.get(standIn.content()));
    }

    @Override
    public boolean isBlank(Item item) {
        return kernel.isBlank(behind(item));
    }

    @Override
    public double between(Item a, Item b) {
        return kernel.between(behind(a), behind(b));
    }

    @Override
    public Columns over(List<Item> items, Scratch scratch) {
        Columns columns = kernel.over(items.stream().map(this::behind).toList(), scratch);
        return (pivot, out) -> columns.similarity(behind(pivot), out);
    }
}
