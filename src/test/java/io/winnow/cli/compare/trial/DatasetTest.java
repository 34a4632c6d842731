package io.winnow.cli.compare.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.model.Attributes;
import io.winnow.core.model.Item;
import io.winnow.core.model.Tokens;
import io.winnow.core.model.Vector;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DatasetTest {
    @Test
    void columnsSpanZeroToOneHoweverLargeOrConstant() {
        Dataset scaled = vectors(Vector.of(10, 7, -1e308), Vector.of(30, 7, 1e308), Vector.of(15, 7, 0))
                .withColumnsScaled();

        assertThat(scaled.items())
                .extracting(Item::vector)
                .containsExactly(Vector.of(0, 0, 0), Vector.of(1, 0, 1), Vector.of(0.25, 0, 0.5));
    }

    @Test
    void rowsGetUnitLengthUnlessTheyAreZero() {
        List<Item> rows = vectors(Vector.of(3e300, -4e300), Vector.of(3e-300, -4e-300), Vector.of(0, 0))
                .withRowsScaled()
                .items();

        assertThat(rows.get(0).vector().toArray()).containsExactly(new double[] {0.6, -0.8}, within(1e-15));
        assertThat(rows.get(1).vector().toArray()).containsExactly(new double[] {0.6, -0.8}, within(1e-15));
        assertThat(rows.get(2).vector()).isEqualTo(Vector.of(0, 0));
    }

    @Test
    void groupsAreAlignedIntervalsInOrderOfTimeWithoutTheEmptyOnes() {
        List<Item> rows = List.of(row(19, "a"), row(20, "b"), row(10, "c"), row(55, "d"), row(11, "a"));

        Dataset grouped = new Dataset("rows", rows, List.of()).groupedBy(Duration.ofSeconds(10));

        assertThat(grouped.items())
                .extracting(Item::tokens)
                .containsExactly(Tokens.of("a", "c"), Tokens.of("b"), Tokens.of("d"));
    }

    private static Dataset vectors(Vector... rows) {
        return new Dataset("rows", Stream.of(rows).map(Item::of).toList(), List.of());
    }

    private static Item row(int second, String token) {
        return Item.of(Tokens.of(token), Attributes.NONE.withTime(Instant.ofEpochSecond(second)));
    }
}
