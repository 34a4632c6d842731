package io.winnow.cluster.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cluster.kafka.ClusterProperties;
import io.winnow.cluster.kafka.KafkaSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.errors.RecordTooLargeException;

/** Writes refused records to the dead-letter topic as they came, with headers that say why and from where. */
final class DeadLetters implements AutoCloseable {
    /** A record that will never be taken, with the {@code code} and {@code detail} that HTTP would give. */
    record Letter(ConsumerRecord<byte[], byte[]> record, String code, String reason) {}

    private final String topic;
    private final Producer<byte[], byte[]> producer;

    DeadLetters(ClusterProperties cluster) {
        topic = cluster.deadLetters();
        producer = new KafkaProducer<>(new KafkaSettings(cluster).producer());
    }

    /** Returns once Kafka has them all. */
    void send(List<Letter> letters) throws IOException, InterruptedException {
        List<Future<RecordMetadata>> sent =
                letters.stream().map(letter -> send(letter, true)).toList();
        try {
            for (int i = 0; i < letters.size(); i++) {
                await(sent.get(i), letters.get(i));
            }
        } catch (ExecutionException e) {
            throw new IOException("the dead-letter topic " + topic + " refused a record: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    private void await(Future<RecordMetadata> sent, Letter letter) throws ExecutionException, InterruptedException {
        try {
            sent.get();
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof RecordTooLargeException)) {
                throw e;
            }
            // The headers alone still say where the record is.
            send(letter, false).get();
        }
    }

    private Future<RecordMetadata> send(Letter letter, boolean whole) {
        var from = letter.record();
        ProducerRecord<byte[], byte[]> dead = whole
                ? new ProducerRecord<>(
                        topic,
                        null,
                        from.key(),
                        from.value(),
                        List.of(from.headers().toArray()))
                : new ProducerRecord<>(topic, null);
        dead.headers()
                .add("winnow.code", letter.code().getBytes(UTF_8))
                .add("winnow.reason", letter.reason().getBytes(UTF_8))
                .add("winnow.topic", from.topic().getBytes(UTF_8))
                .add("winnow.partition", String.valueOf(from.partition()).getBytes(UTF_8))
                .add("winnow.offset", String.valueOf(from.offset()).getBytes(UTF_8));
        return producer.send(dead);
    }
}
