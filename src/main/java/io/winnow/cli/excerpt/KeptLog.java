package io.winnow.cli.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.winnow.cli.support.Source;
import io.winnow.view.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The file that keeps a command's output. Builds print secrets, so only its owner may read it. */
record KeptLog(Path path, boolean isTemporary) {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rw-------");

    /** Makes or empties the file, or makes a temporary one. */
    static KeptLog create(@Nullable Path file) throws IOException {
        if (file == null) {
            return new KeptLog(Files.createTempFile("winnow-", ".log"), true);
        }
        if (Source.isStandardInput(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
            throw new IOException("the log must be a plain file, since it is read again");
        }
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.newByteChannel(file, Set.of(CREATE, WRITE), PosixFilePermissions.asFileAttribute(OWNER_ONLY))
                    .close();
            Files.setPosixFilePermissions(file, OWNER_ONLY);
        }
        Files.newByteChannel(file, CREATE, WRITE, TRUNCATE_EXISTING).close();
        return new KeptLog(file, false);
    }

    void deleteIfTemporary() {
        if (isTemporary) {
            path.toFile().deleteOnExit();
        }
    }

    /** The lines in its last so many bytes, safe to print. It needs none of the excerpt's code, which has failed. */
    String lastLines(int bytes) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            long skipped = Math.max(0, Files.size(path) - bytes);
            in.skipNBytes(skipped);
            String end = new String(in.readNBytes(bytes), UTF_8);
            int cutLine = skipped > 0 ? end.stripTrailing().indexOf('\n') + 1 : 0;
            return end.substring(cutLine)
                    .lines()
                    .map(line -> Printable.of(line) + "\n")
                    .collect(Collectors.joining());
        }
    }
}
