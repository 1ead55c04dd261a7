package dev.inlay.accounts;

import java.util.SortedMap;
import java.util.TreeMap;
import javax.sql.DataSource;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Preferences in {@code inlay_preference}. */
final class StoredPreferences implements Preferences {

    private final JdbcClient jdbc;
    private final TransactionTemplate transaction;

    StoredPreferences(DataSource dataSource) {
        this.jdbc = JdbcClient.create(dataSource);
        this.transaction = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }

    @Override
    public SortedMap<String, String> of(String username) {
        SortedMap<String, String> all = new TreeMap<>();
        jdbc.sql("select name, content from inlay_preference where username = ?")
                .param(username)
                .query(row -> {
                    all.put(row.getString(1), row.getString(2));
                });
        return all;
    }

    @Override
    public void set(String username, String name, String content) {
        // A transaction each: in one, two writers would deadlock on MySQL, and PostgreSQL would end it at the
        // duplicate.
        if (transaction.execute(status -> update(username, name, content)) == 0) {
            try {
                transaction.executeWithoutResult(status -> insert(username, name, content));
            } catch (DuplicateKeyException setMeanwhile) {
                transaction.executeWithoutResult(status -> update(username, name, content));
            }
        }
    }

    @Override
    public void remove(String username, String name) {
        transaction.executeWithoutResult(
                status -> jdbc.sql("delete from inlay_preference where username = ? and name = ?")
                        .params(username, name)
                        .update());
    }

    private void insert(String username, String name, String content) {
        jdbc.sql("insert into inlay_preference (username, name, content) values (?, ?, ?)")
                .params(username, name, content)
                .update();
    }

    private int update(String username, String name, String content) {
        return jdbc.sql("update inlay_preference set content = ? where username = ? and name = ?")
                .params(content, username, name)
                .update();
    }
}
