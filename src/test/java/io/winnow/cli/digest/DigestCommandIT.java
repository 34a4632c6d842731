package io.winnow.cli.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: pipes, signals, and a locale that knows no UTF-8. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class DigestCommandIT {

    @Test
    void theReadmeShowsWhatItsCommandPrints() throws Exception {
        List<Process> pipeline = ProcessBuilder.startPipeline(
                List.of(new ProcessBuilder("awk", "-f", "docs/shop.awk"), new ProcessBuilder("./winnow", "digest")));
        String printed = new String(pipeline.get(1).getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(Files.readString(Path.of("README.md"))).contains("```text\n" + printed + "```");
    }

    @Test
    void theDiffsPageShowsWhatItsCommandsPrint(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("docs/diff.md"));
        String script =
                page.split("```(sh\n)?", 3)[1].replace("docs/", "\"$0\"/docs/").replace("winnow ", "\"$0\"/winnow ");
        Process shell = new ProcessBuilder(
                        "sh", "-c", script, Path.of("").toAbsolutePath().toString())
                .directory(folder.toFile())
                .start();

        assertThat(page)
                .contains("```text\n" + new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                        + "```");
    }

    @Test
    void aFollowedPipeIsShownAsItComesAndASignalEndsItCleanly() throws Exception {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                "target/winnow.jar",
                "digest",
                "--follow");
        command.environment().put("LC_ALL", "C");
        Process process = command.start();
        try (OutputStream pipe = process.getOutputStream();
                BufferedReader out = process.inputReader(StandardCharsets.UTF_8)) {
            pipe.write("ERROR größe 7 is wrong\n".getBytes(StandardCharsets.UTF_8));
            pipe.flush();
            assertThat(out.readLine()).isEqualTo("1 line · 1 error");
            assertThat(out.readLine()).endsWith("größe 7 is wrong");

            // The handle leaves the pipes open, as a signal from a terminal does.
            process.toHandle().destroy();
            assertThat(out.lines()).containsExactly("       0   0% nothing else");
            assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
            assertThat(process.getErrorStream()).isEmpty();
        } finally {
            process.destroyForcibly();
        }
    }
}
