package dev.inlay.read;

import jakarta.persistence.criteria.Expression;
import org.hibernate.Session;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.engine.spi.SessionImplementor;

/** Has the database measure a file, so that its content never travels with a row. */
record Digests(Session session) {

    Expression<Long> size(Expression<?> bytes) {
        return session.getCriteriaBuilder().sql("octet_length(?)", Long.class, bytes);
    }

    /** In hexadecimal, and equal to what {@link dev.inlay.model.ValueTypes} works out for bytes in memory. */
    Expression<String> md5(Expression<?> bytes) {
        boolean h2 = session.unwrap(SessionImplementor.class).getDialect() instanceof H2Dialect;
        return session.getCriteriaBuilder().sql(h2 ? "lower(rawtohex(hash('MD5', ?)))" : "md5(?)", String.class, bytes);
    }
}
