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
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds a body's character set, and turns the body into UTF-8. */
public final class Encodings {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** UTF-32LE comes before UTF-16LE, with whose mark its own begins. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final long HIGH_BITS = 0x8080808080808080L;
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
        if (!MARKED.contains(charset)) {
            return 0;
        }
        ByteBuffer mark = charset.encode(String.valueOf(BYTE_ORDER_MARK));
        int length = mark.remaining();
        return body.length >= length && ByteBuffer.wrap(body, 0, length).equals(mark) ? length : 0;
    }

    /** Believes the bytes first, then the sender, then the session's setting, and guesses only after those. */
    public static Utf8 decode(byte[] sent, @Nullable Charset declared, ReadContext context) {
        Charset evident = evident(sent);
        byte[] body = evident == null || evident.equals(UTF_8) ? ZeroRuns.drop(sent, context) : sent;
        Charset stated = evident != null ? evident : declared;
        Charset configured = named(context.settings().encoding());
        if (stated == null) {
            stated = configured == null ? UTF_8 : configured;
        }
        int from = markLength(body, stated);
        if (!stated.equals(UTF_8)) {
            return transcode(body, from, stated, context);
        }
        Census census = Census.of(body, from);
        if (census.strays() == 0) {
            requireText(body);
            return new Utf8(body, from, body.length);
        }
        // Many clients say UTF-8 of whatever they send.
        return configured != null ? transcode(body, from, configured, context) : guess(body, from, census, context);
    }

    private static Utf8 guess(byte[] body, int from, Census census, ReadContext context) {
        requireText(body);
        if (census.multiByte() >= census.strays()) {
            context.note("the body is UTF-8 but for " + census.strays() + " stray byte(s), read as " + WESTERN);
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
        int start = firstHighByte(body, 0);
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

    private static Utf8 transcode(byte[] body, int from, Charset charset, ReadContext context) {
        return rewrite(body, from, charset, context, false);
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
        requireText(utf8);
        return new Utf8(utf8, 0, utf8.length);
    }

    public static InputException undecodable(Charset charset, long line) {
        return new InputException(
                Code.MALFORMED_BODY,
                new Place(0, line),
                null,
                "found bytes that are not " + charset + "; the body is cut off, or input.encoding or the charset in"
                        + " Content-Type must name another character set");
    }

    private static void requireText(byte[] body) {
        int probed = Math.min(body.length, PROBE_BYTES);
        int controls = 0;
        for (int i = 0; i < probed; i++) {
            int c = body[i] & 0xff;
            // Bell to carriage return, and escape, are at home in logs.
            controls += c < 0x07 || (c > '\r' && c < ' ' && c != 0x1b) ? 1 : 0;
        }
        if (controls > 2 + probed / 16) {
            throw new InputException(
                    Code.UNSUPPORTED_MEDIA_TYPE,
                    "the body is binary; send JSON, CSV or lines of text, plain or compressed."
                            + " Save a spreadsheet as CSV first");
        }
    }

    private static int firstHighByte(byte[] body, int from) {
        ByteBuffer words = ByteBuffer.wrap(body).order(ByteOrder.nativeOrder());
        int at = from;
        while (at + Long.BYTES <= body.length && (words.getLong(at) & HIGH_BITS) == 0) {
            at += Long.BYTES;
        }
        while (at < body.length && body[at] >= 0) {
            at++;
        }
        return at;
    }

    /** How many characters beyond ASCII a body has as UTF-8, and how many bytes that UTF-8 cannot explain. */
    private record Census(long multiByte, long strays) {
        static Census of(byte[] body, int from) {
            int start = firstHighByte(body, from);
            ByteBuffer in = ByteBuffer.wrap(body, start, body.length - start);
            CharBuffer out = CharBuffer.allocate(PROBE_BYTES);
            CharsetDecoder decoder = UTF_8.newDecoder();
            long multiByte = 0;
            long strays = 0;
            while (in.hasRemaining()) {
                if (decoder.decode(in, out.clear(), true).isError()) {
                    in.get();
                    strays++;
                }
                for (int i = 0; i < out.position(); i++) {
                    multiByte += out.get(i) >= 0x80 ? 1 : 0;
                }
            }
            return new Census(multiByte, strays);
        }
    }
}
