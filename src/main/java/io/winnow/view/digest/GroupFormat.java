package io.winnow.view.digest;

import io.winnow.core.model.Digest;
import io.winnow.core.model.DigestQuery;
import io.winnow.core.model.Item;
import io.winnow.view.CsvCells;
import io.winnow.view.ItemView;
import io.winnow.view.Json;
import io.winnow.view.ReplyFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Writes one group of a digest in each format, with its examples and their neighbours. */
public final class GroupFormat {
    private static final List<String> HEADER = List.of("session", "seq", "line", "time", "context", "content");
    private static final Comparator<Digest.Example> IN_ORDER = Comparator.comparing(
                    (Digest.Example example) -> Objects.requireNonNullElse(example.source(), ""))
            .thenComparingLong(example -> example.item().seq());

    private final DigestFormat digest;
    private final @Nullable HeldItems held;
    private final GroupRequest request;
    private final DigestQuery query;
    private final Digest.Detail detail;
    private final List<Digest.Example> examples;

    private GroupFormat(
            DigestFormat digest,
            @Nullable HeldItems held,
            GroupRequest request,
            DigestQuery query,
            Digest.Detail detail) {
        this.digest = digest;
        this.held = held;
        this.request = request;
        this.query = query;
        this.detail = detail;
        examples = held == null ? detail.examples() : examplesAmong(held);
    }

    /**
     * The group that is asked for, or empty if the digest has none with that id.
     *
     * @param held null to make do with the examples that the census has, and no context
     */
    public static Optional<GroupFormat> find(
            DigestFormat digest, @Nullable HeldItems held, GroupRequest request, DigestQuery query) {
        DigestQuery named = DigestFormat.named(query, digest.schema()).withExamples(request.examples());
        return digest.census()
                .group(request.id(), named)
                .map(detail -> new GroupFormat(digest, held, request, named, detail));
    }

    /** The newest lines. Of other items the most central come first, and only the census knows those. */
    private List<Digest.Example> examplesAmong(HeldItems items) {
        Digest.Group group = detail.group();
        Predicate<Item> isMember = digest.members(group.id(), query).orElseThrow();
        // An input's items reach further back than a census that was narrowed.
        long most = Math.min(request.examples(), group.count());
        List<Digest.Example> found = new ArrayList<>(group.pattern() == null ? detail.examples() : List.of());
        Set<Digest.Example> taken = new TreeSet<>(IN_ORDER);
        taken.addAll(found);
        if (found.size() < most) {
            items.newest(isMember, most).stream().filter(taken::add).forEach(found::add);
        }
        return found.isEmpty() ? detail.examples() : found.subList(0, (int) Math.min(most, found.size()));
    }

    /**
     * The whole reply, with as many examples as fit.
     *
     * @param charge is told of the heap that the items take, before they are written
     */
    public byte[] render(ReplyFormat format, @Nullable Integer maxBytes, LongConsumer charge) {
        for (Digest.Example example : examples) {
            around(example).forEach(item -> charge.accept(DigestRequest.heapToWrite(item.item())));
        }
        return switch (format) {
            case JSON -> Fitting.longest(examples, maxBytes, "example", this::json);
            case CSV -> Fitting.longest(examples, maxBytes, "example", this::table);
            case PLAIN -> text(maxBytes);
        };
    }

    private byte[] json(List<Digest.Example> some) {
        List<GroupView.Example> views = some.stream()
                .map(example ->
                        new GroupView.Example(GroupView.item(example), request.hasContext() ? context(example) : null))
                .toList();
        return Json.bytes(GroupView.of(detail, views, held == null ? null : held.searched(), warnings()));
    }

    private GroupView.Context context(Digest.Example example) {
        return new GroupView.Context(
                views(beside(example, -request.before(), -1)), views(beside(example, 1, request.after())));
    }

    private static List<ItemView> views(List<Digest.Example> items) {
        return items.stream().map(GroupView::item).toList();
    }

    private byte[] table(List<Digest.Example> some) {
        Set<Digest.Example> wanted = inOrder(some);
        List<List<String>> rows = new ArrayList<>(List.of(HEADER));
        for (Digest.Example each : withContext(some)) {
            ItemView item = GroupView.item(each);
            rows.add(List.of(
                    CsvCells.text(item.session()),
                    Long.toString(item.seq()),
                    Objects.toString(item.line(), ""),
                    CsvCells.text(item.time()),
                    Boolean.toString(!wanted.contains(each)),
                    CsvCells.text(item.content())));
        }
        return DigestCsv.bytes(rows);
    }

    private byte[] text(@Nullable Integer maxBytes) {
        Set<Digest.Example> wanted = inOrder(examples);
        List<Listing.Line> lines = withContext(examples).stream()
                .flatMap(each ->
                        Listing.linesOf(each.item(), each.source(), digest.schema(), wanted.contains(each)).stream())
                .toList();
        GroupText about =
                new GroupText(detail, query, lines.stream().anyMatch(line -> line.role() == Listing.Role.FURTHER));
        Integer unwarned =
                maxBytes == null ? null : maxBytes - String.join("", warnings()).length();
        String below = TextStyle.PLAIN.footer(warnings(), Fitting.affordable(digest.next(), unwarned));
        return Listing.fitted(
                lines,
                request.hasContext(),
                false,
                maxBytes,
                shown -> new Listing.Frame(about.above(Listing.found(shown), maxBytes), below));
    }

    private static Set<Digest.Example> inOrder(List<Digest.Example> some) {
        Set<Digest.Example> ordered = new TreeSet<>(IN_ORDER);
        ordered.addAll(some);
        return ordered;
    }

    private Set<Digest.Example> withContext(List<Digest.Example> some) {
        return inOrder(
                some.stream().flatMap(example -> around(example).stream()).toList());
    }

    private List<Digest.Example> around(Digest.Example example) {
        List<Digest.Example> all = new ArrayList<>(beside(example, -request.before(), -1));
        all.add(example);
        all.addAll(beside(example, 1, request.after()));
        return all;
    }

    private List<Digest.Example> beside(Digest.Example example, int from, int to) {
        return held == null
                ? List.of()
                : held.beside(example, from, to).stream()
                        .map(item -> new Digest.Example(item, example.source()))
                        .toList();
    }

    /** That only some items are held matters only if something that was asked for may be missing. */
    private List<String> warnings() {
        boolean isShort =
                examples.size() < Math.min(request.examples(), detail.group().count());
        List<String> warnings = new ArrayList<>(digest.notes());
        if (held != null && (isShort || request.hasContext())) {
            warnings.addAll(held.searched().warnings());
        }
        return warnings.stream().distinct().toList();
    }
}
