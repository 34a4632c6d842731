package io.winnow.input.split;

import io.winnow.input.bytes.BlockStream;
import io.winnow.input.bytes.Encodings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that never ends, as {@code tail -F} reads it: it waits for more, and goes on after a rotation. */
public final class FollowedFile extends BlockStream {
    private static final long POLL_MILLIS = 100;
    private static final int TAIL_BYTES = 256;

    private final Path path;
    private FileChannel channel;
    private @Nullable Object identity;
    /** The last bytes read. A file that no longer has them was truncated, even if it has grown again since. */
    private byte[] tail = {};

    private InputStream lineEnd = InputStream.nullInputStream();

    public FollowedFile(Path path) throws IOException {
        this.path = path;
        this.identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        this.channel = FileChannel.open(path);
    }

    @Override
    protected int readSome(byte[] buffer, int offset, int length) throws IOException {
        if (channel.size() > 0 && !Arrays.equals(tail, bytesAt(channel.position() - tail.length, tail.length))) {
            startOver();
        }
        if (lineEnd.available() > 0) {
            return lineEnd.read(buffer, offset, length);
        }
        int count = channel.read(ByteBuffer.wrap(buffer, offset, length));
        if (count > 0) {
            int kept = Math.max(0, Math.min(tail.length, TAIL_BYTES - count));
            int added = Math.min(count, TAIL_BYTES);
            tail = Arrays.copyOfRange(tail, tail.length - kept, tail.length + added);
            System.arraycopy(buffer, offset + count - added, tail, kept, added);
            return count;
        }
        pause();
        followRename();
        return 0;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void followRename() throws IOException {
        try {
            BasicFileAttributes named = Files.readAttributes(path, BasicFileAttributes.class);
            // The writer keeps to the old file until it has started on the new one.
            if (!Objects.equals(named.fileKey(), identity)
                    && named.size() > 0
                    && channel.position() >= channel.size()) {
                FileChannel fresh = FileChannel.open(path);
                channel.close();
                channel = fresh;
                identity = named.fileKey();
                startOver();
            }
        } catch (NoSuchFileException between) {
            // The old file has been renamed, and the new one is not there yet.
            return;
        }
    }

    /** Ends the old file's last line, and passes the new one's byte-order mark. */
    private void startOver() throws IOException {
        if (tail.length == 0) {
            return;
        }
        byte[] head = bytesAt(0, TAIL_BYTES);
        Charset charset = Objects.requireNonNullElse(Encodings.evident(head), StandardCharsets.UTF_8);
        byte[] end = "\n".getBytes(charset);
        if (!Arrays.equals(tail, Math.max(0, tail.length - end.length), tail.length, end, 0, end.length)) {
            lineEnd = new ByteArrayInputStream(end);
        }
        channel.position(Encodings.markLength(head, charset));
        tail = new byte[0];
    }

    private byte[] bytesAt(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        channel.read(bytes, position);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    private static void pause() throws InterruptedIOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
