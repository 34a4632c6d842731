package io.winnow.cluster.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class RecordBatchTest {
    @Test
    void joinsNeighboursThatAreOneItemEach() {
        var batches = batches("{\"vector\": [1]}\n", "[2]", "disk full\r\n", "[warn] disk ok");

        assertThat(batches)
                .map(batch -> batch.contentType() + " " + new String(batch.body(), UTF_8))
                .containsExactly(
                        "application/x-ndjson {\"vector\": [1]}\n[2]\n", "text/plain disk full\n[warn] disk ok\n");
    }

    @Test
    void leavesAloneWhatWouldReadDifferentlyAmongOthers() {
        String[] values = {"[[1], [2]]", "[[3]]", "[\"a\"]", "1,2", "3,4", "a\nb", "{\n}", "\uFEFFa", "\uFEFFb", "", ""
        };

        assertThat(batches(values))
                .map(batch -> new String(batch.body(), UTF_8))
                .containsExactly(values);
    }

    @Test
    void aFirstHalfKeepsItsWholesKey() {
        RecordBatch whole = batches("[1]", "[2]", "[3]").get(0);

        assertThat(whole.halves().get(0).idempotencyKey()).isEqualTo(whole.idempotencyKey());
        assertThat(whole.halves().get(1).idempotencyKey()).isNotEqualTo(whole.idempotencyKey());
    }

    private static List<RecordBatch> batches(String... values) {
        return RecordBatch.of(IntStream.range(0, values.length)
                .mapToObj(i -> new ConsumerRecord<>("topic", 0, i, new byte[] {'s'}, values[i].getBytes(UTF_8)))
                .toList());
    }
}
