package io.winnow.input.log;

import io.winnow.core.text.record.LogRecord.Field;
import io.winnow.core.text.record.Members;
import io.winnow.input.json.JsonWriter;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Nested;
import io.winnow.input.record.Value.Scalar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record of any format, as the reader of logs sees it. */
record ValueMembers(Fields fields) implements Members {

    /** The value of a field that was found among such members. */
    static Value valueOf(Field field) {
        return ((ValueMembers) field.within()).fields.values().get(field.member());
    }

    static boolean isCell(Field field) {
        return valueOf(field) instanceof Scalar scalar && scalar.form() == Form.CELL;
    }

    @Override
    public List<String> names() {
        return fields.names();
    }

    @Override
    public Type type(int index) {
        if (!(fields.values().get(index) instanceof Scalar scalar)) {
            return Type.NESTED;
        }
        boolean isString = scalar.form() == Form.STRING || scalar.form() == Form.CELL;
        return scalar.isMissing() ? Type.MISSING : isString ? Type.STRING : Type.LITERAL;
    }

    @Override
    public String text(int index) {
        return JsonWriter.plain(fields.values().get(index));
    }

    @Override
    public @Nullable Members object(int index) {
        Fields inner = fields.values().get(index) instanceof Nested nested ? nested.fields() : null;
        return inner == null ? null : new ValueMembers(inner);
    }
}
