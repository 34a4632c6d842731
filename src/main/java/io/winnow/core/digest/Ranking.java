package io.winnow.core.digest;

import io.winnow.core.count.LevelIndex;
import io.winnow.core.model.Attributes;
import io.winnow.core.model.Digest;
import io.winnow.core.model.Item;
import io.winnow.core.model.Level;
import io.winnow.core.model.Tokens;
import io.winnow.core.objective.Coverage;
import io.winnow.core.objective.Gains;
import io.winnow.core.objective.Pool;
import io.winnow.core.text.Template;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Orders kinds of line so that any beginning makes a good digest: the commonest and the most notable take turns. */
final class Ranking {
    static final Comparator<Kind> LARGEST = Comparator.comparingLong(kind -> -kind.count());

    private static final int MOST_COMPARED = 256;
    private static final int WORDS_COMPARED = 4;

    /** Why a kind deserves a row out of turn, worst first. */
    private enum Concern {
        FATAL(1),
        ERROR(1),
        GROWING_TROUBLE(1),
        EXCEPTION(0.1),
        SHIFTED(1),
        RARE_NEW_TROUBLE(0.15),
        GROWING(1),
        RARE_TROUBLE(0.1),
        FADING(1),
        RARE_AND_NEW(0.05),
        NONE(0);

        // A long tail is full of rare kinds, so they get only a few of the rows.
        private final double part;

        Concern(double part) {
            this.part = part;
        }

        int mostRows(int rows) {
            return (int) Math.round(part * rows);
        }
    }

    private Ranking() {}

    /** Only the first {@code rows} are chosen with care. */
    static List<Kind> of(List<LineKind> kinds, int rows) {
        List<LineKind> common = kinds.stream().sorted(LARGEST).toList();
        Map<Concern, List<LineKind>> byConcern =
                common.stream().collect(Collectors.groupingBy(Ranking::concern, TreeMap::new, Collectors.toList()));
        byConcern.remove(Concern.NONE);
        List<Kind> notable = new ArrayList<>();
        byConcern.forEach((concern, alike) -> {
            int room = Math.min(rows / 2 - notable.size(), concern.mostRows(rows));
            List<LineKind> ordered = alike.size() > room && kinds.size() > rows ? unlikeFirst(alike, room) : alike;
            ordered.stream().limit(concern.mostRows(rows)).forEach(notable::add);
        });
        Set<Kind> ranked = new LinkedHashSet<>();
        Iterator<Kind> nextNotable = notable.iterator();
        for (Kind kind : common) {
            if (ranked.add(kind)) {
                boolean taken = false;
                while (!taken && nextNotable.hasNext()) {
                    taken = ranked.add(nextNotable.next());
                }
            }
        }
        return List.copyOf(ranked);
    }

    private static Concern concern(LineKind kind) {
        if (LevelIndex.reaches(kind.level(), Level.ERROR)) {
            return kind.level() == Level.FATAL ? Concern.FATAL : Concern.ERROR;
        }
        List<Digest.Flag> flags = kind.flags();
        boolean isGrowing = flags.contains(Digest.Flag.NEW) || flags.contains(Digest.Flag.RISING);
        if (kind.isException()) {
            return Concern.EXCEPTION;
        }
        if (kind.isFew()) {
            return kind.isTrouble()
                    ? isGrowing ? Concern.RARE_NEW_TROUBLE : Concern.RARE_TROUBLE
                    : isGrowing ? Concern.RARE_AND_NEW : Concern.NONE;
        }
        if (flags.contains(Digest.Flag.SHIFTED)) {
            return Concern.SHIFTED;
        }
        if (isGrowing || (flags.contains(Digest.Flag.SPIKE) && kind.isTrouble())) {
            return kind.isTrouble() ? Concern.GROWING_TROUBLE : Concern.GROWING;
        }
        return flags.isEmpty() ? Concern.NONE : Concern.FADING;
    }

    /** Where not all fit: the largest for half of the room, then those that Greedy finds to add the most words. */
    private static List<LineKind> unlikeFirst(List<LineKind> largestFirst, int room) {
        if (room <= 0) {
            return largestFirst;
        }
        int compared = Math.min(largestFirst.size(), MOST_COMPARED);
        // The newest item wins a tie, so the largest kind comes last.
        List<Item> words = IntStream.range(0, compared)
                .mapToObj(i -> wordsOf(largestFirst.get(compared - 1 - i), i))
                .toList();
        int bySize = Math.min(compared, (room + 1) / 2);
        Set<LineKind> ordered = new LinkedHashSet<>(largestFirst.subList(0, bySize));
        Coverage coverage = new Coverage();
        try (Pool pool = coverage.pool(words)) {
            Gains gains = pool.gainsOver(coverage.select(words.subList(compared - bySize, compared)));
            for (int best = gains.best(any -> true);
                    best != Gains.NONE && ordered.size() < 2 * room;
                    best = gains.best(any -> true)) {
                gains.add(best);
                ordered.add(largestFirst.get(compared - 1 - best));
            }
        }
        ordered.addAll(largestFirst);
        return List.copyOf(ordered);
    }

    /** Its first few words alone, so that a long line does not win by its length. */
    private static Item wordsOf(LineKind kind, int seq) {
        Template pattern = kind.pattern();
        List<String> words = IntStream.range(0, pattern.size())
                .mapToLong(pattern::word)
                .filter(word -> word != 0)
                .limit(WORDS_COMPARED)
                .mapToObj(Long::toString)
                .toList();
        return new Item(seq, 0, Tokens.of(words), Attributes.NONE);
    }
}
