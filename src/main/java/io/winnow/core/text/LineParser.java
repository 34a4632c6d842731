package io.winnow.core.text;

import static io.winnow.core.text.Chars.BLANK;

import io.winnow.core.model.Level;
import io.winnow.core.model.Tokens;
import io.winnow.core.text.record.Levels;
import io.winnow.core.text.time.StampForm;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * Reads a line whose outline is not known. The stages share their buffers, and pass places: {@link ShownLine} decodes,
 * {@link Pieces} cuts, {@link Stamps} finds the time, {@link Wrappers} are peeled off, {@link LineHeader} finds the
 * level and the message, and {@link ShapeWriter} spells the shape.
 */
final class LineParser {
    private static final ThreadLocal<LineParser> OF_THREAD = ThreadLocal.withInitial(LineParser::new);
    private static final int MOST_WRAPPERS = 6;
    private static final int TAB_WIDTH = 8;
    /** A header that is aligned to the right starts with fewer blanks than this. */
    private static final int PADDING = 4;

    private final ShownLine line = new ShownLine();
    private final Pieces pieces = new Pieces(line);
    private final Stamps stamps = new Stamps(pieces);
    private final Probe probe = new Probe();
    private final HttpRequest request = new HttpRequest(pieces);
    private final LineHeader header = new LineHeader(pieces, stamps);
    private final ShapeWriter shape = new ShapeWriter(pieces);

    private LineParser() {}

    static LineParser ofThread() {
        return OF_THREAD.get();
    }

    Reading parse(byte[] bytes, int from, int to) {
        line.decode(bytes, from, to);
        Wrappers wrappers = peel();
        Level level = readHeader();
        Reading.Syntax syntax = syntax(level != null, endsWithBrace(bytes, from, to));
        if (wrappers.labelStart >= 0 && level == null && isOnlyWords(syntax)) {
            wrappers.putLabelBack(line);
            cutAt(wrappers.labelStart);
            level = readHeader();
        }
        if (level == null) {
            boolean isFailure = syntax.role() == LineRole.THROWN || syntax.role() == LineRole.CRASH;
            level = isFailure ? Level.ERROR : request.level();
        }
        int message = Math.max(header.message(), request.start());
        Neighbours.markCodes(pieces, message, false);
        Message calm = spell(message, wrappers);
        Message troubled = Neighbours.markCodes(pieces, message, true) ? spell(message, wrappers) : calm;
        return new Reading(wrappers, header(message, level), syntax, calm, troubled);
    }

    private boolean isOnlyWords(Reading.Syntax syntax) {
        return syntax.role() == LineRole.OTHER && !syntax.startsEntry() && syntax.record() == Reading.NO_RECORD;
    }

    /** The places of the digits in the last line whose values bore on its reading. */
    int[] pinnedBytes() {
        int[] places = new int[line.pinned.cardinality()];
        for (int i = 0, at = -1; i < places.length; i++) {
            at = line.pinned.nextSetBit(at + 1);
            places[i] = line.byteOf(at);
        }
        return places;
    }

    /** Adds the words of all the constant pieces of a message, however long it is. */
    void addWords(Collection<String> words, byte[] bytes, int from, int to) {
        for (int at = from; at < to; at += Math.max(1, line.byteOf(pieces.length()))) {
            line.decode(bytes, at, to);
            pieces.cut(0);
            Neighbours.markValueWords(pieces);
            for (int i = 0; i < pieces.count(); i++) {
                if (!pieces.varies(i)) {
                    Words.addTo(words, pieces.spelling(i));
                }
            }
        }
    }

    /** Leaves the pieces, the time and the probe on what the innermost wrapper holds. */
    private Wrappers peel() {
        Wrappers wrappers = Wrappers.NONE;
        for (int at = 0, depth = 0; ; depth++) {
            cutAt(at);
            Layout.Match wrapper = depth == MOST_WRAPPERS ? null : Layout.first(Layout.WRAPPERS, probe, 0);
            if (wrapper == null || wrapper.found().end() > pieces.length() || Wrappers.takesLevelForName(wrapper)) {
                return wrappers;
            }
            wrappers = depth == 0 ? new Wrappers() : wrappers;
            wrappers.add(wrapper, stamps.leading(), pieces, line);
            at += wrapper.found().end();
        }
    }

    private void cutAt(int character) {
        pieces.cut(character);
        stamps.find();
        probe.set(pieces, stamps.leading());
    }

    /** A row of the table is asked before the general rules, and again about the message if those find no level. */
    private @Nullable Level readHeader() {
        Neighbours.markValueWords(pieces);
        request.mark();
        Layout.Match row = Layout.first(Layout.HEADERS, probe, 0);
        if (row != null) {
            header.endAt(pieces.firstFrom(row.found().end(), 0));
        } else {
            header.read();
            row = header.level() == null && header.message() > 0 ? Layout.first(Layout.HEADERS, probe, body()) : null;
        }
        if (row == null) {
            return header.level();
        }
        if (row.layout().groups.isEmpty()) {
            return Level.valueOf(row.layout().meaning);
        }
        String group = row.layout().groups.get(0);
        if (group.equals("level")) {
            return Level.named(row.found().group(group));
        }
        int number = pieces.number(row.found().start(group), row.found().end(group));
        return group.equals("pri") ? Levels.ofSyslog(number) : HttpRequest.levelOf(number);
    }

    /** Where the text after the header begins: one blank after it, so that any indentation is the text's. */
    private int body() {
        int first = header.message();
        int at = first == 0 ? 0 : pieces.start(first);
        int headerEnd = first == 0 ? 0 : pieces.end(first - 1);
        while (at > headerEnd && !Chars.is(pieces.text[at - 1], BLANK) && pieces.text[at - 1] != ':') {
            at--;
        }
        int text = at;
        while (at > headerEnd && Chars.is(pieces.text[at - 1], BLANK)) {
            at--;
        }
        return Math.min(at == 0 ? 0 : Math.min(text, at + 1), probe.text().length());
    }

