package io.winnow.input.bytes;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyCompressorInputStream;
import org.apache.commons.compress.compressors.snappy.FramedSnappyDialect;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.XZInputStream;

/** The libraries that decompress. They are named only here, so that a plain file loads none of them. */
final class Decompressors {
    private static final int BUFFER_BYTES = 1 << 16;
    /** A frame names the size of its window, which is then taken outside the heap. This allows 32 MiB. */
    private static final int MAX_ZSTD_WINDOW_LOG = 25;
    /** Enough for the dictionary of xz -9. */
    private static final int MAX_XZ_KIB = 65 << 10;
    /** Encoders look back twice as far as the library expects by default. */
    private static final int SNAPPY_WINDOW = 1 << 16;

    private static final int BZIP2_HEAP = 5 << 20;

    private Decompressors() {}

    /** The decompressed stream, through all of its members. Closing it closes the packed one. */
    static InputStream open(Compression compression, Peeked packed, LongConsumer charge) throws IOException {
        InputStream in = packed.from(0);
        return switch (compression) {
            case GZIP -> new GZIPInputStream(neverDry(in), BUFFER_BYTES);
            case ZSTD -> new ZstdInputStreamNoFinalizer(in).setLongMax(MAX_ZSTD_WINDOW_LOG);
            case BZIP2 -> {
                charge.accept(BZIP2_HEAP);
                yield new BZip2CompressorInputStream(buffered(in), true);
            }
            case XZ -> new XZInputStream(buffered(in), MAX_XZ_KIB, new ChargedArrays(charge));
            case LZ4 -> new FramedLZ4CompressorInputStream(buffered(in), true);
            case SNAPPY ->
                Compression.shownBy(packed.start()) == null
                        ? new SnappyCompressorInputStream(buffered(in), SNAPPY_WINDOW)
                        : new FramedSnappyCompressorInputStream(
                                buffered(in), SNAPPY_WINDOW, FramedSnappyDialect.STANDARD);
            case DEFLATE -> inflating(in, packed.start());
        };
    }

    private static InputStream buffered(InputStream in) {
        return new BufferedInputStream(in, BUFFER_BYTES);
    }

    /** GZIPInputStream stops after one member of several unless more bytes are said to be at hand. */
    private static InputStream neverDry(InputStream in) {
        return new PushbackInputStream(in) {
            @Override
            public int available() {
                return 1;
            }
        };
    }

    private static InputStream inflating(InputStream in, byte[] head) throws IOException {
        boolean framed =
                head.length >= 2 && (head[0] & 0x0f) == 8 && ((head[0] & 0xff) << 8 | (head[1] & 0xff)) % 31 == 0;
        if (framed && (head[1] & 0x20) != 0) {
            // InflaterInputStream would report this as an empty stream.
            throw new ZipException("it needs a preset dictionary");
        }
        return new InflaterInputStream(in, new Inflater(!framed), BUFFER_BYTES) {
            @Override
            public void close() throws IOException {
                inf.end();
                super.close();
            }
        };
    }

    /** A few bytes of xz can ask for a dictionary of megabytes, which its blocks then share. */
    private static final class ChargedArrays extends BasicArrayCache {
        private final LongConsumer charge;
        private int largest;

        ChargedArrays(LongConsumer charge) {
            this.charge = charge;
        }

        @Override
        public byte[] getByteArray(int size, boolean fillWithZeros) {
            if (size > largest) {
                charge.accept(size);
                largest = size;
            }
            return super.getByteArray(size, fillWithZeros);
        }
    }
}
