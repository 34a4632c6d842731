package io.winnow.input.record;

import io.winnow.core.model.Content.Kind;
import io.winnow.core.text.record.FieldPath;
import io.winnow.input.schema.InferredSchema;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The usual names of fields, most telling first. They match in any letter case and with any punctuation. */
public final class FieldNames {
    /** What a first column without a name is called. R and pandas keep their row names there. */
    public static final String ROW_NAME = "row";

    public static final List<String> ID =
            List.of("id", "uuid", "guid", "lineid", "rowid", ROW_NAME, "rowname", "rownames", "unnamed0");
    public static final List<String> TIME = List.of(
            "time", "timestamp", "datetime", "ts", "eventtime", "createdat", "epoch", "unixtime", "date", "datum");

    private static final List<String> VECTOR = List.of("vector", "embedding", "embeddings");
    private static final List<String> TOKENS = List.of("tokens");
    private static final List<String> TEXT = List.of("text", "message", "msg", "log", "content", "shortmessage");

    private static final Pattern ID_LIKE = Pattern.compile(
            ".*(?:[\\W_](?i:id|uuid)|\\p{Ll}I[dD])|(?i:id[\\W_].*|#|index|idx|seq|[ptu]id|nr\\.?|no\\.)");
    private static final Pattern TIME_LIKE =
            Pattern.compile("(?i)(?:.*[\\W_])?(?:timestamp|datetime|date|epoch|ts)(?:[\\W_].*)?|.*_at"
                    + "|time[\\W_]+(?:utc|[mun]?s|sec)\\W*");

    private FieldNames() {}

    public static List<String> of(Kind kind) {
        return switch (kind) {
            case VECTOR -> VECTOR;
            case TOKENS -> TOKENS;
            case TEXT -> TEXT;
        };
    }

    /** A name as it is compared with those in settings and earlier batches. */
    public static String fold(String name) {
        return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** A name as it is compared with the usual ones: "@timestamp" and "Time Stamp" are "timestamp". */
    public static String bare(String name) {
        return FieldPath.bare(name);
    }

    public static boolean isUsual(String name) {
        String bare = bare(name);
        return List.of(ID, TIME, VECTOR, TOKENS, TEXT).stream().anyMatch(names -> names.contains(bare));
    }

    /** Whether a field's numbers name things, as those of "sensor_id" do, and so measure nothing. */
    public static boolean isLikeId(String name) {
        return ID.contains(bare(name))
                || (isShort(name) && ID_LIKE.matcher(name).matches());
    }

    /** Whether a field holds moments, as "updated_at" does and "response_time" does not. */
    public static boolean isLikeTime(String name) {
        return TIME.contains(bare(name))
                || (isShort(name) && TIME_LIKE.matcher(name).matches());
    }

    /** Whether a field's name leaves open that it holds a measurement. */
    public static boolean couldMeasure(String name) {
        return !isLikeId(name) && !isLikeTime(name);
    }

    /** Whether a field is named as one that holds a whole vector, as "title_embedding" is. */
    public static boolean isLikeVector(String name) {
        return bare(name).contains("vector") || InferredSchema.isNameOfEmbedding(name);
    }

    public static boolean isLikeDate(String name) {
        String bare = bare(name);
        return bare.endsWith("date") || bare.equals("datum");
    }

    private static boolean isShort(String name) {
        return name.length() <= 100;
    }
}
