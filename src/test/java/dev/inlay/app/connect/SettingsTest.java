package dev.inlay.app.connect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.FieldOptions;
import dev.inlay.accounts.Accounts;
import dev.inlay.app.RunningSite;
import dev.inlay.declaration.DeclaredMenu;
import dev.inlay.declaration.FieldOption;
import dev.inlay.declaration.PropertyName;
import dev.inlay.registry.Form;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.Vendor;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.security.crypto.bcrypt.BCrypt;

/** What {@code inlay.yml} changes about the guesses. */
@EnoughOn(Vendor.MYSQL)
class SettingsTest {

    @AutoClose
    static final UsersDatabase database = UsersDatabase.awkward();

    @AutoClose
    static final RunningSite site = database.serve(UsersDatabase.AWKWARD_SETTINGS);

    static final ApiClient admin = UsersDatabase.api(site.port(), "admin");
    static final ApiClient seller = user("b-1", "SELLER");
    static final ApiClient auditor = user("b-9", "AUDITOR");

    @Test
    void aHiddenTableOrColumnIsNowhere() {
        admin.get("touched").is(404);
        admin.get("tenant").is(404);
        assertThat(admin.get("account/1,1").text("tenant")).isEqualTo("1");
        assertThat(admin.get("sale/1").row().propertyNames()).doesNotContain("select");
        assertThat(admin.get("openapi.json").body()).doesNotContain("ouched", "\"select\"");
    }

    @Test
    void exportIsKeptForSomeRoles() {
        seller.get("employees").is(200);
        seller.get("employees/_export").is(403);
        auditor.get("employees/_export").is(200);
    }

    @Test
    void namedFiltersAndScopesTakeConditions() {
        assertThat(admin.walk("sale?_filter=small", "_key")).containsExactly("2");
        assertThat(admin.walk("sale?_filter=mine", "_key")).isEmpty();
        assertThat(seller.walk("sale?_filter=mine", "_key")).contains("1");
        assertThat(seller.walk("claim", "reason")).containsExactly("Torn");
        assertThat(auditor.walk("claim", "reason")).hasSize(2);
    }

    @Test
    void aFileMayHaveALargestSize() {
        String photo = Base64.getEncoder().encodeToString(new byte[2049]);

        assertThat(admin.patch("gadget/1", "{'photo': {'base64': '%s'}}".formatted(photo))
                        .is(422)
                        .body())
                .contains("photo", "2 KB");
    }

    @Test
    void aFieldTakesItsCurrencyItsUnitAndItsBadges() {
        Registry registry = site.bean(Registry.class);
        Form sale = registry.resource("sale").orElseThrow().form();
        Form line = sale.inlines().getFirst().form();
        Form claim = registry.resource("claim").orElseThrow().form();

        assertThat(Stream.of(sale, line, claim)
                        .flatMap(form -> form.fields().stream())
                        .flatMap(field -> field.rule().options().stream()))
                .contains(
                        new FieldOption.MoneyBy(PropertyName.of("soldBy.badge")),
                        new FieldOption.Percent(100),
                        new FieldOption.Money("EUR"),
                        new FieldOption.Unit("pcs"),
                        new FieldOption.Badge(FieldOptions.Tone.RED, List.of("Torn", "Lost")));
    }

    @Test
    void aFormExcludesFieldsFoldsInlinesAndHasRadioButtons() {
        Registry registry = site.bean(Registry.class);
        Form sale = registry.resource("sale").orElseThrow().form();
        Form gadget = registry.resource("gadget").orElseThrow().form();

        assertThat(admin.get("price-list/1").row().toString())
                .contains("a@example.com")
                .doesNotContain("2fa");
        assertThat(sale.inlines().getFirst().section().collapsed()).isTrue();
        assertThat(gadget.field("colour").orElseThrow().rule().isRadio()).isTrue();
    }

    @Test
    void aReferenceToAHiddenTableIsForAdministratorsAlone() {
        assertThat(admin.get("employees/1?expand=department").text("department/_label"))
                .isEqualTo("Sales");
        assertThat(seller.get("employees/1").row().has("department")).isFalse();
        seller.get("employees/_choices/department").is(404);
    }

    @Test
    void anInlineThatIsOnlyGuessedIsNotGrantedWithItsParent() {
        assertThat(admin.get("employees/1").row().has("passport")).isTrue();
        assertThat(seller.get("employees/1").row().has("passport")).isFalse();
    }

