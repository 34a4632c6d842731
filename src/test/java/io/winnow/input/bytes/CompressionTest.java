package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
    private static final byte[] PLAIN = "disk full on sda1\n".repeat(500).getBytes(UTF_8);

    private static byte[] compress(String way, byte[] plain) throws IOException {
        if (way.equals("zstd")) {
            return Zstd.compress(plain);
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = way.equals("gzip")
                ? new GZIPOutputStream(packed)
                : new DeflaterOutputStream(packed, new Deflater(6, way.equals("raw deflate")))) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private static String header(String way) {
        return way.replace("raw ", "");
    }

    private static void assertRefused(ThrowingCallable call, Code code, String words) {
        assertThatThrownBy(call)
                .hasMessageContaining(words)
                .isInstanceOfSatisfying(
                        InputException.class, e -> assertThat(e.code()).isEqualTo(code));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "deflate", "raw deflate"})
    void bodyIsWholeWithinTheLimitAndABombTakesNoMemory(String way) throws IOException {
        byte[] packed = compress(way, PLAIN);
        AtomicLong charged = new AtomicLong();
        assertRefused(
                () -> Compression.undo(packed, header(way), PLAIN.length - 1, charged::addAndGet),
                Code.BODY_TOO_LARGE,
                "after decompression");
        assertThat(charged).hasValue(0);
        assertThat(Compression.undo(packed, header(way), PLAIN.length, charged::addAndGet))
                .isEqualTo(PLAIN);
        assertThat(charged).hasValue(PLAIN.length);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "deflate", "raw deflate"})
    void cutOffOrUntrueBodiesAreRefused(String way) throws IOException {
        byte[] packed = compress(way, PLAIN);
        byte[] cut = Arrays.copyOf(packed, packed.length - 5);
        assertRefused(() -> Compression.undo(cut, header(way), 1 << 20, bytes -> {}), Code.MALFORMED_BODY, "cut off");
        assertRefused(
                () -> Compression.undo(PLAIN, header(way), 1 << 20, bytes -> {}), Code.MALFORMED_BODY, header(way));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd"})
    void filesThatWereJoinedAreKnownByTheirBytesAndReadToTheEnd(String way) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(compress(way, "one\n".getBytes(UTF_8)));
        joined.write(compress(way, "two\n".getBytes(UTF_8)));
        assertThat(Compression.undo(joined.toByteArray(), null, 100, bytes -> {}))
                .asString()
                .isEqualTo("one\ntwo\n");
    }

    @Test
    void anyOtherEncodingIsToldWhatIsAccepted() {
        assertRefused(
                () -> Compression.undo(PLAIN, "br", 1 << 20, bytes -> {}),
                Code.UNSUPPORTED_MEDIA_TYPE,
                "gzip, zstd, deflate");
    }
}
