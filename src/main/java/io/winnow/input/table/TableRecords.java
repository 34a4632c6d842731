package io.winnow.input.table;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.fault.Quote;
import io.winnow.input.record.Records;
import io.winnow.input.record.Value;
import io.winnow.input.record.Value.Basket;
import io.winnow.input.record.Value.Broken;
import io.winnow.input.record.Value.Fields;
import io.winnow.input.schema.ReadContext;
import io.winnow.input.table.Rows.Row;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The rows of a table, less its title, its header wherever that recurs, and a last row of totals. */
public final class TableRecords implements Records {
    private final Utf8 text;
    private final TableLayout layout;
    private final ReadContext context;

    public TableRecords(Utf8 text, TableLayout layout, ReadContext context) {
        this.text = text;
        this.layout = layout;
        this.context = context;
    }

    public TableLayout layout() {
        return layout;
    }

    @Override
    public void scan(Visitor visitor) {
        Scan scan = new Scan(visitor);
        Rows.scan(text, layout.separator(), context.limits(), scan);
        Row last = scan.held;
        if (last == null) {
            return;
        }
        if (isSumOfTheRest(last)) {
            context.note(Totals.leftOut(last.line()));
        } else {
            context.note("line " + last.line() + " is labelled as a total, but does not add up and was kept");
            visitor.visit(last.line(), record(last));
        }
    }

    private boolean isSumOfTheRest(Row last) {
        Totals totals = new Totals(layout, context.limits());
        Remarks remarks = new Remarks();
        Rows.scan(text, layout.separator(), context.limits(), row -> {
            if (isData(row) && row.line() < last.line() && !remarks.includes(row, layout)) {
                totals.add(row);
            }
            return true;
        });
        return totals.addUpTo(last);
    }

    private boolean isData(Row row) {
        return row.line() >= layout.firstLine() && !layout.isHeaderAgain(row);
    }

    private Value record(Row given) {
        Row row = layout.columns().isEmpty()
                ? given
                : AlignedColumns.fitted(given, layout.columns().size());
        if (row.fault() != null) {
            return new Broken(row.fault());
        }
        List<String> columns = layout.columns();
        if (columns.isEmpty()) {
            return new Basket(
                    row.cells().stream().filter(cell -> !cell.isEmpty()).toList());
        }
        if (row.width() < columns.size()) {
            return misshapen(row, columns.get(row.width()), "");
        }
        if (row.width() > columns.size()
                && !row.cells().subList(columns.size(), row.width()).stream().allMatch(Rows::isBlank)) {
            return misshapen(row, null, "; a cell that holds the separator must be in quotes");
        }
        return new Fields(columns, row.values(columns.size()));
    }

    private Value misshapen(Row row, @Nullable String column, String advice) {
        String problem = "the row that starts " + Quote.of(row.cell(0)) + " has " + row.width()
                + " cell(s), and the table " + layout.columns().size() + " column(s)" + advice;
        return new Broken(
                InputException.invalid(column, problem), String.join(String.valueOf(layout.separator()), row.cells()));
    }

    /** Holds back the first row that is labelled as a total, until another row shows that it is not the last. */
    private final class Scan implements Predicate<Row> {
        private final Visitor visitor;
        private final Remarks remarks = new Remarks();
        private @Nullable String firstRemark;
        private long rows;
        private boolean totalSeen;
        private @Nullable Row held;

        Scan(Visitor visitor) {
            this.visitor = visitor;
        }

        @Override
        public boolean test(Row given) {
            Row row = layout.columns().size() > 1 ? Rows.unwrapped(given, layout.separator(), context.limits()) : given;
            if (!isData(row)) {
                return true;
            }
            if (remarks.includes(row, layout)) {
                firstRemark = firstRemark != null
                        ? firstRemark
                        : Quote.of(String.join(" ", row.cells()).strip());
                context.note("left out remarks among the rows, such as " + firstRemark);
                return true;
            }
            Row before = held;
            held = null;
            if (before != null && !visitor.visit(before.line(), record(before))) {
                return false;
            }
            rows++;
            if (!totalSeen && Totals.isLabelled(row, layout)) {
                totalSeen = true;
                held = rows > 2 ? row : null;
            }
            return held != null || visitor.visit(row.line(), record(row));
        }
    }
}
