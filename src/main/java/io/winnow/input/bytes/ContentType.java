package io.winnow.input.bytes;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a Content-Type header says.
 *
 * @param format null where it leaves that to the bytes
 */
public record ContentType(
        @Nullable BodyFormat format, @Nullable Charset charset) {
    private static final Pattern CHARSET = Pattern.compile(";\\s*charset\\s*=\\s*\"?([^\\s;\"]+)");

    public static ContentType parse(@Nullable String header) {
        String lower = header == null ? "" : header.toLowerCase(Locale.ROOT);
        Matcher parameter = CHARSET.matcher(lower);
        Charset charset = null;
        if (parameter.find()) {
            charset = Encodings.named(parameter.group(1));
            if (charset == null) {
                throw new InputException(
                        Code.UNSUPPORTED_MEDIA_TYPE,
                        "the charset " + Quote.of(parameter.group(1)) + " is unknown; send UTF-8");
            }
        }
        return new ContentType(formatOf(lower.split(";", 2)[0].strip()), charset);
    }

    /** The content type that a file's name implies, or null if its bytes must decide. */
    public static @Nullable String ofFile(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.(?:gz|zst|bz2|xz|lz4|zip)$", "");
        return switch (name.substring(name.lastIndexOf('.') + 1)) {
            case "json" -> BodyFormat.JSON.contentType();
            case "jsonl", "ndjson" -> BodyFormat.NDJSON.contentType();
            case "csv", "tsv" -> BodyFormat.TABLE.contentType();
            default -> null;
        };
    }

    private static @Nullable BodyFormat formatOf(String type) {
        return switch (type) {
            case "application/json", "text/json" -> BodyFormat.JSON;
            case "application/x-ndjson",
                    "application/ndjson",
                    "application/jsonl",
                    "application/x-jsonl",
                    "application/jsonlines",
                    "application/x-jsonlines" -> BodyFormat.NDJSON;
            case "text/csv", "application/csv", "text/tab-separated-values" -> BodyFormat.TABLE;
            case "application/x-npy", "application/npy" -> BodyFormat.NPY;
            case "text/plain" -> BodyFormat.LINES;
            case "application/msgpack", "application/x-msgpack" -> BodyFormat.MESSAGE_PACK;
            case "application/x-otlp-logs+protobuf" -> BodyFormat.OTLP;
            // The last is what a browser on Windows calls a CSV file.
            case "",
                    "*/*",
                    "application/x-www-form-urlencoded",
                    "application/octet-stream",
                    "application/gzip",
                    "application/x-gzip",
                    "application/zstd",
                    "application/x-bzip2",
                    "application/x-xz",
                    "application/zip",
                    "application/x-zip-compressed",
                    "application/x-tar",
                    "application/x-compressed",
                    "application/vnd.ms-excel" -> null;
            default -> formatOfFamily(type);
        };
    }

    private static @Nullable BodyFormat formatOfFamily(String type) {
        if (type.endsWith("+json")) {
            return BodyFormat.JSON;
        }
        if (type.startsWith("text/")) {
            return null;
        }
        throw new InputException(
                Code.UNSUPPORTED_MEDIA_TYPE,
                "Content-Type is " + Quote.of(type) + "; send the file itself as the body (curl --data-binary @file),"
                        + " as application/json, application/x-ndjson, text/csv or text/plain, or with no type");
    }
}
