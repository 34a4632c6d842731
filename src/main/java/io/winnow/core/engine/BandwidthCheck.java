package io.winnow.core.engine;

import io.winnow.core.kernel.Kernel;
import io.winnow.core.model.Item;
import java.util.List;

/** Under a bandwidth far from the data's scale any k items tie: a useless answer that looks fine. */
final class BandwidthCheck {
    private static final int PAIRS = 64;
    private static final int FEWEST_PAIRS = 8;
    private static final double NEARLY_ALL = 0.95;
    private static final double NEGLIGIBLE = 1e-6;

    private BandwidthCheck() {}

    static List<String> warnings(double bandwidth, Kernel kernel, List<Item> sample) {
        int pairs = 0;
        int unrelated = 0;
        int alike = 0;
        int half = sample.size() / 2;
        for (int i = 0; i < half; i += 1 + half / PAIRS) {
            if (!sample.get(i).content().equals(sample.get(half + i).content())) {
                double similarity = kernel.between(sample.get(i), sample.get(half + i));
                pairs++;
                unrelated += similarity < NEGLIGIBLE ? 1 : 0;
                alike += similarity > 1 - NEGLIGIBLE ? 1 : 0;
            }
        }
        if (pairs < FEWEST_PAIRS || Math.max(unrelated, alike) < NEARLY_ALL * pairs) {
            return List.of();
        }
        return List.of("With bandwidth " + bandwidth + " nearly all items look "
                + (unrelated > alike ? "unrelated" : "the same")
                + ", so almost any choice ties. Give a " + (unrelated > alike ? "larger" : "smaller")
                + " bandwidth, or none to have it fitted.");
    }
}
