package io.winnow.core.excerpt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.model.Level;
import io.winnow.core.model.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** All that the excerpt takes from the reader of lines. One is used for line after line. */
final class Reading {
    private static final Pattern RUNNER =
            Pattern.compile("(?:[ -~]*\\t[ -~]*\\t)?\\d{4}-\\d\\d-\\d\\dT[\\d:]{8}\\.\\d{7}Z ?");
    private static final Pattern LEVEL = Pattern.compile("\\[(?i:info|error|warn|warning)] ?|npm ERR! ?");

    private static final Pattern TIME = Pattern.compile(".{0,20}\\d\\d:\\d\\d:\\d\\d");

    /** Where the line begins without a runner's stamp. */
    int shown;
    /** Where it begins inside all its wrappers. */
    int inner;
    /** Where its message begins, with the blanks before that. */
    int message;

    String shape = "";

    @Nullable
    Level level;

    boolean hasTime;
    /** Whether the runner's stamp names the job. A line of trouble keeps it, since a log may hold many jobs. */
    boolean namesJob;

    void read(byte[] line, int from, int to) {
        String text = new String(line, from, Math.min(to - from, 2000), UTF_8);
        Matcher runner = RUNNER.matcher(text);
        int stamp = runner.lookingAt() ? runner.end() : 0;
        Text lexed = Text.of(text.substring(stamp));
        shown = from + stamp;
        inner = shown;
        namesJob = text.lastIndexOf('\t', stamp - 1) >= 0;
        Matcher header = LEVEL.matcher(text).region(stamp, text.length());
        message = header.lookingAt() ? from + header.end() : inner;
        shape = lexed.shape();
        level = lexed.level();
        hasTime = TIME.matcher(text).region(stamp, text.length()).lookingAt();
    }
}
