package dev.inlay.read;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.FieldOptions;
import dev.inlay.FieldOptions.Tone;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.document.json.JsonValues;
import dev.inlay.model.value.Value;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Rendered;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.Export;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.ui.home.FigurePart;
import dev.inlay.ui.list.ListFigures;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.ShownValue;
import dev.inlay.write.Evaluation;
import dev.inlay.write.RowPath;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

class MoneyTest {

    enum Coin {
        EUR,
        JPY
    }

    enum Stage {
        OPEN,
        SENT,
        PAID
    }

    @Entity(name = "Payer")
    static class Payer {
        @Id
        Long id;

        String name;

        @Enumerated(EnumType.STRING)
        Coin coin;

        @OneToMany(mappedBy = "payer")
        List<Bill> bills = new ArrayList<>();
    }

    @Entity(name = "Bill")
    static class Bill {
        @Id
        Long id;

        String name;
        Currency currency;
        LocalDate issued;
        Boolean overdue;

        @Enumerated(EnumType.STRING)
        Stage stage;

        @Column(precision = 10, scale = 2)
        BigDecimal total;

        @Column(precision = 5, scale = 3)
        BigDecimal taxRate;

        @Column(precision = 6, scale = 1)
        BigDecimal weight;

        Long feeCents;
        Integer totalPages;
        Long tipCents;
        Long postage;

        @Column(precision = 10, scale = 2)
        BigDecimal commission;

        @ManyToOne
        Payer payer;

        @ManyToOne
        Payer agent;

        @ElementCollection
        List<Charge> charges = new ArrayList<>();

        @OneToMany(mappedBy = "bill", cascade = CascadeType.ALL)
        List<Post> posts = new ArrayList<>();
    }

    @Embeddable
    static class Charge {
        @Column(precision = 10, scale = 2)
        BigDecimal amount;

        String currency;
    }

    @Entity(name = "Post")
    static class Post {
        @Id
        Long id;

        @Column(precision = 10, scale = 2)
        BigDecimal price;

        @ManyToOne
        Bill bill;

        @OneToMany(mappedBy = "post", cascade = CascadeType.ALL)
        List<Extra> extras = new ArrayList<>();
    }

    @Entity(name = "Extra")
    static class Extra {
        @Id
        Long id;

        @Column(precision = 10, scale = 2)
        BigDecimal fee;

        @ManyToOne
        Post post;
    }

    @RegisterExtension
    final TestSite site = TestSite.of(MoneyTest.class);

    @BeforeEach
    void stock() {
        site.insert("payer (id, name, coin)", "1, 'Ann', 'EUR'", "2, 'Bob', 'JPY'", "3, 'Cy', null", "4, 'Di', 'EUR'");
        site.insert(
                "bill (id, name, payer_id, currency, total, issued, tax_rate, weight, stage, overdue)",
                "1, 'A', 1, 'EUR', 1000.50, '2020-01-05', 0.19, 1.5, 'OPEN', true",
                "2, 'B', 1, 'CHF', 20, '2020-02-05', 0.075, 2, 'SENT', false",
                "3, 'C', 2, 'EUR', 300.50, '2020-02-06', null, 3, 'PAID', false",
                "4, 'D', 2, 'CHF', null, '2020-02-07', null, null, 'PAID', false",
                "5, 'E', 4, null, 7, '2020-02-08', null, null, 'PAID', false");
        site.insert("post (id, bill_id, price)", "1, 1, 4", "2, 1, 5", "3, 2, 6");
    }

    @Test
    void anEntityWithACurrencyColumnNeedsNoDeclaration() {
        site.declare(payers(), bills());

        assertThat(shown(site.admin(), Bill.class, "total"))
                .containsExactly("1,000.50 EUR", "20.00 CHF", "300.50 EUR", "—", "7.00");
        assertThat(shown(site.admin(), Bill.class, "posted")).startsWith("9.00 EUR", "6.00 CHF", "0.00 EUR");
        assertThat(totals(site.admin(), Bill.class))
                .containsExactly("7.00 20.00 CHF 1,301.00 EUR", "6.5", "0.00 6.00 CHF 9.00 EUR");
    }

