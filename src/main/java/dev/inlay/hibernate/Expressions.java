package dev.inlay.hibernate;

import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Root;
import java.util.Optional;
import org.hibernate.dialect.Dialect;
import org.hibernate.metamodel.mapping.EntityIdentifierMapping;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.query.criteria.HibernateCriteriaBuilder;
import org.hibernate.query.sqm.NodeBuilder;
import org.hibernate.query.sqm.tree.expression.SqmExpression;
import org.hibernate.query.sqm.tree.predicate.SqmComparisonPredicate;
import org.hibernate.type.CustomType;
import org.jspecify.annotations.Nullable;

/** What Hibernate knows of the expressions of a criteria query, and does not tell through their interfaces. */
public final class Expressions {

    private Expressions() {}

    public static Dialect dialect(HibernateCriteriaBuilder builder) {
        return ((NodeBuilder) builder).getQueryEngine().getDialect();
    }

    /** The whole key of an entity, whatever its name and shape. */
    public static Path<Object> identifier(Root<?> root) {
        return root.get(EntityIdentifierMapping.ID_ROLE_NAME);
    }

    /** Typed like a column, so that it passes through the column's converter. */
    public static Expression<?> parameterLike(HibernateCriteriaBuilder builder, Expression<?> column, Object value) {
        return ((SqmComparisonPredicate) builder.equal(column, value)).getRightHandExpression();
    }

    public static boolean isConverted(Expression<?> column) {
        return mapping(column).filter(type -> type.getValueConverter() != null).isPresent();
    }

    /** What the column's converter makes of a value. */
    public static @Nullable Object converted(Expression<?> column, Object value) {
        return mapping(column).map(type -> type.convertToRelationalValue(value)).orElse(null);
    }

    public static boolean isLargeObject(Expression<?> column) {
        return mapping(column).filter(type -> type.getJdbcType().isLob()).isPresent();
    }

    /** Whether the database is given a text for it, be that a string or what a converter makes of another type. */
    public static boolean isText(Expression<?> column) {
        return mapping(column).filter(type -> type.getJdbcType().isString()).isPresent();
    }

    public static boolean isBinary(Expression<?> column) {
        return mapping(column).filter(type -> type.getJdbcType().isBinary()).isPresent();
    }

    /** Whether a value reaches the column as it is, past no converter and no type of the application's. */
    public static boolean isPlain(Expression<?> column) {
        return mapping(column)
                .filter(type -> type.getValueConverter() == null && !(type instanceof CustomType<?>))
                .isPresent();
    }

    /** The same for a whole number. */
    public static boolean isPlainInteger(Expression<?> column) {
        return isPlain(column)
                && mapping(column)
                        .filter(type -> type.getJdbcType().isInteger())
                        .isPresent();
    }

    private static Optional<JdbcMapping> mapping(Expression<?> column) {
        var type = ((SqmExpression<?>) column).getExpressible();
        return type != null && type.getSqmType() instanceof JdbcMapping mapping
                ? Optional.of(mapping)
                : Optional.empty();
    }
}
