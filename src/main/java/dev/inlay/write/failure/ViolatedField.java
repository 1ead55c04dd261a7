package dev.inlay.write.failure;

import dev.inlay.model.Column;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.write.pipeline.ChangeNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the field that a database's refusal is about.
 *
 * @param row the entity whose statement failed: the node's own, or one of its kind that changed along with it
 */
record ViolatedField(DatabaseViolation violation, ChangeNode node, Object row) {

    /** An empty text if no field can be told. */
    String field() {
        return violation
                .column()
                .map(this::withColumn)
                .orElseGet(() -> violation.isAboutAValue() ? byValue() : namedInHeadline())
                .map(SingularAttribute::name)
                .orElse("");
    }

    private Optional<SingularAttribute> withColumn(String name) {
        return node.source().entity().attributes(SingularAttribute.class).stream()
                .filter(attribute ->
                        attribute.columns().stream().map(Column::name).anyMatch(name::equalsIgnoreCase))
                .findFirst();
    }

    /** A check names only itself, but is often named after its column. */
    private Optional<SingularAttribute> namedInHeadline() {
        return node.assignments().keySet().stream()
                .filter(attribute -> attribute.columns().stream()
                        .anyMatch(column -> violation
                                .headline()
                                .matches("(?s)(.*[^a-z])?" + Pattern.quote(column.name()) + "([^a-z].*)?")))
                .findFirst();
    }

    /** PostgreSQL does not say where a value was to go. A field is blamed if it alone can have had that value. */
    private Optional<SingularAttribute> byValue() {
        return switch (violation.cause()) {
            case TOO_LONG -> only(this::mayBeTooLong);
            case CHARACTERS ->
                only(attribute -> text(attribute).contains("\0")
                                || text(attribute).contains("\\u0000"))
                        .or(() -> only(attribute -> node.assignments().containsKey(attribute)
                                && text(attribute).chars().anyMatch(unit -> unit > 0x7F)));
            default ->
                only(attribute -> violation
                                .headline()
                                .contains('"' + text(attribute).toLowerCase(Locale.ROOT) + '"'))
                        .or(() -> only(node.assignments()::containsKey));
        };
    }

    /** The message has the limit, as in {@code varying(5)}. That of a column with a converter is not known. */
    private boolean mayBeTooLong(ValueAttribute attribute) {
        String digits = violation.headline().replaceAll("\\D", "");
        if (!digits.matches("\\d{1,9}")) {
            return false;
        }
        int limit = Integer.parseInt(digits);
        return (attribute.limits().length() == 0 || attribute.limits().length() == limit)
                && Set.of(ValueType.Kind.TEXT, ValueType.Kind.TOKEN, ValueType.Kind.CHOICE)
                        .contains(attribute.type().kind())
                && text(attribute).length() > limit;
    }

    private Optional<SingularAttribute> only(Predicate<ValueAttribute> suspicious) {
        List<ValueAttribute> suspects = node.source().entity().attributes(ValueAttribute.class).stream()
                .filter(attribute ->
                        !attribute.type().needsEntity() && attribute.type().kind() != ValueType.Kind.OPAQUE)
                .filter(suspicious)
                .toList();
        return suspects.size() == 1 ? Optional.of(suspects.getFirst()) : Optional.empty();
    }

    private String text(ValueAttribute attribute) {
        return attribute.read(attribute.accessor().get(row)).text();
    }
}