    @Test
    void aSumColumnHasAnAmountForEachCurrencyAndIsNoNumberIfItHasSeveral() {
        site.declare(payers().totals("turnover"), bills());

        assertThat(shown(site.admin(), Payer.class, "turnover"))
                .containsExactly("20.00 CHF + 1,000.50 EUR", "300.50 EUR", "0.00", "7.00");
        assertThat(totals(site.admin(), Payer.class)).containsExactly("7.00 20.00 CHF 1,301.00 EUR");
        // Ann comes where the database puts a null.
        assertThat(String.join(" ", site.admin().labels(Payer.class, "sort=turnover")))
                .isIn("Ann Cy Di Bob", "Cy Di Bob Ann");
        assertThat(site.admin().labels(Payer.class, "turnover__gte=7")).containsExactly("Bob", "Di");
        assertThat(site.admin().labels(Payer.class, "turnover__lte=5000")).containsExactly("Bob", "Cy", "Di");
        site.sql("update bill set total = 1 where id < 3");
        assertThat(String.join(" ", site.admin().labels(Payer.class, "sort=turnover")))
                .isIn("Ann Cy Di Bob", "Cy Di Bob Ann");
    }

    @Test
    void aSumOfSeveralCurrenciesIsNeitherBelowNorAboveABound() {
        site.declare(
                payers().filter("Small", Scope.lessThan("turnover", 7))
                        .filter("Large", Scope.greaterThan("turnover", 7))
                        .filter("Other", Scope.not(Scope.greaterThan("turnover", 7))),
                bills());

        assertThat(site.admin().labels(Payer.class, "_filter=small")).containsExactly("Cy");
        assertThat(site.admin().labels(Payer.class, "_filter=large")).containsExactly("Bob");
        assertThat(site.admin().labels(Payer.class, "_filter=other")).containsExactly("Ann", "Cy", "Di");
    }

    @Test
    @H2IsEnough
    void aSumInOneGuessedCurrencyStaysANumberForPrograms() {
        site.declare(payers(), bills());
        assertThat(turnoversInJson())
                .containsExactly("{'CHF':'20.00','EUR':'1000.50'}", "'300.50'", "'0.00'", "'7.00'");

        site.declare(payers(), bills().field("total", field -> field.money(attribute("currency"))));
        assertThat(turnoversInJson())
                .containsExactly("{'CHF':'20.00','EUR':'1000.50'}", "{'EUR':'300.50'}", "{}", "{'':'7.00'}");
    }

    private List<String> turnoversInJson() {
        return site.admin().list(Payer.class).stream()
                .map(row -> JsonValues.write(field(Payer.class, "turnover"), row.value("turnover")))
                .map(json -> json.toString().replace('"', '\''))
                .toList();
    }

    @Test
    void centsAreAddedByCurrencyAndNeverShownAsItsMainUnit() {
        site.sql("update bill set fee_cents = 1000 * id, total_pages = 1 where id < 4");
        site.declare(
                payers().sum("fees", Admin.<Payer, Long>attribute("bills.feeCents"))
                        .list("fees"),
                Admin.of(Bill.class)
                        .list("name", "feeCents", "totalPages")
                        .totals("feeCents", "totalPages")
                        .filters("issued")
                        .sort("name")
                        .figure("Figure", it -> it.sum(attribute("feeCents")).by(attribute("name"), 1)));

        assertThat(totals(site.admin(), Bill.class)).containsExactly("2,000 (CHF) 4,000 (EUR)", "3");
        assertThat(shown(site.admin(), Bill.class, "feeCents")).startsWith("1,000 (EUR)", "2,000 (CHF)");
        assertThat(shown(site.admin(), Payer.class, "fees"))
                .containsExactly("2,000 (CHF) + 1,000 (EUR)", "3,000 (EUR)", "0", "0");
        assertThat(texts(figure(site.admin(), Bill.class), ".caption, .amount"))
                .startsWith("Fee cents (EUR) by name", "3,000 (EUR)", "1,000 (EUR)");
    }

