package io.winnow.core.window;

import io.winnow.core.constraint.Constraint;
import io.winnow.core.model.Item;
import io.winnow.core.model.SavedState;
import io.winnow.core.model.Window;
import io.winnow.core.objective.Pool;
import io.winnow.core.objective.Selection;
import io.winnow.core.offline.Ceiling;
import io.winnow.core.offline.Greedy;
import io.winnow.core.offline.Offline;
import io.winnow.core.offline.Problem;
import io.winnow.core.offline.Swaps;
import io.winnow.core.sample.Horizon;
import io.winnow.core.sample.ItemQueue;
import io.winnow.core.sample.Mark;
import io.winnow.core.saved.Items;
import io.winnow.core.saved.Saved;
import io.winnow.core.stream.Base;
import io.winnow.core.stream.LadderTop;
import io.winnow.core.stream.ThresholdLadder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Offline Greedy's quality over a sliding window, from about a thousand items.
 *
 * <p>The newest items are kept raw, and a window that fits in them is solved offline. The stream is also cut into
 * blocks, and all other work is done a block at a time: {@link Checkpoints} give the guarantee and {@link Slices} the
 * quality. A query runs Greedy over all that the three hold, takes the checkpoint's set if that is better, and improves
 * the result by swaps.
 *
 * <p>For monotone f under cardinality the guarantee is the {@link LadderTop}'s, which tends to 1/3; otherwise it is
 * that of {@link Reduction}. An item costs about k gains. docs/algorithms.md has the proofs.
 */
public final class Winnow implements WindowAlgorithm {
    private static final int USUAL_BLOCK = 256;
    private static final int LARGEST_BLOCK = 4_096;
    private static final int LARGE_K = 64;
    private static final int BLOCK_PER_PICK = 8;

    /** No block or slice spans more than this fraction of the window. */
    static final int PARTS = 16;

    private final ItemQueue tail = new ItemQueue();
    private final Problem problem;
    private final Window window;
    private final int tailSize;
    private final Checkpoints checkpoints;
    private final Slices slices;
    private final LadderTop ladderTop;
    private final ToDoubleFunction<Horizon> guarantee;

    private long lastDroppedSeq;
    private long lastDroppedStamp;
    private int previousBlock;
    private int openBlock;
    private long blockEnd;
    private @Nullable List<Item> summarised;

    public Winnow(Problem problem, Window window, double epsilon) {
        this(
                problem,
                window,
                epsilon,
                tailSize(problem.constraint(), window),
                base -> new Checkpoints(problem, base, epsilon));
    }

    /**
     * Two blocks. A block must be several times k, or its slice keeps most of it and only costs. Under a budget, k says
     * little about how many picks there are.
     */
    public static int tailSize(Constraint constraint, Window window) {
        long block = constraint.k() < LARGE_K || constraint.budget() != null
                ? 0
                : Math.min(LARGEST_BLOCK, (long) BLOCK_PER_PICK * constraint.k());
        return 2 * (int) Math.max(USUAL_BLOCK, window.countsItems() ? Math.min(block, window.length() / PARTS) : block);
    }

    /** A block is at most half of the tail. */
    Winnow(Problem problem, Window window, double epsilon, int tailSize, Function<Base, Checkpoints> checkpoints) {
        boolean plain = problem.objective().isMonotone() && problem.constraint().isCardinality();
        LadderTop top = new LadderTop(problem.objective());
        Base base = plain ? ThresholdLadder.base(problem, epsilon, top) : Base.of(problem, epsilon);
        this.guarantee = horizon -> plain ? top.windowRatio(epsilon, horizon) : base.windowRatio(epsilon);
        this.ladderTop = top;
        this.problem = problem;
        this.window = window;
        this.tailSize = tailSize;
        this.checkpoints = checkpoints.apply(base);
        this.slices = new Slices(problem, window);
    }

    @Override
    public void add(Item item) {
        if (window.countsItems() && window.length() <= tailSize) {
            tail.add(item);
            tail.expire(Horizon.at(window, item));
            return;
        }
        if (openBlock > 0 && (openBlock == tailSize / 2 || window.position(item) >= blockEnd)) {
            completeBlock(Horizon.at(window, item));
        }
        if (ladderTop.isFirstExceededBy(item)) {
            ladderTop.lift(previousBlock == 0 ? Mark.NONE : Mark.of(endOfPreviousBlock()));
        }
        if (openBlock++ == 0) {
            blockEnd = window.position(item) + window.length() / PARTS;
        }
        if (tail.size() == tailSize) {
            Item dropped = tail.get(0);
            lastDroppedSeq = dropped.seq();
            lastDroppedStamp = dropped.stamp();
        }
        tail.push(item, tailSize);
    }

