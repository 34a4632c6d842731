package io.winnow.input.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Place;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds a body's character set, and turns the body into UTF-8. */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** UTF-32LE comes before UTF-16LE, with whose mark its own begins. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private static final List<String> MARKS =
            List.of("\357\273\277", "\377\376\0\0", "\0\0\376\377", "\377\376", "\376\377");

    private static final int PROBE_BYTES = 512;
    private static final int DETECTOR_BYTES = 1 << 16;

    private Encodings() {}

    /** The character set of this name, or null if there is none. */
    public static @Nullable Charset named(@Nullable String name) {
        try {
            return name == null ? null : Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            return null;
        }
    }

    /** The Unicode form that a byte-order mark shows, or the zeros that UTF-16 puts beside every ASCII character. */
    public static @Nullable Charset evident(byte[] start) {
        for (Charset charset : MARKED) {
            if (markLength(start, charset) > 0) {
                return charset;
            }
        }
        int pairs = Math.min(start.length, PROBE_BYTES) / 2;
        int[] zeros = new int[2];
        for (int i = 0; i < 2 * pairs; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        if (2 * Math.max(zeros[0], zeros[1]) <= pairs || 10 * Math.min(zeros[0], zeros[1]) > pairs) {
            return null;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    /** The length of this character set's byte-order mark if the body starts with it, and otherwise 0. */
    public static int markLength(byte[] body, Charset charset) {
        int known = MARKED.indexOf(charset);
        return known >= 0 && Peeked.startsWith(body, 0, MARKS.get(known))
                ? MARKS.get(known).length()
                : 0;
    }

    /** Believes the bytes first, then the sender, then the session's setting, and guesses only after those. */
    public static Utf8 decode(byte[] sent, @Nullable Charset declared, ReadContext context) {
        Binary.requireUnsigned(sent);
        Charset evident = evident(sent);
        Charset configured = named(context.settings().encoding());
        Charset stated = evident != null ? evident : declared != null ? declared : configured;
        if (stated != null && !stated.equals(UTF_8)) {
            return transcode(evident == null ? ZeroRuns.drop(sent, context) : sent, stated, context);
        }
        Binary.requireText(sent);
        ByteCounts counts = ByteCounts.of(sent);
        byte[] body = counts.hasZeros() ? ZeroRuns.drop(sent, context) : sent;
        body = counts.hasInnerMarks() ? withoutInnerMarks(body, context) : body;
        int from = markLength(body, UTF_8);
        if (counts.strays() == 0) {
            return new Utf8(body, from, body.length);
        }
        // Many clients say UTF-8 of whatever they send.
        return configured != null
                ? rewrite(body, from, configured, context, false)
                : guess(body, from, counts, context);
    }

    /** Files that were joined leave their byte-order marks at the starts of lines. */
    private static boolean isInnerMark(byte[] body, int at) {
        return at > 0 && body[at - 1] == '\n' && Peeked.startsWith(body, at, MARKS.get(0));
    }

    private static byte[] withoutInnerMarks(byte[] body, ReadContext context) {
        context.charge(2L * body.length);
        byte[] kept = new byte[body.length];
        int size = 0;
        for (int at = 0; at < body.length; ) {
            if (isInnerMark(body, at)) {
                at += MARKS.get(0).length();
            } else {
                kept[size++] = body[at++];
            }
        }
        return Arrays.copyOf(kept, size);
    }

    private static Utf8 guess(byte[] body, int from, ByteCounts counts, ReadContext context) {
        if (counts.multiByte() >= counts.strays()) {
            context.note("the body is UTF-8 but for " + counts.strays() + " stray byte(s), read as " + WESTERN);
            return rewrite(body, from, UTF_8, context, true);
        }
        Charset charset = named(context.schema().encoding());
        if (charset == null || !reads(charset, body)) {
            charset = detect(body);
        }
        context.note("the body is not UTF-8 and was read as " + charset
                + "; if that is wrong, set input.encoding, or name the charset in Content-Type");
        context.learn(InferredSchema.ofEncoding(charset.name()));
        return rewrite(body, from, charset, context, true);
    }

    private static Charset detect(byte[] body) {
        int start = Utf8.asciiEnd(body, 0);
        int end = Math.min(body.length, start + DETECTOR_BYTES);
        int high = 0;
        int besideAscii = 0;
        for (int i = start; i < end; i++) {
            if (body[i] < 0) {
                high++;
                besideAscii += (i == 0 || body[i - 1] >= 0) && (i + 1 == end || body[i + 1] >= 0) ? 1 : 0;
            }
        }
        // Lone accents among ASCII letters are too few for the detector, which then names any script at all.
        if (2 * besideAscii >= high) {
            return WESTERN;
        }
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(body, start, end - start);
        detector.dataEnd();
        Charset detected = named(detector.getDetectedCharset());
        return detected != null && reads(detected, body) ? detected : WESTERN;
    }

    private static boolean reads(Charset charset, byte[] body) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(body);
        CharBuffer out = CharBuffer.allocate(PROBE_BYTES);
        CoderResult result;
        do {
            result = decoder.decode(in, out.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static Utf8 transcode(byte[] body, Charset charset, ReadContext context) {
        return rewrite(body, markLength(body, charset), charset, context, false);
    }

    /** A byte that the character set cannot explain is refused, or with {@code mend} read as Western. */
    private static Utf8 rewrite(byte[] body, int from, Charset charset, ReadContext context, boolean mend) {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(body, from, body.length - from);
        CharBuffer chars = CharBuffer.allocate(DETECTOR_BYTES / 8);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        long line = 1;
        CoderResult result;
        do {
            result = decoder.decode(in, chars.clear(), true);
            String piece = chars.flip().toString();
            line += piece.chars().filter(c -> c == '\n').count();
            if (result.isError()) {
                if (!mend) {
                    throw undecodable(charset, line);
                }
                piece += new String(new byte[] {in.get()}, WESTERN);
            }
            byte[] encoded = piece.getBytes(UTF_8);
            // The stream doubles as it grows, and is copied once at the end.
            context.charge(3L * encoded.length);
            out.writeBytes(encoded);
        } while (!result.isUnderflow());
        byte[] utf8 = out.toByteArray();
        Binary.requireText(utf8);
        return new Utf8(utf8, 0, utf8.length);
    }

    static InputException undecodable(Charset charset, long line) {
        return new InputException(
                Code.MALFORMED_BODY,
                new Place(0, line),
                null,
                "found bytes that are not " + charset + "; the body is cut off, or input.encoding or the charset in"
                        + " Content-Type must name another character set");
    }

    /** How many characters beyond ASCII a body has as UTF-8, and how many bytes UTF-8 cannot explain. */
    private record ByteCounts(long multiByte, long strays, boolean hasZeros, boolean hasInnerMarks) {
        static ByteCounts of(byte[] body) {
            long multiByte = 0;
            long strays = 0;
            boolean hasZeros = false;
            boolean hasInnerMarks = false;
            for (int at = Utf8.asciiEnd(body, 0); at < body.length; ) {
                int length = Utf8.characterLength(body, at);
                multiByte += length > 1 ? 1 : 0;
                strays += length == 0 ? 1 : 0;
                hasZeros |= body[at] == 0;
                hasInnerMarks |= isInnerMark(body, at);
                at = Utf8.asciiEnd(body, at + Math.max(1, length));
            }
            return new ByteCounts(multiByte, strays, hasZeros, hasInnerMarks);
        }
    }
}