    @Test
    void namesLabelsAndOrdersAreAsTheFileSays() {
        Resource sales = site.bean(Registry.class).resources().stream()
                .filter(it -> it.name().equals("sale"))
                .findFirst()
                .orElseThrow();

        assertThat(sales.pluralLabel()).isEqualTo("Sales");
        assertThat(sales.menu()).isEqualTo(new DeclaredMenu("Trade", "cart", 1, true));
        assertThat(sales.printouts()).singleElement().matches(slip -> slip.omits("orderLines.price"));
        assertThat(site.bean(Registry.class).resources())
                .filteredOn(it -> !it.menu().listed())
                .extracting(Resource::name)
                .containsExactly("headcount");
        assertThat(admin.get("sale/2").row().propertyNames())
                .containsSubsequence("soldBy", "total", "packedBy", "class");
        assertThat(admin.walk("sale?id=1&id=2", "_key")).containsExactly("1", "2");
        assertThat(admin.walk("employees?q=b-2", "_key")).containsExactly("2");
        assertThat(admin.walk("employees?q=Omar", "_key")).containsExactly("2");
        assertThat(seller.walk("employees?q=Ines", "_key")).isEmpty();
    }

    @Test
    void aViewGoesByTheKeyThatItIsGiven() {
        assertThat(admin.get("headcount/Sales").text("heads")).isEqualTo("1");
        admin.delete("headcount/Sales").is(403);
    }

    @Test
    void aScopeComparesAPathWithTheUserAndCarriesOverToRowsThatReferToIt() {
        assertThat(seller.walk("employees", "_key")).containsExactly("1");
        seller.get("sale/1").is(200);
        seller.get("sale/2").is(404);
        assertThat(seller.patch("sale/1", "{'soldBy': 2}").errors()).containsExactly("422 soldBy");
        assertThat(auditor.walk("employees", "_key")).containsExactlyInAnyOrder("1", "2");
        auditor.get("sale/2").is(200);
    }

    @Test
    void rolesGetWhatTheyAreAllowedAndNothingElse() {
        seller.get("gadget").is(403);
        seller.delete("sale/1").is(403);
        auditor.patch("sale/2", "{'class': 5}").is(403);
        assertThat(seller.get("employees/1").row().has("firstName")).isFalse();
        assertThat(auditor.get("employees/1").text("firstName")).isEqualTo("Ines");
    }

    @Test
    void whatIsDeniedOrReadOnlyBindsAdministratorsToo() {
        admin.delete("price-list/1").is(403);
        assertThat(admin.patch("price-list/1", "{'eMail': 'b@example.com'}").errors())
                .containsExactly("403 eMail");
    }

    @Test
    void aLockHoldsTheRowsThatHaveItsValues() {
        assertThat(admin.get("string/1").text("_locked")).isEqualTo("This text is in use.");
        admin.delete("string/1").is(423);
    }

    @Test
    void aLinkHasTheValuesOfItsRow() {
        assertThat(admin.get("string/1/look-up").text("url")).isEqualTo("https://example.com/x?id=1");
        assertThat(admin.get("string/1/review").text("url")).isEqualTo("/review/1");
        assertThat(admin.get("_commands/payroll").text("url")).isEqualTo("https://example.com/payroll");
    }

    @Test
    void aDecimalIsRefusedAndNotRoundedIfItsColumnHasFewerPlaces() {
        String sale = "{'soldBy': 1, 'orderLines': [{'lineNo': 1, 'price': '1.255', 'quantity': 3}]}";

        assertThat(seller.post("sale", sale).errors()).containsExactly("422 orderLines[0].price");
    }

    @Test
    void anInlineCanNameItsRows() {
        String sale = "{'soldBy': 1, 'orderLines': [{'lineNo': 4, 'price': '1.25'}]}";

        assertThat(seller.post("sale", sale).is(201).texts("orderLines/_label")).containsExactly("4 1.25");
    }

    @Test
    void aSumFollowsItsRowsWhichHaveNoWayRoundIt() {
        String line = "{'lineNo': %s, 'price': '1.25', 'quantity': 3}";

        assertThat(seller.post(
                                "sale",
                                "{'soldBy': 1, 'orderLines': [%s, %s]}".formatted(line.formatted(1), line.formatted(2)))
                        .is(201)
                        .text("total"))
                .isEqualTo("7.50");
        assertThat(seller.post("sale", "{'soldBy': 1}").errors()).containsExactly("422 orderLines");
        admin.get("order-line").is(404);
    }

    @Test
    void aPasswordCanBeStoredAsItsHash() {
        admin.patch("employees/2", "{'passwordHash': 'open sesame'}").is(200);

        assertThat(BCrypt.checkpw(
                        "open sesame",
                        database.rows("select password_hash from employees where id = 2")
                                .getFirst()))
                .isTrue();
    }

    private static ApiClient user(String name, String role) {
        site.bean(Accounts.class).create(name, UsersDatabase.PASSWORD, role);
        return UsersDatabase.api(site.port(), name);
    }
}
