package io.winnow.session.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.model.Item;
import io.winnow.core.model.Text;
import io.winnow.core.model.Vector;
import io.winnow.session.config.SessionConfig;
import io.winnow.session.format.Codec.JournalEntry;
import io.winnow.session.format.Codec.JournalRecord;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A record is written in one pass or in two, by its size. Either way it holds exactly its items. */
class RecordEncodingTest {
    private static final List<String> LINES =
            List.of("disk 7 is full", "is it größer?", "磁盘 7 full", "half \ud83d of a pair", "ÿĀ");

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 50, 3000})
    void readsBackWhatWasWritten(int count) {
        Random random = new Random(count);
        List<Item> items = IntStream.range(0, count)
                .boxed()
                .flatMap(i -> Stream.of(
                        Item.of(Vector.of(random.doubles(200).toArray())),
                        Item.of(Vector.of(i, 0.5)),
                        Item.of(Text.of(LINES.get(i % LINES.size())))))
                .toList();
        var record = new JournalRecord(7, List.of(new JournalEntry(items, Instant.EPOCH, null, null, 2, LINES)));

        JournalRecord read = Codec.readRecord(Codec.writeRecord(record), SessionConfig.DEFAULT);

        assertThat(read).isEqualTo(record);
        assertThat(lines(read)).isEqualTo(lines(record));
    }

    /** Texts are equal by their words alone. */
    private static List<String> lines(JournalRecord record) {
        return record.entries().get(0).items().stream()
                .map(Item::content)
                .filter(Text.class::isInstance)
                .map(text -> ((Text) text).line())
                .toList();
    }
}
