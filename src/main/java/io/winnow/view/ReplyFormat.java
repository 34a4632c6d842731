package io.winnow.view;

/** The forms in which a view comes, in order of preference. */
public enum ReplyFormat {
    JSON("application/json"),
    CSV("text/csv;charset=UTF-8"),
    PLAIN("text/plain;charset=UTF-8");

    private final String contentType;

    ReplyFormat(String contentType) {
        this.contentType = contentType;
    }

    public String contentType() {
        return contentType;
    }
}
