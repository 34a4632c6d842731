package io.winnow.core.text;

import io.winnow.core.model.Level;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.time.StampForm;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** What the wrappers of one line said, as they were peeled off. Places are among the line's bytes. */
final class Wrappers {
    static final Wrappers NONE = new Wrappers();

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
    /** Where syslog's tag stands among the characters, for a message too short to do without. */
    int tagStart;

    int tagEnd;

    /** As in "ERROR | disk full", where a level only seems to name a container or a host. */
    static boolean takesLevelForName(Layout.Match match) {
        for (String group : match.layout().groups) {
            String value = group.equals("level") ? null : match.found().group(group);
            Keyword last = value == null ? Keyword.NONE : Keyword.of(value.substring(value.lastIndexOf('.') + 1));
            boolean isName = group.equals("host") || group.equals("container") || group.equals("source");
            if (isName && last.level() != null && !last.means(Keyword.DOUBTFUL_LEVEL)) {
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
    }
}
