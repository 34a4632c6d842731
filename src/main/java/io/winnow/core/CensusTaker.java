package io.winnow.core;

import io.winnow.core.digest.WholeText;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Window;
import io.winnow.core.text.LazyLines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the {@link Census} of some items, in bounded memory, for a digest that needs no summary.
 *
 * <pre>{@code
 * CensusTaker taker = CensusTaker.create();
 * taker.add(lines.stream().map(line -> Item.of(Text.of(line))).toList());
 * Digest digest = taker.census().digest(DigestQuery.DEFAULT);
 * }</pre>
 *
 * <p>Items are numbered as they come, unless they have seqs already. Not thread-safe: to use several threads, give each
 * a taker of its own, and {@link #merge} them.
 */
public final class CensusTaker {
    private final @Nullable Window last;
    private @Nullable WholeText text;
    // Far-off vectors are too few for a sample, and it takes a summary's algorithm to keep them in sight.
    private @Nullable Summarizer summarizer;
    private @Nullable KernelType kernel;

    private CensusTaker(@Nullable Window last) {
        this.last = last;
    }

    /**
     * Counts every item. For text the counts are exact, and first, last and trend go by the lines' times, in any order.
     */
    public static CensusTaker create() {
        return new CensusTaker(null);
    }

    /** Counts the newest items of a stream that comes in order, within margins, as a session does. */
    public static CensusTaker create(Window last) {
        return new CensusTaker(last);
    }

    /** As {@link Summarizer#preferKernel}. */
    public void preferKernel(KernelType preferred) {
        kernel = preferred;
    }

    /** Why {@link #add} would refuse each item that it would refuse. Changes nothing. */
    public List<InvalidItemException> check(List<Item> items) {
        return summarizer != null ? summarizer.check(items) : admission().faults(items, items.size());
    }

    private Admission admission() {
        return Admission.ofContents(Settings.builder().build(), text == null ? null : WholeText.CONTENT);
    }

    /**
     * Adds all of these items or none.
     *
     * @throws InvalidItemException for the first item that is not of the others' kind and dimension
     */
    public void add(List<Item> items) {
        if (items.isEmpty()) {
            return;
        }
        if (text == null
                && (summarizer != null || last != null || !(items.get(0).content() instanceof Text))) {
            summarizer(items.get(0))
                    .add(items.stream().map(CensusTaker::keepingSeq).toList());
            return;
        }
        // A reader's lines are all of one kind.
        boolean isText = items instanceof LazyLines
                ? items.get(0).content() instanceof Text
                : items.stream().allMatch(item -> item.content() instanceof Text);
        if (!isText) {
            admission().requireAll(items);
        }
        text().add(items);
    }

    private WholeText text() {
        if (text == null) {
            text = new WholeText();
        }
        return text;
    }

    private Summarizer summarizer(Item first) {
        if (summarizer == null) {
            Settings.Builder settings = Settings.builder().window(last == null ? WholeText.EVERY_ITEM : last);
            // This objective does no work until a summary is asked for.
            summarizer = Summarizer.create(
                    (first.content() instanceof Text ? settings.objective(ObjectiveType.EXEMPLAR) : settings).build());
            if (kernel != null) {
                summarizer.preferKernel(kernel);
            }
        }
        return summarizer;
    }

    /** A summarizer numbers its items anew. */
    private static Item keepingSeq(Item item) {
        Attributes attributes = item.attributes();
        return item.seq() == 0
                ? item
                : Item.of(
                        item.content(),
                        attributes.withOrigin(new Attributes.Origin(attributes.file(), attributes.line(), item.seq())));
    }

    /** Lines from before those that are counted. They count for nothing, but their kinds are not new. */
    public void addEarlier(List<Item> items) {
        for (Item item : items) {
            if (last == null && summarizer == null && item.content() instanceof Text line) {
                text().remember(line);
            }
        }
    }

    /**
     * Takes over the lines of another taker, which must not be used again. The result is what one taker would have made
     * of all, provided that no two lines have the same seq.
     *
     * @throws IllegalArgumentException unless both count every item, and those are text
     */
    public void merge(CensusTaker other) {
        if (last != null || other.last != null || summarizer != null || other.summarizer != null) {
            throw new IllegalArgumentException("only the counts of whole texts merge here; Census.merge takes any");
        }
        if (other.text != null) {
            text().addAll(other.text);
        }
    }

    public Census census() {
        if (summarizer != null) {
            return new Census(summarizer.census().views().stream()
                    .map(view -> view.firstSeq() > 1 ? view.asNarrowed() : view)
                    .toList());
        }
        return text == null || text.isEmpty() ? Census.EMPTY : new Census(List.of(text.view()));
    }
}
