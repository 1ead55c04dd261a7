package dev.inlay.read.query;

import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.sql.Batches;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/**
 * Spares an import a search of the whole table for each level of a tree. A text that has been searched for once can only mean
 * a row that was found then, or one that the import has written since, and so is looked up again by those keys.
 */
public final class KnownLabels {

    private record Written(EntityModel entity, Key key) {}

    private static final class Table {
        final Map<String, List<Key>> found = new HashMap<>();
        final MultiValueMap<String, Key> writtenByGist = new LinkedMultiValueMap<>();
        int writtenRead;
    }

    private final List<Written> written = new ArrayList<>();
    private final Map<EntityModel, Table> tables = new HashMap<>();

    public void wrote(EntityModel entity, Key key) {
        written.add(new Written(entity, key));
    }

    /** Gives what {@link LabelLookup#find(java.util.Collection)} does. */
    public Map<String, List<Row>> find(LabelLookup lookup, List<String> texts) {
        Table table = tables.computeIfAbsent(lookup.entity(), absent -> new Table());
        List<String> known = texts.stream().filter(table.found::containsKey).toList();
        Map<String, List<Row>> rows = new HashMap<>();
        if (!known.isEmpty()) {
            readWritten(lookup, table);
            Set<Key> candidates = new LinkedHashSet<>();
            for (String text : known) {
                candidates.addAll(table.found.getOrDefault(text, List.of()));
                candidates.addAll(table.writtenByGist.getOrDefault(lookup.gist(text), List.of()));
            }
            // A name that very many rows have would make the statement too long.
            rows.putAll(
                    Batches.ofKeys(candidates).size() > 1
                            ? lookup.find(known)
                            : lookup.find(known, Condition.keyIn(candidates)));
        }
        // Where the rows that were found have lost the label, others may come near it.
        List<String> open = texts.stream()
                .filter(text -> !rows.containsKey(text) && !List.of().equals(table.found.get(text)))
                .toList();
        if (!open.isEmpty()) {
            rows.putAll(lookup.find(open));
            open.forEach(text -> table.found.put(
                    text,
                    rows.getOrDefault(text, List.of()).stream().map(Row::key).toList()));
        }
        return rows;
    }

    private void readWritten(LabelLookup lookup, Table table) {
        List<Key> keys = written.subList(table.writtenRead, written.size()).stream()
                .filter(row -> row.entity().overlaps(lookup.entity()))
                .map(Written::key)
                .toList();
        table.writtenRead = written.size();
        for (List<Key> some : Batches.ofKeys(keys)) {
            lookup.queries()
                    .labels(lookup.entity(), Condition.keyIn(some))
                    .forEach((key, row) -> table.writtenByGist.add(lookup.gist(row.label()), key));
        }
    }
}
