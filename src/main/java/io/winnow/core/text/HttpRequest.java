package io.winnow.core.text;

import static io.winnow.core.text.Chars.LOWER;
import static io.winnow.core.text.Chars.SLASH;

import io.winnow.core.model.Level;
import io.winnow.core.text.Pieces.Role;
import org.jspecify.annotations.Nullable;

/** Finds an HTTP request in a line. Its route and its status's class tell kinds apart, though they look variable. */
final class HttpRequest {
    private static final int NONE = -1;

    private final Pieces pieces;
    private int method;
    private int status;
    private boolean isAccessLog;

    HttpRequest(Pieces pieces) {
        this.pieces = pieces;
    }

    void mark() {
        method = NONE;
        status = NONE;
        isAccessLog = false;
        if (!pieces.mentions(Keyword.METHOD | Keyword.RARE_METHOD | Keyword.STATUS_KEY)) {
            return;
        }
        int route = markRoute();
        status = namedStatus();
        if (status == NONE && route != NONE) {
            status = statusBeside(route);
        }
        if (status != NONE) {
            pieces.assign(status, Role.STATUS);
        }
        // The referrer and the browser follow.
        for (int i = status + 1; isAccessLog && i < pieces.count(); i++) {
            pieces.assign(i, Role.VARIABLE);
        }
    }

    /** In an access log, the piece at which the request begins; else 0. */
    int start() {
        return isAccessLog ? method : 0;
    }

    /** The level that the status implies. */
    @Nullable
    Level level() {
        return status == NONE ? null : levelOf(hundreds(status));
    }

    static @Nullable Level levelOf(int hundreds) {
        return hundreds == 5 ? Level.ERROR : hundreds == 4 ? Level.WARN : null;
    }

    private int markRoute() {
        for (int i = 0; i < pieces.count() && method == NONE; i++) {
            method = isMethod(i) ? i : NONE;
        }
        for (int i = 1; i < pieces.count() && method != NONE; i++) {
            boolean isPath = pieces.startsWith(i, "/") || (pieces.startsWith(i, "http") && pieces.has(i, SLASH));
            if (isPath && (i == method + 1 || pieces.means(i - 1, Keyword.ROUTE_KEY))) {
                if (i == method + 1) {
                    pieces.extend(i);
                }
                pieces.assign(i, Role.ROUTE);
                return i;
            }
        }
        return NONE;
    }

    /** TRACE is a level too, and most of the rare ones are words. */
    private boolean isMethod(int i) {
        if (pieces.has(i, LOWER) || !pieces.means(i, Keyword.RARE_METHOD)) {
            return !pieces.has(i, LOWER) && pieces.means(i, Keyword.METHOD);
        }
        return pieces.before(i) == '"'
                || pieces.before(i) == '='
                || (i + 2 < pieces.count() && pieces.startsWith(i + 2, "HTTP/"))
                || (i + 3 == pieces.count() && isStatus(i + 2));
    }

    private int namedStatus() {
        for (int i = 1; i < pieces.count(); i++) {
            boolean isCode = pieces.means(i - 1, Keyword.CODE_KEY)
                    && (method != NONE || pieces.means(i - 2, Keyword.STATUS_KEY));
            if ((isCode || pieces.means(i - 1, Keyword.STATUS_KEY)) && isStatus(i) && !isExitStatus(i)) {
                return i;
            }
        }
        return NONE;
    }

    private boolean isExitStatus(int i) {
        return i > 1 && pieces.startsWith(i - 2, "exit");
    }

    /** The first fitting number within a few pieces after the route, or else before the method. */
    private int statusBeside(int route) {
        if (pieces.startsWith(route + 1, "HTTP/") && isStatus(route + 2)) {
            isAccessLog = pieces.before(method) == '"' && route == method + 1;
            return route + 2;
        }
        for (int i = route + 1; i < Math.min(pieces.count(), route + 4); i++) {
            if (isStatus(i) && !pieces.means(i + 1, Keyword.UNIT) && pieces.before(i) != '=') {
                return i;
            }
        }
        for (int i = route + 1; i < pieces.count(); i++) {
            if (pieces.startsWith(i, "HTTP/") && isStatus(i + 1)) {
                return i + 1;
            }
        }
        for (int i = 1; i < method; i++) {
            // After a comma, three digits are a time's milliseconds. In brackets, they are a process.
            if (isStatus(i) && pieces.before(i) == ' ' && isAmidFigures(i)) {
                return i;
            }
        }
        return NONE;
    }

    private boolean isAmidFigures(int i) {
        return pieces.varies(i - 1) && pieces.varies(i + 1) && !pieces.means(i + 1, Keyword.UNIT);
    }

    private boolean isStatus(int i) {
        boolean isNumber = i < pieces.count() && pieces.size(i) == 3 && pieces.classes(i) == Chars.DIGIT;
        return isNumber && hundreds(i) >= 1 && hundreds(i) <= 5;
    }

    private int hundreds(int i) {
        return pieces.number(pieces.start(i), pieces.start(i) + 1);
    }
}