    @Test
    void aNumberThatMayBeMoneyIsAddedByCurrencyAndShowsWithoutOne() {
        site.sql(
                "update bill set tip_cents = id, postage = 10 * id, fee_cents = 100 * id, commission = id where id < 4");
        String[] numbers = {"tipCents", "postage", "feeCents", "commission"};
        site.declare(
                payers().sum("earned", Admin.<Payer, BigDecimal>attribute("bills.commission"))
                        .list("earned"),
                Admin.of(Bill.class)
                        .list(numbers)
                        .totals(numbers)
                        .field("feeCents", field -> field.unit("ct"))
                        .sort("name")
                        .figure("Figure", it -> it.sum(attribute("postage")).by(attribute("name"), 1)));

        assertThat(totals(site.admin(), Bill.class))
                .containsExactly(
                        "2 (CHF) 4 (EUR)", "20 (CHF) 40 (EUR)", "200 ct (CHF) 400 ct (EUR)", "2.00 (CHF) 4.00 (EUR)");
        assertThat(shown(site.admin(), Bill.class, "postage")).startsWith("10", "20");
        assertThat(shown(site.admin(), Bill.class, "feeCents")).startsWith("100 ct");
        assertThat(shown(site.admin(), Payer.class, "earned")).startsWith("2.00 (CHF) + 1.00 (EUR)");
        assertThat(texts(figure(site.admin(), Bill.class), ".caption, .amount"))
                .startsWith("Postage (EUR) by name", "30 (EUR)", "10 (EUR)");

        site.declare(Admin.of(Bill.class).list("postage").totals("postage").field("postage", field -> field.unit("")));
        assertThat(totals(site.admin(), Bill.class)).containsExactly("60");
    }

    @Test
    void theCurrencyMayBeAcrossAReferenceAndIsNotTakenFromARowOutOfScope() {
        site.declare(
                payers().scope(user -> user.isAdmin() ? Scope.all() : Scope.is("name", "Ann")),
                bills().field("total", field -> field.money(attribute("payer.coin"))),
                Admin.of(Post.class).allow("CLERK", VIEW));

        assertThat(totals(site.admin(), Bill.class)).startsWith("1,027.50 EUR 300.50 JPY");
        assertThat(shown(site.admin(), Payer.class, "turnover")).startsWith("1,020.50 EUR", "300.50 JPY");
        assertThat(shown(clerk(), Bill.class, "total")).startsWith("1,000.50 EUR", "20.00 EUR", "300.50");
        assertThat(totals(clerk(), Bill.class)).startsWith("Restricted");
    }

    @Test
    void aSumTakesItsCurrenciesFromTheRowsOnItsWay() {
        site.declare(
                payers().scope(user -> user.isAdmin() ? Scope.all() : Scope.in("name", List.of("Ann", "Di")))
                        .sum("posted", Admin.<Payer, BigDecimal>attribute("bills.posts.price"))
                        .list("posted"),
                bills().field("total", field -> field.money(attribute("payer.coin"))),
                Admin.of(Post.class).allow("CLERK", VIEW));

        assertThat(shown(clerk(), Payer.class, "posted")).containsExactly("6.00 CHF + 9.00 EUR", "0.00");
        assertThat(clerk().labels(Payer.class, "sort=posted")).containsExactlyInAnyOrder("Ann", "Di");
    }

    @Test
    void aSumWithACurrencyFromARowOutOfScopeIsWithheldAndMatchesNoFilter() {
        site.sql("update bill set agent_id = 2 where payer_id = 1");
        site.declare(
                payers().scope(user -> user.isAdmin() ? Scope.all() : Scope.in("name", List.of("Ann", "Di"))),
                bills().field("total", field -> field.money(attribute("agent.coin"))));

        assertThat(shown(site.admin(), Payer.class, "turnover")).startsWith("1,020.50 JPY");
        assertThat(site.admin().labels(Payer.class, "turnover__gte=1")).containsExactly("Ann", "Bob", "Di");
        assertThat(shown(clerk(), Payer.class, "turnover")).containsExactly("Restricted", "7.00");
        assertThat(clerk().labels(Payer.class, "turnover__gte=1")).containsExactly("Di");
    }

