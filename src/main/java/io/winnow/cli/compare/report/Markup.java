package io.winnow.cli.compare.report;

import io.winnow.view.Printable;
import java.util.Arrays;

/** HTML or SVG under construction. Whatever is filled into a template is escaped, so it can only ever be text. */
final class Markup {
    private final StringBuilder text = new StringBuilder();

    /** Adds a line in which each {@code %s} stands for a value. A {@code Markup} among them is taken as it is. */
    Markup add(String template, Object... values) {
        Object[] escaped = Arrays.stream(values).map(Markup::escape).toArray();
        text.append(template.formatted(escaped)).append('\n');
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private static String escape(Object value) {
        if (value instanceof Markup markup) {
            return markup.toString();
        }
        return Printable.of(value.toString())
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
