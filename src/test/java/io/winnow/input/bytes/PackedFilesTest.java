package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.winnow.input.fault.InputException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.imageio.ImageIO;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;
import org.xerial.snappy.Snappy;
import org.xerial.snappy.SnappyFramedOutputStream;

class PackedFilesTest {
    private static final String LOG = IntStream.range(0, 15_000)
            .mapToObj(i -> "INFO cart " + Long.toHexString(i * 0x9E3779B97F4A7C15L) + " read\n")
            .collect(Collectors.joining());

    private final List<String> notes = new ArrayList<>();

    private static byte[] pack(String way, byte[] plain) throws IOException {
        if (way.equals("zip")) {
            return zip(List.of(Map.entry("app.log", plain)));
        }
        if (way.equals("tar.gz")) {
            return pack("gzip", pack("tar", plain));
        }
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        if (way.equals("tar")) {
            try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
                TarArchiveEntry entry = new TarArchiveEntry("logs/app.log");
                entry.setSize(plain.length);
                tar.putArchiveEntry(entry);
                tar.write(plain);
                tar.closeArchiveEntry();
            }
            return packed.toByteArray();
        }
        try (OutputStream out = switch (way) {
            case "gzip" -> new GZIPOutputStream(packed);
            case "zstd" -> new ZstdOutputStream(packed);
            case "bzip2" -> new BZip2CompressorOutputStream(packed, 1);
            case "xz" -> new XZOutputStream(packed, new LZMA2Options(1));
            case "lz4" -> new FramedLZ4CompressorOutputStream(packed);
            case "snappy" -> new SnappyFramedOutputStream(packed);
            default -> new DeflaterOutputStream(packed);
        }) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private static byte[] zip(List<Map.Entry<String, byte[]>> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> file : files) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return packed.toByteArray();
    }

    private static Map.Entry<String, byte[]> file(String name, String text) {
        return Map.entry(name, text.getBytes(UTF_8));
    }

    private static byte[] picture(String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        assertThat(ImageIO.write(new BufferedImage(2, 2, BufferedImage.TYPE_BYTE_INDEXED), format, out))
                .isTrue();
        return out.toByteArray();
    }

    private String read(byte[] file) throws IOException {
        try (InputStream in = TextStream.open(new ByteArrayInputStream(file), null, notes::add)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static String body(byte[] sent, String encoding, int limit) {
        return new String(Compression.undo(sent, encoding, limit, heap -> {}), UTF_8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "bzip2", "xz", "snappy", "zip", "tar", "tar.gz"})
    void packedFileIsKnownByItsBytesAndKeptWithinTheLimit(String way) throws IOException {
        byte[] packed = pack(way, LOG.getBytes(UTF_8));
        assertThat(read(packed)).isEqualTo(LOG);
        assertThat(notes).isEmpty();
        assertThat(body(packed, "", 1 << 20)).isEqualTo(LOG);
        assertThatThrownBy(() -> body(packed, "", LOG.length() - 1)).hasMessageContaining("over the body limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "bzip2", "xz", "zip", "tar", "tar.gz"})
    void fileCutShortGivesItsWholeLinesButIsNoBatch(String way) throws IOException {
        byte[] packed = pack(way, LOG.getBytes(UTF_8));
        byte[] cut = Arrays.copyOf(packed, packed.length * 9 / 10);
        String held = read(cut);
        assertThat(held).endsWith(" read\n").hasSizeGreaterThan(LOG.length() / 3);
        assertThat(LOG).startsWith(held);
        assertThat(notes).singleElement().asString().contains("cut short");
        assertThat(Compression.undo(cut, null, 1 << 20, heap -> {}, notes::add))
                .asString()
                .isEqualTo(held);
        assertThatThrownBy(() -> body(cut, "", 1 << 20)).hasMessageContaining("damaged or cut off");
    }

    @Test
    void wideTextCutShortEndsOnAWholeCharacter() throws IOException {
        for (byte[] wide : List.of(LOG.getBytes(UTF_16), LOG.getBytes(UTF_16LE))) {
            byte[] packed = pack("gzip", wide);
            assertThat(read(Arrays.copyOf(packed, packed.length / 2))).endsWith(" read\n");
        }
    }

    @Test
    void wrongChecksumIsNotTakenForACut() throws IOException {
        byte[] packed = pack("gzip", LOG.getBytes(UTF_8));
        packed[packed.length - 6] ^= 1;
        assertThatThrownBy(() -> read(packed)).hasMessageContaining("damaged");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "bzip2", "xz", "lz4", "snappy", "zip", "tar"})
    void anyDamageIsAFaultOfTheInput(String way) throws IOException {
        long seed = Long.getLong("seed", 1);
        Random random = new Random(seed);
        byte[] packed = pack(way, LOG.substring(0, 400).getBytes(UTF_8));
        for (int round = 0; round < 150; round++) {
            byte[] damaged = packed.clone();
            damaged[random.nextInt(Math.min(600, damaged.length))] = (byte) random.nextInt();
            try {
                assertThat(body(damaged, "", 1 << 16)).as("seed %d", seed).hasSizeLessThanOrEqualTo(1 << 16);
            } catch (InputException refusal) {
                assertThat(refusal.getMessage()).as("seed %d", seed).isNotBlank();
            }
        }
    }

    @Test
    void collectorsEncodingsAreRead() throws IOException {
        byte[] plain = LOG.getBytes(UTF_8);
        assertThat(body(pack("zlib", plain), "zlib", 1 << 20)).isEqualTo(LOG);
        assertThat(body(Snappy.compress(plain), "snappy", 1 << 20)).isEqualTo(LOG);
        assertThat(body(pack("snappy", plain), "snappy", 1 << 20)).isEqualTo(LOG);
        assertThat(body(pack("snappy", plain), "x-snappy-framed", 1 << 20)).isEqualTo(LOG);
        assertThat(body(pack("lz4", "up\n".getBytes(UTF_8)), "lz4", 1 << 20)).isEqualTo("up\n");
    }

    @Test
    void dictionaryOfXzIsCharged() throws IOException {
        AtomicLong charged = new AtomicLong();
        Compression.undo(pack("xz", "up\n".getBytes(UTF_8)), null, 100, charged::addAndGet);
        assertThat(charged.get()).isGreaterThan(new LZMA2Options(1).getDictSize());
    }

    @Test
    void archiveGivesEachTextOnceAndOnLinesOfItsOwn() throws IOException {
        byte[] run = zip(List.of(
                file("0_build.txt", "\uFEFFset up\ncompile"),
                file("build/", ""),
                file("build/1_Set up job.txt", "\uFEFFset up\n"),
                file("test/1_Run tests.txt", "\uFEFFtests ran\n"),
                file("1_test.txt", "\uFEFFtests ran\n"),
                file("__MACOSX/._0_build.txt", "x"),
                Map.entry("shot.png", picture("png")),
                Map.entry("setup.log", "größe".getBytes(UTF_16)),
                Map.entry("app.log.1.gz", pack("gzip", "rotated\n".getBytes(UTF_8)))));
        assertThat(read(run)).isEqualTo("set up\ncompile\ntests ran\ngröße\nrotated\n");
        assertThat(notes).singleElement().asString().contains("left out 1 ", "shot.png");
    }

    @Test
    void zipCutBetweenTwoFilesIsNotWhole() throws IOException {
        byte[] two = zip(List.of(file("a.log", "first line\n"), file("b.log", "second line\n")));
        byte[] cut = Arrays.copyOf(two, new String(two, ISO_8859_1).indexOf("PK\3\4", 4));
        assertThatThrownBy(() -> body(cut, "", 1 << 20)).hasMessageContaining("cut off");
    }

    @Test
    void filesThatAreLeftOutCountAgainstTheLimit() throws IOException {
        byte[] bomb = zip(List.of(file("a.log", "up\n"), Map.entry("b.png", Arrays.copyOf(picture("png"), 2 << 20))));
        assertThatThrownBy(() -> body(bomb, "", 1 << 20)).hasMessageContaining("over the body limit");
    }

    @Test
    void workbookIsToldToBeSavedAsCsv() throws IOException {
        byte[] workbook = zip(List.of(file("[Content_Types].xml", "<Types/>")));
        assertThatThrownBy(() -> read(workbook)).hasMessageContaining("Save a spreadsheet as CSV");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gif", "png", "jpg", "bmp", "tiff"})
    void pictureIsRefusedPackedOrNot(String format) throws IOException {
        byte[] picture = picture(format);
        assertThatThrownBy(() -> read(picture)).hasMessageContaining("binary");
        assertThatThrownBy(() -> read(pack("gzip", picture))).hasMessageContaining("binary");
    }

    @Test
    void logThatQuotesAHandshakeIsText() throws IOException {
        String log = "bad request \026\003\001\002\0\001\0\001\n" + LOG;
        assertThat(read(log.getBytes(UTF_8))).isEqualTo(log);
    }

    @Test
    void charactersAreThoseThatJavaDecodes() {
        long seed = Long.getLong("seed", 1);
        Random random = new Random(seed);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = {(byte) random.nextInt(), 0, 0, 0};
            for (int i = 1; i < 4; i++) {
                bytes[i] = (byte) (0x78 + random.nextInt(0x50));
            }
            int first = new String(bytes, UTF_8).codePointAt(0);
            int expected = first == 0xFFFD ? 0 : Character.toString(first).getBytes(UTF_8).length;
            assertThat(Utf8.characterLength(bytes, 0)).as("seed %d", seed).isEqualTo(expected);
        }
    }
}
