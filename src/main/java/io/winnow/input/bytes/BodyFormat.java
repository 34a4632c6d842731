package io.winnow.input.bytes;

/** The ways in which a body holds its records. */
public enum BodyFormat {
    JSON("json", "application/json"),
    NDJSON("json", "application/x-ndjson"),
    /** JSON lines that no type vouches for, so that in a log some may be plain text. */
    MIXED_LINES("json", "application/octet-stream"),
    MESSAGE_PACK("json", "application/msgpack"),
    OTLP("json", "application/x-otlp-logs+protobuf"),
    NPY("npy", "application/x-npy"),
    TABLE("table", "text/csv"),
    LINES("lines", "text/plain");

    private final String family;
    private final String contentType;

    BodyFormat(String family, String contentType) {
        this.family = family;
        this.contentType = contentType;
    }

    /** The name under which a layout records it. */
    public String family() {
        return family;
    }

    public String contentType() {
        return contentType;
    }
}
