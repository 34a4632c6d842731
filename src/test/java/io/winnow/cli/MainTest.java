package io.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MainTest {
    private final StringWriter printed = new StringWriter();

    @Test
    void servesUnlessAnotherCommandOrHelpIsAskedFor() {
        assertThat(Main.withCommand()).containsExactly("serve");
        assertThat(Main.withCommand("--server.port=1")).containsExactly("serve", "--server.port=1");
        assertThat(Main.withCommand("push", "a", "-")).containsExactly("push", "a", "-");
    }

    @Test
    void printsHelpAndVersion() {
        assertThat(List.of(run("--help"), run("serve", "--help"), run("--version")))
                .containsOnly(0);
        assertThat(printed.toString()).contains("Commands:", "--winnow.data-dir", "winnow (unpackaged)");
    }

    @Test
    void takesAValueAfterABlankAndASwitchWithoutOne() {
        List<String> typed =
                List.of("--server.port", "-1", "--winnow.allow-unauthenticated", "--winnow.keys.read=a=b.c");

        assertThat(Serve.flags(typed, Main.commands()))
                .containsExactly("--server.port=-1", "--winnow.allow-unauthenticated=true", "--winnow.keys.read=a=b.c");
    }

    @ParameterizedTest
    @CsvSource({"--port=secret, --port", "serve secret, Unexpected argument", "sevre, sevre"})
    void refusesWhatSpringWouldIgnore(String arguments, String message) {
        assertThat(run(arguments.split(" "))).isEqualTo(CommandLine.ExitCode.USAGE);
        assertThat(printed.toString()).contains(message).doesNotContain("secret");
    }

    private int run(String... arguments) {
        PrintWriter out = new PrintWriter(printed, true);
        String[] all = Main.withCommand(arguments);
        return Main.commandsFor(all[0]).setOut(out).setErr(out).execute(all);
    }
}
