package io.winnow.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.input.bytes.Utf8;
import io.winnow.input.fault.InputException;
import io.winnow.input.record.ByteValues;
import io.winnow.input.record.NumberParser;
import io.winnow.input.schema.InputLimits;
import io.winnow.input.table.Rows.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** With the fast path, a table has the rows, lines and faults that FastCSV alone gives it. */
class PlainRowsTest {
    private static final InputLimits LIMITS = new InputLimits(1 << 20, 40, 4, 3);
    private static final List<String> PIECES = List.of(
            ",",
            ",",
            ",",
            ",",
            "\n",
            "\n",
            "\r\n",
            "\r",
            " ",
            "\t",
            "1",
            "25",
            "0",
            "-",
            ".",
            "e3",
            "0.1234567890123456789",
            "é",
            "NA",
            "---",
            "7.25",
            "-3.5",
            "\"a,b\"",
            ",\"7\",",
            ",\"a\"\n",
            "\n\"\",",
            ",\" é\",",
            "\"");

    private int plainNumbers;

    @Test
    void agreesWithFastCsv() {
        long seed = 5;
        Random random = new Random(seed);
        for (int round = 0; round < 5000; round++) {
            String table = random.ints(random.nextInt(30), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            Utf8 text = Utf8.of(table);
            assertThat(rows(goOn -> Rows.scan(text, ',', LIMITS, goOn)))
                    .as("seed %d: %s", seed, table)
                    .isEqualTo(rows(goOn -> Rows.scanInGeneral(text, 0, ',', LIMITS, goOn)));
        }
        assertThat(plainNumbers).isGreaterThan(1000);
    }

    private List<String> rows(Consumer<Predicate<Row>> scan) {
        List<String> rows = new ArrayList<>();
        try {
            scan.accept(row -> {
                checkNumbers(row);
                return rows.add(row.line() + " " + row.cells() + row.quoted() + (row.fault() != null));
            });
        } catch (InputException fault) {
            rows.add(fault.getMessage());
        }
        return rows;
    }

    private void checkNumbers(Row row) {
        ByteValues cells = row.bytes();
        for (int i = 0; cells != null && i < cells.size(); i++) {
            if (!Double.isNaN(cells.plainNumber(i))) {
                plainNumbers++;
                assertThat(cells.plainNumber(i)).isEqualTo(NumberParser.parse(row.cell(i), '.'));
            }
        }
    }
}
