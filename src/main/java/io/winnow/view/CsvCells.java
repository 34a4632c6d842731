package io.winnow.view;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.OutputStream;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes tables in which nothing that a sender wrote can run as a spreadsheet's formula, or act on a terminal. */
public final class CsvCells {
    private static final Pattern FORMULA_START = Pattern.compile("^(?=[\\t\\r\\n]|[\\s\\p{Z}\\p{C}]*+[=+\\-@＝＋－＠])");
    private static final QuoteStrategy QUOTE_OTHER_SEPARATORS = new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int column, String value) {
            return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
        }
    };

    private CsvCells() {}

    public static CsvWriter writer(OutputStream out) {
        return CsvWriter.builder().quoteStrategy(QUOTE_OTHER_SEPARATORS).build(out);
    }

    /** The cell for a sender's text. */
    public static String text(@Nullable String value) {
        return value == null
                ? ""
                : FORMULA_START.matcher(Printable.lines(value)).replaceFirst("'");
    }
}
