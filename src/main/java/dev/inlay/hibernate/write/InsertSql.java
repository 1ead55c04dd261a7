package dev.inlay.hibernate.write;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.engine.jdbc.mutation.ParameterUsage;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.id.insert.GetGeneratedKeysDelegate;
import org.hibernate.internal.util.StringHelper;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicEntityIdentifierMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.sql.model.MutationOperationGroup;
import org.hibernate.sql.model.PreparableMutationOperation;
import org.hibernate.sql.model.jdbc.JdbcValueDescriptor;
import org.hibernate.type.descriptor.ValueBinder;
import org.hibernate.type.descriptor.ValueExtractor;
import org.jspecify.annotations.Nullable;

/**
 * Hibernate's own INSERT for an entity whose key the database makes, sent as one JDBC batch.
 *
 * @param attributes those that have a column in it
 */
record InsertSql(
        SessionImplementor session,
        EntityPersister persister,
        PreparableMutationOperation operation,
        List<AttributeMapping> attributes) {

    /** None unless a row takes one fixed statement, whose parameters are its attributes' columns and no more. */
    static Optional<InsertSql> of(SessionImplementor session, EntityPersister persister) {
        MutationOperationGroup statements = persister.getInsertCoordinator().getStaticMutationOperationGroup();
        if (persister.isDynamicInsert()
                || persister.hasMultipleTables()
                || persister.getIdentifierTableMapping().getInsertDetails().getCustomSql() != null
                || !(persister.getInsertDelegate() instanceof GetGeneratedKeysDelegate)
                || !(persister.getIdentifierMapping() instanceof BasicEntityIdentifierMapping)
                || statements == null
                || statements.getNumberOfOperations() != 1
                || !(statements.getSingleOperation() instanceof PreparableMutationOperation operation)) {
            return Optional.empty();
        }
        List<AttributeMapping> attributes = IntStream.range(0, persister.getNumberOfAttributeMappings())
                .filter(i -> persister.getPropertyInsertability()[i])
                .mapToObj(persister::getAttributeMapping)
                .filter(attribute -> !attribute.isPluralAttributeMapping())
                .toList();
        List<SelectableMapping> columns = new ArrayList<>();
        attributes.forEach(attribute -> attribute.forEachInsertable((index, column) -> columns.add(column)));
        InsertSql sql = new InsertSql(session, persister, operation, attributes);
        boolean plain = !columns.isEmpty()
                && columns.size() == operation.getParameterBinders().size()
                // A large object may be a stream, which could not be sent a second time.
                && columns.stream().allMatch(column -> !column.isLob() && sql.parameter(column) != null);
        return plain ? Optional.of(sql) : Optional.empty();
    }

    /**
     * Gives the key of each row. If the database refuses a row, or the keys are in doubt, it gives none and leaves
     * nothing stored.
     */
    Optional<List<Object>> tryBatch(List<@Nullable Object[]> states, Predicate<SQLException> isRefusal) {
        return session.doReturningWork(connection -> {
            Savepoint before = connection.setSavepoint();
            try {
                List<Object> keys = send(states);
                if (keys.size() == states.size() && areCountedRightly(connection, keys)) {
                    connection.releaseSavepoint(before);
                    return Optional.of(keys);
                }
            } catch (SQLException failure) {
                if (!isRefusal.test(failure)) {
                    throw failure;
                }
            }
            connection.rollback(before);
            return Optional.empty();
        });
    }

    private List<Object> send(List<@Nullable Object[]> states) throws SQLException {
        PreparedStatement insert = persister.getInsertDelegate().prepareStatement(operation.getSqlString(), session);
        try {
            for (@Nullable Object[] state : states) {
                for (AttributeMapping attribute : attributes) {
                    attribute.decompose(
                            state[attribute.getStateArrayPosition()],
                            (index, value, column) -> bind(insert, column, value),
                            session);
                }
                insert.addBatch();
            }
            insert.executeBatch();
            return keys(insert);
        } finally {
            session.getJdbcCoordinator()
                    .getLogicalConnection()
                    .getResourceRegistry()
                    .release(insert);
        }
    }

    @SuppressWarnings("unchecked") // The value came from the mapping of this very column.
    private void bind(PreparedStatement insert, SelectableMapping column, @Nullable Object value) {
        JdbcValueDescriptor parameter = column.isInsertable() ? parameter(column) : null;
        if (parameter != null) {
            ValueBinder<Object> binder = parameter.getJdbcMapping().getJdbcValueBinder();
            try {
                binder.bind(insert, value, parameter.getJdbcPosition(), session);
            } catch (SQLException e) {
                throw session.getJdbcServices()
                        .getSqlExceptionHelper()
                        .convert(e, "Could not bind " + column.getSelectionExpression());
            }
        }
    }

    private @Nullable JdbcValueDescriptor parameter(SelectableMapping column) {
        return operation.findValueDescriptor(column.getSelectionExpression(), ParameterUsage.SET);
    }

    private List<Object> keys(PreparedStatement insert) throws SQLException {
        var key = (BasicEntityIdentifierMapping) persister.getIdentifierMapping();
        ValueExtractor<?> extractor = key.getJdbcMapping().getJdbcValueExtractor();
        List<Object> keys = new ArrayList<>();
        try (ResultSet generated = insert.getGeneratedKeys()) {
            if (!generated.next()) {
                // A trigger has taken all rows elsewhere, and the result has not even a column.
                return keys;
            }
            int column = generated.getMetaData().getColumnCount() == 1
                    ? 1
                    : generated.findColumn(StringHelper.unquote(key.getSelectionExpression(), session.getDialect()));
            do {
                keys.add(key.getJdbcMapping().convertToDomainValue(extractor.extract(generated, column, session)));
            } while (generated.next());
        }
        return keys;
    }

    /**
     * Where MySQL's driver joins a batch into one statement, it learns the first key only. It counts on by the step that
     * the server had when it connected, and a cluster changes that step as its members come and go.
     */
    private boolean areCountedRightly(Connection connection, List<Object> keys) throws SQLException {
        if (!(session.getDialect() instanceof MySQLDialect)) {
            return true;
        }
        try (Statement statement = connection.createStatement();
                ResultSet step = statement.executeQuery("select @@auto_increment_increment")) {
            return step.next()
                    && keys.get(0) instanceof Number first
                    && keys.get(1) instanceof Number second
                    && second.longValue() - first.longValue() == step.getLong(1);
        }
    }
}
