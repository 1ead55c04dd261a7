package dev.inlay.document;

import dev.inlay.model.EntityModel;
import dev.inlay.model.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Access;
import dev.inlay.registry.Condition;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.write.Problem;
import dev.inlay.write.Steps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A reference that was read as an object may come back as one. An edit inside it would be lost, and so is refused. */
record Expanded(Steps steps, List<Problem> problems) {

    record Reference(EntityModel target, Document document) {}

    void checkUnchanged(List<Reference> references) {
        references.stream()
                .filter(reference -> !reference.document().values().isEmpty())
                .collect(Collectors.groupingBy(
                        Reference::target,
                        LinkedHashMap::new,
                        Collectors.mapping(Reference::document, Collectors.toList())))
                .forEach(this::check);
        Halt.ifAny(problems);
    }

    private void check(EntityModel target, List<Document> documents) {
        Access access = steps.access();
        Descriptions type = Descriptions.of(access, target);
        List<Field> fields = type.source().stream()
                .flatMap(source -> access.readable(source.rules(), source.form().fields()).stream())
                .filter(field -> field.attribute().isPresent() && !Changes.isWorkedOut(type.rules(), field))
                .toList();
        List<Key> keys = documents.stream()
                .flatMap(document -> key(target, document).stream())
                .distinct()
                .toList();
        Map<Key, Row> rows =
                steps.queries().rows(type.rules(), fields, Condition.keyIn(keys).and(access.choices(target)));
        for (Document document : documents) {
            key(target, document)
                    .map(rows::get)
                    .ifPresent(row -> fields.stream()
                            .filter(field -> differs(field, document, row))
                            .forEach(field -> problems.add(new Problem(
                                    Problem.Kind.INVALID,
                                    document.path(),
                                    field.apiName(),
                                    Messages.text("api.editInReference"),
                                    Optional.empty()))));
        }
    }

    private static boolean differs(Field field, Document document, Row row) {
        return Optional.ofNullable(document.values().get(field.name()))
                .flatMap(given -> GivenValues.known(field, given))
                .filter(value -> !GivenValues.isSame(field, value, GivenValues.open(row.value(field.name()))))
                .isPresent();
    }

    private static Optional<Key> key(EntityModel target, Document document) {
        return document.key().flatMap(target.key()::parse);
    }
}
