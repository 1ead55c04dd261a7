package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.Scope;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.DraftEvaluator;
import dev.inlay.draft.DraftMerger;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.InlineDraft;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Value;
import dev.inlay.registry.FieldState;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Tier;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.ui.value.TypedText;
import dev.inlay.write.Outcome;
import dev.inlay.write.json.ChangeJson;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a form shows between two saves, with no form. */
@EnoughOn(Vendor.MYSQL)
class LiveDraftTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor user = site.admin();
    private RowDraft record;

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    @Test
    void totalsCoverTheRowsOfAllPagesWithStatementsThatDoNotFollowThem() {
        site.declare(invoices(lines -> {}));
        open(Invoice.class, 1);
        int few = site.wire().record(() -> type(line(0), "quantity", "11")).size();
        assertThat(shown(record, "units", "pieces", "positions")).containsExactly("13", "13", "2");

        site.insert(
                "line (id, invoice_id, product_id, quantity, code)",
                998,
                n -> "%d, 1, 3, 1, 'c%d'".formatted(n + 10, n));
        open(Invoice.class, 1);
        assertThat(site.wire().record(() -> type(line(0), "quantity", "11"))).hasSize(few);
        lines().turnTo(49, drafts());
        line(19).setRemoved(true);
        lines().add(drafts().blank(lines().inline()), drafts());
        type(line(0), "quantity", "100");

        assertThat(shown(record, "units", "pieces", "positions")).containsExactly("1110", "1110", "1000");
        assertThat(site.rows("select sum(quantity) from line where invoice_id = 1"))
                .containsExactly("1001");
    }

    @Test
    void aNewRecordHasItsTotalsBeforeAnythingIsTypedAndStaysUnedited() {
        site.declare(
                invoices(LiveDraftTest::coded)
                        .fields("customer")
                        .onChange(attribute("customer"), attribute("reference"), invoice -> "Filled"),
                Admin.of(Customer.class));
        record = drafts().blankWith(
                        site.resource(Invoice.class),
                        Map.of(
                                "customer",
                                new Value.Link(user.open(Customer.class, 1).key(), "Ann")));
        assertThat(DraftEvaluator.isDueFor(record, record)).isTrue();

        evaluate();

        assertThat(shown(record, "units", "pieces", "positions")).containsExactly("0", "0", "0");
        assertThat(record.isDirty()).isFalse();
        assertThat(DraftEvaluator.isDueFor(record, record)).isFalse();
    }

    @Test
    void aSumLeavesOutTheRowsThatTheUserMayNotView() {
        site.declare(invoices(lines -> {}), Admin.of(Line.class).scope(user -> Scope.in("id", List.of(1, 3))));
        open(Invoice.class, 1);

        type(line(0), "quantity", "11");

        assertThat(shown(record, "pieces", "positions")).containsExactly("11", "1");
    }

    @Test
    void aValueBehindAReferenceFollowsThePickUnlessItIsOutOfScope() {
        site.declare(
                Admin.of(Invoice.class).fields("customer", "customer.city", "customer.branch"),
                Admin.of(Customer.class),
                Admin.of(Branch.class).scope(user -> Scope.is("name", "north")));
        open(Invoice.class, 1);

        type(record, "customer", "3");
        assertThat(shown(record, "customer.city", "customer.branch")).containsExactly("Bergen", "north");
        type(record, "customer", "2");
        assertThat(record.outlook().value("customer.branch")).containsInstanceOf(Value.Withheld.class);
    }

    @Test
    void editingARecordDoesNotLoadTheRowsThatItOnlySums() {
        site.declare(
                Admin.of(Invoice.class)
                        .sum("pieces", attribute("lines.quantity"))
                        .fields("reference", "pieces"),
                Admin.of(Line.class));
        open(Invoice.class, 1);

        assertThat(site.wire().record(() -> type(record, "reference", "X"))).noneMatch(sql -> sql.contains(" line "));
        assertThat(shown(record, "pieces")).containsExactly("3");
    }

    @Test
    void aMistypedNumberLeavesTheTotalUnknownButAHalfFilledNewRowDoesNot() {
        site.declare(invoices(lines -> lines.derive(attribute("code"), line -> line.product.name + line.id)));
        open(Invoice.class, 1);

        type(line(0), "quantity", "many");
        assertThat(shown(record, "units")).containsExactly("?");
        lines().add(drafts().blank(lines().inline()), drafts());
        type(line(0), "quantity", "5");

        assertThat(shown(record, "units")).containsExactly("7");
        assertThat(shown(line(2), "code")).containsExactly("?");
    }

    @Test
    void aPickFillsInWhatCanThenBeOvertypedAndIsFilledAgainByTheNextPick() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);

        type(line(0), "product", "3");
        assertThat(line(0).value("code").text()).isEqualTo("Wax");
        type(line(0), "code", "mine");
        type(line(0), "quantity", "4");
        assertThat(line(0).value("code").text()).isEqualTo("mine");
        type(line(0), "product", "2");
        assertThat(line(0).value("code").text()).isEqualTo("Olives");
        type(line(0), "product", "1");
        assertThat(line(0).value("code").text())
                .as("back at the stored product")
                .isEqualTo("a");
    }

    @Test
    void theSaveStoresWhatIsShownEvenIfThatIsTheOldValueOrNone() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);
        type(line(0), "product", "3");
        type(line(0), "code", "a");
        lines().add(drafts().blank(lines().inline()), drafts());
        type(line(2), "product", "2");
        type(line(2), "code", "");

        save();

        assertThat(site.rows("select product_id, code from line where invoice_id = 1 order by id"))
                .containsExactly("3|a", "2|b", "2|null");
    }

    @Test
    void aValueThatIsGivenAlongWithItsCauseStaysInEitherOrder() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);

        edit(line(0), "code", "first");
        edit(line(0), "product", "3");
        edit(line(1), "product", "3");
        type(line(1), "code", "b");

        assertThat(List.of(line(0).value("code").text(), line(1).value("code").text()))
                .containsExactly("first", "b");
    }

    @Test
    void anEmptyCellOfAFileLeavesItsFieldToBeFilledIn() {
        site.declare(Admin.of(Customer.class).onChange(attribute("branch"), attribute("city"), it -> it.branch.name));

        new Clerk(user, Customer.class)
                .load("id,name,branch,city\n1,Ann,south,\n2,Bob,north,Rome\n3,Amy,north,\n,Eve,north,\n");

        assertThat(site.rows("select city from customer order by id"))
                .containsExactly("south", "Rome", "null", "north");
    }

    @Test
    void aRevertGivesBackTheOldValueAndFillsInNothing() {
        site.declare(invoices(LiveDraftTest::coded));
        user.save(
                Invoice.class,
                update(1).with("lines", update(1).set("product", 3).set("code", "a")));

        new Chronicle(user).revert(0);

        assertThat(site.rows("select product_id, code from line where id = 1")).containsExactly("1|a");
    }

    @Test
    void aProblemWaitsUntilItsFieldIsLeftAndGoesWithWhicheverEditMendsIt() {
        site.declare(
                Admin.of(Customer.class).validate(attribute("city"), it -> !it.name.equals(it.city), "Not the name."));
        record = drafts().blank(site.resource(Customer.class));

        edit(record, "email", "ann@");
        record.messages().typingIn("email");
        evaluate();
        assertThat(List.of(record.hasProblem("email"), record.hasProblem("name")))
                .containsOnly(false);
        record.messages().left("email");
        record.messages().left("name");
        assertThat(List.of(record.hasProblem("email"), record.hasProblem("name")))
                .containsOnly(true);

        type(record, "email", "");
        type(record, "city", "Paris");
        type(record, "name", "Paris");
        assertThat(record.messages().on("city")).isEqualTo("Not the name.");
        type(record, "name", "Helen");
        assertThat(record.hasProblem("city")).isFalse();
    }

    @Test
    void whatWasTypedIntoAFieldThatIsHiddenAgainIsNotSavedButComesBack() {
        site.declare(Admin.of(Customer.class)
                .field("active", field -> field.shownWhen(attribute("tier"), Tier.GOLD))
                .field(
                        "email",
                        field -> field.shownWhen(attribute("active"), true).required()));
        open(Customer.class, 3);
        assertThat(record.outlook().state("active")).isEqualTo(FieldState.HIDDEN);

        type(record, "tier", "GOLD");
        type(record, "active", "true");
        assertThat(record.outlook().state("email")).isEqualTo(FieldState.REQUIRED);
        type(record, "email", "no address");
        type(record, "tier", "BASIC");
        assertThat(record.outlook().state("email")).as("behind a hidden field").isEqualTo(FieldState.HIDDEN);
        type(record, "tier", "GOLD");
        assertThat(record.value("email").text()).isEqualTo("no address");
        type(record, "tier", "BASIC");
        save();

        assertThat(site.rows("select tier, active, email from customer where id = 3"))
                .containsExactly("BASIC|null|null");
    }

    @Test
    void anEditOfAFieldThatWasOpenIsSavedAndShownAgainIfItHasAProblem() {
        site.declare(Admin.of(Customer.class).field("email", field -> field.shownWhen(attribute("city"), "Oslo")));
        open(Customer.class, 1);

        type(record, "email", "no address");
        type(record, "city", "Pisa");
        assertThat(record.outlook().state("email")).isEqualTo(FieldState.OPEN);
        type(record, "email", "");
        save();

        assertThat(site.rows("select city, email from customer where id = 1")).containsExactly("Pisa|null");
    }

    @Test
    void anInlineThatClosesAgainShowsItsStoredRowsAndKeepsTheTypedOnesAside() {
        site.declare(invoices(lines -> lines.readOnlyWhen(attribute("reference"), "N-1")));
        open(Invoice.class, 1);
        assertThat(drafts().isEditable(line(0))).isFalse();

        type(record, "reference", "open");
        type(line(0), "quantity", "9");
        type(record, "reference", "N-1");
        assertThat(line(0).value("quantity").text()).isEqualTo("1");
        assertThat(record.isDirty()).isFalse();
        type(record, "reference", "open");
        save();

        assertThat(site.rows("select quantity from line where id = 1")).containsExactly("9");
    }

    @Test
    void typingThatWasSetAsideStaysOutOfTheSaveOfARestoredDraft() {
        site.declare(Admin.of(Customer.class).field("city", field -> field.shownWhen(attribute("name"), "Open")));
        RowDraft restored = drafts().open(
                        site.resource(Customer.class),
                        user.open(Customer.class, 1).key())
                .orElseThrow();
        edit(restored, "name", "Kept");
        open(Customer.class, 1);
        String name = record.value("name").text();
        String city = record.value("city").text();
        type(record, "name", "Open");
        type(record, "city", "Nowhere");
        type(record, "name", name);

        new DraftMerger(drafts()).merge(record, restored);
        record = restored;
        evaluate();
        save();

        assertThat(site.rows("select name from customer where id = 1 union all select city from customer where id = 1"))
                .containsExactlyInAnyOrder("Kept", city);
    }

    @Test
    void aFieldThatAColleagueClosesKeepsWhatIsTypedForTheSaveToRefuse() {
        site.declare(Admin.of(Customer.class).field("city", field -> field.readOnlyWhen(attribute("tier"), Tier.GOLD)));
        open(Customer.class, 1);
        site.sql("update customer set tier = 'GOLD'");

        type(record, "city", "Pisa");

        assertThat(record.value("city").text()).isEqualTo("Pisa");
        assertThat(site.writer().write(user.user(), site.resource(Customer.class), new DraftChange(record).change()))
                .isInstanceOf(Outcome.Refused.class);
    }

    @Test
    void totalsAndFillsGoOnBesideAColleaguesEditOfTheSameField() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);
        site.sql("update line set quantity = 50 where id = 1");

        type(line(0), "quantity", "5");
        type(line(1), "product", "3");

        assertThat(shown(record, "units")).containsExactly("7");
        assertThat(line(1).value("code").text()).isEqualTo("Wax");
    }

    @Test
    void aBoxWhoseFillCannotBeWorkedOutDoesNotShowItsOldValue() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);

        edit(line(0), "product", "3");
        DraftEvaluator.giveUp(record);

        assertThat(line(0).value("code")).isEqualTo(Value.empty());
    }

    @Test
    void aCopyShowsAClosedFieldAsItWillBeStored() {
        site.declare(Admin.of(Customer.class)
                .duplicable()
                .field("credit", field -> field.readOnlyWhen(attribute("city"), "Oslo")));
        record = drafts().duplicate(
                        site.resource(Customer.class),
                        user.open(Customer.class, 1).key())
                .orElseThrow();

        evaluate();
        save();

        assertThat(record.value("credit")).isEqualTo(Value.empty());
        assertThat(site.rows("select credit from customer where name = 'Ann' order by id"))
                .containsExactly("300.00", "null");
    }

    @Test
    void aValueThatWasGivenBesideAnUnreadableCauseOutlastsItsCorrection() {
        site.declare(invoices(LiveDraftTest::coded));
        open(Invoice.class, 1);
        line(0).edit(line(0).source().form().field("product").orElseThrow(), new Value.Malformed("Wx", "Unknown."));
        type(line(0), "code", "pasted");

        type(line(0), "product", "3");
        assertThat(line(0).value("code").text()).isEqualTo("pasted");
        type(line(0), "product", "2");
        assertThat(line(0).value("code").text()).isEqualTo("Olives");
    }

    @Test
    void aRestoredRowKeepsAnUnreadableTextInAFieldThatIsFilledIn() {
        site.declare(invoices(lines -> lines.onChange(attribute("product"), attribute("quantity"), line -> 6)));
        open(Invoice.class, 1);
        lines().add(drafts().blank(lines().inline()), drafts());
        type(line(2), "product", "3");
        type(line(2), "quantity", "many");
        Resource invoices = site.resource(Invoice.class);

        record = drafts().restore(invoices, ChangeJson.write(invoices, new DraftChange(record).change()))
                .orElseThrow()
                .draft();
        evaluate();

        assertThat(line(2).value("quantity").text()).isEqualTo("many");
        assertThat(line(2).hasProblem("quantity")).isTrue();
        assertThat(record.outlook().isEstimate()).as("a total without that row").isTrue();
    }

    @Test
    void aMistypedNumberTakesNoValueFromTheOtherRows() {
        site.declare(invoices(lines -> lines.computed("twice", Integer.class, (line, user) -> 2 * line.quantity)
                .fields("quantity", "twice")));
        open(Invoice.class, 1);

        type(line(1), "quantity", "8");
        type(line(0), "quantity", "many");

        assertThat(List.of(shown(record, "units"), shown(line(0), "twice"), shown(line(1), "twice")))
                .containsExactly(List.of("?"), List.of("?"), List.of("16"));
    }

    private static AdminBuilder<Invoice> invoices(Consumer<InlineBuilder<Line>> lines) {
        return Admin.of(Invoice.class)
                .sum("pieces", attribute("lines.quantity"))
                .count("positions", Invoice::getLines)
                .fields("reference", "units", "pieces", "positions")
                .tabular(Invoice::getLines, lines);
    }

    private static void coded(InlineBuilder<Line> lines) {
        lines.onChange(attribute("product"), attribute("code"), line -> line.product.name);
    }

    private Drafts drafts() {
        return new Drafts(site.reader(), site.registry().access(user.user()));
    }

    private void open(Class<?> entity, int key) {
        record = drafts().open(site.resource(entity), user.open(entity, key).key())
                .orElseThrow();
        record.source().form().inlines().forEach(inline -> record.inline(inline).open(drafts()));
        evaluate();
    }

    private InlineDraft lines() {
        InlineDraft lines = record.inline(record.source().form().inline("lines").orElseThrow());
        lines.open(drafts());
        return lines;
    }

    private RowDraft line(int onPage) {
        return lines().visibleRows().get(onPage);
    }

    private void type(RowDraft row, String field, String text) {
        edit(row, field, text);
        evaluate();
    }

    private static void edit(RowDraft row, String name, String text) {
        var field = row.source().form().field(name).orElseThrow();
        Value value = field.target()
                .<Value>map(target -> new Value.Link(target.key().parse(text).orElseThrow(), ""))
                .orElseGet(() -> TypedText.read(field.type().orElseThrow(), text));
        row.edit(field, value);
    }

    private void evaluate() {
        new DraftEvaluator(drafts(), site.writer(), (Resource) record.source()).evaluate(record);
    }

    private void save() {
        assertThat(site.writer().write(user.user(), (Resource) record.source(), new DraftChange(record).change()))
                .isInstanceOf(Outcome.Saved.class);
    }

    private static List<String> shown(RowDraft row, String... fields) {
        return List.of(fields).stream()
                .map(field -> row.outlook().isUnknown(field)
                        ? "?"
                        : Visitor.shown(row.outlook().value(field).orElse(row.value(field))))
                .toList();
    }
}
