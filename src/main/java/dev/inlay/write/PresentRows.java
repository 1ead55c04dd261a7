package dev.inlay.write;

import dev.inlay.registry.Access;
import dev.inlay.read.Expansion;
import java.util.HashMap;
import dev.inlay.registry.Inline;
import dev.inlay.model.Key;
import java.util.List;
import dev.inlay.read.ListQuery;
import java.util.Map;
import dev.inlay.Operation;
import java.util.Optional;
import dev.inlay.read.Reader;
import dev.inlay.registry.Resource;
import dev.inlay.read.Row;
import dev.inlay.registry.RowSource;
import dev.inlay.read.RowTree;
import java.util.Set;
import java.util.stream.Stream;
import java.util.function.Supplier;

import org.springframework.util.function.SingletonSupplier;

/** The rows that belong to one record now, at any depth. They are read together, when the first are asked for. */
final class PresentRows implements Inverting.Present {

    private record Family(Inline inline, Key parent) {}

    private final Supplier<Map<Family, List<Row>>> families;

    PresentRows(Reader reader, Access access, Resource resource, Key key) {
        this.families = SingletonSupplier.of(() -> {
            Map<Family, List<Row>> found = new HashMap<>();
            reader.records().of(access.user(), resource, List.of(key), owned(access, resource), Integer.MAX_VALUE).forEach(tree -> collect(tree, found));
            return found;
        })::obtain;
    }

    @Override
    public Optional<List<Row>> rows(Inline inline, Key parent) {
        return Optional.of(families.get().getOrDefault(new Family(inline, parent), List.of()));
    }

    private static Expansion owned(Access access, RowSource source) {
        Map<String, Expansion> below = new HashMap<>();
        Stream.concat(Stream.of(source), source.variants().stream())
                .flatMap(variant -> variant.form().inlines().stream())
                .filter(inline -> access.may(Operation.VIEW, inline) && !(inline.isLinked() && inline.form().inlines().isEmpty()))
                .forEach(inline -> below.computeIfAbsent(inline.name(), name -> owned(access, inline)));
        return new Expansion(Set.of(), below, ListQuery.ALL);
    }

    private static void collect(RowTree tree, Map<Family, List<Row>> found) {
        for (Inline inline : tree.source().form().inlines()) {
            List<RowTree> rows = tree.lists().getOrDefault(inline.name(), List.of());
            found.put(new Family(inline, tree.row().key()), rows.stream().map(RowTree::row).toList());
            rows.forEach(row -> collect(row, found));
        }
    }
}
