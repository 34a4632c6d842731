package io.winnow.cli.push;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.cli.support.Outcome;
import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The command against the real service. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class PushIT {
    private static final String KEY = "a-key-for-this-test-only";

    @TempDir
    private static Path folder;

    private static PackagedService service;
    private Process process;

    @BeforeAll
    static void startService() {
        service =
                new PackagedService(folder).flags("--winnow.keys.admin=" + KEY).start();
    }

    @AfterAll
    static void stopService() {
        service.close();
    }

    @AfterEach
    void stopProcess() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    @Test
    void aTableInBatchesGivesTheSummaryOfTheWholeTable() throws Exception {
        String table = table("Readings\r\n\r\nload;heat\r\n", 1000, i -> i % 17 + ",5;" + i * i % 101 + "\r\n");
        call("POST", "whole/items", table);

        Outcome outcome = push("parts", Files.writeString(folder.resolve("excel.csv"), table, UTF_16), "--json");

        JsonNode summary = JsonMapper.shared().readTree(outcome.succeeded().out());
        assertThat(summary.path("items"))
                .hasSize(10)
                .isEqualTo(call("GET", "whole/summary", "").path("items"));
    }

    @Test
    void aBadRowIsNamedByItsLineInTheFileOrSkipped() throws Exception {
        Path file = Files.writeString(
                folder.resolve("bad.csv"), table("a,b\n", 1000, i -> i + "," + (i == 700 ? "oops" : i % 3) + "\n"));

        String failure = push("strict", file).failure();
        Outcome skipping = push("lenient", file, "--skip-bad-rows").succeeded();

        long accepted = itemsSeen("strict");
        assertThat(failure).contains("line 702", "oops", accepted + " items accepted before line " + (accepted + 2));
        assertThat(skipping.err()).contains("skipped line 702", "999 items accepted, 1 skipped");
    }

    @Test
    void theSessionsOwnSettingsDecideHowTheFileIsCut() throws Exception {
        call("PUT", "baskets", "{\"k\": 1, \"objective\": {\"type\": \"coverage\"}}");
        Path file = Files.writeString(folder.resolve("baskets"), table("", 600, i -> i + " " + (i + 1) + "\n"));

        assertThat(push("baskets", file).succeeded().out()).contains("for items 1 to 600, with value 2");
    }

    @Test
    void aWrongKeyIsRefusedBeforeAnythingIsSent() {
        Outcome outcome = Outcome.of(new PushCommand(), "--url", service.uri(""), "--key", "wrong", "logs", "absent");

        assertThat(outcome.failure()).contains("WINNOW_KEY");
    }

    @Test
    void aFileFourTimesTheHeapGoesThrough() throws Exception {
        call("PUT", "large", "{\"k\": 1, \"window\": {\"items\": 10}}");
        Path file = folder.resolve("large.log");
        String line = "request served " + "7".repeat(8192) + "\n";
        try (Writer writer = Files.newBufferedWriter(file)) {
            for (int i = 0; i < 12_288; i++) {
                writer.write(line);
            }
        }

        launch("large", file.toString());

        assertThat(process.waitFor()).as(printed()).isZero();
        assertThat(itemsSeen("large")).isEqualTo(12_288);
    }

    @Test
    void aMillionBlankLinesAfterAnEntryGoThroughTheSameHeap() throws Exception {
        String lines = "disk is full\n".repeat(600) + "\n".repeat(1_000_000) + "fan is stuck\n";

        launch("blank", Files.writeString(folder.resolve("blank.log"), lines).toString());

        assertThat(process.waitFor()).as(printed()).isZero();
        assertThat(itemsSeen("blank")).isEqualTo(601);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a process cannot be sent a signal that it may handle")
    void followsAPipeAndPrintsTheSummaryWhenStopped() throws Exception {
        launch("followed", "-");

        int sent = 0;
        for (String line : List.of("disk full\n", "fan stuck\n")) {
            process.getOutputStream().write(line.getBytes(UTF_8));
            process.getOutputStream().flush();
            sent++;
            while (process.isAlive() && itemsSeen("followed") < sent) {
                Thread.sleep(50);
            }
        }
        // Unlike Process.destroy, this leaves the pipe open.
        process.toHandle().destroy();

        process.waitFor();
        assertThat(printed()).contains("Stopped: 2 items accepted", "disk full", "fan stuck");
    }

    private static Outcome push(String session, Path file, String... options) {
        Stream<Object> always = Stream.of("--url", service.uri(""), "--key", KEY, "--batch-size", 100, session, file);
        return Outcome.of(
                new PushCommand(), Stream.concat(always, Stream.of(options)).toArray());
    }

    private void launch(String session, String file) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx24m", "-XX:TieredStopAtLevel=1", "-jar", "target/winnow.jar"));
        command.addAll(List.of("push", "--url", service.uri("").toString(), session, file));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("printed").toFile());
        builder.environment().put("WINNOW_KEY", KEY);
        process = builder.start();
    }

    private static String printed() throws IOException {
        return Files.readString(folder.resolve("printed"));
    }

    private static long itemsSeen(String session) throws Exception {
        return call("GET", session, "").path("stats").path("itemsSeen").asLong(0);
    }

    private static JsonNode call(String method, String route, String body) throws Exception {
        return JsonMapper.shared()
                .readTree(service.call(method, "/v1/sessions/" + route, body, "Authorization", "Bearer " + KEY)
                        .body());
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("", header, ""));
    }
}