    @Test
    @H2IsEnough
    void anEmbeddedValueAndALineHaveTheirCurrencies() {
        site.declare(payers(), bills());
        site.admin()
                .save(
                        Bill.class,
                        update(2).with("charges", add().set("amount", "3").set("currency", "USD")));

        assertThat(site.admin().children(Bill.class, 2, "charges"))
                .map(row -> ((Value.Numeric) row.value("amount")).currency())
                .containsExactly("USD");
        assertThat(site.admin().children(Bill.class, 2, "posts"))
                .map(row -> ((Value.Numeric) row.value("price")).currency())
                .containsExactly("CHF");
    }

    @Test
    void aRowOfANestedInlineHasTheCurrencyOfItsRecord() {
        site.insert("extra (id, post_id, fee)", "1, 1, 1", "2, 2, 2", "3, 3, 4");
        site.declare(
                payers().sum("fees", Admin.<Payer, BigDecimal>attribute("bills.posts.extras.fee"))
                        .list("fees"),
                bills(),
                Admin.of(Post.class).tabular(Admin.<Post, List<Extra>>attribute("extras")),
                Admin.of(Extra.class).list("fee").totals("fee").sort("id"));

        assertThat(shown(site.admin(), Extra.class, "fee")).containsExactly("1.00 EUR", "2.00 EUR", "4.00 CHF");
        assertThat(totals(site.admin(), Extra.class)).containsExactly("4.00 CHF 3.00 EUR");
        assertThat(shown(site.admin(), Payer.class, "fees")).startsWith("4.00 CHF + 3.00 EUR");
    }

    @Test
    @H2IsEnough
    void wholeYenHaveNoDecimals() {
        site.sql("update bill set currency = 'JPY'");
        site.declare(payers(), bills());

        assertThat(shown(site.admin(), Bill.class, "total")).startsWith("1,000.50 JPY", "20 JPY");
    }

    @Test
    @H2IsEnough
    void aRowMayNameTheCurrencyOfTheOneReferenceThatHasIt() {
        site.declare(
                payers(),
                bills(),
                Admin.of(Post.class)
                        .list("price")
                        .sort("id")
                        .field("price", field -> field.money(attribute("currency"))));

        assertThat(shown(site.admin(), Post.class, "price")).containsExactly("4.00 EUR", "5.00 EUR", "6.00 CHF");
        assertThat(site.faults(bills().field("total", field -> field.money(attribute("coin")))))
                .singleElement()
                .asString()
                .contains("payer.coin", "agent.coin", "Give the whole path.");
    }

    @Test
    @H2IsEnough
    void theHistoryHasTheCurrencyOfEachSide() {
        site.declare(payers(), bills());
        site.admin().save(Bill.class, update(2).set("total", "21").set("currency", "EUR"));

        assertThat(new Chronicle(site.admin()).entry(0).records().getFirst().fields())
                .filteredOn(change -> change.field().name().equals("total"))
                .flatMap(change -> List.of(change.before(), change.after()))
                .map(value ->
                        plain(display().show(field(Bill.class, "total"), value).text()))
                .containsExactly("20.00 CHF", "21.00 EUR");
    }

    @Test
    @H2IsEnough
    void aSumInAFormKeepsItsCurrenciesApartWhileItsRowsAreEdited() {
        site.declare(payers().fields("name", "turnover").tabular(Admin.<Payer, List<Bill>>attribute("bills")), bills());
        Resource payers = site.resource(Payer.class);

        Evaluation foreseen = site.writer()
                .evaluate(
                        site.admin().user(),
                        payers,
                        update(2).with("bills", update(4).set("total", "5")).toChange(payers));

        assertThat(foreseen.rows().get(RowPath.ROOT).values().get("turnover").text())
                .isEqualTo("5.00 CHF; 300.50 EUR");
    }

