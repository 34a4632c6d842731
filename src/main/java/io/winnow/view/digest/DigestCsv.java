package io.winnow.view.digest;

import de.siegmar.fastcsv.writer.CsvWriter;
import io.winnow.core.model.Digest;
import io.winnow.view.CsvCells;
import io.winnow.view.ItemView;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A digest as a table: a row for each group, and a last one, whose id is {@code other}, for the rest. */
final class DigestCsv {
    private static final List<String> HEADER = List.of(
            "id",
            "count",
            "margin",
            "level",
            "flags",
            "pattern",
            "traits",
            "trend",
            "session",
            "seq",
            "time",
            "example",
            "headline",
            "numbers",
            "firstSeq",
            "firstTime",
            "line",
            "sessions");

    private DigestCsv() {}

    static byte[] table(Digest digest, List<String> warnings) {
        List<List<String>> rows = new ArrayList<>(List.of(HEADER));
        digest.groups().forEach(group -> rows.add(cells(group)));
        List<String> other = new ArrayList<>(Collections.nCopies(HEADER.size(), ""));
        other.set(0, "other");
        other.set(1, Long.toString(digest.other().count()));
        other.set(HEADER.indexOf("pattern"), Captions.remainder(digest.other()));
        other.set(HEADER.indexOf("example"), CsvCells.text(String.join(" ", warnings)));
        rows.add(other);
        return bytes(rows);
    }

    static byte[] row(Digest.Group group) {
        return bytes(List.of(cells(group)));
    }

    private static List<String> cells(Digest.Group group) {
        ItemView example = ItemView.of(group.example().item(), group.example().source());
        return List.of(
                group.id(),
                Long.toString(group.count()),
                Long.toString(group.margin()),
                Objects.toString(group.level(), ""),
                spaced(group.flags()),
                CsvCells.text(group.pattern()),
                CsvCells.text(Captions.traits(group.traits(), any -> true)),
                spaced(group.trend()),
                CsvCells.text(example.session()),
                Long.toString(example.seq()),
                CsvCells.text(example.time()),
                CsvCells.text(example.content()),
                CsvCells.text(group.headline()),
                CsvCells.text(group.numbers().stream()
                        .map(number -> "#" + number.place() + ": " + Figures.inFull(number))
                        .collect(Collectors.joining("; "))),
                Long.toString(group.first().item().seq()),
                Objects.toString(group.first().item().attributes().time(), ""),
                Objects.toString(example.line(), ""),
                CsvCells.text(spaced(List.copyOf(group.sessions().entrySet()))));
    }

    private static String spaced(List<?> values) {
        return values.stream().map(Object::toString).collect(Collectors.joining(" "));
    }

    static byte[] bytes(List<List<String>> rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (CsvWriter csv = CsvCells.writer(out)) {
            rows.forEach(csv::writeRecord);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }
}
