package io.winnow.core.excerpt;

import io.winnow.core.excerpt.Kinds.Kind;
import io.winnow.core.model.Level;
import java.util.List;

/**
 * What each line of a service's log is worth for each of its bytes. Such a log has no verdict, and its end is no
 * better than its middle. What counts is the first error of each kind, the lines below it, and the unusual lines that
 * led up to it. An error that has always been there counts for little.
 */
final class ServiceWorth {
    private static final double LAST = 0.04;
    private static final double REPEAT = 0.003;
    private static final double CHRONIC = 0.12;

    private ServiceWorth() {}

    static double[] of(List<Line> lines, Log log) {
        double[] news = new double[lines.size()];
        double[] worth = new double[lines.size()];
        double entry = 0;
        double fading = 0;
        double burst = 0;
        for (int i = 0; i < worth.length; i++) {
            Line line = lines.get(i);
            double own = line.isBlank() ? 0 : news(line, log);
            boolean isUnder = !line.hasHeader() && i > 0 && line.follows(lines.get(i - 1));
            if (!isUnder || (entry < own && line.indent() == 0 && !line.has(Mark.CAUSE))) {
                // In a burst of new errors, the first is the likeliest cause of the rest.
                burst *= Math.pow(
                        0.97,
                        i == 0 ? 0 : (double) (line.number() - lines.get(i - 1).number()));
                news[i] = own / Math.sqrt(1 + burst);
                burst += own;
                entry = news[i];
                fading = entry;
                worth[i] = entry;
            } else if (namesException(line)) {
                fading = entry;
                worth[i] = entry;
            } else if (line.has(Mark.FOREIGN)) {
                worth[i] = lines.get(i - 1).has(Mark.FRAME) ? 0 : fading * 0.05;
            } else {
                fading *= line.has(Mark.FRAME) ? 0.5 : 0.8;
                worth[i] = fading;
            }
        }
        addLeadUps(lines, news, worth);
        // The last line says whether the service still ran.
        worth[worth.length - 1] = Math.max(worth[worth.length - 1], LAST);
        return worth;
    }

    private static boolean namesException(Line line) {
        return line.has(Mark.CAUSE) || (line.has(Mark.THROWN) && !line.has(Mark.FRAME));
    }

    private static double news(Line line, Log log) {
        Kind kind = line.kind();
        double fresh = line.occurrence() == 1 ? 1 : line.position() == kind.last ? LAST : REPEAT;
        // The chance that none of so many lines would have come sooner, had they been spread over the whole log.
        double length = (double) (log.end - log.start);
        double span = Math.min(1, (kind.last - kind.first + 1) / length);
        double late = Math.max(0, kind.first - log.start) / length;
        boolean isChronic = kind.count >= 5 && span > 0.5 && Math.pow(1 - late, (double) kind.count) > 1e-3;
        // Of new errors, one that went on matters more, and an early one may have caused the later.
        double standing = isChronic ? CHRONIC : (1 - 0.3 * late) * (1 - 0.4 / Math.sqrt((double) kind.count));
        return gravity(line) * fresh * standing * (kind.isInBaseline ? 0.05 : 1) / (1 + 2 * kind.olderSiblings);
    }

    /** A level is believed before the wording. */
    private static double gravity(Line line) {
        double wording = Mark.alarm(line.marks() & ~Mark.WARNING.bit);
        if (line.level() == null) {
            return wording;
        }
        return switch (line.level()) {
            case FATAL -> 1.3;
            case ERROR -> 1;
            case WARN -> 0.2 + 0.3 * wording;
            default -> 0.2 * wording;
        };
    }

    private static void addLeadUps(List<Line> lines, double[] news, double[] worth) {
        double near = 0;
        double far = 0;
        for (int i = lines.size() - 1; i >= 0; i--) {
            Line line = lines.get(i);
            if (i + 1 < lines.size()) {
                long gap = lines.get(i + 1).number() - line.number();
                near *= Math.pow(0.4, (double) gap);
                far *= Math.pow(0.95, (double) gap);
            }
            if (line.hasHeader()) {
                boolean isUnusual = line.occurrence() == 1 && !line.kind().isInBaseline;
                double unusual = !isUnusual ? 0 : line.isAtLeast(Level.WARN) ? 0.8 : line.kind().count <= 3 ? 0.25 : 0;
                worth[i] = Math.max(worth[i], Math.max(near * (line.occurrence() > 3 ? 0.1 : 0.25), far * unusual));
            }
            // Squared, since what led up to a lesser trouble matters less still.
            near = Math.max(near, news[i] * Math.min(1, 1.5 * news[i]));
            far = Math.max(far, near);
        }
    }
}