    @Test
    @H2IsEnough
    void aLinkThatStartsWithASlashIsBelowTheContextPath() {
        site.declare(payers(), bills().field("name", FieldOptions::link));
        MockHttpServletRequest request = new MockHttpServletRequest();
        request.setContextPath("/shop");
        RequestContextHolder.setRequestAttributes(new ServletRequestAttributes(request));
        try {
            assertThat(display()
                            .show(field(Bill.class, "name"), new Value.Text("/reports/7"))
                            .href())
                    .isEqualTo("/shop/reports/7");
        } finally {
            RequestContextHolder.resetRequestAttributes();
        }
    }

    @Test
    @H2IsEnough
    void aComputedAddressWithinTheApplicationShowsAsAWord() {
        site.declare(
                payers(),
                bills().computed("report", String.class, (bill, user) -> bill.id == 1 ? "./payer?id=1" : "https://a.b")
                        .field("report", FieldOptions::link)
                        .list("report"));

        assertThat(cells(site.admin(), Bill.class, "report"))
                .map(cell -> cell.text() + " " + cell.href())
                .startsWith("Open ./payer?id=1", "https://a.b https://a.b");
    }

    @Test
    @H2IsEnough
    void aHiddenCurrencyShowsInNoAmountTotalSumOrFigure() {
        site.declare(
                payers(),
                bills().field("currency", field -> field.visibleTo(User.ADMIN))
                        .figure("Figure", it -> it.sum(attribute("total"))));

        assertThat(shown(clerk(), Bill.class, "total")).startsWith("1,000.50", "20.00");
        assertThat(totals(clerk(), Bill.class)).containsExactly("Restricted", "6.5", "Restricted");
        assertThat(clerk().list(Payer.class).getFirst().values()).doesNotContainKey("turnover");
        assertThat(clerk().accepts(Payer.class, "sort=turnover")).isFalse();
        assertThat(figure(clerk(), Bill.class).html()).isEmpty();
        assertThat(texts(figure(site.admin(), Bill.class), ".amount"))
                .containsExactly("7.00", "20.00 CHF", "1,301.00 EUR");
    }

    @Test
    void eachCurrencyHasAChartOfItsOwnWhoseBarsLeadToItsRows() {
        site.declare(
                payers().figure("Figure", it -> it.sum(attribute("turnover")).by(attribute("name"), 1)),
                bills().figure("Figure", it -> it.sum(attribute("total")).byMonth(attribute("issued"), 2)));

        Element charts = figure(site.admin(), Bill.class);

        assertThat(charts.select("li a").eachAttr("aria-label"))
                .map(MoneyTest::plain)
                .containsExactly(
                        "Jan 2020: 1,000.50 EUR",
                        "Feb 2020: 300.50 EUR",
                        "Jan 2020: 0.00 CHF",
                        "Feb 2020: 20.00 CHF",
                        "Jan 2020: 0.00",
                        "Feb 2020: 7.00");
        assertThat(charts.select("li a").getFirst().attr("href")).contains("currency=EUR");
        assertThat(texts(figure(site.admin(), Payer.class), "li"))
                .containsExactly("Ann 1,000.50 EUR", "All others 300.50 EUR", "Ann 20.00 CHF", "Di 7.00");
    }

    @Test
    @H2IsEnough
    void anEvaluationTellsTheCurrencyOfAnEditedReference() {
        site.declare(payers(), bills().field("total", field -> field.money(attribute("payer.coin"))));
        Resource bills = site.resource(Bill.class);

        Evaluation foreseen = site.writer()
                .evaluate(site.admin().user(), bills, update(1).set("payer", 2).toChange(bills));

        assertThat(foreseen.rows().get(RowPath.ROOT).values().get(Evaluation.currencyOf("total")))
                .isEqualTo(new Value.Choice("JPY"));
    }

    @Test
    @H2IsEnough
    void aFixedCurrencyAUnitAndAPercentageShowInCellsSumsAndTotals() {
        site.declare(payers(), measured());

        assertThat(shown(site.admin(), Bill.class, "taxRate")).startsWith("19.0%", "7.5%");
        assertThat(shown(site.admin(), Payer.class, "turnover")).startsWith("1,020.50 USD");
        assertThat(totals(site.admin(), Bill.class)).startsWith("1,328.00 USD", "6.5 kg");
        assertThat(site.admin().labels(Bill.class, "taxRate=0.19")).containsExactly("A");
    }

