package dev.inlay.access;

import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Records;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.draft.DraftRights;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Selection;
import dev.inlay.read.SelectionReader;
import dev.inlay.read.deletion.DeletePlan;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.Progress;
import dev.inlay.write.revert.Revert;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What each door tells of a lock before anything is written, and what only one of them can do. N-1 is locked. */
@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class LockedRecordTest {

    private static final String REASON = "Booked invoices cannot be changed.";
    private static final Scope<Invoice> BOOKED = Scope.is("reference", "N-1");

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private final Visitor admin = site.admin();

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(invoices().lock(BOOKED, REASON), Admin.of(Line.class));
    }

    @Test
    void theApisTellTheReasonAndTakeBackWhatTheyGave() {
        ApiClient rest = api.admin();
        Answer locked = rest.get("invoice/1");

        assertThat(List.of(locked.text("_locked"), rest.get("line/1").text("_locked")))
                .containsOnly(REASON);
        assertThat(rest.get("invoice/2").body()).doesNotContain("_locked");
        rest.put("invoice/1", locked.row()).is(200);
        assertThat(rest.patch("invoice/1", "{'reference': 'N-2'}").detail()).isEqualTo("423 reference: " + REASON);
        assertThat(rest.put("invoice/1", "{'lines': []}").status()).isEqualTo(423);
        assertThat(rest.get("openapi.json")
                        .json()
                        .at("/paths/~1line~1{key}/patch/responses/423/description")
                        .stringValue())
                .endsWith(REASON);
        assertThat(api.graphQl("admin", User.ADMIN)
                        .ask("{ lines { nodes { invoice { _locked } } } }")
                        .texts("nodes/invoice/_locked"))
                .containsExactlyInAnyOrder(REASON, REASON, "null");
        Records<Invoice> invoices = site.inlay().as(admin.user()).on(Invoice.class);
        assertThat(invoices.find(1).orElseThrow().lockReason()).contains(REASON);
        expect(invoices).mayNot(all -> all.delete(1));
        assertThat(site.rows("select count(*) from inlay_history")).containsExactly("0");
    }

    @Test
    void anImportPassesAnUnchangedExportAndPreviewsARefusal() {
        Clerk clerk = new Clerk(admin, Invoice.class);
        byte[] json = clerk.export(FileFormat.JSON);

        assertThat(Clerk.text(json)).doesNotContain("_locked");
        assertThat(Clerk.fates(clerk.load(json))).containsOnly(ImportReport.Fate.UNCHANGED);
        assertThat(Clerk.fates(clerk.load(clerk.export(FileFormat.CSV)))).containsOnly(ImportReport.Fate.UNCHANGED);
        String edited = "_key,reference\n1,N-2\n2,S-2\n";
        assertThat(clerk.preview(edited).state()).isEqualTo(ImportReport.State.REFUSED);
        assertThat(clerk.refusals(edited)).singleElement().asString().contains(REASON);
    }

    @Test
    void aDraftOffersOnlyWhatTheLockLeavesOpen() {
        site.declare(invoices().lock(BOOKED, REASON, lock -> lock.except("customer", "lines.code")));
        Drafts drafts = new Drafts(site.reader(), site.registry().access(admin.user()));
        RowDraft invoice = drafts.open(site.resource(Invoice.class), key(1)).orElseThrow();
        InlineDraft lines = invoice.inline(admin.inline(Invoice.class, "lines"));
        lines.open(drafts);
        RowDraft line = lines.visibleRows().getFirst();

        assertThat(editable(drafts, invoice)).containsExactly("customer");
        assertThat(editable(drafts, line)).containsExactly("code");
        assertThat(List.of(drafts.isEditable(lines), drafts.mayDelete(invoice), drafts.mayDelete(line)))
                .containsOnly(false);
        assertThat(DraftRights.own(line)).as("the invoice has said why").isEmpty();
    }

    @Test
    void aSaveOfWhatWasOpenedBeforeTheLockGetsTheReasonAndNoConflict() {
        Row opened = admin.open(Invoice.class, 2);
        admin.save(Invoice.class, update(2).set("reference", "N-1"));

        assertThat(admin.messages(Invoice.class, update(opened).set("reference", "Mine")))
                .containsExactly("reference: " + REASON);
    }

    @Test
    void thePreviewOfADeletionAndTheRightsOfASelectionAgreeWithTheWrite() {
        site.declare(invoices().lock(BOOKED, REASON), Admin.of(Product.class).tabular(Line.class, lines -> {}));
        SelectionReader selections = site.reader().selections();

        assertThat(selections.restricted(admin.user(), site.resource(Invoice.class), Selection.all(ListQuery.ALL)))
                .containsOnlyKeys(key(1));
        assertThat(lockedByDeleting(Invoice.class, 1)).containsExactly("Invoices 1");
        assertThat(lockedByDeleting(Product.class, 2)).containsExactly("Lines 1");
        assertThat(lockedByDeleting(Invoice.class, 2)).isEmpty();
    }

    @Test
    void aRevertIsNotOfferedOrSaysWhyNot() {
        admin.save(Invoice.class, update(2).with("lines", update(3).set("quantity", 4), add().set("code", "z")));
        admin.save(Line.class, delete(3));
        site.sql("update invoice set reference = 'N-1'");
        Chronicle history = new Chronicle(admin);

        assertThat(history.isOffered(1)).isFalse();
        assertThat(history.plan(0).obstacles())
                .extracting(Revert.Obstacle::message)
                .containsExactly(REASON);

        site.sql("update invoice set reference = 'S-1'");
        assertThat(history.isOffered(1)).isTrue();
        history.revert(0);
    }

    @Test
    void anActionGoesByItsOwnConditionAndSoReopensARecord() {
        site.declare(invoices()
                .lock(BOOKED, REASON)
                .action(Action.<Invoice>of("Reopen", (invoice, user) -> invoice.reference = "Draft")
                        .when(BOOKED)));

        admin.save(Invoice.class, act(1, "Reopen"));
        admin.save(Invoice.class, update(1).with("lines", delete(2)));

        assertThat(site.rows("select id from line order by id")).containsExactly("1", "3");
    }

    @Test
    void aRoleThatOnlyViewsRunsTheActionsThatAreGrantedToItAndNoOthers() {
        Action<Customer> activate = Action.of("Activate", (customer, user) -> customer.activate());
        site.declare(Admin.of(Customer.class)
                .action(activate.grantTo("ACCOUNTANT"))
                .action(Action.<Customer>of("Move", (customer, user) -> customer.city = "Pisa")
                        .onlyFor("ACCOUNTANT"))
                .allow("ACCOUNTANT", VIEW)
                .allow("SALES", VIEW)
                .allow("SALES", user -> Scope.is("branch.name", user.name()), CHANGE));
        Visitor accountant = site.as("al", "ACCOUNTANT");
        Visitor south = site.as("south", "SALES");

        assertThat(site.reader().actions(accountant.user(), site.resource(Customer.class), key(1)))
                .extracting(RowAction::label)
                .containsExactly("Activate");
        assertThat(site.reader().actions(south.user(), site.resource(Customer.class), key(1)))
                .isEmpty();
        assertThat(south.refusals(Customer.class, act(1, "Activate"))).containsExactly("FORBIDDEN");
        assertThat(accountant.refusals(Customer.class, act(1, "Move"))).containsExactly("FORBIDDEN");
        accountant.save(Customer.class, act(1, "Activate"));
        api.as("al", "ACCOUNTANT").post("customer/2/activate", "").is(200);
        site.inlay().as(accountant.user()).on(Customer.class).run(3, "Activate");

        assertThat(site.rows("select city from customer where active order by id"))
                .containsExactly("Oslo", "Rome", "Bergen");

        site.declare(Admin.of(Customer.class)
                .action(activate.grantTo("ACCOUNTANT"))
                .allow("ACCOUNTANT", VIEW)
                .deny(CHANGE));
        assertThat(accountant.refusals(Customer.class, act(1, "Activate"))).containsExactly("FORBIDDEN");
    }

    @Test
    void mistakesShowAtStartUp() {
        assertThat(site.faults(
                        invoices()
                                .lock(Scope.is("referense", "N-1"), REASON)
                                .lock(Scope.via("customer"), REASON)
                                .lock(
                                        BOOKED,
                                        " ",
                                        lock -> lock.except("lines.cod").exceptFor("ROLE_BOSS"))
                                .field("units", field -> field.lock(BOOKED, REASON)),
                        Admin.of(Customer.class)
                                .lock(Scope.is("tier", "GOLT"), REASON)
                                .lock(Scope.is("city", null), REASON)
                                .allow("SALES", user -> Scope.all(), VIEW)
                                .allow("SALES", user -> Scope.is("cty", user.name()), CHANGE)))
                .containsExactlyInAnyOrder(
                        "Bean 'invoice', lock: Invoice has no attribute 'referense'. Did you mean 'reference'?",
                        "Bean 'invoice', lock: Scope.via follows the user's scope, and a lock is the same for all. Name a value of 'customer'.",
                        "Bean 'invoice', lock: Give a reason, which is all that tells users why they cannot go on.",
                        "Bean 'invoice', except: Line has no field or inline 'cod'. Did you mean 'code'?",
                        "Bean 'invoice', exceptFor: Name 'ROLE_BOSS' without its prefix: 'BOSS'.",
                        "Bean 'invoice', lock: 'units' is not stored in Invoice, so it cannot be locked.",
                        "Bean 'customer', lock: 'tier' can never be 'GOLT'. Did you mean 'GOLD'?",
                        "Bean 'customer', lock: 'city' is compared with no value, so nothing would be locked.",
                        "Bean 'customer', allow: VIEW takes no condition. Allow it apart, and limit the rows with scope(…).",
                        "Bean 'customer', allow: Customer has no attribute 'cty'. Did you mean 'city'?");
    }

    @Test
    void readingTakesNoFurtherStatementAndWritingAFixedFew() {
        site.insert("line (id, invoice_id, quantity)", 60, i -> "%d, 2, 1".formatted(10 + i));
        site.declare(invoices(), Admin.of(Line.class));
        List<Integer> without = statements(2);

        site.declare(invoices().lock(BOOKED, REASON), Admin.of(Line.class));
        List<Integer> with = statements(3);

        assertThat(with).containsExactly(without.get(0), without.get(1) + 1, without.get(2) + 3);
    }

    /** The queries for a record with its lines, for a save of sixty lines through it, and for one of those by themselves. */
    private List<Integer> statements(int quantity) {
        Resource lines = site.resource(Line.class);
        List<Change> alone = IntStream.rangeClosed(11, 70)
                .mapToObj(id -> update(id).set("quantity", quantity + 10).toChange(lines))
                .toList();
        return Stream.<Runnable>of(
                        () -> assertThat(admin.children(Invoice.class, admin.open(Invoice.class, 2), "lines"))
                                .isNotEmpty(),
                        () -> admin.save(
                                Invoice.class,
                                update(2).with("lines", 60, i -> update(10 + i).set("quantity", quantity))),
                        () -> assertThat(site.writer().writeAll(admin.user(), lines, alone, Progress.NONE))
                                .isInstanceOf(BulkOutcome.Saved.class))
                .map(work -> (int) site.wire().record(work).stream()
                        .filter(sql -> sql.startsWith("select"))
                        .count())
                .toList();
    }

    private static AdminBuilder<Invoice> invoices() {
        return Admin.of(Invoice.class).tabular(Invoice::getLines);
    }

    private Key key(int id) {
        return site.registry()
                .resources()
                .getFirst()
                .entity()
                .key()
                .parse(Integer.toString(id))
                .orElseThrow();
    }

    private List<String> lockedByDeleting(Class<?> entity, int id) {
        return site
                .reader()
                .selections()
                .planDeletion(admin.user(), site.resource(entity), List.of(key(id)))
                .with(DeletePlan.Effect.LOCKED)
                .stream()
                .map(DeletePlan.Visible.class::cast)
                .map(rows -> rows.label() + " " + rows.count())
                .toList();
    }

    private static List<String> editable(Drafts drafts, RowDraft row) {
        return row.source().form().fields().stream()
                .filter(field -> drafts.isEditable(row, field))
                .map(Field::name)
                .toList();
    }
}
