package io.winnow.core.text.record;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dotted name, with each way in which a record may spell it: "a.b.c" is one field, or c within "a.b", or "b.c"
 * within a.
 */
public record FieldPath(String name, List<Step> steps) {
    private static final int SHORT_NAME = 3;

    /**
     * The first field on the way.
     *
     * @param rest the way on within it, if it is not the field itself
     */
    public record Step(String key, @Nullable FieldPath rest) {}

    /** A usual name. */
    static FieldPath of(String name) {
        List<Step> steps = new ArrayList<>(List.of(new Step(key(name), null)));
        for (int dot = name.indexOf('.'); dot > 0; dot = name.indexOf('.', dot + 1)) {
            steps.add(new Step(key(name.substring(0, dot)), of(name.substring(dot + 1))));
        }
        return new FieldPath(name, List.copyOf(steps));
    }

    /** A name as it is compared: without case or punctuation, unless it is so short that "@t" would become "t". */
    static String key(String name) {
        return name.length() <= SHORT_NAME && name.startsWith("@") ? name : bare(name);
    }

    /** Its letters and digits, in lower case. */
    public static String bare(String name) {
        StringBuilder bare = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
                bare.append(Character.toLowerCase(c));
            }
        }
        return bare.toString();
    }
}
