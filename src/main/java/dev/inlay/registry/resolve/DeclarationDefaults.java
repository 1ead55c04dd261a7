package dev.inlay.registry.resolve;

import dev.inlay.declaration.Behaviour;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.ValueType.Kind;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.FieldOrder;
import dev.inlay.registry.FieldRule;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.Sort;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** The guesses that give good screens to a declaration that says nothing. */
public final class DeclarationDefaults {

    private static final int MOST_COLUMNS = 6;
    private static final int MOST_FILTERS = 4;
    private static final int LONGEST_LINE = 500;

    private static final List<List<String>> TITLES = Stream.of(
                    "displayName",
                    "fullName",
                    "name",
                    "firstName lastName",
                    "givenName familyName",
                    "title",
                    "label",
                    "username",
                    "subject",
                    "reference",
                    "code",
                    "email")
            .map(names -> List.of(names.split(" ")))
            .toList();

    private DeclarationDefaults() {}

    /** Whether a value of this kind could be a password or a key, as a date or a flag cannot. */
    static boolean canBeSecret(Kind kind) {
        return EnumSet.of(Kind.TEXT, Kind.TOKEN, Kind.JSON, Kind.FILE, Kind.OPAQUE)
                .contains(kind);
    }

    public static FieldRule rule(ValueAttribute attribute) {
        if (canBeSecret(attribute.type().kind()) && Names.looksSecret(attribute.name())) {
            FieldOption secret = new FieldOption.Secret(true);
            return new FieldRule(
                    Names.looksHashed(attribute.name()) ? List.of(secret, FieldOption.Flag.PASSWORD) : List.of(secret));
        }
        if (attribute.type().kind() == Kind.JSON) {
            return new FieldRule(List.of(FieldOption.Flag.MULTILINE));
        }
        if (attribute.type().kind() != Kind.TEXT) {
            return FieldRule.NONE;
        }
        return attribute.limits().length() > LONGEST_LINE
                ? new FieldRule(List.of(FieldOption.Flag.MULTILINE))
                : FieldRule.NONE;
    }

    public static List<AttributePath> title(RowRules rules) {
        EntityModel entity = rules.entity();
        String own = StringUtils.uncapitalize(entity.javaType().getSimpleName());
        Stream<List<String>> likeEntity =
                Stream.of(own + "Name", own + "Title", own).map(List::of);
        return Stream.concat(TITLES.stream(), likeEntity.filter(names -> !isLong(entity, names.getFirst())))
                .filter(names -> names.stream().allMatch(name -> isPlainText(rules, name)))
                .findFirst()
                .orElse(List.of())
                .stream()
                .map(entity::path)
                .toList();
    }

    public static List<Behaviour> behaviours(EntityModel entity) {
        boolean tree = entity.attribute("parent").orElse(null) instanceof ReferenceAttribute parent
                && !parent.isInverse()
                && entity.isA(parent.target());
        return tree ? List.of(new Behaviour.Tree(PropertyName.of("parent"))) : List.of();
    }

    /** All attributes but the version, the tenant and a generated key, which mean nothing to those who edit, and the far sides of collections. */
    static List<Attribute> form(RowRules rules, FieldOrder order) {
        EntityModel entity = rules.entity();
        return order.sort(entity.attributes().stream()
                .filter(attribute ->
                        !rules.field(attribute.name()).isExcluded() && !followsReference(entity, attribute))
                .filter(attribute -> switch (attribute) {
                    case SingularAttribute singular ->
                        !entity.isVersion(singular)
                                && !isGeneratedKey(entity, singular)
                                && !entity.tenantId().equals(Optional.of(singular));
                    case CollectionAttribute collection -> collection.manyToMany() && collection.mappedBy() == null;
                })
                .toList());
    }

    /** The order that the mapping's {@code @OrderBy} gives an inline. */
    static List<Sort> sort(Ownership ownership) {
        return ownership.collection().stream()
                .flatMap(collection -> Arrays.stream(collection.orderBy().split(",")))
                .map(item -> item.strip().split("\\s+", 2))
                .flatMap(words -> ownership.child().attribute(words[0]).stream()
                        .map(attribute -> Sort.by(
                                AttributePath.of(attribute), words.length > 1 && words[1].equalsIgnoreCase("desc"))))
                .toList();
    }

    private static Stream<SingularAttribute> singular(RowRules rules, FieldOrder order) {
        return form(rules, order).stream()
                .filter(SingularAttribute.class::isInstance)
                .map(SingularAttribute.class::cast);
    }

    static List<SingularAttribute> columns(EntityRules rules, FieldOrder order) {
        EntityModel entity = rules.entity();
        Stream<SingularAttribute> naming = rules.title().isEmpty()
                ? entity.keyAttributes().stream()
                : rules.title().stream().filter(AttributePath::isDirect).map(path -> (SingularAttribute) path.last());
        return Stream.concat(naming, singular(rules.rows(), order).filter(field -> isBrief(rules.rows(), field)))
                .filter(attribute -> !rules.rows().field(attribute.name()).isSecret())
                .distinct()
                .limit(MOST_COLUMNS)
                .toList();
    }

    static List<SingularAttribute> filters(RowRules rules, FieldOrder order) {
        return singular(rules, order)
                .filter(attribute -> switch (attribute) {
                    case ReferenceAttribute reference -> !reference.isInverse();
                    case ValueAttribute value ->
                        EnumSet.of(Kind.BOOLEAN, Kind.CHOICE)
                                        .contains(value.type().kind())
                                || (value.type().kind().isDated()
                                        && value.editable() != SingularAttribute.Editable.NEVER);
                })
                .limit(MOST_FILTERS)
                .toList();
    }

    /** What a row's label is made of. */
    public static List<AttributePath> search(EntityRules rules) {
        return rules.title().isEmpty()
                ? rules.entity().keyAttributes().stream()
                        .filter(attribute -> attribute instanceof ValueAttribute
                                && !rules.rows().field(attribute.name()).isSecret())
                        .map(AttributePath::of)
                        .toList()
                : rules.title();
    }

    private static boolean followsReference(EntityModel entity, Attribute attribute) {
        return attribute instanceof ValueAttribute plain
                && plain.editable() == SingularAttribute.Editable.NEVER
                && !entity.twinsOf(plain.name()).isEmpty();
    }

    private static boolean isGeneratedKey(EntityModel entity, SingularAttribute attribute) {
        return entity.keyAttributes().contains(attribute) && attribute.editable() == SingularAttribute.Editable.NEVER;
    }

    private static boolean isPlainText(RowRules rules, String name) {
        return rules.entity().attribute(name).orElse(null) instanceof ValueAttribute value
                && value.type().kind() == Kind.TEXT
                && !rules.field(name).isSecret();
    }

    private static boolean isLong(EntityModel entity, String name) {
        return entity.attribute(name).orElse(null) instanceof ValueAttribute value
                && value.limits().length() > LONGEST_LINE;
    }

    private static boolean isBrief(RowRules rules, SingularAttribute attribute) {
        return !rules.field(attribute.name()).isMultiline()
                && !(attribute instanceof ValueAttribute value
                        && !value.type().kind().isComparable()
                        && value.type().kind() != Kind.ANY);
    }
}
