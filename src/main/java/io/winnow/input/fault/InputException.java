package io.winnow.input.fault;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A body, or an item in it, cannot be read. The message is one line that names the place, the field and the cause. */
public final class InputException extends RuntimeException {

    /** The kinds of fault. {@link #toString} gives the stable code, such as {@code invalid_item}. */
    public enum Code {
        /** The body is not what it claims to be: broken JSON, gzip or quoting, or not text at all. */
        MALFORMED_BODY,
        /** One item or row is wrong. */
        INVALID_ITEM,
        /** The body can be read in two ways, and a setting must choose. */
        AMBIGUOUS_INPUT,
        /** An item is past the limit on its size, dimension or depth. */
        LIMIT_EXCEEDED,
        /** The body is past the limit on its size. */
        BODY_TOO_LARGE,
        /** The body's type, character set or compression is not one that can be read. */
        UNSUPPORTED_MEDIA_TYPE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Code code;
    private final Place place;
    private final @Nullable String field;
    private final String problem;
    private final boolean gap;

    public InputException(Code code, Place place, @Nullable String field, String problem) {
        this(code, place, field, problem, false);
    }

    private InputException(Code code, Place place, @Nullable String field, String problem, boolean gap) {
        // No stack trace: a batch may hold a million bad rows, and the fault is never in the code.
        super(null, null, false, false);
        this.code = code;
        this.place = place;
        this.field = field;
        this.problem = problem;
        this.gap = gap;
    }

    public InputException(Code code, String problem) {
        this(code, Place.NOWHERE, null, problem);
    }

    public static InputException invalid(@Nullable String field, String problem) {
        return new InputException(Code.INVALID_ITEM, Place.NOWHERE, field, problem);
    }

    /** An item that is invalid only because this field has no value. */
    public static InputException gap(String field, String problem) {
        return new InputException(Code.INVALID_ITEM, Place.NOWHERE, field, problem, true);
    }

    public boolean isGap() {
        return gap;
    }

    public InputException in(String newField) {
        return new InputException(code, place, newField, problem, gap);
    }

    /** The same fault at another place. */
    public InputException at(Place newPlace) {
        return new InputException(code, newPlace, field, problem, gap);
    }

    public Code code() {
        return code;
    }

    public Place place() {
        return place;
    }

    /** The field or column at fault, if one is. */
    public @Nullable String field() {
        return field;
    }

    /** What was found and what would be right, without the place and the field. */
    public String problem() {
        return problem;
    }

    @Override
    public String getMessage() {
        String where = place.toString();
        if (field != null) {
            where += (where.isEmpty() ? "field " : ", field ") + Quote.of(field);
        }
        return where.isEmpty() ? problem : where + ": " + problem;
    }
}
