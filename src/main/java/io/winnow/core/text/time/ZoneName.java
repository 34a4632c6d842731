package io.winnow.core.text.time;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A time zone's abbreviation. The JDK's table will not do: it maps each to a region, whose offset changes with the
 * season, and does not say which of them several regions share.
 *
 * @param ambiguous whether other regions use the name too, in which case the offset is that of its commonest meaning
 */
record ZoneName(String name, ZoneOffset offset, boolean ambiguous) {
    static final int LONGEST = 4;

    private static final Map<String, ZoneName> KNOWN = new HashMap<>();

    static {
        define(false, "+00 UTC utc UT GMT gmt WET", "+01 CET MET MEZ WEST WAT", "+02 CEST MEST MESZ EET SAST");
        define(false, "+03 EEST MSK EAT IDT TRT", "+05 PKT", "+0545 NPT", "+07 WIB ICT");
        define(false, "+08 HKT SGT PHT MYT AWST WITA", "+09 JST KST", "+0930 ACST", "+1030 ACDT");
        define(false, "+10 AEST", "+11 AEDT", "+12 NZST", "+13 NZDT", "-0230 NDT", "-0330 NST", "-03 ADT BRT ART");
        define(false, "-04 EDT", "-05 EST CDT COT", "-06 MDT", "-07 MST PDT", "-08 PST AKDT", "-09 AKST", "-10 HST");
        define(true, "-06 CST", "+0530 IST", "+01 BST", "-04 AST", "+04 GST");
    }

    static @Nullable ZoneName of(String name) {
        return KNOWN.get(name);
    }

    /** What to tell the sender of an ambiguous name. */
    @Nullable
    String doubt() {
        return ambiguous
                ? "the zone \"" + name + "\" has several meanings, and was read as UTC" + offset
                        + "; write times with their offset to be sure"
                : null;
    }

    private static void define(boolean ambiguous, String... offsetsAndNames) {
        for (String row : offsetsAndNames) {
            String[] words = row.split(" ", -1);
            for (int i = 1; i < words.length; i++) {
                KNOWN.put(words[i], new ZoneName(words[i], ZoneOffset.of(words[0]), ambiguous));
            }
        }
    }
}
