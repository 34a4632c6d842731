package io.winnow.input.npy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.winnow.input.fault.InputException;
import io.winnow.input.fault.InputException.Code;
import io.winnow.input.fault.Quote;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a .npy file: a magic string, a version, and a Python dictionary that describes the array.
 *
 * @param length where the numbers start
 * @param type NumPy's name for the numbers' type, such as {@code <f4}
 * @param byColumn whether they come column after column, in Fortran's order
 * @param rows 1 for an array of one dimension
 */
public record NpyHeader(int length, String type, boolean byColumn, long rows, long columns) {
    /** The longest header that is read, which is also NumPy's own default. */
    private static final int MAX_LENGTH = 10_000;

    private static final byte[] MAGIC = "\u0093NUMPY".getBytes(ISO_8859_1);
    private static final int VERSION_BYTES = 2;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]\\s*+:\\s*+(?:['\"]([^'\"]*+)['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*+:\\s*+(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]\\s*+:\\s*+\\(([\\d\\s,L]*+)\\)");
    private static final Pattern NUMERIC_TYPE = Pattern.compile("[<>|=](?:f[248]|[iu][1248]|b1)");

    static boolean startsFile(byte[] bytes) {
        return bytes.length >= MAGIC.length && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** Throws {@link InputException} unless the bytes start an array of numbers with one or two dimensions. */
    public static NpyHeader parse(byte[] bytes) {
        int sizeAt = MAGIC.length + VERSION_BYTES;
        if (!startsFile(bytes) || bytes.length < sizeAt + Integer.BYTES) {
            throw malformed("it does not start as numpy.save starts one; an .npz archive must be unpacked first");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(sizeAt);
        int size = bytes[MAGIC.length] == 1 ? in.getChar() : in.getInt();
        if (size < 0 || size > MAX_LENGTH || size > in.remaining()) {
            throw malformed("its header is cut off, or over " + MAX_LENGTH + " bytes");
        }
        String dictionary = new String(bytes, in.position(), size, ISO_8859_1);
        String type = entry(TYPE, dictionary);
        if (!NUMERIC_TYPE.matcher(type).matches()) {
            throw unsupported((type.isEmpty() ? "has named fields" : "is of type " + Quote.of(type))
                    + "; save plain numbers, as array.astype('float32') gives them");
        }
        long[] shape = shape(entry(SHAPE, dictionary));
        boolean byColumn = entry(ORDER, dictionary).equals("True");
        return new NpyHeader(
                in.position() + size, type, byColumn, shape.length == 1 ? 1 : shape[0], shape[shape.length - 1]);
    }

    /** The header of an array like this one, with so many rows. */
    public byte[] withRows(long count) {
        String dictionary = "{'descr': '" + type + "', 'fortran_order': " + (byColumn ? "True" : "False")
                + ", 'shape': (" + count + ", " + columns + ")}\n";
        return ByteBuffer.allocate(MAGIC.length + VERSION_BYTES + Short.BYTES + dictionary.length())
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) 1)
                .putShort((short) dictionary.length())
                .put(dictionary.getBytes(ISO_8859_1))
                .array();
    }

    /** The size of one number. */
    public int numberBytes() {
        return type.charAt(2) - '0';
    }

    private static String entry(Pattern pattern, String dictionary) {
        Matcher entry = pattern.matcher(dictionary);
        if (!entry.find()) {
            throw malformed("its header lacks one of descr, fortran_order and shape");
        }
        return entry.group(1) == null ? "" : entry.group(1);
    }

    private static long[] shape(String tuple) {
        String[] sizes = Pattern.compile("\\d++")
                .matcher(tuple)
                .results()
                .map(size -> size.group())
                .toArray(String[]::new);
        if (sizes.length < 1 || sizes.length > 2) {
            throw unsupported("has " + sizes.length + " dimensions; it must be one vector, or one a row,"
                    + " as array.reshape(len(array), -1) gives it");
        }
        if (Arrays.stream(sizes).anyMatch(size -> size.length() > 12)) {
            throw malformed("its shape is larger than any file");
        }
        return Arrays.stream(sizes).mapToLong(Long::parseLong).toArray();
    }

    private static InputException unsupported(String problem) {
        return new InputException(Code.UNSUPPORTED_MEDIA_TYPE, "the NumPy array " + problem);
    }

    static InputException malformed(String cause) {
        return new InputException(Code.MALFORMED_BODY, "the .npy file is malformed: " + cause);
    }
}
