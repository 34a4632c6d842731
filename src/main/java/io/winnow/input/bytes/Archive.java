package io.winnow.input.bytes;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.jspecify.annotations.Nullable;

/** The text files of a zip or a tar, one after the other in UTF-8, each ending with a line's end. */
final class Archive extends BlockStream {
    /** What a file counts against the limit besides its bytes, so that their number is bounded too. */
    private static final int BYTES_PER_FILE = 4096;

    private static final Pattern DOCUMENT =
            Pattern.compile("\\[Content_Types]\\.xml|mimetype|(?:_rels|docProps|xl|META-INF)/.*");
    private static final Pattern FINDER_NOTES = Pattern.compile("(?:^|/)(?:\\._[^/]*|\\.DS_Store)$");
    /** GitHub Actions packs each job twice: whole as 0_build.txt, and by steps as build/1_Set up job.txt. */
    private static final Pattern JOB_OR_STEP = Pattern.compile("(?:([^/]++)/)?-?\\d++_([^/]+)\\.txt");

    private final ArchiveInputStream<?> entries;
    private final long maxBytes;
    private final Consumer<String> notes;
    private final InputStream entry = new Entry();
    private final Map<String, Boolean> isJobReadBySteps = new HashMap<>();
    private @Nullable InputStream file;
    private @Nullable String firstLeftOut;
    private boolean withinLine;
    private boolean ended;
    private long expanded;
    private int taken;
    private int leftOut;

    private Archive(ArchiveInputStream<?> entries, long maxBytes, Consumer<String> notes) {
        this.entries = entries;
        this.maxBytes = maxBytes;
        this.notes = notes;
    }

    static InputStream open(InputStream in, boolean isZip, long maxBytes, Consumer<String> notes) {
        return new Archive(
                isZip
                        ? new ZipArchiveInputStream(new BufferedInputStream(neverEnding(in)), "UTF-8", true, true)
                        : new TarArchiveInputStream(in),
                maxBytes,
                notes);
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        if (file == null) {
            file = ended ? null : nextFile();
            return file == null ? -1 : 0;
        }
        int count = file.read(buffer, offset, length);
        if (count < 0) {
            file.close();
            file = null;
            count = withinLine ? 1 : 0;
            buffer[offset] = '\n';
        }
        withinLine = count > 0 && buffer[offset + count - 1] != '\n';
        return count;
    }

    @Override
    public void close() throws IOException {
        entries.close();
    }

    private @Nullable InputStream nextFile() throws IOException {
        for (ArchiveEntry next = nextEntry(); next != null; next = nextEntry()) {
            String name = next.getName();
            if (taken == 0 && DOCUMENT.matcher(name).matches()) {
                throw Binary.refusal("a spreadsheet, a document or a program");
            }
            if (next.isDirectory() || FINDER_NOTES.matcher(name).find() || repeatsAJob(name)) {
                continue;
            }
            InputStream text = textOfEntry();
            if (text != null) {
                taken++;
                return text;
            }
            firstLeftOut = leftOut++ == 0 ? name : firstLeftOut;
        }
        ended = true;
        if (taken == 0) {
            throw new InputException(Code.UNSUPPORTED_MEDIA_TYPE, "the archive holds no file of text");
        }
        if (firstLeftOut != null) {
            notes.accept("left out " + leftOut + " file(s) of the archive that are not text, such as "
                    + Quote.of(firstLeftOut));
        }
        return null;
    }

    private @Nullable ArchiveEntry nextEntry() throws IOException {
        // The library would skip the rest of a file itself, but past any limit.
        if (expanded > 0) {
            entry.transferTo(OutputStream.nullOutputStream());
        }
        expanded += BYTES_PER_FILE;
        Unpacked.requireWithin(expanded, maxBytes);
        return entries.getNextEntry();
    }

    private boolean repeatsAJob(String name) {
        Matcher log = JOB_OR_STEP.matcher(name);
        if (!log.matches()) {
            return false;
        }
        boolean isStep = log.group(1) != null;
        return isJobReadBySteps.computeIfAbsent(log.group(isStep ? 1 : 2).strip(), job -> isStep) != isStep;
    }

    /** Null for a binary file. Rotated logs are often gzipped within an archive. */
    private @Nullable InputStream textOfEntry() throws IOException {
        Peeked peeked = Peeked.of(entry);
        if (Compression.shownBy(peeked.start()) == Compression.GZIP) {
            peeked = Peeked.of(Decompressors.open(Compression.GZIP, peeked, heap -> {}));
        }
        if (TextStream.isNumPy(peeked.start()) || Binary.kindOf(peeked.start()) != null) {
            peeked.rest().close();
            return null;
        }
        return new TextStream(peeked, null);
    }

    /** A whole zip is never read past its end. The library takes one that is cut between two files for whole. */
    private static InputStream neverEnding(InputStream zip) {
        return new BlockStream() {
            @Override
            protected int readSome(byte[] buffer, int offset, int length) throws IOException {
                int count = zip.read(buffer, offset, length);
                if (count < 0) {
                    throw new IOException("it ends too soon");
                }
                return count;
            }
        };
    }

    /** The bytes of the current file. Closing it leaves the archive open. */
    private final class Entry extends BlockStream {
        @Override
        protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            int count = entries.read(buffer, offset, length);
            expanded += Math.max(0, count);
            Unpacked.requireWithin(expanded, maxBytes);
            return count;
        }
    }
}
