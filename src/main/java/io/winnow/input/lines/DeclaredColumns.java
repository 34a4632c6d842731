package io.winnow.input.lines;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.record.Value.Form;
import io.winnow.input.record.Value.Scalar;
import io.winnow.input.schema.InferredSchema;
import io.winnow.input.schema.ReadContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A log whose columns are declared in comments: W3C's extended format, as IIS, CloudFront and Windows' firewall write
 * it, or Zeek's. The declaration may recur, and change, further down.
 */
public final class DeclaredColumns implements Records {
    private static final int PROBE_BYTES = 20;
    private static final Pattern DIRECTIVE =
            Pattern.compile("#(?:(?:Software|Version|(?:Start-|End-)?Date|Remark|Fields|Time Format|Log-type):"
                    + "|(?:(?:set_)?separator|empty_field|unset_field|path|open|close|fields|types)\\s)");
    private static final Pattern CELL = Pattern.compile("\"([^\"]*+)\"(?= |$)|[^ ]++");

    private final Utf8 text;
    private final ReadContext context;
    private List<String> columns = List.of();
    private char separator;

    DeclaredColumns(Utf8 text, ReadContext context) {
        this.text = text;
        this.context = context;
    }

    /** Whether a body starts with such a declaration. */
    public static boolean areDeclaredIn(Utf8 text) {
        boolean[] declared = {false};
        text.forEachLine((number, line) -> {
            declared[0] = isDeclaration(line);
            return !declared[0] && isDirective(line);
        });
        return declared[0];
    }

    /** Whether a line names the columns of those that follow. */
    public static boolean isDeclaration(Utf8 line) {
        return isDirective(line) && line.start(PROBE_BYTES).regionMatches(true, 0, "#fields", 0, "#fields".length());
    }

    private static boolean isDirective(Utf8 line) {
        return line.firstVisible() == '#'
                && DIRECTIVE.matcher(line.start(PROBE_BYTES)).lookingAt();
    }

    @Override
    public void scan(Visitor visitor) {
        // A preview may start in the midst of another scan, so each has its own columns.
        DeclaredColumns scan = new DeclaredColumns(text, context);
        String known = context.schema().separator();
        scan.columns = context.schema().columns();
        scan.separator = known == null ? ' ' : known.charAt(0);
        text.forEachLine((number, line) -> {
            Value record = scan.read(line);
            return record == null || visitor.visit(number, record);
        });
    }

    private @Nullable Value read(Utf8 line) {
        if (line.length() > context.limits().itemBytes()) {
            return new Broken(context.limits().itemTooLarge());
        }
        if (isDeclaration(line)) {
            declare(line.toString().substring("#Fields:".length()).strip());
        }
        return isDirective(line) ? null : row(line.toString());
    }

    private void declare(String names) {
        separator = names.indexOf('\t') >= 0 ? '\t' : names.indexOf(',') >= 0 ? ',' : ' ';
        columns = cells(names, separator);
        if (columns.size() > context.limits().fields()) {
            throw context.limits().tooManyFields();
        }
        context.learn(InferredSchema.ofTable(columns, separator).or(InferredSchema.ofLog()));
    }

    private Value row(String line) {
        // CloudFront puts blanks between the names, and tabs between the cells.
        List<String> cells = cells(line, line.indexOf('\t') >= 0 ? '\t' : separator);
        if (cells.size() != columns.size()) {
            return new Value.Line(Utf8.of(line));
        }
        List<String> names = new ArrayList<>();
        List<Value> values = new ArrayList<>();
        for (int i = 0; i < cells.size(); i++) {
            String cell = cells.get(i);
            if (!cell.isEmpty() && !cell.equals("-") && !cell.equals("(empty)")) {
                names.add(columns.get(i));
                values.add(new Scalar(Form.STRING, cell));
            }
        }
        return new Fields(names, values);
    }

    /** No more than one cell past the limit on fields. */
    private List<String> cells(String line, char between) {
        int most = context.limits().fields() + 1;
        if (between != ' ') {
            return List.of(line.split(String.valueOf(between), most));
        }
        List<String> cells = new ArrayList<>();
        for (Matcher cell = CELL.matcher(line); cells.size() < most && cell.find(); ) {
            cells.add(cell.group(1) != null ? cell.group(1) : cell.group());
        }
        return cells;
    }
}
