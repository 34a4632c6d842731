package io.winnow.input.split;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A file that never ends, as {@code tail -F} reads it: it waits for more, and goes on after a rotation. */
public final class FollowedFile extends InputStream {
    private static final long POLL_MILLIS = 100;

    private final Path path;
    private FileChannel channel;
    private @Nullable Object identity;

    public FollowedFile(Path path) throws IOException {
        this.path = path;
        this.identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        this.channel = FileChannel.open(path);
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        while (true) {
            int count = channel.read(ByteBuffer.wrap(buffer, offset, length));
            if (count >= 0) {
                return count;
            }
            pause();
            followRotation();
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void followRotation() throws IOException {
        if (channel.size() < channel.position()) {
            channel.position(0);
        }
        try {
            BasicFileAttributes named = Files.readAttributes(path, BasicFileAttributes.class);
            // The writer keeps to the old file until it has started on the new one.
            if (!Objects.equals(named.fileKey(), identity)
                    && named.size() > 0
                    && channel.position() == channel.size()) {
                FileChannel fresh = FileChannel.open(path);
                channel.close();
                channel = fresh;
                identity = named.fileKey();
            }
        } catch (NoSuchFileException between) {
            // The old file has been renamed, and the new one is not there yet.
            return;
        }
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
