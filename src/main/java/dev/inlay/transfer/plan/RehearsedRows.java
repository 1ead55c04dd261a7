package dev.inlay.transfer.plan;

import dev.inlay.document.match.LookupKeys;
import dev.inlay.model.EntityModel;
import dev.inlay.read.Row;
import dev.inlay.registry.Field;
import dev.inlay.registry.access.Access;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.file.notation.InvisibleSpaces;
import dev.inlay.write.Outcome;
import dev.inlay.write.Rehearsal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** The top rows that a rehearsal would have stored, by the labels and codes with which other rows of the file name them. */
final class RehearsedRows {

    /** A text in a unique field, or with no field a label. */
    private record Name(String field, String text) {}

    private record Named(Outcome.Saved row, String exactly) {}

    private final Access access;
    private final Rehearsal rehearsal;
    private final MultiValueMap<Name, Named> rows = new LinkedMultiValueMap<>();
    private final Map<EntityModel, List<Field>> codes = new HashMap<>();

    RehearsedRows(Access access, Rehearsal rehearsal) {
        this.access = access;
        this.rehearsal = rehearsal;
    }

    /** Returns the texts by which the row is now found. */
    List<String> add(EntityModel entity, Outcome.Saved row) {
        Map<String, String> names = names(entity, row);
        names.forEach((field, text) -> add(field, text, row));
        return List.copyOf(names.values());
    }

    /** The texts that a row would go by, for each of its fields. */
    Map<String, String> names(EntityModel entity, Outcome.Saved row) {
        Map<String, String> names = new HashMap<>(Map.of("", row.label()));
        Object held = rehearsal.row(entity, row.key()).orElseThrow();
        codes(entity)
                .forEach(field -> field.attribute()
                        .ifPresent(code -> names.put(
                                field.name(),
                                code.read(code.accessor().get(held)).text())));
        return names;
    }

    /** As in the database, a text that fits exactly goes before those that differ in case or spacing. */
    Optional<List<Row>> find(FileValue datum, String text) {
        if (rows.isEmpty() || datum.slot().role() == ColumnSlot.Role.REFERENCE_KEY) {
            return Optional.empty();
        }
        EntityModel target = datum.column().target();
        Stream<String> fields = datum.slot()
                .by()
                .map(field -> Stream.of(field.name()))
                .orElseGet(() -> Stream.concat(codes(target).stream().map(Field::name), Stream.of("")));
        List<Named> near = fields.flatMap(field -> rows.getOrDefault(new Name(field, loose(text)), List.of()).stream())
                .filter(named -> rehearsal.row(target, named.row().key()).isPresent())
                .toList();
        List<Named> exact =
                near.stream().filter(named -> named.exactly().equals(text)).toList();
        return Optional.of((exact.isEmpty() ? near : exact)
                        .stream()
                                .map(named -> named.row().key())
                                .distinct()
                                .map(key -> new Row(key, target, text, Map.of()))
                                .toList())
                .filter(found -> !found.isEmpty());
    }

    private void add(String field, String text, Outcome.Saved row) {
        if (!text.isEmpty()) {
            rows.add(new Name(field, loose(text)), new Named(row, text));
        }
    }

    private List<Field> codes(EntityModel entity) {
        return codes.computeIfAbsent(
                entity, absent -> LookupKeys.of(access, entity).naturalKeys());
    }

    static String loose(String text) {
        return InvisibleSpaces.collapse(text).toLowerCase(Locale.ROOT);
    }
}
