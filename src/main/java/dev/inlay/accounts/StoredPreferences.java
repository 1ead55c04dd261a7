package dev.inlay.accounts;

import dev.inlay.database.Tenant;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.springframework.dao.DuplicateKeyException;

/**
 * Preferences in {@code inlay_preference}. One that was stored without a tenant holds in each, until the user sets it
 * there or removes it.
 */
record StoredPreferences(SqlClient sql, Supplier<Tenant> tenant) implements Preferences {

    @Override
    public SortedMap<String, String> of(String username) {
        SortedMap<String, String> all = new TreeMap<>();
        String select =
                "select name, content from inlay_preference where username = ? and tenant in ('', ?) order by tenant";
        sql.jdbc().sql(select).params(username, tenant.get().id()).query(row -> {
            all.put(row.getString(1), row.getString(2));
        });
        return all;
    }

    @Override
    public void set(String username, String name, String content) {
        Object[] row = {content, username, name, tenant.get().id()};
        String update = "update inlay_preference set content = ? where username = ? and name = ? and tenant = ?";
        // A transaction each: in one, two writers would deadlock on MySQL, and PostgreSQL would end it at the
        // duplicate.
        if (sql.update(update, row) == 0) {
            try {
                sql.update("insert into inlay_preference (content, username, name, tenant) values (?, ?, ?, ?)", row);
            } catch (DuplicateKeyException setMeanwhile) {
                sql.update(update, row);
            }
        }
    }

    @Override
    public void remove(String username, String name) {
        String delete = "delete from inlay_preference where username = ? and name = ? and tenant in ('', ?)";
        sql.update(delete, username, name, tenant.get().id());
    }
}
