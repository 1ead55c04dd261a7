package dev.inlay.app.demo.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.accounts.Accounts;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestDatabase;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.Clock;
import java.util.Optional;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.mock.env.MockEnvironment;

@H2IsEnough
class DemoDataTest {

    @AutoClose
    final TestDatabase database = TestDatabase.create();

    @Test
    void aSeedThatFailsAtItsLastStepLeavesNothingAndTheNextOneIsTheSameAsEver() throws SQLException {
        DataSource dataSource = new DriverManagerDataSource(database.url(), "root", "");
        DemoSchema.install(dataSource);
        Flyway.configure()
                .dataSource(dataSource)
                .locations("dev/inlay/migration/" + TestDatabase.vendor().folder())
                .baselineOnMigrate(true)
                .baselineVersion("0")
                .load()
                .migrate();
        JdbcTemplate jdbc = new JdbcTemplate(dataSource);
        Accounts accounts = new Accounts(dataSource, Clock.systemUTC());
        DemoData data = new DemoData(dataSource, new DemoUsers(Optional.of(accounts), new MockEnvironment()));
        accounts.create("auditor", "in the way");

        assertThatThrownBy(data::seedOnce).isInstanceOf(DuplicateKeyException.class);

        assertThat(jdbc.queryForList("select username from inlay_user", String.class))
                .containsExactly("auditor");
        assertThat(jdbc.queryForList("select name from category", String.class)).isEmpty();

        jdbc.update("delete from inlay_user");
        data.seedOnce();

        assertThat(jdbc.queryForObject("select sum(total) from sales_order", BigDecimal.class))
                .isEqualByComparingTo("464806.34");
        assertThat(jdbc.queryForList("select issued from inlay_counter", Long.class))
                .as("the numbers of the drafts that the history shows as deleted")
                .containsExactlyInAnyOrder(832L, 670L);
    }
}
