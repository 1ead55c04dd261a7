package dev.inlay.app.demo.setup;

import dev.inlay.accounts.SqlClient;
import java.util.List;
import javax.sql.DataSource;

/** Fills the demo's tables and adds its users, all or nothing. Whatever is deleted afterwards stays deleted. */
public record DemoData(DataSource dataSource, DemoUsers users) {

    void seedOnce() {
        SqlClient sql = new SqlClient(dataSource);
        sql.transaction().executeWithoutResult(status -> {
            // The update locks its row, so of two servers that start together only one gets to seed.
            if (sql.update("update demo_state set seeded = true where seeded = false") == 1) {
                seed();
            }
        });
    }

    private void seed() {
        SeedInserts inserts = new SeedInserts(dataSource);
        Dice dice = new Dice();
        List<CatalogueSeed.Title> titles = new CatalogueSeed(inserts, dice).insert();
        List<CustomerSeed.Buyer> buyers = new CustomerSeed(inserts, dice).insert();
        new OrderSeed(inserts, dice, titles, buyers).insert();
        new HistorySeed(dataSource, inserts, dice).insert();
        users.create();
    }
}
