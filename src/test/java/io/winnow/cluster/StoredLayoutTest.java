package io.winnow.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cluster.kafka.KafkaSettings;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is in users' topics already, and so can never change. */
class StoredLayoutTest {
    @Test
    void aNamePicksItsPartitionByCrc32c() {
        // CRC-32C's standard check value, that of "123456789", is 0xE3069283.
        assertThat(Cluster.partitionOf("123456789", 1000)).isEqualTo(0xE3069283L % 1000);
    }

    @Test
    void aChunkHasThisKeyAndValue() {
        assertThat(Chunk.key("logs", 26)).isEqualTo("logs/0000001a");
        assertThat(Chunk.split(258, new byte[] {7, 8}))
                .map(HexFormat.of()::formatHex)
                .containsExactly("01" + "0000000000000102" + "00000000" + "0708");
    }

    @Test
    void theLargestChunkFitsWhatTopicsAreCheckedFor() {
        byte[] key = Chunk.key("x".repeat(128), 0).getBytes(UTF_8);
        byte[] value = Chunk.split(0, new byte[Chunk.PAYLOAD_BYTES]).get(0);
        int kafkasFraming = 100;

        assertThat(key.length + value.length + kafkasFraming).isLessThan(KafkaSettings.LARGEST_RECORD);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "524288, 1", "524289, 2", "1048576, 2"})
    void bytesAreSplitAtHalfAMebibyte(int size, int chunks) {
        var values = Chunk.split(0, new byte[size]).stream().map(Chunk::of).toList();

        assertThat(values).hasSize(chunks);
        assertThat(values.get(0).following()).isEqualTo(chunks - 1);
        assertThat(values.stream()
                        .mapToInt(chunk -> chunk.payload().remaining())
                        .sum())
                .isEqualTo(size);
    }
}
