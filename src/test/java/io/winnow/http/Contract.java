package io.winnow.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What the parts of {@link ApiContract} share. */
interface Contract {
    String COVERAGE = "{\"objective\": {\"type\": \"coverage\"}}";

    ApiClient api();

    /** The path of a session that does not exist. */
    default String unused() {
        return "/v1/sessions/s-" + UUID.randomUUID();
    }

    /** Creates a session, and returns its path. */
    default String create(String settings) {
        String path = unused();
        assertThat(api().put(path, settings).ok().status()).isEqualTo(201);
        return path;
    }

    default JsonNode summary(String session) {
        return api().get(session + "/summary").ok().json();
    }

    default long itemsSeen(String session) {
        return summary(session).at("/stats/itemsSeen").asLong();
    }

    static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    static List<Long> seqs(JsonNode reply) {
        return reply.path("items")
                .valueStream()
                .map(item -> item.path("seq").asLong())
                .toList();
    }

    static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text);
    }

    static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(plain);
        }
        return zipped.toByteArray();
    }
}
