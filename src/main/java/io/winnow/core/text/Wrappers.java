package io.winnow.core.text;

import io.winnow.core.model.Level;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.time.StampForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** What the wrappers of one line said, as they were peeled off. Places are among the line's bytes. */
final class Wrappers {
    static final Wrappers NONE = new Wrappers();
    private static final Set<String> NAMES = Set.of("host", "namespace", "container", "source");

    final List<Reading.Field> fields = new ArrayList<>();
    /** The outermost's, which unlike a program's own seldom lacks its year or its zone. */
    @Nullable
    StampForm time;
    /** The innermost's. */
    @Nullable
    Level level;

    boolean isPartial;
    boolean isMessage;
    int afterRunner;
    /** Where the innermost begins among the characters, if it is a label; else -1. */
    int labelStart = -1;
    /** The fields before this one come from wrappers that stand before each of a program's lines. */
    private int steadyFields;
    /** Where syslog's tag stands among the characters, for a message too short to do without. */
    int tagStart;

    int tagEnd;

    /** As in "ERROR | disk full", where a level only seems to name a container or a host. */
    static boolean takesLevelForName(Layout.Match match) {
        for (String group : match.layout().groups) {
            String value = match.found().group(group);
            if (value != null && (group.equals("label") ? isVerdict(value) : NAMES.contains(group) && isLevel(value))) {
                return true;
            }
        }
        return false;
    }

    /** A host may be called "log", but not "LOG". */
    private static boolean isLevel(String name) {
        String last = name.substring(name.lastIndexOf('.') + 1);
        Keyword word = Keyword.of(last);
        return word.level() != null && !(word.means(Keyword.DOUBTFUL_LEVEL) && last.equals(word.word()));
    }

    /** As in [core:error] or [success]. */
    private static boolean isVerdict(String label) {
        for (StringTokenizer parts = new StringTokenizer(label, ".:/"); parts.hasMoreTokens(); ) {
            Keyword word = Keyword.of(parts.nextToken());
            if (word.level() != null || word.means(Keyword.OUTCOME)) {
                return true;
            }
        }
        return false;
    }

    /** Takes a wrapper that stands at the start of the pieces. */
    void add(Layout.Match match, @Nullable StampForm stamp, Pieces pieces, ShownLine line) {
        Matcher found = match.found();
        if ((time == null || !time.hasDate()) && stamp != null && stamp.start() < found.end()) {
            time = stamp.relocate(pieces::byteOf);
        }
        isMessage |= match.layout().meaning.equals("message");
        labelStart = match.layout().meaning.equals("label") ? pieces.base() : -1;
        boolean isSteady = steadyFields == fields.size() && !isMessage && labelStart < 0;
        if (match.layout().meaning.equals("runner") && afterRunner == line.byteAfter(pieces.base())) {
            afterRunner = line.byteAfter(pieces.base() + found.end());
        }
        for (String group : match.layout().groups) {
            int start = found.start(group);
            int end = found.end(group);
            switch (start < 0 ? "" : group) {
                case "" -> {}
                case "part" -> isPartial = true;
                case "pri" -> level = Levels.ofSyslog(pieces.number(start, end));
                case "level" -> level = Level.named(found.group(group));
                default -> fields.add(new Reading.Field(group, pieces.byteOf(start), pieces.byteAfter(end)));
            }
            if (group.equals("source") && start >= 0) {
                tagStart = pieces.base() + start;
                tagEnd = pieces.base() + end;
            }
        }
        steadyFields = isSteady ? fields.size() : steadyFields;
    }

    /** The label was part of the message. It still tells writers apart, but is no field. */
    void putLabelBack(ShownLine line) {
        int start = line.byteOf(labelStart);
        fields.replaceAll(
                field -> field.start() < start ? field : new Reading.Field("labelId", field.start(), field.end()));
    }

    /** See {@link Reading#writer}. */
    long writer(byte[] line, int from) {
        return (long) hash(0, steadyFields, line, from) << Integer.SIZE
                | Integer.toUnsignedLong(hash(steadyFields, fields.size(), line, from));
    }

    private int hash(int first, int end, byte[] line, int from) {
        int hash = 0;
        for (int i = first; i < end; i++) {
            for (int at = fields.get(i).start(); at < fields.get(i).end(); at++) {
                hash = 1_000_003 * hash + line[from + at];
            }
        }
        return hash;
    }
}
