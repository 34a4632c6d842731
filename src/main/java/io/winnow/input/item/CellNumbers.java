package io.winnow.input.item;

import io.winnow.input.fault.InputException;
import io.winnow.input.record.FieldIndex.Ref;
import io.winnow.input.record.NumberParser;
import io.winnow.input.record.Quantity;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the single numbers of one body, with the decimal mark that it uses. */
final class CellNumbers {
    /** So many more cells for one mark than for the other settle the matter. */
    private static final int CLEAR_LEAD = 10;

    private final ReadContext context;
    private final @Nullable Character separator;
    private char mark;

    /** Numbers in a table with this separator, or with none in JSON. */
    CellNumbers(ReadContext context, @Nullable Character separator) {
        this.context = context;
        this.separator = separator;
        String setting = context.settings().decimal();
        this.mark = setting == null ? NumberParser.UNKNOWN_MARK : setting.charAt(0);
    }

    /** Takes the decimal mark that most of these cells show, or else the one that the session has seen. */
    void settleDecimalMark(Records rows, List<Ref> columns) {
        if (mark != NumberParser.UNKNOWN_MARK) {
            return;
        }
        int[] lead = {0};
        int[] seen = {0};
        rows.preview(row -> {
            for (Ref column : columns) {
                char shown = column.in(row) instanceof Scalar cell ? markShownBy(cell.text()) : 0;
                lead[0] += (shown == '.' ? 1 : 0) - (shown == ',' ? 1 : 0);
            }
            return ++seen[0] < Records.SAMPLE_SIZE && Math.abs(lead[0]) < CLEAR_LEAD;
        });
        String earlier = context.schema().decimal();
        if (lead[0] != 0) {
            mark = lead[0] > 0 ? '.' : ',';
            context.learn(InferredSchema.ofSpelling(String.valueOf(mark), null));
        } else if (earlier != null
                && String.valueOf(separator).equals(context.schema().separator())) {
            mark = earlier.equals(",") ? ',' : '.';
        }
    }

    private static char markShownBy(String cell) {
        Quantity quantity = NumberParser.isNumber(cell) ? null : Quantity.of(cell);
        return NumberParser.markShownBy(quantity == null ? cell : quantity.number());
    }

    /** Whether a number that is spelt as in JSON means here what it means there. */
    boolean readsPlainly() {
        return separator == null || mark == '.' || (mark == NumberParser.UNKNOWN_MARK && isPointUsual());
    }

    private boolean isPointUsual() {
        return separator == null || separator != ';';
    }

    /** The finite number that a value is. */
    double require(@Nullable Value value, String field) {
        double number = value instanceof Scalar scalar ? parse(scalar.form(), scalar.text(), field) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw notANumber(value, field);
        }
        return number;
    }

    /** The number that a text spells, which may be infinite, or NaN. Throws only if it could be two. */
    double parse(Form form, String text, String field) {
        if (form != Form.CELL) {
            return form == Form.STRING && text.indexOf(',') >= 0 ? Double.NaN : NumberParser.parse(text, '.');
        }
        return mark == NumberParser.UNKNOWN_MARK
                ? NumberParser.parseUnmarked(text, isPointUsual(), field)
                : NumberParser.parse(text, mark);
    }

    InputException notANumber(@Nullable Value found, String field) {
        String need = " where a finite number must be; correct it, or drop such items with onError=skip";
        if (found instanceof Scalar cell && cell.form() == Form.CELL && mark != NumberParser.UNKNOWN_MARK) {
            char shown = NumberParser.markShownBy(cell.text());
            if (shown != NumberParser.UNKNOWN_MARK && shown != mark) {
                need = ", but the decimal mark is \"" + mark + "\" (input.decimal)";
            }
        }
        return InputException.invalid(field, "found " + (found == null ? "nothing" : found.describe()) + need);
    }
}
