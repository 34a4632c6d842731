package io.winnow.store;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A file that only takes up room, which no other program can then use, until the database needs it. */
final class DiskReserve {
    static final String FILE_NAME = "winnow.reserve";

    private static final Logger LOG = LoggerFactory.getLogger(DiskReserve.class);
    private static final int BLOCK_BYTES = 256 << 10;

    private final Path file;
    private final byte[] block = new byte[BLOCK_BYTES];
    private long blocks = -1;

    DiskReserve(Path directory) {
        file = directory.resolve(FILE_NAME);
        // A file system that compresses would store zeros in no room at all.
        new SplittableRandom(0).nextBytes(block);
    }

    /** Grows or shrinks to so many bytes, or as near as the disk allows. Returns whether it holds them all. */
    boolean resize(long bytes) {
        long wanted = (bytes + BLOCK_BYTES - 1) / BLOCK_BYTES;
        if (wanted == blocks) {
            return true;
        }
        try (var out = new RandomAccessFile(file.toFile(), "rw")) {
            blocks = Math.min(wanted, out.length() / BLOCK_BYTES);
            out.setLength(blocks * BLOCK_BYTES);
            for (out.seek(out.length()); blocks < wanted; blocks++) {
                out.write(block);
            }
            return true;
        } catch (IOException e) {
            LOG.debug("The disk has no room for a reserve of {} bytes", bytes, e);
            blocks = -1;
            return false;
        }
    }
}