    @Test
    @H2IsEnough
    void anExportHasTheCurrenciesAndImportsUnchanged() {
        site.declare(payers(), bills());
        Clerk bills = new Clerk(site.admin(), Bill.class);
        Export.Options totalAlone = new Export.Options(FileFormat.CSV, List.of("total"), false, false);

        assertThat(Clerk.text(bills.export(Selection.all(ListQuery.ALL), totalAlone)))
                .startsWith("id,total,total._currency\n1,1000.50,EUR\n2,20.00,CHF\n");
        assertThat(Clerk.text(bills.export(FileFormat.CSV))).doesNotContain("currency of the amount");
        assertThat(Clerk.fates(bills.load(bills.export(Selection.all(ListQuery.ALL), totalAlone))))
                .containsOnly(ImportReport.Fate.UNCHANGED);
        Clerk payers = new Clerk(site.admin(), Payer.class);
        assertThat(Clerk.text(payers.export(FileFormat.CSV))).contains("\"20.00 CHF; 1000.50 EUR\",", "300.50,EUR");
        importsUnchanged(payers);
        importsUnchanged(bills);

        site.declare(payers(), measured());
        assertThat(Clerk.text(bills.export(FileFormat.CSV))).contains("Total (USD)", "Weight (kg)", ",0.190,");
        importsUnchanged(bills);
    }

    @Test
    @H2IsEnough
    void aFileMayGiveAPercentageOrAUnitButNoOtherCurrency() {
        site.declare(payers(), measured());
        Clerk bills = new Clerk(site.admin(), Bill.class);

        bills.load("id,Tax rate,Weight (kg)\n1,5.5 %,4.5 kg\n2,0.21,3\n");

        assertThat(site.rows("select tax_rate, weight from bill where id < 3 order by id"))
                .containsExactly("0.055|4.5", "0.210|3.0");
        assertThat(bills.refusals("id,total\n1,CHF 5.00\n"))
                .singleElement()
                .asString()
                .contains("This field holds USD, and not CHF.");
    }

    @Test
    @H2IsEnough
    void aWorkbooksPercentageIsStoredAsItsFieldStoresThem() {
        site.declare(payers(), measured());
        Clerk bills = new Clerk(site.admin(), Bill.class);
        byte[] workbook = bills.export(FileFormat.XLSX);

        site.declare(payers(), measured().field("taxRate", field -> field.percent(100)));
        site.sql("update bill set tax_rate = 0");
        bills.load(workbook);

        assertThat(site.rows("select tax_rate from bill where id < 3 order by id"))
                .containsExactly("19.000", "7.500");
    }

    private static void importsUnchanged(Clerk clerk) {
        for (FileFormat format : FileFormat.values()) {
            assertThat(Clerk.fates(clerk.load(clerk.export(format)))).containsOnly(ImportReport.Fate.UNCHANGED);
        }
    }

    @Test
    @H2IsEnough
    void badgesJudgeOnlyWhereDeclared() {
        site.declare(payers(), bills());
        assertThat(cells(site.admin(), Bill.class, "stage"))
                .map(ShownValue::style)
                .startsWith("choice grey", "choice blue", "choice purple");
        assertThat(cells(site.admin(), Bill.class, "overdue"))
                .map(ShownValue::style)
                .startsWith("yes", "no");

        site.declare(
                payers(),
                bills().field("stage", field -> field.badge(Tone.GREEN, Stage.PAID))
                        .field("overdue", field -> field.badge(Tone.RED, true)));
        assertThat(cells(site.admin(), Bill.class, "stage"))
                .map(ShownValue::style)
                .startsWith("choice grey", "choice grey", "choice green");
        assertThat(cells(site.admin(), Bill.class, "overdue"))
                .map(ShownValue::style)
                .startsWith("choice red", "no");
    }

