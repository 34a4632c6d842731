package io.winnow.cli.support;

import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.schema.InputSettings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the file: a session's {@code input} settings, and what to leave out. */
public final class InputOptions {
    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "${COMPLETION-CANDIDATES}. Default: by the file's name and bytes.")
    public @Nullable FormatOption format;

    @Option(names = "--vector", split = ",", paramLabel = "COLUMN", description = "The columns of the vector.")
    private @Nullable List<String> vector;

    @Option(names = "--drop", split = ",", paramLabel = "COLUMN", description = "Columns to leave out of the vector.")
    public List<String> drop = List.of();

    @Option(names = "--tokens", paramLabel = "COLUMN", description = "The column that holds a token set.")
    private @Nullable String tokens;

    @Option(names = "--text", paramLabel = "COLUMN", description = "The column that holds a text.")
    private @Nullable String text;

    @Option(names = "--id", paramLabel = "COLUMN", description = "The column that names an item.")
    private @Nullable String id;

    @Option(names = "--time", paramLabel = "COLUMN", description = "The column that holds an item's time.")
    private @Nullable String time;

    @Option(names = "--weight", paramLabel = "COLUMN", description = "The column that holds an item's weight.")
    private @Nullable String weight;

    @Option(names = "--separator", paramLabel = "CHAR", description = "The character between cells.")
    private @Nullable String separator;

    @Option(names = "--header", arity = "1", paramLabel = "true|false", description = "Whether there is a header.")
    private @Nullable Boolean header;

    @Option(names = "--decimal", paramLabel = "CHAR", description = "The decimal mark.")
    private @Nullable String decimal;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy, mdy or ymd.")
    private @Nullable String dateOrder;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The character set, such as windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--level-field", paramLabel = "COLUMN", description = "The field that holds a log's level.")
    private @Nullable String level;

    @Option(
            names = "--multiline",
            arity = "1",
            paramLabel = "true|false",
            description = "Whether indented lines and stack traces join the line before. Default: true.")
    private @Nullable Boolean multiline;

    @Option(names = "--mask", paramLabel = "REGEX", description = "A part of a text that varies. May be repeated.")
    private @Nullable List<String> masks;

    @Option(names = "--missing", paramLabel = "fill|skip|refuse", description = "For rows that lack a number.")
    private @Nullable String missing;

    @Option(names = "--missing-value", paramLabel = "MARKER", description = "Means a missing number. May be repeated.")
    private @Nullable List<String> missingValues;

    @Option(names = "--skip-bad-rows", description = "Drop rows that cannot be read, instead of stopping.")
    public boolean skipBadRows;

    public InputSettings settings() {
        return settings(drop);
    }

    /** The settings, with these columns left out of the vector. */
    public InputSettings settings(List<String> dropped) {
        return new InputSettings(
                id,
                time,
                weight,
                vector,
                tokens,
                text,
                separator,
                header,
                decimal,
                dateOrder,
                encoding,
                level,
                multiline,
                masks,
                dropped,
                missing,
                missingValues);
    }

    /** A refusal's message, with the option in place of the setting that it stands for. */
    public static String inOptionsWords(InvalidSettingException refusal) {
        String setting = refusal.setting();
        String option = switch (setting) {
            case "k" -> "-k";
            case "input.level" -> "--level-field";
            case "input.masks" -> "--mask";
            case "input.missingValues" -> "--missing-value";
            default ->
                "--" + setting.replace("input.", "").replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        };
        return option + String.valueOf(refusal.getMessage()).substring(setting.length());
    }

    public boolean anyGiven() {
        return format != null || !settings().equals(InputSettings.NONE);
    }
}
