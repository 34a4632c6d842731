package io.winnow.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.testing.PackagedService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs each block of shell or Python in the docs that is followed by its output. */
@DisabledOnOs(OS.WINDOWS)
class RecipesIT {
    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```text\n([^`]*)```");

    private static final Pattern PYTHON = Pattern.compile("```python\n([^`]*)```\n\n```text\n([^`]*)```");

    private static final Pattern SCRIPT = Pattern.compile("```sh\n([^`]*)```");

    @TempDir
    private Path folder;

    @Test
    void theRecipesPrintWhatIsShown() throws IOException {
        assumeTrue(run("curl --version").startsWith("curl"), "curl is not installed");
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("docs/recipes.md")))
                .results()
                .toList();
        assertThat(examples).hasSize(3);

        try (PackagedService service = new PackagedService(folder).start()) {
            for (MatchResult example : examples) {
                String script = example.group(1).replace("localhost:8080", "127.0.0.1:" + service.port());
                assertThat(run(script)).as(script).isEqualToNormalizingNewlines(example.group(2));
            }
        }
    }

    @Test
    void thePythonRecipesPrintWhatIsShown() throws IOException {
        assumeTrue(run("python3 --version").startsWith("Python"), "python3 is not installed");
        List<MatchResult> examples = PYTHON.matcher(Files.readString(Path.of("docs/recipes.md")))
                .results()
                .toList();
        assertThat(examples).hasSize(2);

        try (PackagedService service = new PackagedService(folder).start()) {
            for (MatchResult example : examples) {
                String script = example.group(1).replace("localhost:8080", "127.0.0.1:" + service.port());
                Files.writeString(folder.resolve("recipe.py"), script);
                assertThat(run("python3 recipe.py 2>&1")).as(script).isEqualToNormalizingNewlines(example.group(2));
            }
        }
    }

    /** {@code DigestCommandIT} holds the README's table to the command; the service must show the same kinds. */
    @Test
    void theReadmesRequestsShowTheKindsOfItsTable() throws IOException {
        assumeTrue(run("curl --version").startsWith("curl"), "curl is not installed");
        String script = SCRIPT.matcher(Files.readString(Path.of("README.md")))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains("curl"))
                .collect(Collectors.joining());
        Files.copy(
                Path.of("docs/shop.awk"),
                Files.createDirectory(folder.resolve("docs")).resolve("shop.awk"));

        try (PackagedService service = new PackagedService(folder).start()) {
            assertThat(run(script.replace("localhost:8080", "127.0.0.1:" + service.port())))
                    .contains("\"accepted\":5875", "payment <*> timed out", "disk /dev/sda1 is 97% full");
        }
    }

    /** One service takes them all, so no page may use a name that another has taken with other settings. */
    @Test
    void theApisExamplesAndTheRecipesAreGrantedOneAfterAnother() throws IOException {
        assumeTrue(run("curl --version").startsWith("curl"), "curl is not installed");
        String noteRefusals = "curl() { command curl --fail \"$@\" || echo \"curl $*\" >> refused; }; : > refused\n";

        try (PackagedService service = new PackagedService(folder).start()) {
            for (String page : List.of("docs/api.md", "docs/recipes.md")) {
                String script = SCRIPT.matcher(Files.readString(Path.of(page)))
                        .results()
                        .map(block -> block.group(1))
                        .collect(Collectors.joining());
                assertThat(script).contains("curl");
                run(noteRefusals + script.replace("localhost:8080", "127.0.0.1:" + service.port()));
                assertThat(folder.resolve("refused")).as(page).content().isEmpty();
            }
        }
    }

    private String run(String script) throws IOException {
        Process shell = new ProcessBuilder("sh", "-c", script)
                .directory(folder.toFile())
                .start();
        return new String(shell.getInputStream().readAllBytes(), UTF_8);
    }
}
