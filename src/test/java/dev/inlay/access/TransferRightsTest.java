package dev.inlay.access;

import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.EXPORT;
import static dev.inlay.Operation.IMPORT;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.access.AccessRules.forSales;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Clerk;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Parcel;
import dev.inlay.support.TestSite;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.file.FileFormat;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Export and import have two doors: the screens, whose calls a {@link Clerk} makes, and REST. */
@H2IsEnough
class TransferRightsTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    @Test
    void aDeclaredRoleHasBothUntilTheyAreTakenAway() {
        site.declare(forSales(Customer.class).allow("AUDITOR", VIEW));

        assertThat(exported(Customer.class, "AUDITOR")).contains("Ann");
        clerk(Customer.class, "SALES").load("name\nEve\n");

        assertThat(site.rows("select name from customer where name = 'Eve'")).hasSize(1);
    }

    @Test
    void denyClosesThemToAdministratorsTooAndLeavesTheRest() {
        site.declare(Admin.of(Customer.class).deny(EXPORT, IMPORT));

        assertThatThrownBy(() -> exported(Customer.class, User.ADMIN)).hasMessage("You may not export customers.");
        assertThatThrownBy(() -> template(Customer.class, User.ADMIN)).hasMessage("You may not import customers.");
        assertThatThrownBy(() -> clerk(Customer.class, User.ADMIN).preview("name\nEve\n"))
                .hasMessage("You may not import customers.");
        api.admin().get("customer/_export").is(403);
        api.admin().get("customer/_export?template=true").is(403);
        for (String how : List.of("", "?dryRun=true", "?withReasons=true")) {
            api.admin().post("customer/_import" + how, "[{\"name\": \"Eve\"}]").is(403);
        }
        assertThat(api.admin().get("openapi.json").body())
                .contains("listCustomer")
                .doesNotContain("_export", "_import");

        api.admin().post("customer", "{\"name\": \"Ida\"}").is(201);
        assertThat(site.rows("select name from customer order by id")).containsExactly("Ann", "Bob", "Amy", "Ida");
    }

    @Test
    void onlyForKeepsThemForSomeRolesAndOpensNothing() {
        site.declare(forSales(Customer.class)
                .onlyFor(EXPORT, "BOSS")
                .onlyFor(IMPORT, "BOSS", "AUDITOR")
                .allow("AUDITOR", VIEW));

        assertThat(exported(Customer.class, "SALES", "BOSS")).contains("Ann");
        assertThat(exported(Customer.class, User.ADMIN)).contains("Ann");
        for (String role : List.of("SALES", "BOSS", "AUDITOR")) {
            api.as("kim", role).get("customer/_export").is(403);
            api.as("kim", role)
                    .post("customer/_import", "[{\"name\": \"Eve\"}]")
                    .is(403);
        }
        api.as("kim", "SALES", "BOSS")
                .post("customer/_import", "[{\"name\": \"Eve\"}]")
                .is(200);
    }

    @Test
    void whoMayOnlyImportGetsTheTemplate() {
        site.declare(Admin.of(Customer.class).deny(EXPORT));

        assertThat(api.admin().get("customer/_export?template=true").is(200).body())
                .contains("email")
                .doesNotContain("Ann");
        assertThat(api.admin().get("openapi.json").body())
                .contains("templateCustomer", "importCustomer")
                .doesNotContain("exportCustomer");
    }

    @Test
    void rowsThatCannotBeExportedDoNotComeAlongAtAnyDepth() {
        site.insert("parcel (id, line_id, label)", "1, 1, 'Fragile'");
        var invoices =
                forSales(Invoice.class).tabular(Invoice::getLines, lines -> lines.tabular(Parcel.class, parcels -> {}));
        site.declare(invoices, forSales(Parcel.class).onlyFor(EXPORT, "BOSS"));

        for (FileFormat format : List.of(FileFormat.CSV, FileFormat.JSON)) {
            assertThat(Clerk.text(clerk(Invoice.class, "SALES", "BOSS").export(format)))
                    .contains("Fragile");
            assertThat(Clerk.text(clerk(Invoice.class, "SALES").export(format)))
                    .containsIgnoringCase("quantity")
                    .doesNotContainIgnoringCase("Fragile", "parcel");
        }

        site.declare(invoices, forSales(Line.class).deny(EXPORT));

        assertThat(api.admin().get("invoice/_export?children=true").is(200).body())
                .contains("N-1")
                .doesNotContain("quantity", "Fragile");
        api.admin().get("invoice/_export?expand=lines").is(403);
    }

    @Test
    void rowsThatCannotBeImportedAreNotWrittenBelowAnother() {
        site.declare(
                forSales(Invoice.class).tabular(Invoice::getLines),
                forSales(Line.class).deny(IMPORT));
        Clerk clerk = clerk(Invoice.class, "SALES");

        assertThat(template(Invoice.class, "SALES")).contains("reference").doesNotContain("quantity");
        for (String line : List.of("1,8", ",8")) {
            assertThat(clerk.refusals("id,lines.id,lines.quantity\n1," + line + "\n"))
                    .singleElement()
                    .asString()
                    .contains("You may not import lines.");
        }
        clerk.load(exported(Invoice.class, "SALES").replace("N-1", "N-9"));

        assertThat(site.rows("select quantity from line order by id")).containsExactly("1", "2", "3");
        assertThat(site.rows("select reference from invoice order by id")).containsExactly("N-9", "S-1");
    }

    @Test
    void norAreTheyCreatedThroughAReference() {
        site.declare(
                forSales(Invoice.class),
                Admin.of(Customer.class).allow("SALES", VIEW, ADD).onlyFor(IMPORT, "BOSS"));
        String file = "[{\"reference\": \"X\", \"customer\": {\"name\": \"%s\"}}]";

        assertThat(clerk(Invoice.class, "SALES").refusals(file.formatted("Eve")))
                .anyMatch(it -> it.contains("You may not import customers."));
        clerk(Invoice.class, "SALES").load(file.formatted("Ann"));
        clerk(Invoice.class, "SALES", "BOSS").load(file.formatted("Ida"));
        api.as("kim", "SALES").post("invoice", file.formatted("Joe")).is(201);

        assertThat(site.rows("select name from customer order by id"))
                .containsExactly("Ann", "Bob", "Amy", "Ida", "Joe");
    }

    private Clerk clerk(Class<?> entity, String... roles) {
        return new Clerk(site.as("kim", roles), entity);
    }

    private String exported(Class<?> entity, String... roles) {
        return Clerk.text(clerk(entity, roles).export(FileFormat.CSV));
    }

    private String template(Class<?> entity, String role) {
        var options = new Export.Options(FileFormat.CSV, List.of(), true, false);
        return Clerk.text(Clerk.bytes(
                site.transfers().template(User.of("kim", role), site.resource(entity), options, ZoneOffset.UTC)));
    }
}
