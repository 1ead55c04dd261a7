package dev.inlay.host;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.RecordView;
import dev.inlay.Records;
import dev.inlay.User;
import dev.inlay.accounts.Preferences;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.host.Tenanted.Bill;
import dev.inlay.host.Tenanted.Buyer;
import dev.inlay.host.Tenanted.Country;
import dev.inlay.host.Tenanted.Permit;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.Inbox;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Tenants that share their tables, with an administrator of the same name in each. */
class TenantIdTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Tenanted.class);

    @BeforeEach
    void declare() {
        site.declare(Tenanted.bills(), Tenanted.permits(), Tenanted.countries(), Tenanted.buyers());
    }

    @AfterEach
    void leave() {
        CurrentTenant.clear();
    }

    @Test
    void theJavaApiKeepsToTheTenantOfTheTransactionThatItJoins() {
        Key theirs = bill("bolt", "Nut");
        Records<Bill> bills = site.inlay().as(in("acme").user()).on(Bill.class);

        new TransactionTemplate(site.application().bean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> {
                    bills.create(bill -> bill.set(Admin.attribute("name"), "Anvil"));
                    assertThat(bills.list()).extracting(RecordView::label).containsExactly("Anvil");
                    assertThat(bills.find(theirs.text())).isEmpty();
                });

        assertThat(history("acme").site()).containsExactly("ADDED Anvil [name: > Anvil]");
    }

    @Test
    void aCommandReadsWritesAndTakesTurnsWithinItsTenant() {
        bill("acme", "Anvil");
        bill("bolt", "Nut");
        site.offer(Command.of("Stamp all", run -> {
            Records<Bill> bills = run.on(Bill.class);
            bills.list().forEach(bill -> bills.change(bill, edit -> edit.set(Admin.attribute("name"), "Stamped")));
            return "Stamped " + bills.count();
        }));
        declare();

        assertThat(site.inlay().as(in("acme").user()).run("Stamp all")).isEqualTo("Stamped 1");

        assertThat(site.rows("select name from bill order by id")).containsExactly("Stamped", "Nut");
        assertThat(site.rows("select tenant from inlay_counter where name = '_command'"))
                .containsExactly("acme");
        assertThat(history("acme").site()).first().isEqualTo("CHANGED Stamped [name: Anvil > Stamped]");
        assertThat(history("bolt").site()).containsExactly("ADDED Nut [name: > Nut]");
    }

    @Test
    void aRequestForApprovalStaysInItsTenant() {
        site.declare(
                Tenanted.bills().needsApproval(Operation.ADD, "BOSS"),
                Tenanted.permits(),
                Tenanted.countries(),
                Tenanted.buyers());
        String key = new Inbox(in("acme")).ask(Bill.class, add().set("name", "Anvil"));
        Inbox boss = new Inbox(site.as("boss", User.ADMIN));

        in("bolt");
        assertThat(boss.toDecide()).isEmpty();
        assertThat(boss.refusals(key)).containsExactly("NOT_FOUND");

        in("acme");
        boss.approve(key);
        assertThat(history("acme").site()).containsExactly("ADDED Anvil [name: > Anvil]");
        assertThat(history("bolt").site()).isEmpty();
    }

    @Test
    void eachTenantReadsItsOwnHistory() {
        Key kept = bill("acme", "Anvil");
        Key gone = bill("acme", "Rocket");
        in("acme").save(Bill.class, delete(gone.text()));
        String save = history("acme").entry(0).id();
        bill("bolt", "Nut");

        assertThat(history("bolt").site()).containsExactly("ADDED Nut [name: > Nut]");
        assertThat(history("bolt").of(Bill.class, kept.text())).isEmpty();
        assertThat(history("bolt").of(Bill.class, gone.text())).isEmpty();
        assertThat(history("bolt").reverter().plan(save)).isEmpty();
        assertThat(history("acme").site())
                .containsExactly(
                        "DELETED Rocket [name: Rocket >]",
                        "ADDED Rocket [name: > Rocket]",
                        "ADDED Anvil [name: > Anvil]");

        history("acme").revert(0);
        assertThat(site.rows("select tenant from bill where name = 'Rocket'")).containsExactly("acme");
    }

    @Test
    void aSmallTenantsPageIsFullHoweverMuchAnotherHasSaved() {
        bill("acme", "Anvil");
        site.sql("""
                insert into inlay_history (id, save_id, saved_at, username, root_entity, root_key, entity, row_key,
                    operation, changes, tenant)
                select max(id) + 1000000, 'far', max(saved_at), 'admin', 'Bill', '0', 'Bill', '0', 'ADD', '{}', 'bolt'
                from inlay_history""");

        HistoryPage page = history("acme").page(HistoryQuery.ALL, Cursor.NEWEST, 10);

        assertThat(Chronicle.told(page)).containsExactly("ADDED Anvil [name: > Anvil]");
        assertThat(page.older()).isEmpty();
    }

    @Test
    void pagesWalkATenantsSavesAndThoseOfNoKnownTenantInOneOrder() {
        Key bill = bill("acme", "0");
        for (int i = 1; i <= 7; i++) {
            in(i % 3 == 0 ? CurrentTenant.ROOT : "acme")
                    .save(Bill.class, update(bill.text()).set("name", "" + i));
            bill("bolt", "Nut");
        }

        List<String> told = new ArrayList<>();
        for (Optional<Cursor> from = Optional.of(Cursor.NEWEST); from.isPresent(); ) {
            HistoryPage page = history("acme").page(HistoryQuery.ALL, from.get(), 2);
            told.addAll(Chronicle.told(page));
            from = page.older();
        }

        assertThat(told).map(entry -> entry.replaceAll(".*> (.)]", "$1")).containsExactly("76543210".split(""));
    }

    @Test
    void theRootTenantReadsAllAndWhatItSavesIsInTheOwnersHistory() {
        Key bill = bill("acme", "Anvil");
        in("bolt").save(Bill.class, delete(bill("bolt", "Nut").text()));
        in(CurrentTenant.ROOT).save(Bill.class, update(bill.text()).set("name", "Tongs"));

        assertThat(history(CurrentTenant.ROOT).site()).hasSize(4);
        assertThat(history("acme").site()).first().isEqualTo("CHANGED Tongs [name: Anvil > Tongs]");
        assertThat(history("bolt").site()).hasSize(2).allMatch(entry -> entry.contains("Nut"));
    }

    @Test
    void aSaveOfASharedRecordIsToldToItsTenantAlone() {
        in("acme").save(Country.class, add().set("code", "NO").set("name", "Norway"));
        in("bolt").save(Country.class, update("NO").with("notes", add().set("name", "Cold")));

        assertThat(history("acme").of(Country.class, "NO"))
                .singleElement()
                .asString()
                .startsWith("ADDED Norway");
        assertThat(history("bolt").of(Country.class, "NO"))
                .containsExactly("CHANGED Norway [notes: ADDED Cold [name: > Cold]]");
    }

    @Test
    void savesFromBeforeTenantsWereLoggedShowOnlyWithARecordThatTheUserSeesNow() {
        Key kept = in("acme")
                .save(Bill.class, add().set("name", "Anvil").with("items", add().set("name", "Steel")))
                .key();
        String item = site.rows("select id from item").getFirst();
        in("acme").save(Bill.class, update(kept.text()).with("items", delete(item)));
        in("acme").save(Bill.class, delete(bill("acme", "Rocket").text()));
        forgetTenants();

        assertThat(history("acme").site())
                .containsExactly(
                        "CHANGED Anvil [items: DELETED Steel [name: Steel >]]",
                        "ADDED Anvil [name: > Anvil; items: ADDED Steel [name: > Steel]]");
        assertThat(history("bolt").site()).isEmpty();
    }

    @Test
    void suchASaveDoesNotPassToTheNextTenantThatUsesItsKey() {
        in("acme").save(Permit.class, add().set("code", "P1").set("name", "Blasting"));
        forgetTenants();
        in("acme").save(Permit.class, delete("P1"));
        site.insert("permit (code, tenant, name)", "'P1', 'bolt', 'Parking'");

        assertThat(history("bolt").site()).isEmpty();
    }

    @Test
    void norDoesASharedRecordVouchForATenantsDeletedRows() {
        in("acme").save(Country.class, add().set("code", "NO").set("name", "Norway"));
        in("acme").save(Country.class, update("NO").with("notes", add().set("name", "Secret")));
        in("acme")
                .save(
                        Country.class,
                        update("NO")
                                .with(
                                        "notes",
                                        delete(site.rows("select id from note").getFirst())));
        forgetTenants();

        assertThat(history("bolt").site()).singleElement().asString().startsWith("ADDED Norway");
    }

    @Test
    void eachTenantCountsForItself() {
        bill("acme", "Anvil");
        bill("bolt", "Nut");
        in("acme").save(Bill.class, delete(bill("acme", "Rocket").text()));
        bill("acme", "Tongs");
        bill("bolt", "Screw");

        assertThat(site.rows("select tenant, receipt from bill order by id"))
                .containsExactly("acme|1", "bolt|1", "acme|3", "bolt|2");
    }

    @Test
    void theTenantItselfCanBeTheGroupOfANumber() {
        site.insert("buyer (tenant, name, account)", "'bolt', 'Stored', 7");

        for (String tenant : List.of("acme", "bolt", "acme")) {
            in(tenant).save(Buyer.class, add().set("name", "New"));
        }

        assertThat(site.rows("select tenant, account from buyer where name = 'New' order by id"))
                .containsExactly("acme|1", "bolt|8", "acme|2");
    }

    @Test
    void aKeyThatIsUniqueWithinATenantFindsItsRow() {
        site.insert(
                "buyer (tenant, name, email, account)",
                "'acme', 'Ann', 'a@x', 1",
                "'bolt', 'Al', 'a@x', 1",
                "'bolt', 'Bo', 'b@x', 2");

        new Clerk(in("acme"), Buyer.class).load("name,email\nAnna,a@x\nBen,b@x\n");
        new Clerk(in("bolt"), Buyer.class).load("account,name\n2,Bob\n");

        assertThat(site.rows("select tenant, name from buyer order by id"))
                .containsExactly("acme|Anna", "bolt|Al", "bolt|Bob", "acme|Ben");
        assertThat(in("acme").refusals(Buyer.class, add().set("email", "a@x"))).containsExactly("INVALID email");
    }

    @Test
    void theTenantIsOnNoScreenUnlessItIsNamed() {
        Resource buyers = site.resource(Buyer.class);
        assertThat(buyers.form().fields()).map(Field::name).containsExactly("name", "email", "account");
        assertThat(buyers.listing().columns()).map(Field::name).doesNotContain("tenant");

        site.declare(Tenanted.buyers().list("name", "tenant"));
        in("acme").save(Buyer.class, add().set("name", "Ann"));

        assertThat(in(CurrentTenant.ROOT).column(Buyer.class, "tenant")).containsExactly("acme");
    }

    @Test
    void numbersThatMustDifferAcrossTenantsComeFromOneCounter() {
        for (String tenant : List.of("acme", "bolt")) {
            in(tenant).save(Permit.class, add().set("code", tenant));
            in(tenant).save(Country.class, add().set("code", tenant));
            in(tenant).save(Country.class, delete(tenant));
        }
        in("acme").save(Country.class, add().set("code", "last"));

        assertThat(site.rows("select serial from permit order by code")).containsExactly("1", "2");
        assertThat(site.rows("select place from country")).containsExactly("3");
    }

    @Test
    void aTenantWithRowsGoesOnFromTheCounterThatAllHadBefore() {
        site.insert("bill (tenant, name, till, receipt)", "'acme', 'Anvil', 'main', 5");
        site.insert("inlay_counter (name, group_key, issued)", "'Bill.receipt', 'main', 9");

        bill("acme", "Tongs");
        bill("new", "First");

        assertThat(site.rows("select receipt from bill order by name")).containsExactly("5", "1", "10");
    }

    @Test
    void savedViewsKeepToTheirTenantAndThoseFromBeforeHoldInEach() {
        Preferences preferences = site.application().bean(Preferences.class);
        site.insert("inlay_preference (username, name, content)", "'admin', 'old', 'before'");

        CurrentTenant.set("acme");
        preferences.set("admin", "view", "q=Anvil");
        preferences.set("admin", "old", "since");
        assertThat(preferences.of("admin")).isEqualTo(Map.of("view", "q=Anvil", "old", "since"));

        CurrentTenant.set("bolt");
        assertThat(preferences.of("admin")).isEqualTo(Map.of("old", "before"));
        preferences.remove("admin", "view");
        preferences.remove("admin", "old");
        assertThat(preferences.of("admin")).isEmpty();

        CurrentTenant.set("acme");
        assertThat(preferences.of("admin")).hasSize(2);
    }

    @Test
    void aDraftKeepsToItsTenant() {
        Resource bills = site.resource(Bill.class);
        Access access = site.registry().access(in("acme").user());
        RowDraft draft = new Drafts(site.reader(), access).blank(bills);
        draft.edit(bills.form().field("name").orElseThrow(), new Value.Text("Anvil"));
        DraftPlace place = DraftPlace.of(bills, draft);
        DraftSlot slot = new DraftSlot(site.draftStore(), place);

        slot.keep(access.user(), slot.snapshot(draft));

        assertThat(site.draftStore().at(access, place)).hasSize(1);
        CurrentTenant.set("bolt");
        assertThat(site.draftStore().at(access, place)).isEmpty();
    }

    @Test
    void tenantsWithLongNamesStayApart() {
        String stem = "x".repeat(200);
        bill(stem + "a", "Anvil");

        assertThat(history(stem + "a").site()).hasSize(1);
        assertThat(history(stem + "b").site()).isEmpty();
    }

    /** Leaves the history as the migration finds it. */
    private void forgetTenants() {
        site.sql("update inlay_history set tenant = '', host_filters = null");
    }

    private Key bill(String tenant, String name) {
        return in(tenant).save(Bill.class, add().set("name", name)).key();
    }

    private Chronicle history(String tenant) {
        return new Chronicle(in(tenant));
    }

    @Test
    void eachTenantKeepsItsOwnAnswersToRepeatedWrites() {
        Function<String, Optional<String>> earlier = tenant -> site.writer()
                .transact(
                        in(tenant).user(),
                        transaction -> {
                            Optional<String> kept =
                                    transaction.receipts().take("0".repeat(64)).map(it -> new String(it, UTF_8));
                            transaction.receipts().keep("0".repeat(64), tenant.getBytes(UTF_8));
                            return kept;
                        },
                        kept -> true,
                        problem -> Optional.of(problem.message()));

        assertThat(earlier.apply("acme")).isEmpty();
        assertThat(earlier.apply("bolt")).isEmpty();
        assertThat(earlier.apply("acme")).contains("acme");
    }

    private Visitor in(String tenant) {
        CurrentTenant.set(tenant);
        return site.admin();
    }
}
