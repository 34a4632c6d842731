package io.winnow.cli.digest;

import io.winnow.core.model.Item;
import io.winnow.input.schema.InferredSchema;
import io.winnow.view.digest.GroupRequest;
import io.winnow.view.digest.Listing;
import io.winnow.view.digest.Listing.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the items of some files begin, and which of them are wanted, at a bit or two for each. With that, the files'
 * own lines can be listed as they stream past. An item runs to the line before the next.
 */
final class ItemPlaces {
    private final List<InFile> files = new ArrayList<>();
    private final Supplier<FileIntake> intake;

    private static final class InFile {
        final Path path;
        final BitSet firstLines = new BitSet();
        // By the items' order in the file, from 0.
        final BitSet wanted = new BitSet();
        int items;
        // Not so in a NumPy array, or in JSON that is all on one line.
        boolean eachHasItsLine = true;

        InFile(Path path) {
            this.path = path;
        }

        void add(Item item, boolean isWanted) {
            long line = item.attributes().line();
            eachHasItsLine &= line > 0 && line >= firstLines.length() && line < Integer.MAX_VALUE;
            if (eachHasItsLine) {
                firstLines.set((int) line);
            }
            wanted.set(items, isWanted);
            items = Math.addExact(items, 1);
        }

        BitSet wantedLines() {
            BitSet lines = new BitSet();
            int item = 0;
            for (int line = firstLines.nextSetBit(0); line >= 0; line = firstLines.nextSetBit(line + 1)) {
                lines.set(line, wanted.get(item++));
            }
            return lines;
        }
    }

    /** Reads the files. */
    ItemPlaces(List<Path> paths, Supplier<FileIntake> intake, Predicate<Item> isWanted) {
        this.intake = intake;
        FileIntake reader = intake.get();
        for (Path path : paths) {
            InFile file = new InFile(path);
            reader.each(List.of(path), item -> file.add(item, isWanted.test(item)));
            files.add(file);
        }
    }

    long found() {
        return files.stream().mapToLong(file -> file.wanted.cardinality()).sum();
    }

    /** Gives up all but so many of the wanted items. */
    void keep(long most, boolean oldest) {
        long firstKept = oldest ? 0 : found() - most;
        long rank = 0;
        for (InFile file : files) {
            for (int item = file.wanted.nextSetBit(0); item >= 0; item = file.wanted.nextSetBit(item + 1)) {
                file.wanted.set(item, rank >= firstKept && rank < firstKept + most);
                rank++;
            }
        }
    }

    void list(GroupRequest context, InferredSchema schema, @Nullable String encoding, Consumer<Listing.Line> out) {
        for (InFile file : files) {
            String name = files.size() > 1 ? file.path.toString() : null;
            if (file.wanted.isEmpty()) {
                continue;
            }
            if (file.eachHasItsLine) {
                listLines(file, name, context, encoding, out);
            } else {
                listItems(file, name, context, schema, out);
            }
        }
    }

    private static void listLines(
            InFile file,
            @Nullable String name,
            GroupRequest context,
            @Nullable String encoding,
            Consumer<Listing.Line> out) {
        BitSet wanted = file.wantedLines();
        int next = wanted.nextSetBit(0);
        long shownUntil = 0;
        boolean isWithin = false;
        try (RawLines lines = new RawLines(file.path, encoding)) {
            while ((next >= 0 || isWithin || lines.number() < shownUntil) && lines.next()) {
                int line = Math.toIntExact(lines.number());
                isWithin = file.firstLines.get(line) ? line == next : isWithin;
                Role role =
                        line == next ? Role.FIRST : isWithin && !lines.text().isBlank() ? Role.FURTHER : Role.CONTEXT;
                next = line == next ? wanted.nextSetBit(line + 1) : next;
                shownUntil = role == Role.CONTEXT ? shownUntil : (long) line + context.after();
                if (line <= shownUntil || (next >= 0 && next - line <= context.before())) {
                    out.accept(new Listing.Line(name, line, line, lines.text(), role));
                }
            }
        }
    }

    private void listItems(
            InFile file,
            @Nullable String name,
            GroupRequest context,
            InferredSchema schema,
            Consumer<Listing.Line> out) {
        BitSet shown = new BitSet();
        file.wanted.stream()
                .forEach(item -> shown.set(
                        Math.max(0, item - context.before()), (int) Math.min(file.items, item + 1L + context.after())));
        int[] count = {0};
        intake.get().each(List.of(file.path), item -> {
            int index = count[0]++;
            if (shown.get(index)) {
                Listing.linesOf(item, name, schema, file.wanted.get(index))
                        .forEach(line ->
                                out.accept(new Listing.Line(name, index + 1L, index, line.text(), line.role())));
            }
        });
    }
}