    private void completeBlock(Horizon horizon) {
        boolean previousMatters = previousBlock > 0 && horizon.admits(endOfPreviousBlock());
        List<Item> block = tail.newest(openBlock);
        List<Item> lastTwoBlocks = tail.newest(openBlock + (previousMatters ? previousBlock : 0));
        Mark start = Mark.of(block.get(0));
        try (Pool pool = problem.pool(block)) {
            Selection picks = Greedy.over(problem, pool);
            slices.add(start, Mark.of(block.get(openBlock - 1)), pool, picks, horizon);
            if (checkpoints.complete(start, pool, picks, lastTwoBlocks, horizon)) {
                slices.keepStragglers(tail.copy(tail.size() - openBlock - previousBlock, previousBlock), picks);
            }
        }
        while (tail.size() > openBlock && !horizon.admits(tail.get(0))) {
            tail.dropOldest();
        }
        previousBlock = openBlock;
        openBlock = 0;
        summarised = null;
    }

    private Item endOfPreviousBlock() {
        return tail.get(tail.size() - openBlock - 1);
    }

    @Override
    public Answer answer(Horizon horizon) {
        if (!horizon.admits(new Mark(lastDroppedSeq, lastDroppedStamp))) {
            try (Pool pool = problem.pool(tail.within(horizon))) {
                Selection solved = Greedy.tidy(
                        problem.objective(), Offline.solve(problem, pool).items());
                Ceiling ceiling = new Ceiling(problem.constraint()).include(pool, 0);
                return finish(pool, solved, Offline.ratio(problem), ceiling);
            }
        }
        List<Item> candidates = new ArrayList<>(beforeTail());
        candidates.removeIf(item -> !horizon.admits(item));
        candidates.addAll(tail.newest(tail.size()));
        try (Pool pool = problem.pool(Offline.narrow(problem, candidates, openBlock))) {
            Selection solved = Offline.solve(problem, pool);
            Selection proven = checkpoints.improve(solved, horizon, tail.newest(openBlock));
            if (proven.value() > solved.value()) {
                solved = Greedy.tidy(problem.objective(), proven.items());
            }
            int open = pool.indexFrom(tail.get(tail.size() - openBlock).seq());
            return finish(
                    pool,
                    solved,
                    guarantee.applyAsDouble(horizon),
                    slices.ceiling(horizon).include(pool, open));
        }
    }

    private Answer finish(Pool pool, Selection set, double ratio, Ceiling ceiling) {
        return new Answer(Swaps.improve(problem, pool, set).items(), ratio, ceiling, 0);
    }

    /** What the slices and checkpoints hold and the tail does not, oldest first. */
    private List<Item> beforeTail() {
        if (summarised == null) {
            List<Item> items = slices.picks();
            items.addAll(Items.heldBy(checkpoints.save()));
            summarised = Items.inOrder(items);
        }
        int end = summarised.size();
        while (end > 0 && summarised.get(end - 1).seq() >= tail.get(0).seq()) {
            end--;
        }
        return summarised.subList(0, end);
    }

    @Override
    public int itemsHeld() {
        return beforeTail().size() + tail.size();
    }

    @Override
    public SavedState sets() {
        return checkpoints.save();
    }

    @Override
    public int instances() {
        return checkpoints.size();
    }

    @Override
    public SavedState save() {
        return new SavedState(
                List.of(lastDroppedSeq, lastDroppedStamp, (long) previousBlock, (long) openBlock, blockEnd),
                List.of(),
                List.of(tail.save(), checkpoints.save(), slices.save(), ladderTop.save()));
    }

    @Override
    public void restore(SavedState state) {
        tail.restore(state.parts().get(0));
        checkpoints.restore(state.parts().get(1));
        slices.restore(state.parts().get(2));
        ladderTop.restore(state.parts().get(3));
        lastDroppedSeq = state.numbers().get(0);
        lastDroppedStamp = state.numbers().get(1);
        previousBlock = (int) Saved.count(state, 2, tailSize / 2);
        openBlock = (int) Saved.count(state, 3, tailSize / 2);
        blockEnd = state.numbers().get(4);
        Saved.require(previousBlock + openBlock <= tail.size() && tail.size() <= tailSize, "the tail is malformed");
        Saved.require(previousBlock == 0 || checkpoints.size() > 0, "a block has no checkpoint");
    }
}
