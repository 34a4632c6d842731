package io.winnow.core.objective;

import io.winnow.core.model.Item;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a set adds to items that the reader has already: f(S ∪ G) - f(G). It is monotone and submodular if f is, so
 * every guarantee carries over. Each set here stands for a set of f that begins with G, and f's own pool does the work.
 */
public final class Given extends Objective {
    private final Objective whole;
    private final Selection given;

    private Given(Objective whole, List<Item> items) {
        this.whole = whole;
        Selection set = whole.empty();
        for (Item item : items) {
            set = set.computeGain(item) > 0 ? set.plus(item) : set;
        }
        given = set;
    }

    /** The objective itself if no item is given. It must be monotone. */
    public static Objective beyond(List<Item> items, Objective objective) {
        return items.isEmpty() ? objective : new Given(objective, items);
    }

    @Override
    public Selection empty() {
        return new Addition(this, given);
    }

    @Override
    public double usualValue() {
        return whole.usualValue();
    }

    @Override
    public boolean exceedsUsualValue(Item item) {
        return whole.exceedsUsualValue(item);
    }

    @Override
    public boolean areCopies(Item a, Item b) {
        return whole.areCopies(a, b);
    }

    @Override
    public double bar(double gain) {
        return whole.bar(gain);
    }

    @Override
    public long calls() {
        return super.calls() + whole.calls();
    }

    @Override
    public Pool pool(List<Item> items) {
        return new AdditionPool(items);
    }

    private static final class Addition extends Selection {
        private final Selection withGiven;

        Addition(Objective objective, Selection given) {
            super(objective);
            withGiven = given;
        }

        Addition(Addition before, Selection withGiven) {
            super(before, withGiven.last(), withGiven.lastGain());
            this.withGiven = withGiven;
        }

        @Override
        public Selection plus(Item item) {
            return new Addition(this, withGiven.plus(item));
        }

        @Override
        public Selection plusAll(List<Item> items) {
            return grownTo(withGiven.plusAll(items));
        }

        @Override
        protected double computeGain(Item item) {
            return withGiven.computeGain(item);
        }

        @Override
        protected boolean reaches(Item item, double bar) {
            return withGiven.reaches(item, bar);
        }

        /** The set that stands for one that has grown from this one's. */
        Addition grownTo(Selection grown) {
            Deque<Selection> steps = new ArrayDeque<>();
            for (Selection step = grown; step.size() > withGiven.size(); step = step.before()) {
                steps.push(step);
            }
            Addition set = this;
            for (Selection step : steps) {
                set = new Addition(set, step);
            }
            return set;
        }
    }

    private final class AdditionPool extends Pool {
        private final Pool pool;

        AdditionPool(List<Item> items) {
            super(Given.this, items);
            pool = whole.pool(items);
        }

        @Override
        public Gains gainsOver(Selection set) {
            Addition start = (Addition) set;
            return new AdditionGains(start, pool.gainsOver(start.withGiven), given.size());
        }

        @Override
        public Replacements replacementsIn(Selection set) {
            Replacements replacements = pool.replacementsIn(((Addition) set).withGiven);
            return new Replacements() {
                @Override
                public int best(int position, Predicate<Item> allowed) {
                    return replacements.best(given.size() + position, allowed);
                }

                @Override
                public void replace(int position, int index) {
                    replacements.replace(given.size() + position, index);
                }
            };
        }

        @Override
        public void close() {
            pool.close();
            super.close();
        }
    }

    private record AdditionGains(Addition start, Gains gains, int givenCount) implements Gains {
        @Override
        public int next(int from, double bar) {
            return gains.next(from, bar);
        }

        @Override
        public int nextForSize(int from, double rate, double[] sizes) {
            return gains.nextForSize(from, rate, sizes);
        }

        @Override
        public int best(Predicate<Item> allowed) {
            return gains.best(allowed);
        }

        @Override
        public int bestForSize(Predicate<Item> allowed, double[] sizes) {
            return gains.bestForSize(allowed, sizes);
        }

        @Override
        public void add(int index) {
            gains.add(index);
        }

        @Override
        public Selection selection() {
            return start.grownTo(gains.selection());
        }

        @Override
        public int size() {
            return gains.size() - givenCount;
        }

        @Override
        public List<Item> items() {
            return gains.items().subList(givenCount, gains.size());
        }
    }
}
