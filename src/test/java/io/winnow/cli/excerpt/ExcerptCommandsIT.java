package io.winnow.cli.excerpt;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@EnabledOnOs(OS.LINUX)
class ExcerptCommandsIT {
    private final Path folder;

    record Result(int status, String out, String err) {}

    ExcerptCommandsIT(@TempDir Path folder) {
        this.folder = folder;
    }

    private Process start(String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar = Path.of("target/winnow-cli.jar").toAbsolutePath().toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder));
        command.addAll(List.of("-jar", jar));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).directory(folder.toFile()).start();
    }

    private static Result finish(Process process, String input) throws Exception {
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(UTF_8));
        }
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Result(process.waitFor(), out, err);
    }

    private Result winnow(String... arguments) throws Exception {
        return finish(start(arguments), "");
    }

    @Test
    void severalFilesAreNamedAndReadAsTheyWereSaved() throws Exception {
        Files.writeString(folder.resolve("a.log"), "start\r\nerror: café closed\r\n", UTF_16);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("b.gz")))) {
            out.write("FAILED".getBytes(UTF_8));
        }
        assertThat(winnow("excerpt", "a.log", "b.gz").out)
                .endsWith("@@ 1-2 a.log\nstart\nerror: café closed\n@@ 1-1 b.gz\nFAILED\n");
    }

    @Test
    void aMissingBaselineIsNamed() throws Exception {
        assertThat(winnow("excerpt", "--baseline", "gone.log"))
                .isEqualTo(new Result(1, "", "excerpt: cannot read the baseline gone.log: no such file or folder\n"));
    }

    @Test
    void runPassesOnInputAndStatusAndKeepsTheLogPrivate() throws Exception {
        Path log = Files.writeString(folder.resolve("out.log"), "an older run\n");
        Result result = finish(
                start("run", "--log", "out.log", "sh", "-c", "cat; echo \"error: $0\" >&2; exit 7", "--json $HOME"),
                "piped\n");

        assertThat(result.status).isEqualTo(7);
        assertThat(result.out).endsWith("@@ 1-2\npiped\nerror: --json $HOME\n");
        assertThat(log).hasContent("piped\nerror: --json $HOME\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log)))
                .isEqualTo("rw-------");
    }

    @Test
    void runPrintsOneLineOnSuccessEvenWithoutItsBaseline() throws Exception {
        Result result = winnow("run", "--baseline", "gone.log", "--", "echo", "error: none");
        assertThat(result.status).isZero();
        assertThat(result.out).hasLineCount(1).startsWith("echo succeeded").contains(folder.toString());
        assertThat(result.err).contains("gone.log");
    }

    @Test
    void runShowsTheLastLinesIfThereCanBeNoExcerpt() throws Exception {
        Result result = winnow("run", "--max-bytes", "5", "--", "sh", "-c", "printf '\\033[2Jlast words'; exit 3");
        assertThat(result.status).isEqualTo(3);
        assertThat(result.out).contains("last words").doesNotContain("\033");
        assertThat(result.err).contains("--max-bytes is 5");
    }

    @Test
    void runExitsAsAShellDoesIfThereIsNoSuchProgram() throws Exception {
        Result result = winnow("run", "--", "make test");
        assertThat(result.status).isEqualTo(127);
        assertThat(result.err).contains("no such program", "sh -c");
    }

    @ParameterizedTest
    @ValueSource(strings = {"TERM", "USR1"})
    void runPassesOnASignalAndWaitsForTheCommand(String signal) throws Exception {
        String script = "trap 'echo caught; exit 9' %s; kill -s %<s $PPID; for i in $(seq 600); do sleep 0.1; done";
        Result result = winnow("run", "--", "sh", "-c", script.formatted(signal));
        assertThat(result.status).isEqualTo(9);
        assertThat(result.out).contains("caught");
    }
}
