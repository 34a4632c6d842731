package io.winnow.core.text;

import java.util.Arrays;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/**
 * A word that means something to the lexer, in any letter case. These are the words of logging in general, and of no
 * one system. They are looked up in place, since a string for each piece would cost more than all the rest.
 *
 * @param meanings the bits below, joined by OR
 */
record Keyword(String word, int meanings, @Nullable Severity severity) {
    static final int CALENDAR = 1;
    /** Follows a time of day. */
    static final int ZONE = 1 << 1;

    static final int UNIT = 1 << 2;
    static final int LITERAL = 1 << 3;
    /** Says how something ended, so lines that differ in it are never of one kind. */
    static final int OUTCOME = 1 << 4;

    static final int FAILURE = 1 << 5;
    static final int METHOD = 1 << 6;
    static final int ROUTE_KEY = 1 << 7;
    static final int STATUS_KEY = 1 << 8;
    static final int CODE_KEY = 1 << 9;
    static final int LEVEL_KEY = 1 << 10;
    static final int HEADER_KEY = 1 << 11;
    /** Names a level, and begins no sentence. */
    static final int SURE_LEVEL = 1 << 12;
    /** Names a level only with a colon or brackets, being a common word too. */
    static final int DOUBTFUL_LEVEL = 1 << 13;

    static final Keyword NONE = new Keyword("", 0, null);

    private static final int LONGEST = 16;
    private static final Keyword[] TABLE = new Keyword[2048];

    static {
        Arrays.fill(TABLE, NONE);
        define(CALENDAR, "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july");
        define(CALENDAR, "august september october november december mon tue wed thu fri sat sun monday tuesday");
        define(CALENDAR, "wednesday thursday friday saturday sunday");
        define(ZONE, "am pm z utc gmt pst pdt mst mdt cst cdt est edt cet cest eet eest bst jst kst ist msk aest aedt");
        define(UNIT, "ns us µs μs ms s sec secs second seconds millis milliseconds microseconds nanoseconds msec usec");
        define(UNIT, "m min mins minute minutes h hr hrs hour hours d day days b byte bytes k kb mb gb tb kib mib gib");
        define(LITERAL, "true false null nil");
        define(OUTCOME, "ok success successful successfully succeeded accepted allowed granted passed valid healthy");
        define(OUTCOME, "done complete completed finished started stopped start stop up down on off open opened close");
        define(OUTCOME, "closed enabled disabled connected disconnected online offline ready found hit miss not no");
        define(OUTCOME, "never cannot without added removed created deleted updated paused resumed normal skipped");
        define(OUTCOME | FAILURE, "fail fails failed failing failure error errors fatal panic crash crashed denied");
        define(OUTCOME | FAILURE, "refused rejected declined forbidden unauthorized invalid illegal timeout timed");
        define(OUTCOME | FAILURE, "aborted cancelled canceled killed lost missing unable unavailable unreachable");
        define(OUTCOME | FAILURE, "unhealthy degraded corrupt corrupted exceeded exhausted expired exception broken");
        define(OUTCOME | FAILURE, "critical warning deadlock segfault full blocked dropped bad");
        define(METHOD, "get head post put patch delete options connect");
        define(ROUTE_KEY, "path url uri route endpoint request_uri requestpath http.route http.target url.path");
        define(STATUS_KEY, "status statuscode status_code http_status httpstatus response_code http.status_code http");
        define(CODE_KEY, "code errno errorcode error_code errcode exitcode exit_code sqlstate signal");
        define(LEVEL_KEY | HEADER_KEY, "level lvl loglevel log.level severity levelname");
        define(HEADER_KEY, "time ts t timestamp date caller logger host hostname pid thread");
        level(Severity.TRACE, "trce trc vrb finest finer", "", "trace verbose");
        level(Severity.DEBUG, "debug dbug debu dbg", "", "fine config");
        level(Severity.INFO, "info inf", "notice information informational", "log note");
        level(Severity.WARN, "warn wrn", "warning", "");
        level(Severity.ERROR, "erro eror", "error err severe", "fail");
        level(Severity.FATAL, "crit ftl fata emerg", "fatal critical emergency", "alert panic");
    }

    boolean means(int meaning) {
        return (meanings & meaning) != 0;
    }

    static Keyword of(String word) {
        return of(word.toCharArray(), 0, word.length());
    }

    static Keyword of(char[] text, int start, int end) {
        return end == start || end - start > LONGEST ? NONE : TABLE[slot(text, start, end)];
    }

    private static int slot(char[] text, int start, int end) {
        int hash = ((fold(text[start]) * 31 + fold(text[end - 1])) * 31 + fold(text[start + (end - start) / 2])) * 31
                + end
                - start;
        int slot = (hash * 0x9E3779B9) >>> 21;
        while (!TABLE[slot].word.isEmpty() && !TABLE[slot].spells(text, start, end)) {
            slot = (slot + 1) % TABLE.length;
        }
        return slot;
    }

    private boolean spells(char[] text, int start, int end) {
        if (word.length() != end - start) {
            return false;
        }
        for (int i = start; i < end; i++) {
            if (fold(text[i]) != word.charAt(i - start)) {
                return false;
            }
        }
        return true;
    }

    private static int fold(char c) {
        return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
    }

    private static void level(Severity severity, String sure, String usual, String doubtful) {
        define(SURE_LEVEL | OUTCOME, severity, sure);
        define(OUTCOME, severity, usual);
        define(DOUBTFUL_LEVEL, severity, doubtful);
    }

    private static void define(int meanings, String words) {
        define(meanings, null, words);
    }

    private static void define(int meanings, @Nullable Severity severity, String words) {
        for (StringTokenizer each = new StringTokenizer(words); each.hasMoreTokens(); ) {
            String word = each.nextToken();
            int slot = slot(word.toCharArray(), 0, word.length());
            Keyword known = TABLE[slot];
            TABLE[slot] = new Keyword(word, known.meanings | meanings, severity != null ? severity : known.severity);
        }
    }
}
