package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The {@code winnow} script, as it is in the repository and as people install it. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final Path LAUNCHER = Path.of("winnow").toAbsolutePath();
    private static final Path JAR = Path.of("target/winnow.jar").toAbsolutePath();

    @TempDir
    private Path folder;

    private record Run(int status, String output) {}

    @Test
    void aDigestComesFromTheArchiveAndLoadsNoSpring() throws Exception {
        // The build has made the archive, unless the jar was made in another way.
        if (new File("target/winnow-cli.jsa").lastModified() <= new File("target/winnow-cli.jar").lastModified()) {
            assertThat(run(LAUNCHER, Map.of(), "--prepare")).isEqualTo(new Run(0, ""));
        }

        Files.writeString(folder.resolve("app.log"), "2026-03-04 10:00:00 ERROR disk 7 is full\n");

        Run run = run(LAUNCHER, Map.of("JAVA_OPTS", "-XX:+UseParallelGC -Xlog:class+load"), "digest", "app.log");

        assertThat(run.output())
                .contains("is full", "io.winnow.cli.digest.DigestCommand source: shared objects file")
                .doesNotContain("org.springframework", "ch.qos.logback");
    }

    @Test
    void onlyASmallFileGoesWithoutTheOptimisingCompiler() throws Exception {
        Files.writeString(folder.resolve("small log"), "disk full\n");
        Files.writeString(folder.resolve("large log"), "disk full\n".repeat(250_000));
        Map<String, String> showingFlags = Map.of("JAVA_OPTS", "-XX:+PrintCommandLineFlags -version");

        assertThat(run(LAUNCHER, showingFlags, "digest", "--json", "small log").output())
                .contains("TieredStopAtLevel");
        assertThat(run(LAUNCHER, showingFlags, "digest", "small log", "large log")
                        .output())
                .doesNotContain("TieredStopAtLevel");
        assertThat(run(LAUNCHER, showingFlags, "digest").output()).doesNotContain("TieredStopAtLevel");
    }

    @Test
    void passesArgumentsAndTheExitStatusThroughALink() throws Exception {
        Path link = Files.createSymbolicLink(folder.resolve("a link"), LAUNCHER);

        Run run = run(link, Map.of(), "compare", "no  such *");

        assertThat(run.status()).isOne();
        assertThat(run.output()).contains("no  such *").hasLineCount(1);
    }

    @Test
    void findsAJarBesideItAndPassesOverAnUnusableArchive() throws Exception {
        Path home = Files.createDirectory(folder.resolve("my programs"));
        Path copy = Files.copy(LAUNCHER, home.resolve("winnow"), StandardCopyOption.COPY_ATTRIBUTES);
        assertThat(run(copy, Map.of(), "--version").output()).contains("there is no winnow.jar");

        Files.createSymbolicLink(home.resolve("winnow.jar"), JAR);
        Files.write(home.resolve("winnow.jsa"), new byte[8192]);

        assertThat(run(copy, Map.of(), "--version").output()).matches("winnow \\S+\n");
    }

    @Test
    void saysWhereItLookedForJava() throws Exception {
        Run run = run(LAUNCHER, Map.of("JAVA_HOME", folder.toString()), "--version");

        assertThat(run.status()).isOne();
        assertThat(run.output()).contains(folder + "/bin/java was not found");
    }

    private Run run(Path launcher, Map<String, String> environment, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }
}
