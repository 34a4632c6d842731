package io.winnow.cluster.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.winnow.testing.LocalService;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicRecordSenderTest {
    @Test
    void aRecordWaitsForAPlaceForItsSessionAndOnlyABadOneIsRefused(@TempDir Path data) throws Exception {
        try (var service = new LocalService(data, "--winnow.limits.sessions=1")) {
            var sender = new TopicRecordSender(session -> service.base(), null);
            var round = List.of(record(0, "[1, 2]"), record(1, "[3]"), record(2, "[4, 5]"));
            service.client().put("/v1/sessions/other", "").ok();

            assertThatIOException().isThrownBy(() -> sender.deliver(round)).withMessageContaining("limits.sessions");
            service.client().delete("/v1/sessions/other").ok();

            assertThat(sender.deliver(round))
                    .map(letter -> letter.record().offset() + " " + letter.code())
                    .containsExactly("1 invalid_item");
            var session = service.client().get("/v1/sessions/s").ok().json();
            assertThat(session.at("/stats/itemsSeen").asInt()).isEqualTo(2);
        }
    }

    private static ConsumerRecord<byte[], byte[]> record(long offset, String value) {
        return new ConsumerRecord<>("topic", 0, offset, new byte[] {'s'}, value.getBytes(UTF_8));
    }
}
