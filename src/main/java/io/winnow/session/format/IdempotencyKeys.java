package io.winnow.session.format;

import io.winnow.session.SessionException;
import io.winnow.session.SessionException.Code;
import io.winnow.session.Sessions.Pushed;
import io.winnow.session.config.JsonFields;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A session's latest idempotency keys, each with its reply. Thread-safe, so a repeat need not wait for the session. */
public final class IdempotencyKeys {
    private static final int CAPACITY = 1000;
    // Other characters do not survive every proxy, nor the hop from one node to another.
    private static final Pattern VALID = Pattern.compile("[ -~]{1,255}");

    /** A key, with the first 128 bits of its body's SHA-256. */
    public record BatchKey(String text, long digestStart, long digestEnd) {
        public static BatchKey of(String text, byte[] body) {
            if (!VALID.matcher(text).matches()) {
                throw new SessionException(
                        Code.INVALID_IDEMPOTENCY_KEY,
                        "Idempotency-Key is " + JsonFields.quote(text)
                                + "; it must be from 1 to 255 printable ASCII characters, such as a UUID");
            }
            try {
                ByteBuffer digest = ByteBuffer.wrap(
                                MessageDigest.getInstance("SHA-256").digest(body))
                        .order(ByteOrder.LITTLE_ENDIAN);
                return new BatchKey(text, digest.getLong(), digest.getLong());
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("every Java platform has SHA-256", e);
            }
        }
    }

    /** A key, and the reply that a repeat of it gets. */
    public record Remembered(BatchKey key, Pushed reply) {
        long bytes() {
            long total = 160L + key.text().length();
            for (String warning : reply.warnings()) {
                total += 48 + 2L * warning.length();
            }
            return total;
        }
    }

    private final Map<String, Remembered> oldestFirst = new LinkedHashMap<>();
    private long bytes;

    /** The reply that this key got, or null if it is new. Throws if it came with another body. */
    public synchronized @Nullable Pushed replyTo(@Nullable BatchKey key) {
        Remembered earlier = key == null ? null : oldestFirst.get(key.text());
        if (earlier == null) {
            return null;
        }
        if (!earlier.key().equals(key)) {
            throw new SessionException(
                    Code.IDEMPOTENCY_KEY_REUSED,
                    "Idempotency-Key " + JsonFields.quote(earlier.key().text())
                            + " came with another body before; give each batch a key of its own");
        }
        return earlier.reply();
    }

    public synchronized void add(Remembered latest) {
        if (oldestFirst.putIfAbsent(latest.key().text(), latest) == null) {
            bytes += latest.bytes();
        }
        if (oldestFirst.size() > CAPACITY) {
            Remembered oldest = oldestFirst.values().iterator().next();
            oldestFirst.remove(oldest.key().text());
            bytes -= oldest.bytes();
        }
    }

    public synchronized List<Remembered> all() {
        return List.copyOf(oldestFirst.values());
    }

    public synchronized long bytes() {
        return bytes;
    }
}
