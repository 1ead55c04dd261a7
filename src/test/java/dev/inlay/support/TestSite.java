package dev.inlay.support;

import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Inlay;
import dev.inlay.User;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.database.HostDatabase;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.Reader;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.resolve.InvalidDeclarationsException;
import dev.inlay.transfer.Transfers;
import dev.inlay.write.Writer;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.annotation.Configuration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.StringUtils;

/**
 * The read and write paths over the entities nested in one class. All tests of those entities share one application.
 * Each begins with empty tables, and declares what it needs:
 *
 * {@snippet :
 * @RegisterExtension
 * final TestSite site = TestSite.of(Shop.class);
 *
 * site.declare(Admin.of(Branch.class));
 * site.admin().save(Branch.class, add().set("name", "North"));
 * assertThat(site.rows("select name from branch")).containsExactly("North");
 * }
 */
public final class TestSite implements BeforeEachCallback {

    /** The time of every save. */
    public static final Instant NOW = Instant.parse("2026-03-01T12:30:45.123456Z");

    private record Setup(Class<?> model, List<String> properties) {}

    private final Setup setup;
    private TestApplication application;
    private JdbcTemplate jdbc;
    private BeanFactory declared;
    private DatabaseGate gate;
    private List<Command> commands = List.of();

    private TestSite(Setup setup) {
        this.setup = setup;
    }

    /** Configuration classes that are nested in the model join the application. Other properties start another one. */
    public static TestSite of(Class<?> model, String... properties) {
        return new TestSite(new Setup(model, List.of(properties)));
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        application = Shared.get(context, setup, TestApplication.class, () -> start(setup));
        application.wire().mend();
        gate = application.bean(DatabaseGate.class);
        jdbc = new JdbcTemplate(application.bean(DataSource.class));
        Emptying.run(jdbc);
    }

    /** For what is declared from now on, in this test. */
    public void limit(DatabaseGate gate) {
        this.gate = gate;
    }

    /** Replaces the commands of what is declared from now on, in this test. Their beans are numbered. */
    public void offer(Command... offered) {
        commands = List.of(offered);
    }

    /** Replaces all declarations. Each counts as a bean named after its entity. */
    public void declare(AdminBuilder<?>... admins) {
        declare(Map.of(), admins);
    }

    /** With these {@code inlay.*} properties. */
    public void declare(Map<String, String> properties, AdminBuilder<?>... admins) {
        Map<String, Admin<?>> beans = new LinkedHashMap<>();
        for (AdminBuilder<?> builder : admins) {
            Admin<?> admin = builder.build();
            beans.put(StringUtils.uncapitalize(admin.entity().getSimpleName()), admin);
        }
        declared = new DeclaredBeans(application, gate).with(commands).start(beans, properties);
    }

    /** What start-up says against some declarations. */
    public List<String> faults(AdminBuilder<?>... admins) {
        try {
            declare(admins);
            return List.of();
        } catch (InvalidDeclarationsException e) {
            return e.problems();
        }
    }

    public Visitor as(String name, String... roles) {
        return new Visitor(this, User.of(name, roles));
    }

    public Visitor admin() {
        return as("admin", User.ADMIN);
    }

    public Resource resource(Class<?> entity) {
        return registry()
                .resource(registry().model().entity(entity).orElseThrow())
                .orElseThrow();
    }

    public Registry registry() {
        return declared.getBean(Registry.class);
    }

    public Reader reader() {
        return declared.getBean(Reader.class);
    }

    public Writer writer() {
        return declared.getBean(Writer.class);
    }

    public DraftStore draftStore() {
        return new DraftStore(
                new ReadSessions(application.bean(HostDatabase.class), registry(), gate),
                UserDirectory::identity,
                Clock.fixed(NOW, ZoneOffset.UTC));
    }

    /** Present if {@code inlay.stored-roles} was among the properties of the declarations. */
    public Optional<RoleStore> roles() {
        return Optional.ofNullable(declared.getBeanProvider(RoleStore.class).getIfAvailable());
    }

    public Inlay inlay() {
        return declared.getBean(Inlay.class);
    }

    public Transfers transfers() {
        return declared.getBean(Transfers.class);
    }

    public TestApplication application() {
        return application;
    }

    public Wire wire() {
        return application.wire();
    }

    public void sql(String sql, Object... parameters) {
        jdbc.update(sql, parameters);
    }

    /** Inserts rows, each given as its values in SQL: {@code insert("branch (id, name)", "1, 'North'")}. */
    public void insert(String tableAndColumns, String... rows) {
        sql("insert into %s values (%s)".formatted(tableAndColumns, String.join("), (", rows)));
    }

    /** Inserts the rows that a function makes of the numbers from 1. */
    public void insert(String tableAndColumns, int count, IntFunction<String> row) {
        insert(tableAndColumns, IntStream.rangeClosed(1, count).mapToObj(row).toArray(String[]::new));
    }

    /** The result of a query, each row as its values with bars between them. */
    public List<String> rows(String sql) {
        return jdbc.query(sql, (row, number) -> {
            StringJoiner values = new StringJoiner("|");
            for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                values.add(row.getString(i));
            }
            return values.toString();
        });
    }

    private static TestApplication start(Setup setup) {
        Class<?>[] configurations = Arrays.stream(setup.model().getDeclaredClasses())
                .filter(type -> type.isAnnotationPresent(Configuration.class))
                .toArray(Class<?>[]::new);
        TestApplication application = TestApplication.start(
                setup.model(),
                builder -> builder.sources(configurations)
                        .properties(setup.properties().toArray(String[]::new)));
        if (!TestDatabase.vendor().isMySqlFamily()) {
            // Only MySQL and MariaDB step over the keys that a test inserts itself.
            JdbcTemplate jdbc = new JdbcTemplate(application.bean(DataSource.class));
            jdbc.queryForList(
                            "select table_name, column_name from information_schema.columns where is_identity = 'YES'")
                    .forEach(key -> jdbc.execute("alter table \"%s\" alter column \"%s\" restart with 100000"
                            .formatted(key.get("table_name"), key.get("column_name"))));
        }
        return application;
    }
}
