package io.winnow.cli.support;

import io.winnow.input.BatchReader;
import io.winnow.input.bytes.BlockStream;
import io.winnow.input.bytes.ContentType;
import io.winnow.input.bytes.Unpacked;
import io.winnow.input.fault.InputException;
import io.winnow.input.split.BodySplitter;
import io.winnow.input.split.FilePart;
import io.winnow.input.split.FollowedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file or standard input, cut into bodies that can each be read as a batch. Its faults are {@link Failure}s. */
public final class Source implements AutoCloseable {
    private static final int MAX_BODY_BYTES = 1 << 20;

    private final String name;
    private final long size;
    private final AtomicLong bytesRead = new AtomicLong();
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final BodySplitter splitter;

    private enum Mode {
        /** A packed file that is cut short gives what it holds, and a line past the limit its beginning. */
        LENIENT,
        STRICT,
        FOLLOW
    }

    private Source(Path file, @Nullable FormatOption format, BatchReader reader, int maxItems, Mode mode)
            throws IOException {
        boolean follow = mode == Mode.FOLLOW && Files.isRegularFile(file);
        this.name = nameOf(file);
        this.size = isStandardInput(file) || follow ? 0 : Files.size(file);
        InputStream in = new Counted(follow ? new FollowedFile(file) : bytesOf(file));
        if (mode != Mode.STRICT) {
            in = new Unpacked(in, note -> notes.add(name + ": " + note));
        }
        String contentType = format == null ? ContentType.ofFile(file.toString()) : format.contentType();
        this.splitter = new BodySplitter(in, contentType, reader, maxItems, MAX_BODY_BYTES);
        if (mode != Mode.STRICT) {
            splitter.shortenLongLines();
        }
    }

    /**
     * Opens a file, or standard input for "-".
     *
     * @param format null where the file's name or its bytes decide
     */
    public static Source open(Path file, @Nullable FormatOption format, BatchReader reader, int maxItems) {
        return open(file, format, reader, maxItems, Mode.LENIENT);
    }

    /** Like {@link #open}, but a packed file that is cut short is a failure. */
    public static Source openWhole(Path file, @Nullable FormatOption format, BatchReader reader, int maxItems) {
        return open(file, format, reader, maxItems, Mode.STRICT);
    }

    /** Like {@link #open}, but a file has no end: what is appended to it comes too, also after a rotation. */
    public static Source follow(Path file, @Nullable FormatOption format, BatchReader reader, int maxItems) {
        return open(file, format, reader, maxItems, Mode.FOLLOW);
    }

    private static Source open(Path file, @Nullable FormatOption format, BatchReader reader, int maxItems, Mode mode) {
        try {
            return new Source(file, format, reader, maxItems, mode);
        } catch (IOException e) {
            throw Failure.to("read " + nameOf(file), e);
        }
    }

    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    /** What to call a file in a message. */
    public static String nameOf(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }

    /** A file's bytes as they are stored, or standard input for "-". */
    public static InputStream bytesOf(Path file) throws IOException {
        if (isStandardInput(file)) {
            return System.in;
        }
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        return Files.newInputStream(file);
    }

    /** What to call it in a message. */
    public String name() {
        return name;
    }

    /** The next body, or null at the end. It waits for input, but not for enough of it to fill a body. */
    public @Nullable FilePart next() {
        try {
            return splitter.next();
        } catch (InputException e) {
            throw new Failure(name + ": " + e.getMessage());
        } catch (IOException e) {
            throw Failure.to("read " + name, e);
        }
    }

    /** Warnings about the file as a whole, such as that it is cut short. They are complete after the last body. */
    public List<String> notes() {
        return Stream.concat(notes.stream(), splitter.notes().stream()).toList();
    }

    /** Makes {@link #next} give what has come, and then null. Any thread may call it. */
    public void stop() {
        splitter.stop();
    }

    /** The bytes as they are stored, or 0 where that is unknown. */
    public long size() {
        return size;
    }

    public long bytesRead() {
        return bytesRead.get();
    }

    /** The part that has been read, or NaN where the size is unknown. */
    public double done() {
        return size == 0 ? Double.NaN : (double) bytesRead.get() / size;
    }

    @Override
    public void close() {
        splitter.close();
    }

    private final class Counted extends BlockStream {
        private final InputStream in;

        Counted(InputStream in) {
            this.in = in;
        }

        @Override
        protected int readSome(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            bytesRead.addAndGet(Math.max(count, 0));
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
