package io.winnow.core.objective;

import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import java.util.HashSet;
import java.util.Set;

/**
 * The edges that leave a set, where an item is a node named by its id and its tokens are the nodes it points to. Not
 * monotone, and submodular only among items whose ids differ.
 */
public final class Cut extends Objective {

    @Override
    public Selection empty() {
        return new Side(this);
    }

    @Override
    public boolean isMonotone() {
        return false;
    }

    /** Two nodes with the same neighbours are still two nodes. */
    @Override
    public boolean areCopies(Item a, Item b) {
        return isSameNode(a, b);
    }

    private static boolean isSameNode(Item a, Item b) {
        String id = a.attributes().id();
        return a.seq() == b.seq()
                || (id != null && id.equals(b.attributes().id()) && a.content().equals(b.content()));
    }

    private static final class Side extends Selection {
        Side(Objective objective) {
            super(objective);
        }

        Side(Side before, Item item) {
            super(before, item, before.computeGain(item));
        }

        @Override
        public Selection plus(Item item) {
            return new Side(this, item);
        }

        @Override
        protected double computeGain(Item item) {
            String id = item.attributes().id();
            Tokens targets = item.tokens();
            boolean isNewNode = id != null;
            int edgesIn = 0;
            Set<String> inside = new HashSet<>();
            for (Item member : items()) {
                if (isSameNode(member, item)) {
                    return 0;
                }
                String memberId = member.attributes().id();
                if (memberId != null && targets.contains(memberId)) {
                    inside.add(memberId);
                }
                if (id != null) {
                    isNewNode &= !id.equals(memberId);
                    edgesIn += member.tokens().contains(id) ? 1 : 0;
                }
            }
            if (id != null && targets.contains(id)) {
                inside.add(id);
            }
            return targets.size() - inside.size() - (isNewNode ? edgesIn : 0);
        }
    }
}
