package io.winnow.view.digest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.Census;
import io.winnow.core.Comparison;
import io.winnow.core.Extract;
import io.winnow.core.model.Content;
import io.winnow.core.model.Diff;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.InvalidSettingException;
import io.winnow.input.fault.Quote;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.CsvCells;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a diff in each format, within a limit on its size if there is one.
 *
 * @param schema names the columns of a table
 * @param before the names of the sessions on that side, if it is made of sessions
 * @param notes warnings about the sides, which are shown before the diff's own
 * @param next the last line of plain text, which says how to get from a row to its lines
 */
public record DiffFormat(
        Comparison comparison,
        InferredSchema schema,
        @Nullable List<String> before,
        @Nullable List<String> after,
        List<String> notes,
        @Nullable String next) {

    private static final List<String> HEADER = List.of(
            "change",
            "id",
            "level",
            "before",
            "after",
            "margin",
            "pattern",
            "headline",
            "place",
            "unit",
            "medianBefore",
            "medianAfter",
            "traits",
            "session",
            "seq",
            "time",
            "example");

    /**
     * Compares what two digests are made of.
     *
     * @throws InvalidSettingException if a side is empty, or the two cannot be compared
     */
    public static DiffFormat of(DigestFormat before, DigestFormat after) {
        List<String> earlier = DigestFormat.columns(before.schema());
        List<String> later = DigestFormat.columns(after.schema());
        if (!earlier.isEmpty() && !later.isEmpty() && !earlier.equals(later)) {
            throw new InvalidSettingException(
                    "after",
                    "has the columns " + Quote.all(later) + ", and before has " + Quote.all(earlier)
                            + ". They need the same columns in the same order; name them as the vector");
        }
        return new DiffFormat(
                Comparison.of(before.census(), after.census()),
                later.isEmpty() ? before.schema() : after.schema(),
                before.sessions(),
                after.sessions(),
                Stream.concat(before.notes().stream(), after.notes().stream())
                        .distinct()
                        .toList(),
                null);
    }

    /** Compares a narrowed extract with the rest of its window. It needs both its {@link Census}es. */
    public static DiffFormat ofNewest(Extract extract, InferredSchema schema) {
        return new DiffFormat(
                Comparison.ofNewest(extract.wholeCensus(), extract.census()),
                schema,
                null,
                null,
                extract.warnings(),
                null);
    }

    /** The same, with a last line of plain text that says what to type next. */
    public DiffFormat withNext(@Nullable String advice) {
        return new DiffFormat(comparison, schema, before, after, notes, advice);
    }

    /**
     * The whole reply. JSON is one line.
     *
     * @param charge is told of the heap that the rows take, before they are written
     * @throws InvalidSettingException if not even a reply without changes fits in the request's limit
     */
    public byte[] render(ReplyFormat format, DigestRequest request, TextStyle style, LongConsumer charge) {
        DigestQuery query = DigestFormat.named(request.query(), schema);
        Diff diff = comparison.diff(query);
        diff.changes()
                .forEach(change ->
                        charge.accept(DigestRequest.heapToWrite(change.example().item())));
        Function<Diff, byte[]> writer = switch (format) {
            case JSON -> some -> Json.bytes(view(some));
            case CSV -> this::table;
            case PLAIN -> some -> text(some, query, style, request.maxBytes());
        };
        return Fitting.longest(diff.changes(), request.maxBytes(), "change", some -> writer.apply(diff.listing(some)));
    }

    private byte[] text(Diff diff, DigestQuery query, TextStyle style, @Nullable Integer maxBytes) {
        // A region is no group of any digest, so its id leads nowhere.
        boolean leadsOn = !diff.changes().isEmpty() && diff.after().kind() == Content.Kind.TEXT;
        String footer = style.footer(warnings(diff), leadsOn ? Fitting.affordable(next, maxBytes) : null);
        return (new DiffText(diff, query, style).text() + footer).getBytes(UTF_8);
    }

    private List<String> warnings(Diff diff) {
        return Stream.concat(notes.stream(), diff.warnings().stream()).toList();
    }

    private DiffView view(Diff diff) {
        Map<String, Integer> found = new LinkedHashMap<>();
        diff.found().forEach((type, count) -> found.put(type.toString(), count));
        List<String> columns = DigestFormat.columns(schema);
        return new DiffView(
                DiffView.Side.of(diff.before(), before),
                DiffView.Side.of(diff.after(), after),
                diff.ratio(),
                columns.isEmpty() ? null : columns,
                diff.changes().stream().map(DiffView.Change::of).toList(),
                found,
                diff.newErrors(),
                diff.unchanged(),
                diff.omitted(),
                warnings(diff));
    }

    /** A row for each change, and a last one, whose change is {@code other}, for the rest. */
    private byte[] table(Diff diff) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADER));
        diff.changes().forEach(change -> rows.add(cells(change)));
        List<String> other = new ArrayList<>(Collections.nCopies(HEADER.size(), ""));
        other.set(0, "other");
        other.set(HEADER.indexOf("pattern"), String.join("; ", DiffText.rest(diff)));
        other.set(HEADER.indexOf("example"), CsvCells.text(String.join(" ", warnings(diff))));
        rows.add(other);
        return DigestCsv.bytes(rows);
    }

    private static List<String> cells(Diff.Change change) {
        ItemView example = GroupView.item(change.example());
        Diff.Shift shift = change.shift();
        return List.of(
                change.type().toString(),
                change.id(),
                Objects.toString(change.level(), ""),
                Long.toString(change.before()),
                Long.toString(change.after()),
                Long.toString(change.margin()),
                CsvCells.text(change.pattern()),
                CsvCells.text(change.headline()),
                shift == null ? "" : Integer.toString(shift.place()),
                shift == null ? "" : CsvCells.text(shift.unit()),
                shift == null ? "" : Json.number(shift.before()),
                shift == null ? "" : Json.number(shift.after()),
                CsvCells.text(Captions.traits(change.traits(), any -> true)),
                CsvCells.text(example.session()),
                Long.toString(example.seq()),
                CsvCells.text(example.time()),
                CsvCells.text(example.content()));
    }
}
