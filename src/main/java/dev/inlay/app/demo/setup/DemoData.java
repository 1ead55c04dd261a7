package dev.inlay.app.demo.setup;

import dev.inlay.accounts.SqlClient;
import javax.sql.DataSource;

/** Fills the demo's tables and adds its users, all or nothing. Whatever is deleted afterwards stays deleted. */
public final class DemoData {

    private final DataSource dataSource;
    private final DemoUsers users;
    private boolean fresh;

    DemoData(DataSource dataSource, DemoUsers users) {
        this.dataSource = dataSource;
        this.users = users;
    }

    /** Whether this start has filled the tables. */
    boolean isFresh() {
        return fresh;
    }

    void seedOnce() {
        SqlClient sql = new SqlClient(dataSource);
        sql.transaction().executeWithoutResult(status -> {
            // The update locks its row, so of two servers that start together only one gets to seed.
            if (sql.update("update demo_state set seeded = true where seeded = false") == 1) {
                seed(sql);
                fresh = true;
            }
        });
    }

    private void seed(SqlClient sql) {
        SeedInserts inserts = new SeedInserts(sql.jdbc());
        Dice dice = new Dice();
        new CatalogueSeed(inserts, dice).insert();
        new CustomerSeed(inserts, dice).insert();
        new OrderSeed(inserts, dice).insert();
        new HistorySeed(sql, inserts, dice, new SeededSaves()).insert();
        users.create();
    }
}
