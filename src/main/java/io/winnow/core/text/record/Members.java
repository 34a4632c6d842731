package io.winnow.core.text.record;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names and values of one object, whatever format it came in. */
public interface Members {
    /** What a value is. */
    enum Type {
        STRING,
        /** A number or a truth value. */
        LITERAL,
        MISSING,
        /** An array or an object. */
        NESTED
    }

    List<String> names();

    Type type(int index);

    /** A string as it reads, and anything else as JSON. */
    String text(int index);

    /** The value, if it is an object. */
    @Nullable
    Members object(int index);
}
