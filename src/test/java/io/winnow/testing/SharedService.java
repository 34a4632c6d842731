package io.winnow.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.springframework.util.FileSystemUtils;

/** A service that starts when a test class first needs it, and serves every later one too. */
public final class SharedService implements BeforeAllCallback {
    public static final SharedService OPEN = new SharedService();

    /** Has keys, an invited origin, and limits that are quickly reached. */
    public static final SharedService GUARDED = new SharedService(
            "--winnow.keys.read=the-read-key",
            "--winnow.keys.write=the-write-key",
            "--winnow.keys.admin=the-admin-key\n",
            "--winnow.allowed-origins=https://app.example/",
            "--winnow.limits.body=2MB",
            "--winnow.limits.in-flight=4MB",
            "--winnow.limits.uploads=4",
            "--winnow.limits.subscribers=2",
            "--winnow.limits.stall=4s");

    private final String[] flags;
    private Running running;

    private SharedService(String... flags) {
        this.flags = flags;
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot().getStore(Namespace.GLOBAL).computeIfAbsent(this, key -> start(), Running.class);
    }

    public ApiClient client() {
        return running.service().client();
    }

    /** The value of one series, such as {@code winnow_rejected_total{code="not_found"}}. */
    public static double metric(ApiClient api, String series) {
        return api.get("/actuator/prometheus")
                .ok()
                .text()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }

    private Running start() {
        try {
            Path folder = Files.createTempDirectory("winnow");
            return new Running(new LocalService(folder, flags), folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private record Running(LocalService service, Path folder) implements AutoCloseable {
        @Override
        public void close() throws IOException {
            service.close();
            FileSystemUtils.deleteRecursively(folder);
        }
    }
}
