package dev.inlay.accounts;

import java.util.List;
import javax.sql.DataSource;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs statements on the tables that are no entities, such as those of accounts and tokens. */
public record SqlClient(JdbcClient jdbc, TransactionTemplate transaction) {

    public SqlClient(DataSource dataSource) {
        this(JdbcClient.create(dataSource), new TransactionTemplate(new DataSourceTransactionManager(dataSource)));
    }

    public <T> List<T> list(RowMapper<T> rows, String sql, Object... parameters) {
        return jdbc.sql(sql).params(parameters).query(rows).list();
    }

    /** The first column of each row. */
    public List<String> texts(String sql, Object... parameters) {
        return list((row, number) -> row.getString(1), sql, parameters);
    }

    /** Within a transaction, since the application's connections may not commit by themselves. */
    public int update(String sql, Object... parameters) {
        return transaction.execute(status -> jdbc.sql(sql).params(parameters).update());
    }
}
