package dev.inlay.hibernate.mapping;

import dev.inlay.hibernate.HibernateRelease;
import dev.inlay.hibernate.Tenancy;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.hibernate.dialect.Dialect;
import org.hibernate.engine.jdbc.connections.spi.JdbcConnectionAccess;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.jdbc.ReturningWork;

/** The run-time mapping of one persistence unit, which knows all that annotations and XML said. */
public final class MappedUnit {

    private final SessionFactoryImplementor sessions;

    public MappedUnit(EntityManagerFactory factory) {
        this.sessions = factory.unwrap(SessionFactoryImplementor.class);
        HibernateRelease.warnIfUntested(sessions);
    }

    public static Dialect dialect(EntityManagerFactory factory) {
        return factory.unwrap(SessionFactoryImplementor.class).getJdbcServices().getDialect();
    }

    public EntityManagerFactory factory() {
        return sessions;
    }

    public Optional<MappedEntity> entity(Class<?> javaType) {
        return Optional.ofNullable(sessions.getMappingMetamodel().findEntityDescriptor(javaType))
                .map(MappedEntity::new);
    }

    /** For asking about tables. A session would need a tenant, so there is one only where the tenant picks the tables. */
    public <R> R withConnection(ReturningWork<R> work) {
        if (sessions.getSessionFactoryOptions().isMultiTenancyEnabled() && hasTenant()) {
            return sessions.fromSession(session -> session.doReturningWork(work));
        }
        JdbcConnectionAccess connections = sessions.getJdbcServices().getBootstrapJdbcConnectionAccess();
        try {
            Connection connection = connections.obtainConnection();
            try {
                return work.execute(connection);
            } finally {
                connections.releaseConnection(connection);
            }
        } catch (SQLException e) {
            throw sessions.getJdbcServices().getSqlExceptionHelper().convert(e, "Could not read the tables");
        }
    }

    private boolean hasTenant() {
        try {
            return !new Tenancy(sessions).current().isEmpty();
        } catch (RuntimeException noneOutsideARequest) {
            return false;
        }
    }
}
