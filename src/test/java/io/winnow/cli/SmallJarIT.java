package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The small jar works alone, away from the checkout, and has the library of each reader. */
class SmallJarIT {
    private static final byte[] LOG = "10:00:00 ERROR disk full\n".getBytes(UTF_8);

    @TempDir
    private static Path folder;

    private record Run(int status, String output) {}

    @BeforeAll
    static void copyTheJar() throws IOException {
        Files.copy(Path.of("target/winnow-cli.jar"), folder.resolve("winnow-cli.jar"));
    }

    @Test
    void isSmallAndHasNoServer() throws IOException {
        assertThat(Files.size(folder.resolve("winnow-cli.jar"))).isLessThanOrEqualTo(20_000_000);
        try (ZipFile jar = new ZipFile(folder.resolve("winnow-cli.jar").toFile())) {
            assertThat(jar.stream().map(ZipEntry::getName))
                    .noneMatch(name -> name.matches("org/(springframework|apache/kafka|rocksdb|sqlite)/.*"));
        }
    }

    @Test
    void listsItsCommandsAndSaysWhereTheOthersAre() throws Exception {
        assertThat(run("--help").output()).contains("digest", "excerpt", "diff", "select", "mcp", "push", "compare");
        for (Run run : List.of(run(), run("backup", "copy"))) {
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.output()).contains("is in winnow.jar").hasLineCount(1);
        }
    }

    @Test
    void readsPackedLogs() throws Exception {
        Files.write(folder.resolve("a.zst"), Zstd.compress(LOG));
        for (String packing : List.of("gz", "bzip2", "xz", "lz4-framed", "snappy-framed")) {
            try (OutputStream out = new CompressorStreamFactory()
                    .createCompressorOutputStream(packing, Files.newOutputStream(folder.resolve("a." + packing)))) {
                out.write(LOG);
            }
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("a.zip")))) {
            zip.putNextEntry(new ZipEntry("a.log"));
            zip.write(LOG);
        }

        Run run = run(
                "digest",
                "--json",
                "--mask",
                "sd[a-z]",
                "a.zst",
                "a.gz",
                "a.bzip2",
                "a.xz",
                "a.lz4-framed",
                "a.snappy-framed",
                "a.zip");

        assertThat(run.output()).contains("\"total\":7", "disk full");
    }

    @Test
    void readsATableInAnOldEncodingAndComparesAlgorithmsOnIt() throws Exception {
        StringBuilder table = new StringBuilder("Température;Débit\n");
        for (int row = 0; row < 60; row++) {
            table.append(row).append(",5;").append(row % 7).append('\n');
        }
        Files.writeString(folder.resolve("a.csv"), table, Charset.forName("windows-1252"));

        assertThat(run("digest", "--json", "a.csv").output()).contains("\"total\":60", "Température");
        assertThat(run("compare", "a.csv", "--window", "30", "-k", "2").status())
                .isZero();
    }

    @Test
    @Timeout(60)
    void greetsAnMcpClientWithoutAWordFromItsLibraries() throws Exception {
        Process server = start("mcp");
        try (OutputStream requests = server.getOutputStream()) {
            requests.write("""
                {"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-06-18",\
                "capabilities":{},"clientInfo":{"name":"test","version":"1"}}}
                """.getBytes(UTF_8));
            requests.flush();

            assertThat(server.inputReader(UTF_8).readLine()).contains("serverInfo");
        } finally {
            server.destroy();
        }
    }

    private static Run run(String... arguments) throws IOException, InterruptedException {
        Process process = start(arguments);
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), output);
    }

    private static Process start(String... arguments) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-XX:TieredStopAtLevel=1", "-jar", "winnow-cli.jar"));
        command.addAll(List.of(arguments));
        var builder = new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        return builder.start();
    }
}