    private Reading.Syntax syntax(boolean hasLevel, boolean endsWithBrace) {
        int body = 0;
        LineRole role = roleAt(0);
        boolean hasHeader = (role == LineRole.OTHER || (role == LineRole.INDENTED && indentAt(0) < PADDING))
                && (header.message() > 0 || hasLevel || stamps.own() != null);
        if (hasHeader) {
            body = body();
            role = body == 0 ? LineRole.OTHER : roleAt(body);
        }
        // A time alone may be a wrapper's that no row knows, and then stands before the lines of a trace too.
        boolean startsEntry = hasHeader && (hasLevel || role == LineRole.OTHER || role == LineRole.INDENTED);
        int end = pieces.length();
        boolean announces = pieces.mentions(Keyword.FAILURE) || (end > 0 && pieces.text[end - 1] == ':');
        return new Reading.Syntax(
                role,
                line.byteAfter(pieces.base() + body),
                indentAt(body),
                startsEntry,
                announces || role == LineRole.SOURCE,
                endsWithBrace ? recordStart() : Reading.NO_RECORD,
                hasEscapedBreak());
    }

    private LineRole roleAt(int start) {
        int visible = start;
        while (visible < pieces.length() && Chars.is(pieces.text[visible], BLANK)) {
            visible++;
        }
        if (visible == pieces.length() && pieces.isWhole()) {
            return LineRole.BLANK;
        }
        Layout.Match row = Layout.first(Layout.ROLES, probe, start);
        if (row == null) {
            return visible > start ? LineRole.INDENTED : LineRole.OTHER;
        }
        LineRole role = LineRole.valueOf(row.layout().meaning);
        int end = row.found().end();
        return role == LineRole.ESCAPED_TAB && pieces.number(end - 3, end) != 11 ? LineRole.TAIL : role;
    }

    private int indentAt(int start) {
        int width = 0;
        for (int at = start; pieces.text[at] == ' ' || pieces.text[at] == '\t'; at++) {
            width += pieces.text[at] == ' ' ? 1 : TAB_WIDTH;
        }
        return width;
    }

    private static boolean endsWithBrace(byte[] bytes, int from, int to) {
        int end = to;
        while (end > from && bytes[end - 1] >= 0 && bytes[end - 1] <= ' ') {
            end--;
        }
        return end > from && bytes[end - 1] == '}';
    }

    /** What stands before an object is some wrapper's, unless it names a level, as only the program itself would. */
    private int recordStart() {
        int brace = probe.text().indexOf('{');
        boolean isObject = brace >= 0 && (pieces.text[brace + 1] == '"' || pieces.text[brace + 2] == '"');
        return isObject && !header.namesLevelBefore(brace) ? pieces.byteOf(brace) : Reading.NO_RECORD;
    }

    /** Syslog writes a line break as #012, and a colour with #033. An order's number has the same form. */
    private boolean hasEscapedBreak() {
        String text = probe.text();
        for (int at = text.indexOf("#000"); at >= 0; at = text.indexOf("#000", at + 1)) {
            boolean isGlued = at > 0 && text.charAt(at - 1) != ' ';
            boolean isColour = text.startsWith("[0", at + 4);
            int code = isGlued || isColour || text.startsWith("#000", at + 4) ? pieces.number(at + 1, at + 4) : 0;
            if (code == 12 || (code == 33 && isColour)) {
                return true;
            }
        }
        return false;
    }

    private Reading.Header header(int message, @Nullable Level level) {
        StampForm time = stamps.own();
        int source = header.source();
        return new Reading.Header(
                line.byteAfter(pieces.base()),
                pieces.byteOf(message == 0 ? 0 : pieces.opening(message)),
                time == null ? null : time.relocate(pieces::byteOf),
                level,
                source == LineHeader.NONE
                        ? null
                        : new Reading.Field(
                                "source", pieces.byteOf(pieces.start(source)), pieces.byteAfter(pieces.end(source))));
    }

    /** A message of one word, or none, is told from others only by what stands before it. A bare path is a route. */
    private Message spell(int message, Wrappers wrappers) {
        int words = 0;
        for (int i = message; i < pieces.count() && words < 2; i++) {
            words += pieces.varies(i) ? 0 : 1;
        }
        int source = header.source();
        shape.clear();
        if (words < 2 && source != LineHeader.NONE && source < message) {
            shape.source(line, pieces.base() + pieces.start(source), pieces.base() + pieces.end(source));
        } else if (words < 2 && wrappers.isMessage && wrappers.tagEnd > 0) {
            shape.source(line, wrappers.tagStart, wrappers.tagEnd);
        } else if (pieces.count() == 1 && (pieces.startsWith(0, "/") || pieces.startsWith(0, "http"))) {
            pieces.assign(0, Pieces.Role.ROUTE);
        } else if (words == 0) {
            return spellWithoutWords();
        }
        Wording wording = shape.message(message);
        return new Message(wording, shape.variables(), shape.isWhole(), null);
    }

    private Message spellWithoutWords() {
        boolean isTimeAlone = header.afterMarks() == pieces.count() && header.level() == null;
        Wording wording = shape.message(isTimeAlone ? 0 : header.afterMarks());
        String text = new String(pieces.text, 0, pieces.length());
        Tokens inner = wording.words(null).size() > 0 ? null : Tokens.of(Words.ofPiecesWithoutDigits(text));
        return new Message(wording, shape.variables(), shape.isWhole(), inner);
    }
}
