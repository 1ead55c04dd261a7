package dev.inlay.behaviour;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.model.Value;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.Draft;
import dev.inlay.support.Shop.Identified;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestDatabase;
import dev.inlay.write.Outcome;
import dev.inlay.write.Writer;
import jakarta.persistence.Entity;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** One database under two releases of an application: with a table for each kind of payment, and then with one. */
class FoldingSubtypesTest {
    private static final User ADMIN = User.of("admin", User.ADMIN);

    static final class Joined {
        @Entity(name = "Payment")
        @Inheritance(strategy = InheritanceType.JOINED)
        abstract static class Payment extends Identified {
            String name;
            BigDecimal amount;
        }

        @Entity(name = "CardPayment")
        static class CardPayment extends Payment {
            String lastDigits;
        }

        @Entity(name = "BankPayment")
        static class BankPayment extends Payment {
            String iban;
        }
    }

    static final class Folded {
        @Entity(name = "Payment")
        static class Payment extends Identified {
            String name;
            BigDecimal amount;
            String method;
            String lastDigits;
            String iban;
        }
    }

    @AutoClose
    private final TestDatabase database = TestDatabase.create();

    private final DataSource dataSource = new DriverManagerDataSource(database.url(), "root", "");
    private final JdbcClient jdbc = JdbcClient.create(dataSource);

    @Test
    void everyValueIsKeptAndTheHistoryGoesOn() {
        migrateTo("1");
        try (TestApplication before = start(Joined.class, Joined.Payment.class)) {
            write(
                    before,
                    add(Joined.CardPayment.class)
                            .set("name", "Rent")
                            .set("amount", "12.50")
                            .set("lastDigits", "0042"));
            write(before, add(Joined.BankPayment.class).set("name", "Tax ").set("iban", "DE02"));
        }

        migrateTo("latest");

        try (TestApplication after = start(Folded.class, Folded.Payment.class)) {
            assertThat(Stream.of("1", "2").map(key -> open(after, key)))
                    .containsExactly("Rent|12.50|CARD|0042|", "Tax ||BANK||DE02");
            write(after, update(1).set("lastDigits", "0043"));
        }
        assertThat(history("root_entity = 'Payment' and root_key = '1' and entity = 'Payment'"))
                .satisfiesExactly(
                        created -> assertThat(created).contains("\"lastDigits\":{\"old\":null,\"new\":\"0042\"}"),
                        changed ->
                                assertThat(changed).isEqualTo("{\"lastDigits\":{\"old\":\"0042\",\"new\":\"0043\"}}"));
        assertThat(history("root_entity = 'Payment' and entity = 'Payment'")).hasSize(3);
    }

    @Test
    void theSameMigrationsBuildANewDatabase() {
        assertThat(migrateTo("latest")).isEqualTo(3);
    }

    private int migrateTo(String version) {
        return Flyway.configure()
                .dataSource(dataSource)
                .locations("classpath:dev/inlay/behaviour/folding")
                .target(version)
                .load()
                .migrate()
                .migrationsExecuted;
    }

    private TestApplication start(Class<?> model, Class<?> payment) {
        return TestApplication.start(
                model,
                builder -> builder.properties("spring.jpa.hibernate.ddl-auto=validate")
                        .initializers((GenericApplicationContext context) -> {
                            context.registerBean(DataSource.class, () -> dataSource);
                            context.getBeanFactory()
                                    .registerSingleton(
                                            "payments", Admin.of(payment).build());
                        }));
    }

    private static void write(TestApplication application, Draft draft) {
        Resource payments = payments(application);
        assertThat(application.bean(Writer.class).write(ADMIN, payments, draft.toChange(payments)))
                .isInstanceOf(Outcome.Saved.class);
    }

    private static String open(TestApplication application, String key) {
        Resource payments = payments(application);
        Row row = application
                .bean(Reader.class)
                .find(ADMIN, payments, payments.entity().key().parse(key).orElseThrow())
                .orElseThrow();
        return row.values().values().stream().map(Value::text).collect(Collectors.joining("|"));
    }

    private static Resource payments(TestApplication application) {
        return application.bean(Registry.class).resource("payment").orElseThrow();
    }

    private List<String> history(String where) {
        return jdbc.sql("select changes from inlay_history where %s order by id".formatted(where))
                .query(String.class)
                .list();
    }
}
