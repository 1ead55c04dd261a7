package dev.inlay.read;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.update;
import static dev.inlay.support.Visitor.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.value.Value;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.summary.DateSpan;
import dev.inlay.read.summary.Interval;
import dev.inlay.read.summary.RowGroup;
import dev.inlay.read.summary.SummaryReader;
import dev.inlay.read.summary.Totals;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Branch;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SummariesTest {

    private static final User ADMIN = User.of("admin", User.ADMIN);
    private static final User NORTH = User.of("north", "SALES");

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    /** A seller sees every invoice, but only the customers and products of their own branch. */
    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.insert("invoice (id, reference, customer_id)", "3, 'N-2', 1", "4, 'X', null", "5, 'N-3', 3");
        site.declare(
                Admin.of(Branch.class).allow("SALES", VIEW),
                Admin.of(Line.class).allow("SALES", VIEW),
                byBranch(Product.class),
                byBranch(Customer.class)
                        .title("branch.name", "name")
                        .list("name", "credit", "tier", "active", "since", "seenAt", "email")
                        .filters("since", "seenAt", "tier")
                        .field("email", field -> field.visibleTo(User.ADMIN))
                        .field("credit", field -> field.visibleTo("BOSS")),
                Admin.of(Invoice.class)
                        .count("lineCount", Invoice::getLines)
                        .sum("quantity", Admin.<Invoice, Integer>attribute("lines.quantity"))
                        .list("reference", "customer", "customer.city", "customer.credit", "customer.since")
                        .list("lineCount", "quantity", "lines.product")
                        .allow("SALES", VIEW));
    }

    @Test
    void sumsStoredValuesThoseAcrossReferencesAndAggregatesInOneStatement() {
        List<Field> fields = Stream.of("customer.credit", "lineCount", "quantity")
                .map(name -> field(Invoice.class, name))
                .toList();

        Totals all = summaries().totals(ADMIN, site.resource(Invoice.class), query(), fields);

        assertThat(site.wire().record(() -> summaries().totals(ADMIN, site.resource(Invoice.class), query(), fields)))
                .hasSize(1);
        assertThat(all.count()).isEqualTo(5);
        assertThat(fields).map(field -> all.sum(field).orElseThrow().text()).containsExactly("900.00", "3", "6");
    }

    @Test
    void aSumLeavesOutRowsThatAreOutOfScopeAndAHiddenFieldHasNone() {
        User boss = User.of("north", "SALES", "BOSS");

        assertThat(sum(boss, Customer.class, "credit")).contains("500.00");
        assertThat(sum(boss, Invoice.class, "customer.credit")).contains("800.00");
        assertThat(sum(boss, Customer.class, "credit", "q=nobody")).contains("0.00");
        assertThat(sum(User.of("north", "BOSS"), Customer.class, "credit")).contains("0.00");
        assertThat(sum(NORTH, Customer.class, "credit")).isEmpty();
        assertThat(sum(NORTH, Invoice.class, "customer.credit")).isEmpty();
    }

    @Test
    void groupsByAValueWithNullAsAGroup() {
        site.sql("update customer set tier = 'GOLD', active = true where id < 3");

        assertThat(groups(ADMIN, Customer.class, "tier", null, 9)).containsExactly("GOLD=2", "=1");
        assertThat(groups(ADMIN, Customer.class, "active", "credit", 9)).containsExactly("true=400.00", "=200.00");
        assertThat(groups(ADMIN, Invoice.class, "customer", "quantity", 2))
                .containsExactly("north Ann=3", "south Bob=3");
    }

    @Test
    void aRowThatTheUserMayNotViewIsInNoGroup() {
        assertThat(groups(NORTH, Invoice.class, "customer", null, 9))
                .containsExactly("north Ann=2", "=1", "north Amy=1");
        assertThat(groups(NORTH, Invoice.class, "customer.city", null, 9)).containsExactly("Oslo=2", "=1", "Bergen=1");
        assertThat(groups(NORTH, Customer.class, "email", null, 9)).isEmpty();
        assertThat(groups(NORTH, Customer.class, "tier", "credit", 9)).isEmpty();
    }

    @Test
    void acrossACollectionARowCountsOnceForEachOfItsValues() {
        site.insert("line (id, invoice_id, product_id, quantity, code)", "4, 1, 1, 1, 'c'");

        assertThat(groups(ADMIN, Invoice.class, "lines.product", null, 9)).containsExactly("Olives=2", "Skis=1");
        assertThat(groups(NORTH, Invoice.class, "lines.product", null, 9)).containsExactly("Skis=1");
    }

    @Test
    void groupsByMonthsWithTheGapsFilled() {
        set("since", "2025-12-31", "2026-01-01", "2026-03-31");
        List<Interval> months =
                new Interval(Interval.Unit.MONTH, LocalDate.of(2026, 1, 15)).through(LocalDate.of(2026, 3, 1));

        assertThat(counts(ADMIN, Customer.class, "since", query(), months)).containsExactly(1L, 0L, 1L);
        assertThat(counts(ADMIN, Customer.class, "since", query(), months.subList(0, 1)))
                .containsExactly(1L);
        assertThat(counts(NORTH, Invoice.class, "customer.since", query(), months))
                .containsExactly(0L, 0L, 1L);
    }

    @Test
    void anInstantCountsForItsDayInTheUsersZoneLikeInTheFilter() {
        set("seenAt", "2026-10-24T22:00:00Z", "2026-10-25T22:59:59.999999Z", "2026-10-25T23:00:00Z");
        ListQuery berlin = ListQuery.parse(Map.of(), ZoneId.of("Europe/Berlin"));
        Resource customers = site.resource(Customer.class);
        Field seenAt = field(Customer.class, "seenAt");
        List<Interval> days =
                new Interval(Interval.Unit.DAY, LocalDate.of(2026, 10, 24)).through(LocalDate.of(2026, 10, 26));

        assertThat(counts(ADMIN, Customer.class, "seenAt", berlin, days)).containsExactly(0L, 2L, 1L);
        assertThat(days)
                .map(day -> site.reader().count(ADMIN, customers, day.narrow(berlin, seenAt)))
                .containsExactly(0L, 2L, 1L);
        assertThat(summaries().span(ADMIN, customers, berlin, seenAt))
                .contains(new DateSpan(LocalDate.of(2026, 10, 25), LocalDate.of(2026, 10, 26)));
    }

    @Test
    void yearsReachToTheEndOfTheCalendar() {
        set("since", "1990-05-05", "9999-12-31", "2026-01-01");
        List<Interval> years =
                new Interval(Interval.Unit.YEAR, LocalDate.of(1990, 5, 5)).through(LocalDate.of(9999, 12, 31));

        List<Long> counts = counts(ADMIN, Customer.class, "since", query(), years);

        assertThat(IntStream.range(0, counts.size())
                        .filter(i -> counts.get(i) == 1)
                        .map(i -> 1990 + i))
                .containsExactly(1990, 2026, 9999);
    }

    @Test
    void theSpanIsThatOfTheDatesThatTheUserMayView() {
        Resource invoices = site.resource(Invoice.class);
        Field since = field(Invoice.class, "customer.since");
        assertThat(summaries().span(NORTH, invoices, query(), since)).isEmpty();

        set("since", "2020-01-01", "1999-01-01", "2021-01-01");

        assertThat(summaries().span(NORTH, invoices, query(), since))
                .contains(new DateSpan(LocalDate.of(2020, 1, 1), LocalDate.of(2021, 1, 1)));
    }

    @Test
    @H2IsEnough
    void aStoredRoleLimitsAndHidesWhatIsSummed() {
        site.declare(
                Role.ON,
                Admin.of(Customer.class).list("name", "credit"),
                Admin.of(Invoice.class).list("reference", "customer.city", "customer.credit"));
        Role role = Role.role().all(Invoice.class).all(Customer.class).where("branch.name");
        role.store(site, "Clerk");

        assertThat(sum(User.of("north", "Clerk"), Customer.class, "credit")).contains("500.00");
        assertThat(groups(User.of("north", "Clerk"), Invoice.class, "customer.city", null, 9))
                .contains("Oslo=2")
                .noneMatch(group -> group.contains("Rome"));
        role.hide("credit").store(site, "Clerk");
        assertThat(sum(User.of("north", "Clerk"), Invoice.class, "customer.credit"))
                .isEmpty();
    }

    private static <T> AdminBuilder<T> byBranch(Class<T> entity) {
        return Admin.of(entity)
                .allow("SALES", VIEW)
                .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name()));
    }

    /** Gives Ann, Bob and Amy a value each. */
    private void set(String field, String... values) {
        for (int i = 0; i < values.length; i++) {
            site.admin().save(Customer.class, update(i + 1).set(field, values[i]));
        }
    }

    private Optional<String> sum(User user, Class<?> entity, String name, String... parameters) {
        Field field = field(entity, name);
        return summaries()
                .totals(user, site.resource(entity), query(parameters), List.of(field))
                .sum(field)
                .map(Value::text);
    }

    private List<String> groups(User user, Class<?> entity, String by, String summed, int top) {
        Optional<Field> sum = Optional.ofNullable(summed).map(name -> field(entity, name));
        return summaries().byValue(user, site.resource(entity), query(), field(entity, by), sum, top).stream()
                .map(group -> Visitor.shown(group.key()) + "=" + group.amount().toPlainString())
                .toList();
    }

    private List<Long> counts(User user, Class<?> entity, String by, ListQuery query, List<Interval> intervals) {
        return summaries()
                .byInterval(user, site.resource(entity), query, field(entity, by), Optional.empty(), intervals)
                .stream()
                .map(RowGroup::count)
                .toList();
    }

    private Field field(Class<?> entity, String name) {
        return site.resource(entity).listing().columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private SummaryReader summaries() {
        return site.reader().summaries();
    }
}
