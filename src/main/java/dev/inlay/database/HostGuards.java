package dev.inlay.database;

import dev.inlay.hibernate.HostFilters;
import dev.inlay.hibernate.Tenancy;
import dev.inlay.model.EntityModel;
import dev.inlay.model.mapping.Dbms;
import dev.inlay.model.value.Digest;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.Session;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * The tenant and the Hibernate filters of one session. Hibernate applies them to entities, and the code that reads
 * Inlay's own tables has to ask for them here.
 */
public record HostGuards(Session session) {

    private static final String VIEWS_IN_H2 = """
            select count(*) from information_schema.views
            where lower(table_name) = lower(:name) and table_schema <> 'INFORMATION_SCHEMA'""";

    private static final String VIEWS_IN_MYSQL = """
            select count(*) from information_schema.tables
            where table_schema = coalesce(nullif(:schema, ''), database()) and table_name = :name and table_type = 'VIEW'""";

    private static final String GUARDED_IN_POSTGRESQL = """
            select count(*) from pg_class where oid = to_regclass(:table) and (relkind = 'v' or row_security_active(oid))""";

    /** The session's tenant, as the column {@code tenant} holds it. */
    public String tenant() {
        return new Tenant(Objects.requireNonNullElse(session.getTenantIdentifier(), ""), "").id();
    }

    /** Whether the session's tenant is Hibernate's root tenant, which sees the rows of all. */
    public boolean seesAllTenants() {
        return tenancy().isRoot(session);
    }

    /** Whether all tenants have the same rows of an entity, which lacks the {@code @TenantId} that others have. */
    public boolean isSharedByTenants(EntityModel entity) {
        return tenancy().usesTenantIds() && entity.tenantId().isEmpty();
    }

    /** A digest that two sessions share only if they have the same filters with the same arguments. */
    public String filters() {
        return Digest.sha256(new HostFilters(session).enabled().toString());
    }

    public boolean isFiltered(EntityModel entity) {
        return new HostFilters(session).narrow(entity.javaType());
    }

    /** Whether the database itself may give each user other rows of an entity: by row-level security, or through a view. */
    public boolean isGuardedByDatabase(EntityModel entity, JdbcClient sql) {
        String query = switch (Dbms.of(session.getEntityManagerFactory())) {
            case H2 -> VIEWS_IN_H2;
            case MYSQL -> VIEWS_IN_MYSQL;
            case POSTGRESQL -> GUARDED_IN_POSTGRESQL;
        };
        return new HostFilters(session).tablesOf(entity.javaType()).stream().anyMatch(table -> {
            List<String> parts = List.of(table.replaceAll("[`\"]", "").split("\\.", -1));
            String schema = parts.size() > 1 ? parts.get(parts.size() - 2) : "";
            var names = Map.of("table", table, "name", parts.getLast(), "schema", schema);
            return sql.sql(query).params(names).query(Long.class).single() > 0;
        });
    }

    private Tenancy tenancy() {
        return new Tenancy(session.getEntityManagerFactory());
    }
}
