package dev.inlay.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.User;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.Seal;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.model.value.Key;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.read.history.HistoryReader;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Chronicle;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.Visitor;
import dev.inlay.write.Outcome;
import dev.inlay.write.Writer;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ScriptUtils;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.crypto.encrypt.AesGcmBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;

/** Starts today's Inlay on the databases that earlier versions left. */
class UpgradeTest {

    static final Path COPIES = Path.of(
            "src/test/resources/dev/inlay/upgrade", TestDatabase.vendor().name().toLowerCase(Locale.ROOT));

    private static final String FIRST_SALE =
            "ADDED Café 📚 [name: > Café 📚; till: > north; receipt: > 1; items: ADDED Tea [name: > Tea; quantity: > 1]]";

    static List<Path> copies() throws IOException {
        try (Stream<Path> files = Files.list(COPIES)) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("copies")
    void allThatWasStoredStillWorks(Path copy) throws IOException, SQLException {
        TestDatabase database = TestDatabase.create();
        try (Connection connection = database.connect()) {
            ScriptUtils.executeSqlScript(
                    connection, new EncodedResource(new FileSystemResource(copy), StandardCharsets.UTF_8));
        }

        try (Kiosk kiosk = Kiosk.start(database, "spring.jpa.hibernate.ddl-auto=none")) {
            User clerk = kiosk.signIn("jürgen", MakeCopy.CLERK_PASSWORD);
            ApiClient api = kiosk.api(noted(copy, "token"));

            assertThat(clerk.roles()).containsExactly("CLERK");
            assertThat(kiosk.bean(Preferences.class).of(clerk.name()))
                    .isEqualTo(Map.of("view/sale/Nördlich", MakeCopy.VIEW));
            checkCursors(kiosk, api, copy);
            checkDrafts(kiosk, clerk, copy);
            checkAccounts(kiosk);
            checkHistory(kiosk, clerk);
            assertThat(api.post("sale", "{'name': 'Next', 'till': 'north'}")
                            .is(201)
                            .text("receipt"))
                    .as("the counter, which remembers the number of the sale that is gone")
                    .isEqualTo("3");
            assertThat(kiosk.history(clerk).getFirst().stamp().username()).isEqualTo("jürgen");
            if (!copy.endsWith("V6.sql") && !copy.endsWith("V10.sql")) {
                checkStoredRole(kiosk);
                checkRequest(kiosk);
            }
        }
    }

    private static void checkStoredRole(Kiosk kiosk) {
        kiosk.bean(JdbcTemplate.class).update("update sale set till = 'south' where name = 'Next'");
        User temp = kiosk.signIn("temp", MakeCopy.CLERK_PASSWORD);
        Resource sales = kiosk.bean(Registry.class).resource("sale").orElseThrow();

        List<Row> rows = kiosk.bean(Reader.class).list(temp, sales, Visitor.query(), Slice.first(50));

        assertThat(rows).map(Row::label).containsExactly("Café 📚");
        assertThat(rows.getFirst().values()).containsKey("till").doesNotContainKey("receipt");
    }

    private static void checkRequest(Kiosk kiosk) {
        User admin = kiosk.signIn("admin", MakeCopy.ADMIN_PASSWORD);
        Approvals approvals = kiosk.bean(Writer.class).approvals();
        RequestView request = approvals
                .reader()
                .page(admin, RequestReader.Box.TO_DECIDE, Optional.empty(), Long.MAX_VALUE, 50)
                .requests()
                .getFirst();

        assertThat(approvals.approve(admin, request.key(), false)).isEqualTo(new Decision.Made());
        assertThat(kiosk.bean(JdbcTemplate.class).queryForObject("select name from sale where id = 1", String.class))
                .isEqualTo(MakeCopy.ASKED);
    }

    /** The stored key stays in use. In V6, cursors had another format, and a client with one must start again. */
    private static void checkCursors(Kiosk kiosk, ApiClient api, Path copy) throws IOException {
        Seal seal = new Seal(kiosk.bean(DataSource.class));
        String key = kiosk.bean(JdbcTemplate.class).queryForObject("select secret from inlay_secret", String.class);
        BytesEncryptor stored = AesGcmBytesEncryptor.withSecretKey(
                        new SecretKeySpec(HexFormat.of().parseHex(key), "AES"))
                .build();

        assertThat(copy).content(StandardCharsets.UTF_8).contains(key);
        assertThat(stored.decrypt(Base64.getUrlDecoder().decode(seal.close("a cursor", "test"))))
                .asString(StandardCharsets.UTF_8)
                .endsWith("a cursor");
        if (copy.endsWith("V6.sql")) {
            assertThat(api.get("sale?cursor=" + noted(copy, "sealed")).is(400).detail())
                    .contains("from before an upgrade");
        } else {
            assertThat(seal.open(noted(copy, "sealed"), "test")).contains("a cursor");
        }
    }

    private static void checkDrafts(Kiosk kiosk, User clerk, Path copy) {
        // Or they would have expired since the copy was made.
        kiosk.bean(JdbcTemplate.class).update("update inlay_draft set kept_at = timestamp '2999-01-01 00:00:00'");
        DraftStore store = kiosk.bean(DraftStore.class);
        Drafts drafts = kiosk.drafts(clerk);
        DraftPlace place =
                new DraftPlace(kiosk.bean(Registry.class).resource("sale").orElseThrow(), Optional.empty());

        assertThat(store.at(drafts.access(), place))
                .map(kept -> store.restore(drafts, place, kept)
                        .orElseThrow()
                        .draft()
                        .value("name")
                        .text())
                .isEqualTo(copy.endsWith("V6.sql") ? List.of() : List.of(MakeCopy.UNSAVED));
    }

    private static void checkAccounts(Kiosk kiosk) {
        Administration users =
                kiosk.bean(UserDirectory.class).administration(kiosk.signIn("admin", MakeCopy.ADMIN_PASSWORD));
        assertThatThrownBy(() -> kiosk.signIn("gone", MakeCopy.CLERK_PASSWORD))
                .isInstanceOf(AuthenticationException.class);
        users.add("new", MakeCopy.CLERK_PASSWORD, Set.of());

        assertThat(users.changes(Slice.first(50)).reversed())
                .filteredOn(change -> Set.of("admin", "jürgen", "gone", "new").contains(change.account()))
                .map(change -> String.join("|", change.by(), change.kind().name(), change.account(), change.role()))
                .containsExactly(
                        "|CREATED|admin|",
                        "|GRANTED|admin|ADMIN",
                        "admin|CREATED|jürgen|",
                        "admin|GRANTED|jürgen|CLERK",
                        "admin|CREATED|gone|",
                        "admin|DISABLED|gone|",
                        "admin|CREATED|new|");
    }

    private static void checkHistory(Kiosk kiosk, User clerk) {
        List<HistoryEntry> entries = kiosk.history(clerk);
        Resource sales = kiosk.bean(Registry.class).resource("sale").orElseThrow();
        Key first = sales.entity().key().parse("1").orElseThrow();
        HistoryReader reader = kiosk.bean(Reader.class).history();

        assertThat(Chronicle.told(reader.ofSite(clerk, HistoryQuery.ALL, Cursor.NEWEST, 50)))
                .containsExactly(
                        "DELETED Mistake [name: Mistake >; till: north >; receipt: 2 >]",
                        "ADDED Mistake [name: > Mistake; till: > north; receipt: > 2]",
                        "CHANGED Tea [quantity: 1 > 2]",
                        FIRST_SALE);
        assertThat(entries).map(entry -> entry.stamp().username()).containsOnly("jürgen");
        assertThat(entries).map(entry -> entry.stamp().reverted()).containsExactly(false, true, false, false);
        assertThat(Chronicle.told(reader.ofRecord(clerk, sales, first, Cursor.NEWEST, 50)))
                .as("with the save of its item alone")
                .containsExactly("CHANGED Café 📚 [items: CHANGED Tea [quantity: 1 > 2]]", FIRST_SALE);
        assertThat(kiosk.revert(clerk, entries.get(2))).isInstanceOf(Outcome.Saved.class);
        assertThat(kiosk.bean(JdbcTemplate.class).queryForList("select quantity from item", Integer.class))
                .containsExactly(1);
    }

    private static String noted(Path copy, String name) throws IOException {
        String start = "-- " + name + ": ";
        return Files.readAllLines(copy).stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .substring(start.length());
    }
}
