package dev.inlay.model;

import dev.inlay.hibernate.mapping.MappedAttribute;
import dev.inlay.hibernate.mapping.MappedEntity;
import dev.inlay.hibernate.mapping.MappedValue;
import dev.inlay.model.value.ValueType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.hibernate.type.SqlTypes;

/** The attributes of an entity whose columns can hold a file or a long text, and the references that lead to such. */
public final class LargeValues {

    /** How much comes into memory with a row. */
    public enum Reach {
        /** What no query for the entity can leave out. */
        ROW,
        /** With the lazy attributes of an enhanced entity. */
        WHOLE_ROW,
        /** What Hibernate loads when it is left to itself: the row with its eager references. */
        EAGER,
        /** What the application's code can get at: lazy attributes and lazy references too. */
        ALL;

        public boolean hasLazyValues() {
            return this == WHOLE_ROW || this == ALL;
        }
    }

    /** How many references in a row are followed. */
    public static final int STEPS = 2;

    /** That of MySQL's {@code TEXT}. A batch of such values still fits. */
    private static final int LONGEST_SMALL = 65_535;

    private record Question(Reach reach, int steps) {}

    private final EntityModel entity;
    private final Optional<MappedEntity> mapped;
    private final Map<Boolean, List<ValueAttribute>> values = new ConcurrentHashMap<>();
    private final Map<Question, Boolean> answers = new ConcurrentHashMap<>();

    LargeValues(EntityModel entity, Optional<MappedEntity> mapped) {
        this.entity = entity;
        this.mapped = mapped;
    }

    /** Whether a row of the entity, or of a subtype, can bring a large value along. */
    public boolean any(Reach reach) {
        return any(reach, STEPS);
    }

    public boolean any(Reach reach, int steps) {
        Question question = new Question(reach, steps);
        Boolean answer = answers.get(question);
        if (answer == null) {
            answer = entity.withSubtypes()
                    .map(EntityModel::largeValues)
                    .anyMatch(type -> !type.values(reach).isEmpty()
                            || !type.references(reach, steps).isEmpty());
            answers.put(question, answer);
        }
        return answer;
    }

    public List<ValueAttribute> values(Reach reach) {
        return values.computeIfAbsent(
                reach.hasLazyValues(),
                lazyToo -> mapped.stream()
                        .flatMap(type -> type.attributes().stream().filter(it -> lazyToo || !type.isLazy(it.name())))
                        .flatMap(attribute -> large(attribute.name(), attribute))
                        .toList());
    }

    /** The files among the values that a write could leave out: fields of the entity itself that are in no unique key. */
    public List<ValueAttribute> files() {
        return values(Reach.ROW).stream()
                .filter(value -> value.accessor() instanceof Accessor.Direct direct
                        && direct.property().isField()
                        && direct.javaType() == byte[].class
                        && value.type().kind() == ValueType.Kind.FILE
                        && entity.uniqueKeys().stream()
                                .flatMap(key -> key.attributes().stream())
                                .noneMatch(part -> part.name().equals(value.name())))
                .toList();
    }

    /** Those that lead to a large value within some steps. */
    public List<ReferenceAttribute> references(Reach reach, int steps) {
        return steps == 0
                ? List.of()
                : entity.attributes(ReferenceAttribute.class).stream()
                        .filter(reference -> follows(reference, reach)
                                && reference.target().largeValues().any(reach, steps - 1))
                        .toList();
    }

    /** Whether detaching a row would take one that it refers to out of the session as well. */
    public boolean cascadesDetachment() {
        return mapped.filter(MappedEntity::cascadesDetachmentToOne).isPresent();
    }

    /** Without its target's key at hand, Hibernate cannot put a proxy in the place of an eager reference. */
    private boolean follows(ReferenceAttribute reference, Reach reach) {
        boolean eager = reference.isInverse() || entity.isEager(reference);
        return switch (reach) {
            case ROW, WHOLE_ROW -> eager && !reference.holdsKey();
            case EAGER -> eager;
            case ALL -> true;
        };
    }

    private Stream<ValueAttribute> large(String name, MappedAttribute attribute) {
        if (attribute.value() instanceof MappedValue.Embedded whole) {
            return whole.parts().stream().flatMap(part -> large(name + "." + part.name(), part));
        }
        return attribute.value() instanceof MappedValue.Basic basic
                        && basic.column().isPresent()
                        && entity.attribute(name).orElse(null) instanceof ValueAttribute value
                        && isLarge(value, basic.type().sqlType())
                ? Stream.of(value)
                : Stream.empty();
    }

    private static boolean isLarge(ValueAttribute attribute, int sqlType) {
        int limit = attribute.limits().length();
        ValueType.Kind kind = attribute.type().kind();
        return switch (sqlType) {
            case SqlTypes.BLOB,
                    SqlTypes.CLOB,
                    SqlTypes.NCLOB,
                    SqlTypes.LONG32VARBINARY,
                    SqlTypes.LONG32VARCHAR,
                    SqlTypes.LONG32NVARCHAR,
                    SqlTypes.JSON -> limit == 0 || limit > LONGEST_SMALL;
            default ->
                kind == ValueType.Kind.FILE
                        ? limit == 0 || limit > LONGEST_SMALL
                        : limit > LONGEST_SMALL && (kind == ValueType.Kind.TEXT || kind == ValueType.Kind.OPAQUE);
        };
    }
}
