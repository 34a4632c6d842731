package io.winnow.core;

import io.winnow.core.engine.ItemType;
import io.winnow.core.kernel.Kernel;
import io.winnow.core.kernel.Nearest;
import io.winnow.core.model.Content;
import io.winnow.core.model.InvalidItemException;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.core.model.Item;
import io.winnow.core.model.Summary;
import io.winnow.core.model.Text;
import io.winnow.core.offline.Offline;
import io.winnow.core.question.Choice;
import io.winnow.core.question.PlainChoice;
import io.winnow.core.question.Relevance;
import io.winnow.core.question.RelevantChoice;
import io.winnow.core.question.Rules;
import io.winnow.core.sample.KernelFit;
import io.winnow.core.sample.WindowSample;
import io.winnow.core.search.WordIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One {@link Question} put to some items: checks that the two fit, has the picks chosen, and describes them. */
final class Inquiry {
    private static final int SHARES_OF_A_QUERY = 128;
    private static final long BYTES_PER_ITEM = 64;
    private static final long BYTES_PER_CANDIDATE = 256;
    // More lines than this can match, but seldom so many that differ and are all in the running.
    private static final long USUAL_MATCHES = 4_096;

    private final Question question;
    private final Settings settings;
    private final Searched searched;
    private final ItemType itemType;
    private final Rules rules;

    /**
     * @param sample a uniform sample of the window, of which the items may be only a part
     * @param fit the stream's own, if it has one
     */
    private record Searched(
            List<Item> items,
            List<Item> sample,
            long firstSeq,
            long lastSeq,
            @Nullable KernelFit fit,
            WordIndex index) {
        boolean isWholeWindow() {
            return items.size() == lastSeq - firstSeq + 1;
        }
    }

    private Inquiry(Question question, Settings settings, Searched searched, ItemType itemType) {
        this.question = question;
        this.settings = settings;
        this.searched = searched;
        this.itemType = itemType;
        rules = new Rules(settings.constraint, question.filter, question.labels, question.costs);
    }

    static Summary of(Question question, Settings settings, List<Item> list) {
        Admission.ofContents(settings, null).requireAll(list);
        List<Item> items = new ArrayList<>(list.size());
        list.forEach(item -> items.add(new Item(items.size() + 1, 0, item.content(), item.attributes())));
        List<Item> sample = PlainChoice.draw(items, WindowSample.SIZE, settings.seed);
        return answer(
                question,
                settings,
                new Searched(items, sample, 1, items.size(), null, new WordIndex()),
                items.isEmpty() ? null : ItemType.of(items.get(0).content()));
    }

    static Summary of(Question question, Settings settings, Extract extract) {
        Searched searched = new Searched(
                extract.items(),
                extract.sample(),
                extract.firstSeq(),
                extract.lastSeq(),
                extract.fit(),
                extract.wordIndex());
        return answer(question, settings, searched, extract.itemType());
    }

    static long estimateBytes(Question question, Settings settings, Extract extract) {
        long items = extract.items().size();
        long candidates = question.query instanceof Text ? Math.min(items, USUAL_MATCHES) : items;
        long pairs = settings.objective() == ObjectiveType.EXEMPLAR
                ? Math.min(items, PlainChoice.POPULATION) * Math.min(items, PlainChoice.POPULATION)
                : Math.min(Offline.LARGEST_POOL, candidates * Math.min(candidates, settings.k()));
        ItemType itemType = extract.itemType();
        long numbers = pairs + candidates * (itemType == null ? 0 : itemType.dimension());
        return BYTES_PER_ITEM * items + BYTES_PER_CANDIDATE * candidates + Double.BYTES * numbers;
    }

    private static Summary answer(
            Question question, Settings settings, Searched searched, @Nullable ItemType itemType) {
        ObjectiveType objective = settings.objective();
        if (question.query != null
                && (settings.function != null || (objective != null && objective != ObjectiveType.LOG_DET))) {
            throw new InvalidSettingException(
                    "objective.type", "cannot be combined with a query, which only log-det serves; leave out either");
        }
        return itemType == null
                ? new Summary(List.of(), 0, 1.0, 0.0, searched.firstSeq, searched.lastSeq, List.of())
                : new Inquiry(question, settings, searched, itemType).answer();
    }

    private Summary answer() {
        checkQuery();
        checkObjective();
        Kernel kernel = kernel();
        Choice choice = searched.items.isEmpty() ? Choice.none("The window is empty.") : choose(kernel);
        List<Choice.Pick> picks = choice.picks();
        double[] shares = picks.isEmpty() ? new double[0] : shares(picks, kernel);
        return new Summary(
                IntStream.range(0, picks.size())
                        .mapToObj(i -> new Summary.Pick(
                                picks.get(i).item(),
                                picks.get(i).gain(),
                                shares[i],
                                picks.get(i).relevance()))
                        .toList(),
                choice.bounds().value(),
                choice.bounds().guarantee(),
                choice.bounds().upperBound(),
                searched.firstSeq,
                searched.lastSeq,
                choice.warnings());
    }

    private void checkQuery() {
        Content query = question.query;
        if (query != null && !itemType.fits(query)) {
            throw new InvalidSettingException(
                    "query", "is " + ItemType.of(query) + ", but it must be " + itemType + ", as the items are");
        }
    }

    private void checkObjective() {
        ItemType given = Admission.typeOfGiven(settings);
        if (given != null && !itemType.fits(settings.given.get(0).content())) {
            throw new InvalidSettingException("objective.given", "holds " + given + ", but each item is " + itemType);
        }
        // The items are of one kind, and a query reads nothing else that could be at fault.
        List<Item> checked = searched.items.subList(
                0, question.query == null ? searched.items.size() : Math.min(1, searched.items.size()));
        for (InvalidItemException fault : Admission.ofContents(settings, null).faults(checked, 1)) {
            throw new InvalidSettingException(
                    "objective",
                    "does not fit item " + checked.get(fault.index()).seq() + ": " + fault.getMessage());
        }
    }

    private Kernel kernel() {
        KernelFit fit = EngineFactory.fit(settings, itemType);
        if (fit != null && searched.fit != null) {
            fit = searched.fit;
        } else if (fit != null) {
            fit.fitOnce(searched.sample);
        }
        return EngineFactory.kernel(settings, itemType, fit);
    }

    private Choice choose(Kernel kernel) {
        List<Item> items = searched.items;
        if (question.query != null) {
            return RelevantChoice.among(
                    items,
                    Relevance.of(question.query, items, kernel, searched.index),
                    kernel,
                    rules,
                    new RelevantChoice.Options(question.focus, question.neighbours, settings.sigma, settings.given));
        }
        PlainChoice plain = new PlainChoice(rules, settings.given, question.neighbours);
        if (settings.objective() != ObjectiveType.EXEMPLAR) {
            return plain.among(items, EngineFactory.objective(settings, itemType, kernel));
        }
        // What a stream holds beside its sample is unusual, and would pass for typical.
        boolean whole = searched.isWholeWindow();
        return plain.exemplars(whole ? items : searched.sample, whole, kernel, settings.seed);
    }

    private double[] shares(List<Choice.Pick> picks, Kernel kernel) {
        // For a query, shares say little, and would take longer than the picks.
        int most = question.query == null ? Integer.MAX_VALUE : SHARES_OF_A_QUERY;
        List<Item> sample =
                PlainChoice.draw(searched.sample.stream().filter(rules::admits).toList(), most, settings.seed);
        return new Nearest(kernel, picks.stream().map(Choice.Pick::item).toList(), sample).shares();
    }
}
