package io.winnow.cli.digest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a real process shows: pipes, signals, and a locale that knows no UTF-8. */
@Timeout(120)
@DisabledOnOs(OS.WINDOWS)
class DigestCommandIT {
    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```text\n([^`]*)```");

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/diff.md"})
    void aPageShowsWhatItsCommandsPrint(String page, @TempDir Path folder) throws Exception {
        for (String name : List.of("docs", "winnow")) {
            Files.createSymbolicLink(folder.resolve(name), Path.of(name).toAbsolutePath());
        }
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(Path.of(page))).results().toList();
        assertThat(examples).isNotEmpty();
        for (MatchResult example : examples) {
            Process shell = new ProcessBuilder("sh", "-c", "PATH=.:$PATH\n" + example.group(1))
                    .directory(folder.toFile())
                    .start();
            assertThat(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .isEqualTo(example.group(2));
        }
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
