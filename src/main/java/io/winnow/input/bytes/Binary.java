package io.winnow.input.bytes;

import static io.winnow.input.bytes.Peeked.startsWith;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells files that are not text by their first bytes. */
final class Binary {
    private static final int PROBE_BYTES = 4096;
    /** A file with more runs of zeros than this in its head is binary, and not damaged. */
    private static final int MOST_RUNS = 3;

    private static final int HEAD_BYTES = 512;

    /** Only numbers that no text starts with, in UTF-16 either. Other formats give themselves away by their bytes. */
    private static final List<Signature> SIGNATURES = List.of(
            new Signature(
                    "a picture",
                    "GIF87a",
                    "GIF89a",
                    "\211PNG",
                    "\377\330\377",
                    "\0\0\1\0",
                    "\0\0\2\0",
                    "II*\0",
                    "MM\0*"),
            new Signature("a PDF", "%PDF-"),
            new Signature("a spreadsheet or a document", "\320\317\021\340"),
            new Signature("a program", "\177ELF", "MZ\220\0", "\312\376\272\276", "\317\372\355\376", "\0asm"),
            new Signature("a database", "SQLite format 3\0", "PAR1\025"),
            new Signature("a 7z or RAR archive", "7z\274\257", "Rar!\032"),
            new Signature("an .evtx file, which wevtutil qe /lf turns into text", "ElfFile\0"),
            new Signature("a journal, which journalctl --file turns into text", "LPKSHHRH"));

    private Binary() {}

    private record Signature(String kind, List<String> magics) {
        Signature(String kind, String... magics) {
            this(kind, List.of(magics));
        }
    }

    /** What a file that starts so is, or null if it may be text. */
    static @Nullable String kindOf(byte[] start) {
        Charset evident = Encodings.evident(start);
        String signed = signedAs(start);
        boolean isWide = evident != null && !evident.equals(UTF_8);
        return signed == null && !isWide && hasControls(start) ? "not text" : signed;
    }

    /** Refuses a file with a known magic number, whatever its character set is said to be. */
    static void requireUnsigned(byte[] start) {
        String kind = signedAs(start);
        if (kind != null) {
            throw refusal(kind);
        }
    }

    /** Refuses bytes of UTF-8, or of a code page, that are not text. */
    static void requireText(byte[] start) {
        if (hasControls(start)) {
            throw refusal("not text");
        }
    }

    static InputException refusal(String kind) {
        return new InputException(
                Code.UNSUPPORTED_MEDIA_TYPE,
                "the input is binary (" + kind + "); send JSON, CSV or lines of text, plain or compressed"
                        + (kind.contains("spreadsheet") ? ". Save a spreadsheet as CSV first" : ""));
    }

    private static @Nullable String signedAs(byte[] start) {
        for (Signature signature : SIGNATURES) {
            for (String magic : signature.magics) {
                if (startsWith(start, 0, magic)) {
                    return signature.kind;
                }
            }
        }
        return null;
    }

    /** A log may quote a few control characters. Binary data has many, or more of several kinds than it has lines. */
    private static boolean hasControls(byte[] bytes) {
        if (areFewLines(bytes)) {
            return false;
        }
        int probed = 0;
        int controls = 0;
        int kinds = 0;
        int lines = 0;
        int runs = 0;
        for (int at = 0; at < bytes.length && probed < PROBE_BYTES; at++) {
            int c = bytes[at] & 0xff;
            int runEnd = c == 0 ? ZeroRuns.endOfRun(bytes, at) : at;
            if (runEnd - at >= ZeroRuns.SHORTEST) {
                runs += at < HEAD_BYTES ? 1 : 0;
                at = runEnd - 1;
                continue;
            }
            probed++;
            lines += c == '\n' ? 1 : 0;
            if (isForeign(c)) {
                controls++;
                kinds |= 1 << c;
            }
        }
        return runs > MOST_RUNS
                || controls > 2 + probed / 16
                || (Integer.bitCount(kinds) > 2 && controls > 8 * (lines + 1));
    }

    /** A batch may be just the one line that quotes some garbage. */
    private static boolean areFewLines(byte[] bytes) {
        boolean are = bytes.length > 4 && bytes.length < HEAD_BYTES && bytes[bytes.length - 1] == '\n';
        return are && bytes[0] >= ' ' && bytes[1] >= ' ' && bytes[2] >= ' ' && bytes[3] >= ' ';
    }

    /** Bell to carriage return, and escape, are at home in logs. */
    private static boolean isForeign(int c) {
        return c < 0x07 || (c > '\r' && c < ' ' && c != 0x1b);
    }
}
