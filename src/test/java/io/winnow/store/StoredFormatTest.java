package io.winnow.store;

import static io.winnow.testing.FormatFixtures.path;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.testing.ApiClient;
import io.winnow.testing.FormatFixtures;
import io.winnow.testing.LocalService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens what every format version wrote: a data directory, and each of its sessions as an exported file. A folder of
 * fixtures is never rewritten; {@code -Dnew.format=N} adds one.
 */
class StoredFormatTest {
    private static final String EXPORT = ".winnow";

    @TempDir
    private Path dataDir;

    @ParameterizedTest
    @MethodSource("io.winnow.testing.FormatFixtures#all")
    void aDataDirectoryAndItsExportsOpenWhole(FormatFixtures format) throws IOException {
        Files.copy(format.file(Database.FILE_NAME), dataDir.resolve(Database.FILE_NAME));

        try (LocalService service = new LocalService(dataDir)) {
            ApiClient api = service.client();
            for (var session : format.sessions().entrySet()) {
                String name = session.getKey();
                byte[] export = Files.readAllBytes(format.file(name + EXPORT));
                api.send("PUT", path(name + "-copy") + "/snapshot", export).ok();
                session.getValue().verify(api, name);
                session.getValue().verify(api, name + "-copy");
            }
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "new.format", matches = "\\d+")
    void addTheFixturesOfANewFormat() throws IOException {
        FormatFixtures format = FormatFixtures.ofNewFormat();
        Files.createDirectory(format.folder());
        try (LocalService service = new LocalService(dataDir)) {
            ApiClient api = service.client();
            format.record(FormatFixtures.fill(api));
            for (String name : format.sessions().keySet()) {
                Files.write(
                        format.file(name + EXPORT),
                        api.get(path(name) + "/snapshot").ok().body());
            }
        }
        Files.copy(dataDir.resolve(Database.FILE_NAME), format.file(Database.FILE_NAME));
        assertThat(FormatFixtures.all()).contains(format);
    }
}
