package dev.inlay.write.behaviour;

import dev.inlay.database.HostGuards;
import dev.inlay.model.Attribute;
import dev.inlay.model.EntityModel;
import dev.inlay.read.sql.Queries;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.util.DigestUtils;

/**
 * Named counters in {@code inlay_counter}. Taking one locks it until the save ends, and a refused save gives it back.
 *
 * @param tenant whose counters they are, or empty for those that all tenants share
 */
public record CounterTable(Queries queries, String tenant) {

    private static final int LONGEST_KEY = 190;
    private static final String ISSUED =
            "select issued from inlay_counter where name = ? and group_key = ? and tenant = ?";

    /**
     * The counters for a field whose values must differ within a group. They are the tenant's own, unless the tenants share
     * the rows, or a unique key makes the values differ across tenants.
     *
     * @param distinct the field, and what tells its groups apart
     */
    CounterTable of(EntityModel entity, List<Attribute> distinct) {
        HostGuards guards = queries.guards();
        boolean shared = guards.tenant().isEmpty()
                || guards.isSharedByTenants(entity)
                || entity.uniqueKeys().stream()
                        .anyMatch(key -> !key.partial()
                                && !key.perTenant()
                                && key.attributes().contains(distinct.getFirst())
                                && distinct.containsAll(key.attributes()));
        return new CounterTable(queries, shared ? "" : guards.tenant());
    }

    /** The last number that a counter gave before tenants had their own. It takes no lock, as that no longer changes. */
    long inherited(String name, String group) {
        return queries.sql(sql -> sql.sql(ISSUED)
                .params(name, fitted(group), "")
                .query(Long.class)
                .optional()
                .orElse(0L));
    }

    /** Locks a counter, which starts at zero, and returns the last number that it gave. */
    public long take(String name, String group) {
        String key = fitted(group);
        String unlessThere = switch (queries.dbms()) {
            case H2 -> "";
            // After a plain insert fails, MySQL holds a shared lock, on which three writers would deadlock.
            case MYSQL -> " on duplicate key update issued = issued";
            case POSTGRESQL -> " on conflict do nothing";
        };
        return queries.sql(sql -> {
            try {
                sql.sql("insert into inlay_counter (name, group_key, tenant, issued) values (?, ?, ?, 0)" + unlessThere)
                        .params(name, key, tenant)
                        .update();
            } catch (DuplicateKeyException there) {
                // H2 has no clause for it, and its transaction goes on.
            }
            return sql.sql(ISSUED + " for update")
                    .params(name, key, tenant)
                    .query(Long.class)
                    .single();
        });
    }

    void set(String name, String group, long issued) {
        queries.sql(
                sql -> sql.sql("update inlay_counter set issued = ? where name = ? and group_key = ? and tenant = ?")
                        .params(issued, name, fitted(group), tenant)
                        .update());
    }

    private static String fitted(String group) {
        return group.length() <= LONGEST_KEY
                ? group
                : DigestUtils.md5DigestAsHex(group.getBytes(StandardCharsets.UTF_8));
    }
}
