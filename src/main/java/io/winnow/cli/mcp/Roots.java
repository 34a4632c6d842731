package io.winnow.cli.mcp;

import io.winnow.cli.support.Failure;
import io.winnow.input.fault.Quote;
import io.winnow.mcp.Mistake;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The folders whose files an agent may read. */
final class Roots {
    private final List<Path> folders = new ArrayList<>();

    Roots(List<Path> given) {
        for (Path folder : given) {
            try {
                folders.add(folder.toRealPath());
            } catch (IOException e) {
                throw Failure.to("serve " + folder, e);
            }
            if (!Files.isDirectory(folder)) {
                throw new Failure("cannot serve " + folder + ": --root takes a folder");
            }
        }
    }

    /** The regular file of this name, with every link followed. A relative name is tried in each root in turn. */
    Path file(String name) {
        // One message for what is missing and what is outside, so that it tells nothing of the rest of the disk.
        Path file = folders.stream()
                .flatMap(folder -> real(folder, name).stream())
                .filter(found -> folders.stream().anyMatch(found::startsWith))
                .findFirst()
                .orElseThrow(() -> new Mistake("there is no file " + Quote.of(name) + " under " + this
                        + ", and nothing else can be read; check the name, or copy the log there"));
        if (!Files.isRegularFile(file)) {
            throw new Mistake(Quote.of(name)
                    + (Files.isDirectory(file)
                            ? " is a folder; name one file in it"
                            : " is a device, a pipe or a socket; save its text to a file"));
        }
        return file;
    }

    private static Optional<Path> real(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).toRealPath());
        } catch (IOException | InvalidPathException unreachable) {
            return Optional.empty();
        }
    }

    @Override
    public String toString() {
        return folders.stream().map(Path::toString).collect(Collectors.joining(" or "));
    }
}
