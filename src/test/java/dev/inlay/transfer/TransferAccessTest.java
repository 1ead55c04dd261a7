package dev.inlay.transfer;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.read.Selection;
import dev.inlay.read.query.ListQuery;
import dev.inlay.support.Clerk;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.Question;
import dev.inlay.transfer.file.Workbooks;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@EnoughOn({Vendor.MYSQL, Vendor.POSTGRESQL})
class TransferAccessTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final Visitor north = site.as("north", "SALES");
    private final Clerk customers = new Clerk(north, Customer.class);
    private final Clerk invoices = new Clerk(north, Invoice.class);

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(
                Admin.of(Branch.class)
                        .scope(user -> Scope.is("name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Product.class).scope(user -> Scope.via("branch")).allow("SALES", VIEW),
                Admin.of(Customer.class)
                        .field("credit", field -> field.visibleTo(User.ADMIN))
                        .fillFromUser("branch.name", User::name)
                        .scope(user -> Scope.via("branch"))
                        .allow("SALES", VIEW, ADD, CHANGE),
                Admin.of(Invoice.class)
                        .tabular(Invoice::getLines)
                        .scope(user -> Scope.via("customer"))
                        .allow("SALES", VIEW, CHANGE));
    }

    @ParameterizedTest
    @EnumSource
    void anExportHasNoHiddenRowFieldOrReference(FileFormat format) {
        for (Clerk clerk : List.of(customers, invoices)) {
            byte[] file = clerk.export(format);
            String text = format == FileFormat.XLSX
                    ? Workbooks.parts(file).get("xl/worksheets/sheet1.xml")
                    : Clerk.text(file);

            assertThat(text)
                    .containsAnyOf("Ann", "N-1")
                    .doesNotContain("Bob", "S-1", "Olives", "redit", "secret", "assword");
            assertThat(Clerk.fates(clerk.load(file))).containsOnly(ImportReport.Fate.UNCHANGED);
        }
    }

    @Test
    void aSelectionOrAFieldCannotReachFurther() {
        Selection bob = new Selection(
                ListQuery.ALL,
                false,
                Set.of(site.as("south", "SALES").open(Customer.class, 2).key()));

        assertThat(Clerk.text(customers.export(bob, new Export.Options(FileFormat.JSON, List.of(), false, false))))
                .isEqualTo("[]\n");
        for (String field : List.of("credit", "password")) {
            assertThatThrownBy(() ->
                            customers.export(bob, new Export.Options(FileFormat.CSV, List.of(field), false, false)))
                    .hasMessage("There is no field “%s” to export.", field);
        }
    }

    @Test
    void aRowOutOfScopeIsTreatedLikeOneThatDoesNotExist() {
        ImportReport hidden = customers.preview("id,name\n2,Robert\n");
        ImportReport missing = customers.preview("id,name\n99,Robert\n");

        assertThat(hidden)
                .usingRecursiveComparison()
                .ignoringFields("rows.key", "rows.differences.field", "columns.sample")
                .isEqualTo(missing);
        customers.load("id,name\n2,Robert\n");
        assertThat(site.rows("select name, branch_id from customer where id = 2 or id > 3 order by id"))
                .containsExactly("Bob|2", "Robert|1");
    }

    @Test
    void norIsItReachedByItsUniqueValue() {
        assertThat(customers.refusals("email,name\nbob@example.com,Robert\n"))
                .containsExactly("2 email “bob@example.com”: Another customer already has this value.");
        assertThat(site.rows("select name from customer where id = 2")).containsExactly("Bob");
    }

    @Test
    void referencesAndTheirCandidatesObeyTheScope() {
        site.insert("customer (id, name, branch_id)", "4, 'Amy', 2", "5, 'Amy', 1");

        for (String bob : List.of("Bob", "2", "#2", "bob@example.com")) {
            assertThat(invoices.refusals("id,customer\n1," + bob))
                    .containsExactly("2 customer “%s”: There is no customer “%1$s”.".formatted(bob));
        }
        assertThat(invoices.refusals("id,customer\n1,Amy"))
                .singleElement()
                .asString()
                .contains("Amy (#3)", "Amy (#5)")
                .doesNotContain("#4");
    }

    @Test
    void aHiddenFieldIsAnUnknownColumnAndTheOwnerComesFromTheUser() {
        ImportReport report = customers.load("name,credit,branch\nCy,999,south\n");

        assertThat(report.columns().get(1).field()).isEmpty();
        assertThat(report.columns().get(1).options())
                .extracting(Question.Option::value)
                .doesNotContain("credit");
        assertThat(site.rows("select credit, branch_id from customer where name = 'Cy'"))
                .containsExactly("null|1");
    }

    @Test
    void eachOperationNeedsItsRight() {
        assertThat(invoices.refusals("reference,customer\nN-2,Ann\n")).containsExactly("2 You may not add invoices.");
        assertThat(new Clerk(north, Product.class).refusals("id,name\n1,Poles\n"))
                .containsExactly("2 You may not change products.");
    }

    @Test
    void theChildOfAnotherParentIsNeitherEditedNorMoved() {
        assertThat(invoices.refusals("id,lines.id,lines.quantity\n1,3,9\n"))
                .containsExactly("2 lines.id “3”: No line here has this key. Clear it to add a new one.");
        assertThat(site.rows("select invoice_id, quantity from line where id = 3"))
                .containsExactly("2|3");
    }

    @Test
    @H2IsEnough
    void aWithheldReferenceStaysInAStoredRowAndIsReportedForANewOne() {
        String json = """
                [{"_key": "1", "lines": [{"_key": "2", "product": {"_withheld": true}}]},
                 {"_key": "1000", "customer": "1", "lines": [{"code": "c", "product": {"_withheld": true}}]}]""";
        site.declare(
                Admin.of(Product.class)
                        .scope(user -> Scope.is("branch.name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Invoice.class).tabular(Invoice::getLines).allow("SALES", VIEW, ADD, CHANGE));

        assertThat(new Clerk(north, Invoice.class).load(json).notes())
                .contains(
                        "“lines.product” was withheld from whoever exported the file, so what is added in row 2 does not get it.");
        assertThat(site.rows("select product_id from line where code in ('b', 'c') order by code"))
                .containsExactly("2", "null");
    }

    @ParameterizedTest
    @EnumSource(names = {"CSV", "XLSX"})
    @H2IsEnough
    void soItIsInASheet(FileFormat format) {
        site.declare(
                Admin.of(Product.class)
                        .scope(user -> Scope.is("branch.name", user.name()))
                        .allow("SALES", VIEW),
                Admin.of(Invoice.class).tabular(Invoice::getLines).allow("SALES", VIEW, ADD, CHANGE));
        byte[] file = invoices.export(format);

        assertThat(invoices.load(file).notes()).isEmpty();
        assertThat(site.rows("select product_id from line where code = 'b'")).containsExactly("2");
        site.sql("delete from line");
        site.sql("delete from invoice");
        assertThat(invoices.load(file).notes())
                .filteredOn(note -> note.contains("withheld"))
                .singleElement()
                .asString()
                .startsWith("“Lines: Product”");
    }
}
