package dev.inlay.registry.access;

import dev.inlay.Operation;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.role.RoleRows;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The part of {@link Access} that says which fields the user may read and set, whatever the row. */
public abstract sealed class FieldAccess extends OperationAccess permits Access {

    private final FieldAnswerCache shown = new FieldAnswerCache();
    private final FieldAnswerCache writable = new FieldAnswerCache();

    FieldAccess(Registry registry, RoleRows stored) {
        super(registry, stored);
    }

    /** Whether a field exists for this user. A secret does, but has no value. */
    public boolean shows(RowRules rules, Field field) {
        return shown.to(
                rules,
                field,
                () -> field.rule().isVisibleTo(user)
                        && fields.rule(rules, field.name()).isVisibleTo(user)
                        && fields.reaches(rules, field.source()));
    }

    /** Whether a form has a field or an inline of this name for this user. */
    public boolean shows(RowSource source, String name) {
        return source.form()
                        .field(name)
                        .filter(field -> shows(source.rules(), field))
                        .isPresent()
                || source.form()
                        .inline(name)
                        .filter(inline -> may(Operation.VIEW, inline))
                        .isPresent();
    }

    public boolean reads(RowRules rules, Field field) {
        return !field.rule().isSecret() && shows(rules, field);
    }

    public boolean reads(RowRules rules, AttributePath path) {
        return reads(rules, new Field.Stored(path));
    }

    public boolean reads(RowRules rules, Field.Source source) {
        return fields.reaches(rules, source) && !fields.isSecret(rules, source);
    }

    /** The way to the currency of a field's amounts, if it has one that the user may read. */
    public Optional<AttributePath> currency(RowRules rules, Field field) {
        return registry.measures().currency(rules, field).filter(path -> reads(rules, path));
    }

    /** Likewise to the one by which its totals are kept apart. */
    public Optional<AttributePath> currencyOfTotal(RowRules rules, Field field) {
        return registry.measures().currencyOfTotal(rules, field).filter(path -> reads(rules, path));
    }

    /** Whether the user may have a field's total, for which amounts have to be told apart by their currencies. */
    public boolean sums(RowRules rules, Field field) {
        return reads(rules, field)
                && registry.measures()
                        .currencyOfTotal(rules, field)
                        .map(path -> reads(rules, path))
                        .orElse(true);
    }

    /** Those of the fields whose values the user may read. */
    public List<Field> readable(RowRules rules, List<Field> fields) {
        return fields.stream().filter(field -> reads(rules, field)).toList();
    }

    /** Whether the user may set a field in a row that they may add or change. */
    public boolean writes(RowRules rules, Field field, boolean creating) {
        return writable.to(
                        rules,
                        field,
                        () -> shows(rules, field)
                                && fields.isEditable(rules, field.name())
                                // A file cannot be replaced unseen.
                                && !(field.rule().isSecret() && field.is(ValueType.Kind.FILE)))
                && (field.links().isPresent()
                        || field.attribute()
                                .filter(attribute -> switch (attribute.editable()) {
                                    case ALWAYS -> true;
                                    case ON_CREATE -> creating;
                                    case NEVER -> false;
                                })
                                .isPresent());
    }

    /** The parts of an entity's title that the user may read. */
    public List<AttributePath> title(RowRules rules) {
        return registry.rules(rules.entity()).title().stream()
                .filter(path -> readsInLabel(rules, path))
                .toList();
    }

    boolean readsInLabel(RowRules rules, AttributePath path) {
        return reads(rules, path)
                && fields.isVisibleFromOutside(rules.entity(), path.first().name());
    }

    /** The values in a row's label that the user may read: its title, or else the plain parts of its key. */
    public List<AttributePath> label(EntityModel entity) {
        List<AttributePath> title = title(registry.rules(entity).rows());
        return title.isEmpty()
                ? key(entity)
                        .filter(path -> path.last() instanceof ValueAttribute)
                        .toList()
                : title;
    }

    /** Where a search among an entity's rows looks for this user. With nowhere else, it is what their key refers to. */
    public List<AttributePath> search(EntityModel entity) {
        Stream<AttributePath> declared = registry.resource(entity).stream()
                .flatMap(resource -> readable(
                        registry.rules(entity).rows(), resource.listing().search())
                        .stream())
                .flatMap(field -> field.path().stream());
        List<AttributePath> paths =
                Stream.concat(declared, label(entity).stream()).distinct().toList();
        return paths.isEmpty() ? key(entity).toList() : paths;
    }

    private Stream<AttributePath> key(EntityModel entity) {
        return entity.keyAttributes().stream()
                .map(AttributePath::of)
                .filter(path -> reads(registry.rules(entity).rows(), path)
                        && fields.isVisibleFromOutside(entity, path.last().name()));
    }

    /** The rules that hold for the rows at the end of a relation. */
    public RowRules rulesOf(Relation relation) {
        return registry.rules(relation.target()).rows();
    }
}
