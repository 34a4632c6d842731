package io.winnow.cli.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.Source;
import io.winnow.input.bytes.Encodings;
import io.winnow.input.bytes.TextStream;
import io.winnow.input.fault.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file's lines as they were written, unpacked and decoded. Its faults are {@link Failure}s. */
final class RawLines implements AutoCloseable {
    private static final int LONGEST = 1 << 20;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private final String name;
    private final InputStream in;
    private final byte[] block = new byte[1 << 16];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private byte separator;
    private int at;
    private int end;
    private long number;
    private boolean isCut;

    RawLines(Path file, @Nullable String encoding) {
        name = Source.nameOf(file);
        try {
            in = TextStream.open(Source.bytesOf(file), Encodings.named(encoding), note -> {});
        } catch (IOException e) {
            throw Failure.to("read " + name, e);
        } catch (InputException e) {
            throw new Failure(name + ": " + e.getMessage());
        }
    }

    /** Moves to the next line, if there is one. */
    boolean next() {
        line.reset();
        isCut = false;
        boolean hasBegun = false;
        while (at < end || fill()) {
            hasBegun = true;
            int start = at;
            while (at < end && block[at] != separator) {
                at++;
            }
            int kept = Math.min(at - start, LONGEST - line.size());
            isCut |= kept < at - start;
            line.write(block, start, kept);
            if (at < end) {
                at++;
                break;
            }
        }
        number += hasBegun ? 1 : 0;
        return hasBegun;
    }

    private boolean fill() {
        try {
            at = 0;
            end = in.readNBytes(block, 0, block.length);
        } catch (IOException e) {
            throw Failure.to("read " + name, e);
        } catch (InputException e) {
            throw new Failure(name + ": " + e.getMessage());
        }
        if (separator == 0) {
            // Files from old Macs end their lines with a carriage return alone.
            separator = (byte) (holds('\r') && !holds('\n') ? '\r' : '\n');
        }
        return end > 0;
    }

    private boolean holds(char wanted) {
        for (int i = 0; i < end; i++) {
            if (block[i] == wanted) {
                return true;
            }
        }
        return false;
    }

    /** The present line's, from 1. */
    long number() {
        return number;
    }

    String text() {
        byte[] bytes = line.toByteArray();
        int length = bytes.length > 0 && bytes[bytes.length - 1] == '\r' ? bytes.length - 1 : bytes.length;
        if (isCut) {
            return new String(bytes, 0, length, UTF_8) + "…";
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, 0, length)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, 0, length, LEGACY);
        }
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Failure.to("read " + name, e);
        }
    }
}
