package io.winnow.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TraitsTest {
    @Test
    void whatEveryLineHasSetsNoGroupApart() {
        assertThat(groups(i -> i == 30 ? "api-1  | ERROR disk is full" : "api-1  | INFO cart " + i + " read"))
                .hasSize(2)
                .allSatisfy(group -> assertThat(group.traits()).isEmpty());
    }

    @Test
    void aWrappersContainerIsATrait() {
        List<Digest.Group> groups =
                groups(i -> i % 5 == 0 ? "db-1   | ERROR disk is full" : "api-1  | INFO cart " + i + " read");
        assertThat(groups.get(1).traits()).containsExactly(new Digest.FieldTrait("container", "db-1", 1));
    }

    private static List<Digest.Group> groups(IntFunction<String> line) {
        CensusTaker taker = CensusTaker.create();
        taker.add(IntStream.range(0, 100)
                .mapToObj(line)
                .map(Text::of)
                .map(Item::of)
                .toList());
        return taker.census().digest(DigestQuery.DEFAULT).groups();
    }
}
