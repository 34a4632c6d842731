package io.winnow.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.LocalService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing that the latest release offered is gone or changed. A release records itself with -Dnew.release. */
class ReleasedSurfaceTest {
    private static final Path BASELINES = Path.of("src/test/resources/released");

    private static LocalService service;

    @BeforeAll
    static void start(@TempDir Path data) {
        service = new LocalService(data);
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @ParameterizedTest
    @EnumSource
    void isOnlyAddedTo(Surface surface) throws IOException {
        Path baseline = BASELINES.resolve(surface.fileName());
        List<String> now = surface.facts(service.client());
        List<String> released = Files.readAllLines(baseline);

        assertThat(released.stream().filter(fact -> !now.contains(fact)))
                .as("released, but now gone or changed")
                .isEmpty();
        if (System.getProperty("new.release") != null) {
            Files.write(baseline, now);
        }
        assertThat(baseline).isNotEmptyFile();
    }
}