    @ParameterizedTest
    @H2IsEnough
    @CsvSource({
        "/reports/7?a=b, /reports/7?a=b",
        "./bill/7, ./bill/7",
        "bill/7, bill/7",
        "//example.com/a, ''",
        "/\\example.com, ''",
        "'/\t/example.com', ''",
        "javascript:alert(1)//a/b, ''",
        "data:text/html, ''",
        "www.example.com/a, ''",
        "n/a, ''"
    })
    void aLinkMayBeRelativeButNamesNeitherAHostNorAScheme(String text, String href) {
        site.declare(payers(), bills().field("name", FieldOptions::link));

        assertThat(display()
                        .show(field(Bill.class, "name"), new Value.Text(text))
                        .href())
                .isEqualTo(href);
    }

    @Test
    @H2IsEnough
    void startUpRefusesWhatDoesNotSuitTheField() {
        assertThat(site.faults(Admin.of(Bill.class)
                        .field("name", field -> field.unit("kg"))
                        .field("total", field -> field.money("EURO"))
                        .field("total", field -> field.money(attribute("curency")))
                        .field("total", field -> field.money(attribute("payer")))
                        .field("taxRate", field -> field.percent(19))
                        .field("stage", field -> field.badge(Tone.RED, "PAYD"))
                        .field("issued", field -> field.badge(Tone.RED, true))))
                .zipSatisfy(
                        List.of(
                                "'name' is not a number",
                                "Did you mean 'EUR'?",
                                "Did you mean 'currency'?",
                                "'payer' is not one Currency, text or enum",
                                "and not 19",
                                "Did you mean 'PAID'?",
                                "so it has no badge"),
                        (fault, part) -> assertThat(fault)
                                .startsWith("Bean 'bill', field")
                                .contains(part));
    }

    private static AdminBuilder<Payer> payers() {
        return Admin.of(Payer.class)
                .sum("turnover", Admin.<Payer, BigDecimal>attribute("bills.total"))
                .list("name", "turnover")
                .sort("name")
                .allow("CLERK", VIEW);
    }

    private static AdminBuilder<Bill> bills() {
        return Admin.of(Bill.class)
                .sum("posted", Admin.<Bill, BigDecimal>attribute("posts.price"))
                .list("name", "total", "weight", "posted", "taxRate", "stage", "overdue")
                .filters("issued")
                .totals("total", "weight", "posted")
                .tabular(Admin.<Bill, List<Post>>attribute("posts"))
                .sort("name")
                .allow("CLERK", VIEW, CHANGE);
    }

    private static AdminBuilder<Bill> measured() {
        return bills().field("total", field -> field.money("USD"))
                .field("weight", field -> field.unit("kg"))
                .field("taxRate", field -> field.percent(1));
    }

    private Visitor clerk() {
        return site.as("clerk", "CLERK");
    }

    private Display display() {
        return new Display(site.registry(), ZoneOffset.UTC);
    }

    private Field field(Class<?> entity, String name) {
        return site.resource(entity).listing().columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private List<ShownValue> cells(Visitor visitor, Class<?> entity, String name) {
        return visitor.list(entity).stream()
                .map(row -> display().show(field(entity, name), row.value(name)))
                .toList();
    }

    private List<String> shown(Visitor visitor, Class<?> entity, String name) {
        return cells(visitor, entity, name).stream()
                .map(cell -> plain(cell.text()))
                .toList();
    }

    private List<String> totals(Visitor visitor, Class<?> entity) {
        return texts(
                Rendered.part(ListFigures.PART, site, visitor.user(), site.resource(entity), ListQuery.ALL, ""),
                "[data-for]:not([data-for*='='])");
    }

    private Element figure(Visitor visitor, Class<?> entity) {
        return Rendered.part(FigurePart.PART, site, visitor.user(), site.resource(entity), ListQuery.ALL, "Figure");
    }

    private static List<String> texts(Element part, String selector) {
        return part.select(selector).eachText().stream().map(MoneyTest::plain).toList();
    }

    private static String plain(String text) {
        return text.replace('\u00a0', ' ');
    }
}
