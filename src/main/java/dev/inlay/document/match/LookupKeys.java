package dev.inlay.document.match;

import dev.inlay.Operation;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.UniqueKey;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.query.FieldLookup;
import dev.inlay.read.query.QueryablePaths;
import dev.inlay.read.sql.Batches;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The fields and unique keys by which a user may look up a row of one type.
 *
 * @param source where they read such rows; without one, all they have is the title
 */
public record LookupKeys(Access access, EntityModel entity, Optional<RowSource> source) {

    public static LookupKeys of(Access access, EntityModel entity) {
        return new LookupKeys(access, entity, access.registry().resource(entity).map(own -> own.as(entity)));
    }

    public static LookupKeys of(Access access, RowSource source) {
        return new LookupKeys(access, source.entity(), Optional.of(source));
    }

    /** The values for each of some keys, if none of its parts is missing. */
    public static <V> List<Map<String, V>> inFull(List<List<String>> keys, Function<String, Optional<V>> values) {
        List<Map<String, V>> full = new ArrayList<>();
        for (List<String> key : keys) {
            Map<String, V> parts = new HashMap<>();
            key.forEach(name -> values.apply(name).ifPresent(value -> parts.put(name, value)));
            if (!key.isEmpty() && parts.size() == key.size() && !full.contains(parts)) {
                full.add(parts);
            }
        }
        return full;
    }

    public RowRules rules() {
        return source.map(RowSource::rules)
                .orElseGet(() -> access.registry().rules(entity).rows());
    }

    /** The row's own fields that the user could filter by, by their names. */
    public Map<String, Field> fields() {
        List<Field> open = source.map(new QueryablePaths(access)::of)
                .orElseGet(() -> access.title(rules()).stream()
                        .map(path -> field(path.toString()))
                        .toList());
        Map<String, Field> fields = new LinkedHashMap<>();
        open.stream().filter(field -> field.attribute().isPresent()).forEach(field -> fields.put(field.name(), field));
        return fields;
    }

    /** The names of the fields of each, the primary key first. A child's are unique within its parent, and lack that. */
    public List<List<String>> uniqueKeys() {
        Set<String> known = fields().keySet();
        Optional<Ownership> owner =
                source.map(own -> own instanceof Inline inline && !inline.isLinked() ? inline.ownership() : null);
        return Stream.concat(
                        Stream.of(entity.keyAttributes()),
                        entity.uniqueKeys().stream()
                                .filter(key -> owner.isPresent() || !key.partial())
                                .map(UniqueKey::attributes))
                .map(parts -> parts.stream()
                        .filter(part -> owner.filter(it -> it.isToParent(part)).isEmpty())
                        .map(SingularAttribute::name)
                        .toList())
                .filter(names -> !names.isEmpty() && known.containsAll(names))
                .distinct()
                .toList();
    }

    /** The codes of the rows: the plain fields beside the key that tell them apart, each by itself. */
    public List<Field> naturalKeys() {
        List<List<String>> keys =
                source.filter(own -> access.may(Operation.VIEW, own)).isPresent() ? uniqueKeys() : List.of();
        return keys.stream()
                .filter(key -> key.size() == 1)
                .map(key -> Objects.requireNonNull(fields().get(key.getFirst())))
                .filter(field -> field.type().isPresent()
                        && entity.keyAttributes().stream()
                                .noneMatch(part -> part.name().equals(field.name())))
                .toList();
    }

    /** The field that is the whole title and a part of a unique key. People name a row by it as by a code. */
    public Optional<Field> titleInKey() {
        List<AttributePath> title = access.title(rules());
        return uniqueKeys().stream()
                .filter(key -> key.size() > 1 && title.size() == 1)
                .flatMap(List::stream)
                .filter(name -> name.equals(title.getFirst().toString()))
                .findFirst()
                .map(this::field);
    }

    Field field(String path) {
        return new Field(path, "", new Field.Stored(entity.path(path)), rules().field(path));
    }

    /** For each list of probes, the rows among some that have the values of any. A thousand lists share a statement. */
    List<List<Row>> find(Queries queries, List<List<Map<String, Value>>> probes, Condition among) {
        List<List<Row>> rows = new ArrayList<>();
        for (List<List<Map<String, Value>>> batch : Batches.ofKeys(probes)) {
            var asked = batch.stream().flatMap(List::stream).map(this::byPaths).toList();
            var found = new FieldLookup(queries, rules()).find(asked, among);
            batch.forEach(own -> rows.add(
                    own.isEmpty()
                            ? List.of()
                            : own.stream()
                                    .flatMap(probe -> found.getOrDefault(byPaths(probe), List.of()).stream())
                                    .distinct()
                                    .toList()));
        }
        return rows;
    }

    private Map<AttributePath, Value> byPaths(Map<String, Value> probe) {
        return probe.entrySet().stream()
                .collect(Collectors.toMap(part -> entity.path(part.getKey()), Map.Entry::getValue));
    }
}
