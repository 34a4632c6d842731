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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each block of shell in the docs that is followed by its output. */
@DisabledOnOs(OS.WINDOWS)
class RecipesIT {
    private static final Pattern EXAMPLE = Pattern.compile("```sh\n([^`]*)```\n\n```text\n([^`]*)```");

    private static final Pattern SCRIPT = Pattern.compile("```sh\n([^`]*)```");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"README.md, 1", "docs/recipes.md, 7"})
    void examplesPrintWhatIsShown(Path page, int count) throws IOException {
        assumeTrue(run("curl --version").startsWith("curl"), "curl is not installed");
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(page)).results().toList();
        assertThat(examples).hasSize(count);

        try (PackagedService service = new PackagedService(folder).start()) {
            for (MatchResult example : examples) {
                String script = example.group(1).replace("localhost:8080", "127.0.0.1:" + service.port());
                assertThat(run(script)).as(script).isEqualToNormalizingNewlines(example.group(2));
            }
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
