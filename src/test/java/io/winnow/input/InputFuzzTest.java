package io.winnow.input;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.provider.MethodSource;

/** Lets Jazzer search for bytes that break what {@link AnyBytesTest} holds. Add each finding to its seeds. */
@Tag("fuzz")
class InputFuzzTest {
    private static final String SEEDS = "io.winnow.input.AnyBytesTest#seeds";

    @MethodSource(SEEDS)
    @FuzzTest(maxDuration = "2m")
    void reader(byte[] input) {
        AnyBytesTest.read(input);
    }

    @MethodSource(SEEDS)
    @FuzzTest(maxDuration = "1m")
    void splitter(byte[] input) throws IOException {
        AnyBytesTest.split(input);
    }

    @MethodSource("io.winnow.input.AnyLogTest#seeds")
    @FuzzTest(maxDuration = "2m")
    void log(byte[] input) throws IOException {
        if (input != null) {
            AnyLogTest.hold(input);
        }
    }
}
