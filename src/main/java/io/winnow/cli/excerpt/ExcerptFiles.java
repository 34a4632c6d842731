package io.winnow.cli.excerpt;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Source;
import io.winnow.input.bytes.TextStream;
import io.winnow.input.fault.InputException;
import io.winnow.view.Printable;
import io.winnow.view.excerpt.ExcerptReport;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads files, or standard input for "-", into an excerpt. Their faults are {@link Failure}s. */
public final class ExcerptFiles {
    private static final Map<String, String> UNPACKERS = Map.of(
            "gz",
            "gzip -dc",
            "zst",
            "zstd -dc",
            "bz2",
            "bzip2 -dc",
            "xz",
            "xz -dc",
            "lz4",
            "lz4 -dc",
            "zip",
            "unzip -p");
    private static final String SED = "sed -n 'FROM,TOp'";

    private ExcerptFiles() {}

    private interface Reader {
        void read(InputStream text) throws IOException;
    }

    public static void readBaseline(ExcerptReport report, Path file) {
        read(report, file, "the baseline ", report::readBaseline);
    }

    public static void readLogs(ExcerptReport report, List<Path> files) {
        for (Path file : files) {
            read(report, file, "", text -> report.readLog(files.size() == 1 ? null : file.toString(), text));
        }
    }

    private static void read(ExcerptReport report, Path file, String role, Reader reader) {
        String name = role + Source.nameOf(file);
        try (InputStream text =
                TextStream.open(Source.bytesOf(file), null, note -> report.warn("in " + name + ", " + note))) {
            reader.read(text);
        } catch (InputException e) {
            throw new Failure(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw Failure.to("read " + name, e);
        }
    }

    /** What to type for more of these files' lines. */
    static String more(List<Path> files) {
        if (files.size() > 1) {
            return SED + " FILE";
        }
        Path file = files.get(0);
        if (Source.isStandardInput(file) || !Files.isRegularFile(file)) {
            return "pipe it to " + SED;
        }
        String name = file.toString();
        String unpacker = UNPACKERS.get(name.substring(name.lastIndexOf('.') + 1));
        return unpacker == null
                ? SED + " " + Printable.forShell(name)
                : unpacker + " " + Printable.forShell(name) + " | " + SED;
    }
}
