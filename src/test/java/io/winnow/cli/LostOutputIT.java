package io.winnow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@EnabledOnOs(OS.LINUX)
class LostOutputIT {
    private static ProcessBuilder winnow(String argument) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return new ProcessBuilder(java, "-jar", "target/winnow.jar", argument);
    }

    @ParameterizedTest
    @ValueSource(strings = {"digest", "--version"})
    void fullDiskIsAFailure(String argument) throws Exception {
        Process process = winnow(argument)
                .redirectInput(new File("pom.xml"))
                .redirectOutput(new File("/dev/full"))
                .start();
        assertThat(process.getErrorStream()).asString(UTF_8).contains("cannot write to standard output");
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void readerThatHasLeftIsNone() throws Exception {
        Process process = winnow("digest").start();
        process.getInputStream().close();
        try (OutputStream in = process.getOutputStream()) {
            in.write("cart 1 read\n".getBytes(UTF_8));
        }
        assertThat(process.getErrorStream()).isEmpty();
        assertThat(process.waitFor()).isZero();
    }
}
