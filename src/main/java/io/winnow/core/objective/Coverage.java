package io.winnow.core.objective;

import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The number of distinct tokens. */
public final class Coverage extends Objective {

    @Override
    public Selection empty() {
        return new Union(this);
    }

    @Override
    public double valueOf(Item item) {
        count(1);
        return item.tokens().size();
    }

    @Override
    public Pool pool(List<Item> items) {
        return new Pool(this, items) {
            @Override
            public Replacements replacementsIn(Selection set) {
                return new CoverageReplacements(this, set);
            }
        };
    }

    private static final class Union extends Selection {
        // Handed on to the next larger set, and rebuilt only if this one is asked again.
        private @Nullable Set<String> covered;

        Union(Objective objective) {
            super(objective);
        }

        Union(Union before, Item item, int gain, @Nullable Set<String> covered) {
            super(before, item, gain);
            this.covered = covered;
        }

        @Override
        public Selection plus(Item item) {
            if (size() == 0) {
                return new Union(this, item, item.tokens().size(), null);
            }
            Set<String> tokens = covered();
            covered = null;
            int before = tokens.size();
            tokens.addAll(item.tokens().asGiven());
            return new Union(this, item, tokens.size() - before, tokens);
        }

        @Override
        protected double computeGain(Item item) {
            return countNew(item.tokens(), 0);
        }

        @Override
        protected boolean reaches(Item item, double bar) {
            double needed = Math.max(1, bar);
            return countNew(item.tokens(), needed) >= needed;
        }

        /** The tokens not yet covered; any number below {@code needed} if they are fewer than that. */
        private int countNew(Tokens tokens, double needed) {
            int possible = tokens.size();
            if (size() > 0 && possible >= needed) {
                Set<String> known = covered();
                for (int t = 0; t < tokens.size() && possible >= needed; t++) {
                    possible -= known.contains(tokens.get(t)) ? 1 : 0;
                }
            }
            return possible;
        }

        private Set<String> covered() {
            if (covered == null) {
                covered = new HashSet<>(2 * (int) value());
                for (Item member : items()) {
                    covered.addAll(member.tokens().asGiven());
                }
            }
            return covered;
        }
    }
}
