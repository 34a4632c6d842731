package io.winnow.core.text.record;

import io.winnow.core.text.record.LogRecord.Field;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the HTTP request that a record describes. */
final class Requests {
    private static final Set<String> METHODS =
            Set.of(("GET HEAD POST PUT PATCH DELETE OPTIONS CONNECT TRACE QUERY PURGE"
                            + " PROPFIND PROPPATCH MKCOL COPY MOVE LOCK UNLOCK REPORT SEARCH")
                    .split(" ", -1));

    /** A request and its outcome. */
    record Request(String method, String path, String status) {
        /** As in an access log, so that a digest reads both alike. */
        @Override
        public String toString() {
            return method + " " + path + " " + status;
        }
    }

    private Requests() {}

    /** The request, if the record has a method, a path and a status. */
    static @Nullable Request in(LogRecord record) {
        Field status = record.find(FieldRole.STATUS, field -> isStatus(field.text()));
        if (status == null) {
            return null;
        }
        Field method = record.find(FieldRole.METHOD, field -> isMethod(field.text()));
        Field path = method == null ? null : record.find(FieldRole.PATH, field -> isPath(field.text()));
        if (method != null && path != null) {
            return new Request(method.text().toUpperCase(Locale.ROOT), path.text(), status.text());
        }
        Field line = record.find(FieldRole.REQUEST_LINE, Field::isString);
        String[] parts = line == null ? new String[0] : line.text().split(" ", 3);
        return parts.length > 1 && isMethod(parts[0]) && isPath(parts[1])
                ? new Request(parts[0], parts[1], status.text())
                : null;
    }

    private static boolean isMethod(String text) {
        return METHODS.contains(text.toUpperCase(Locale.ROOT));
    }

    private static boolean isPath(String text) {
        return text.startsWith("/") || text.startsWith("http");
    }

    private static boolean isStatus(String text) {
        return text.length() == 3 && text.chars().allMatch(c -> c >= '0' && c <= '9') && text.charAt(0) <= '5';
    }
}
