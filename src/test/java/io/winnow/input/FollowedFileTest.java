package io.winnow.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.split.FollowedFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class FollowedFileTest {
    @ParameterizedTest
    @CsvSource({"true, UTF-8", "false, UTF-8", "true, UTF-16LE", "false, UTF-16LE"})
    void newFileStartsANewLine(boolean renamed, Charset charset, @TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("app.log"), "one\nhalf", charset);
        try (InputStream followed = new FollowedFile(log)) {
            expect(followed, "one\nhalf", charset);
            if (renamed) {
                Files.move(log, folder.resolve("app.log.1"));
            }
            Files.writeString(log, "\uFEFFlonger than the old file\n", charset);
            expect(followed, "\nlonger than the old file\n", charset);
        }
    }

    @ParameterizedTest
    @CsvSource({"'two\n'", "'three and four\n'"})
    void wholeLineGetsNoSecondEnd(String next, @TempDir Path folder) throws IOException {
        Path log = Files.writeString(folder.resolve("app.log"), "one\n");
        try (InputStream followed = new FollowedFile(log)) {
            expect(followed, "one\n", UTF_8);
            Files.writeString(log, next);
            expect(followed, next, UTF_8);
        }
    }

    private static void expect(InputStream in, String text, Charset charset) throws IOException {
        assertThat(new String(in.readNBytes(text.getBytes(charset).length), charset))
                .isEqualTo(text);
    }
}
