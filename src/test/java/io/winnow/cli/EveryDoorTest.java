package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.compare.CompareCommand;
import io.winnow.cli.digest.DigestCommand;
import io.winnow.cli.push.PushCommand;
import io.winnow.cli.support.Outcome;
import io.winnow.testing.ApiClient;
import io.winnow.testing.SharedService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One file gives the same items whether it is posted whole or a command reads it in parts. */
class EveryDoorTest {
    @RegisterExtension
    static final SharedService SERVICE = SharedService.OPEN;

    /** More than any command takes in one part. */
    private static final int ITEMS = 10_300;

    private final ApiClient api = SERVICE.client();

    static Stream<Named<String>> files() {
        return Stream.of(
                Named.of(
                        "a table with totals",
                        "Sales\n\nshop;units;price\n" + lines(i -> "s" + i + ";2;" + i % 7 + ",5") + "Total;"
                                + 2 * ITEMS + ";\n"),
                Named.of(
                        "a log with traces",
                        lines(i -> "2026-03-04 10:00:01 ERROR job " + i
                                + (i % 3 == 0 ? "" : "\njava.io.IOException: full\n\tat a.B.c(B.java:1)"))),
                Named.of(
                        "JSON with odd records",
                        lines(i -> i % 50 == 49 ? "{\"n\": 1}" : "{\"msg\": \"job " + i + "\"}")),
                Named.of(
                        "declared columns",
                        "#Fields: cs-method cs-uri-stem sc-status\n" + lines(i -> "GET /cart/" + i + " 200")));
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesTheSameItems(String content, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("data"), content);
        String posted = UUID.randomUUID().toString();
        String pushed = UUID.randomUUID().toString();
        api.send("POST", "/v1/sessions/" + posted + "/items", content.getBytes(UTF_8))
                .ok();
        Outcome.of(new PushCommand(), "--url", api.base(), "--batch-size", 999, pushed, file)
                .succeeded();

        assertThat(read(posted, "/summary").at("/stats/itemsSeen").asInt()).isEqualTo(ITEMS);
        assertThat(read(pushed, "/summary").at("/stats/itemsSeen").asInt()).isEqualTo(ITEMS);
        for (String field : new String[] {"seq", "text", "vector", "time", "fields"}) {
            assertThat(read(pushed, "/sample").findValues(field))
                    .isEqualTo(read(posted, "/sample").findValues(field));
        }

        JsonNode printed = digest(file);
        assertThat(printed.path("total").asInt()).isEqualTo(ITEMS);
        assertThat(printed.path("groups"))
                .isEqualTo(api.post("/v1/digest", content).ok().json().path("groups"));

        Outcome compared = Outcome.of(
                        new CompareCommand(), "--algorithms", "random", "-o", file.resolveSibling("report"), file)
                .succeeded();
        assertThat(compared.out() + compared.err()).contains("10,300 ");
    }

    private static JsonNode digest(Path file) {
        PrintStream real = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            Outcome.of(new DigestCommand(), "--json", file).succeeded();
        } finally {
            System.setOut(real);
        }
        return JsonMapper.shared().readTree(printed.toByteArray());
    }

    private JsonNode read(String session, String route) {
        return api.get("/v1/sessions/" + session + route).ok().json();
    }

    private static String lines(IntFunction<String> line) {
        return IntStream.range(0, ITEMS).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }
}
