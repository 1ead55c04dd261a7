package dev.inlay.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.html.H2;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Seal;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.database.Tenant;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.model.value.Value;
import dev.inlay.read.Slice;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Role;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.Vendor;
import dev.inlay.write.Outcome;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

/** Uses a new {@link Kiosk} and stores its database as a copy for {@link UpgradeTest}. It runs only when it is named. */
class MakeCopy {

    static final String ADMIN_PASSWORD = "the keeper's password";
    static final String CLERK_PASSWORD = "Jürgen's own password";
    static final String UNSAVED = "Noch nicht verkauft 📚";
    static final String ASKED = "Bitte prüfen 📚";
    static final String VIEW = "?till=north&sort=-receipt\nname";

    /** What a dump has besides tables and rows: comments, and settings for the client that made it. */
    private static final Pattern NOISE =
            Pattern.compile("\\s*|(--|/\\*|\\\\|SET |SELECT pg_catalog.set_config|CREATE USER ).*");

    @Test
    void store() throws Exception {
        TestDatabase database = TestDatabase.create();
        try (Kiosk kiosk = Kiosk.start(database, "inlay.admin.password=" + ADMIN_PASSWORD)) {
            DataSource dataSource = kiosk.bean(DataSource.class);
            String token = use(kiosk);
            String version = new JdbcTemplate(dataSource)
                    .queryForList("select * from " + quoted("inlay_schema_history") + " order by 1 desc")
                    .getFirst()
                    .get("version")
                    .toString();

            List<String> lines = new ArrayList<>(List.of(
                    "-- Made by MakeCopy, and never to be edited.",
                    "-- token: " + token,
                    "-- sealed: " + new Seal(dataSource).close("a cursor", "test")));
            if (TestDatabase.vendor().isMySqlFamily()) {
                lines.add("SET foreign_key_checks = 0;");
            }
            dump(database, dataSource).filter(NOISE.asMatchPredicate().negate()).forEach(lines::add);
            Files.createDirectories(UpgradeTest.COPIES);
            Files.write(UpgradeTest.COPIES.resolve("V" + version + ".sql"), lines, StandardOpenOption.CREATE_NEW);
        }
    }

    /** Leaves rows in each of Inlay's tables, and returns a token that outlasts the project. */
    private static String use(Kiosk kiosk) {
        UserDirectory directory = kiosk.bean(UserDirectory.class);
        Administration users = directory.administration(kiosk.signIn("admin", ADMIN_PASSWORD));
        users.add("jürgen", CLERK_PASSWORD, Set.of("CLERK"));
        users.add("gone", CLERK_PASSWORD, Set.of());
        users.setEnabled(users.list("gone", Slice.first(1)).getFirst(), false);

        User clerk = kiosk.signIn("jürgen", CLERK_PASSWORD);
        kiosk.bean(Preferences.class).set(clerk.name(), "view/sale/Nördlich", VIEW);
        String token = new PersonalTokens(
                        kiosk.bean(DataSource.class), () -> Tenant.NONE, directory, Clock.systemUTC(), 36_500)
                .issue(clerk, Set.of(), "Till", 36_500)
                .secret();

        ApiClient api = kiosk.api(token);
        api.post("sale", "{'name': 'Café 📚', 'till': 'north', 'items': [{'name': 'Tea', 'quantity': 1}]}")
                .is(201);
        api.patch("item/1", "{'quantity': 2}").is(200);
        api.post("sale", "{'name': 'Mistake', 'till': 'north'}").is(201);
        assertThat(kiosk.revert(clerk, kiosk.history(clerk).getFirst())).isInstanceOf(Outcome.Saved.class);
        keepDraft(kiosk, clerk);
        api.patch("sale/1", "{'name': '%s'}".formatted(ASKED)).is(202);
        hireWithStoredRole(kiosk, users);
        return token;
    }

    private static void hireWithStoredRole(Kiosk kiosk, Administration users) {
        kiosk.bean(RoleStore.class)
                .administration(kiosk.bean(UserDirectory.class), kiosk.signIn("admin", ADMIN_PASSWORD))
                .create(
                        "Aushilfe",
                        Role.role()
                                .on(Kiosk.Sale.class, Operation.VIEW)
                                .hide("receipt")
                                .where("till", "till")
                                .definition());
        users.add("temp", CLERK_PASSWORD, Set.of(StoredRole.MARK + "Aushilfe"), Map.of("till", "north"));
    }

    private static void keepDraft(Kiosk kiosk, User clerk) {
        Resource sales = kiosk.bean(Registry.class).resource("sale").orElseThrow();
        RowDraft draft = kiosk.drafts(clerk).blank(sales);
        draft.edit(sales.form().field("name").orElseThrow(), new Value.Text(UNSAVED));
        DraftSlot slot = new DraftSlot(kiosk.bean(DraftStore.class), DraftPlace.of(sales, draft));
        assertThat(slot.keep(clerk, slot.snapshot(draft))).isEqualTo(DraftSlot.Result.KEPT);
    }

    private static Stream<String> dump(TestDatabase database, DataSource dataSource) throws Exception {
        URI url = URI.create(database.url().substring("jdbc:".length()));
        return switch (TestDatabase.vendor()) {
            case H2 ->
                new JdbcTemplate(dataSource)
                        .queryForList("script simple columns nopasswords nosettings", String.class).stream()
                                .flatMap(String::lines);
            case MYSQL, MARIADB ->
                output(
                        "mysqldump --no-defaults -h%s -P%d -uroot --compact --skip-extended-insert --complete-insert"
                                + " --default-character-set=utf8mb4 %s",
                        url);
            case POSTGRESQL ->
                output("pg_dump -h %s -p %d -U root --column-inserts --no-owner --no-privileges %s", url);
        };
    }

    private static Stream<String> output(String command, URI url) throws Exception {
        String[] words = command.formatted(
                        url.getHost(), url.getPort(), url.getPath().substring(1))
                .split(" ");
        Process process = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(command).isZero();
        return output.lines();
    }

    /** Flyway quotes its table's name, which H2 then keeps in lower case. */
    private static String quoted(String table) {
        return TestDatabase.vendor() == Vendor.H2 ? '"' + table + '"' : table;
    }
}
