package dev.inlay.read.sql.kept;

import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Role.role;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.database.HostDatabase;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Role;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Visitor;
import dev.inlay.text.Language;
import jakarta.persistence.EntityManagerFactory;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.stat.Statistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.context.support.StaticMessageSource;

/** A query is built once for all who would get the same, and serves nobody else. */
class StatementsTest {

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    /** How often Hibernate found a plan, and how often it kept a new one. Only a query that is not built anew has one. */
    private record Plans(long found, long added) {}

    @BeforeEach
    void declare() {
        Shop.stock(site);
        site.declare(
                customers(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name())),
                Admin.of(Product.class).allow("SALES", VIEW),
                invoices());
    }

    @Test
    void aPageOfTheApiIsBuiltByTheFirstRequestAndPlannedByTheSecond() {
        Runnable page = () -> assertThat(
                        api.admin().get("invoice?sort=id&expand=lines").is(200).texts("results/reference"))
                .containsExactly("N-1", "S-1");

        assertThat(plans(page)).isEqualTo(new Plans(0, 0));
        assertThat(plans(page)).isEqualTo(new Plans(0, 3));
        assertThat(plans(page)).isEqualTo(new Plans(3, 0));
    }

    @Test
    void soAreAListItsCountARecordAndItsInline() {
        Visitor north = site.as("north", "SALES");
        Runnable screens = () -> {
            assertThat(north.labels(Customer.class)).containsExactly("Amy", "Ann");
            assertThat(north.count(Customer.class)).isEqualTo(2);
            assertThat(north.open(Invoice.class, 1).label()).isEqualTo("N-1");
            assertThat(north.cells(Invoice.class, 1, "lines", "product")).containsExactly("Skis", "Olives");
        };
        screens.run();
        int statements = site.wire().record(screens).size();

        assertThat(plans(screens)).isEqualTo(new Plans(statements, 0));
    }

    @Test
    void laterPagesShareTheirQueriesWhateverTheCursorHolds() {
        site.insert("customer (id, name)", 9, n -> "%d, 'Cy %d'".formatted(10 + n, n));
        ApiClient admin = api.admin();
        List<String> names = site.rows("select name from customer order by name");
        Runnable walk = () ->
                assertThat(admin.walk("customer?sort=name&limit=3", "name")).isEqualTo(names);
        repeat(walk);

        assertThat(plans(walk)).isEqualTo(new Plans(8, 0));
    }

    @Test
    void usersWhoDifferInAScopesValueShareAQueryAndNotItsRows() {
        Function<String, List<String>> customers =
                name -> site.as(name, "SALES").column(Invoice.class, "customer", "sort=reference");
        assertThat(customers.apply("north")).containsExactly("Ann", "(withheld)");
        assertThat(customers.apply("north")).containsExactly("Ann", "(withheld)");

        assertThat(plans(() -> {
                    assertThat(customers.apply("south")).containsExactly("(withheld)", "Bob");
                    assertThat(customers.apply("west")).containsExactly("(withheld)", "(withheld)");
                }))
                .isEqualTo(new Plans(4, 0));
    }

    @Test
    void eachSetOfRolesGetsItsOwnLabelsAndReferences() {
        site.declare(
                customers(user -> user.hasRole("CHIEF") ? Scope.all() : Scope.is("city", "Oslo"))
                        .title("name", "city")
                        .field("city", field -> field.visibleTo("POST")),
                invoices());

        repeat(() -> {
            assertThat(customersOfInvoices("SALES", "CHIEF", "POST")).containsExactly("Ann Oslo", "Bob Rome");
            assertThat(customersOfInvoices("SALES", "CHIEF")).containsExactly("Ann", "Bob");
            assertThat(customersOfInvoices("SALES", "POST")).containsExactly("Ann Oslo", "(withheld)");
            assertThat(customersOfInvoices("SALES")).containsExactly("Ann", "(withheld)");
        });
    }

    @Test
    @H2IsEnough
    void anEditOfAStoredRoleHoldsAtOnce() {
        site.declare(Role.ON, Admin.of(Customer.class), Admin.of(Invoice.class).list("reference", "customer"));
        role().on(Invoice.class, VIEW).on(Customer.class, VIEW).store(site, "Clerk");
        repeat(() -> assertThat(customersOfInvoices("Clerk")).containsExactly("Ann", "Bob"));

        role().on(Invoice.class, VIEW)
                .on(Customer.class, VIEW)
                .where("branch.name")
                .store(site, "Clerk");
        repeat(() -> assertThat(customersOfInvoices("Clerk")).containsExactly("Ann", "(withheld)"));

        role().on(Invoice.class, VIEW).on(Customer.class, VIEW).hide("name").store(site, "Clerk");
        assertThat(customersOfInvoices("Clerk")).containsExactly("Customer 1", "Customer 2");
    }

    @Test
    @H2IsEnough
    void aLabelIsInEachUsersLanguage() {
        site.sql("update customer set name = ''");
        StaticMessageSource host = new StaticMessageSource();
        host.addMessage("inlay.label.customer", Locale.GERMAN, "Kunde");
        Function<Locale, String> label = locale -> Language.of(locale, host)
                .during(() -> site.admin().open(Customer.class, 1).label());

        repeat(() -> {
            assertThat(label.apply(Locale.UK)).isEqualTo("Customer 1");
            assertThat(label.apply(Locale.GERMAN)).isEqualTo("Kunde 1");
        });
    }

    @Test
    void aDayThatMovesIsAParameter() {
        site.sql("update customer set since = ? where id = 1", LocalDate.of(2026, 1, 1));
        site.sql("update customer set since = ? where id = 2", LocalDate.of(2026, 1, 2));
        AtomicReference<LocalDate> day = new AtomicReference<>(LocalDate.of(2026, 1, 1));
        Scope<Customer> ofTheDay = Scope.is("since", (Scope.Day) today -> day.get());
        site.declare(customers(user -> ofTheDay), invoices());
        repeat(() -> assertThat(customersOfInvoices("SALES")).containsExactly("Ann", "(withheld)"));

        day.set(LocalDate.of(2026, 1, 2));

        assertThat(plans(() -> assertThat(customersOfInvoices("SALES")).containsExactly("(withheld)", "Bob")))
                .isEqualTo(new Plans(2, 0));
    }

    @Test
    @H2IsEnough
    void theApplicationsOwnCriteriaAreAskedEachTime() {
        AtomicReference<String> city = new AtomicReference<>("Oslo");
        Scope<Customer> there = Scope.where((root, query, builder) -> builder.equal(root.get("city"), city.get()));
        site.declare(customers(user -> there), invoices());
        repeat(() -> assertThat(customersOfInvoices("SALES")).containsExactly("Ann", "(withheld)"));
        repeat(() -> assertThat(site.as("sue", "SALES").labels(Customer.class)).containsExactly("Ann"));

        city.set("Rome");

        assertThat(customersOfInvoices("SALES")).containsExactly("(withheld)", "Bob");
        assertThat(site.as("sue", "SALES").labels(Customer.class)).containsExactly("Bob");
    }

    @Test
    void keysGiveJustTheirRowsAsARangeAsAPaddedListAndBeyondThat() {
        site.insert("product (id, name)", 700, n -> (n + 3) + ", 'More'");
        List<IntPredicate> choices = List.of(
                n -> n == 7,
                n -> n < 4,
                n -> n % 50 == 0,
                n -> n % 7 == 0,
                n -> n % 20 == 1,
                n -> n % 2 == 0,
                n -> n <= 30,
                n -> n > 100,
                n -> n % 6 != 0,
                n -> n <= 60 && n != 9,
                n -> n > 200 && n % 10 != 0);
        EntityModel product = site.resource(Product.class).entity();
        Access access = site.registry().access(site.admin().user());
        HostDatabase database = site.application().bean(HostDatabase.class);

        repeat(() -> choices.forEach(chosen -> {
            List<Key> keys = IntStream.rangeClosed(1, 700)
                    .filter(chosen)
                    .mapToObj(n -> product.key().parse(String.valueOf(n)).orElseThrow())
                    .toList();
            Set<Key> found = database.read(session -> new Queries(session, access)
                    .labels(product, Condition.keyIn(keys))
                    .keySet());
            assertThat(found).containsExactlyInAnyOrderElementsOf(keys);
        }));
    }

    @Test
    @H2IsEnough
    void requestsThatComeOnceLeaveNoPlanAndPushOutNoneThatIsInUse() {
        Runnable usual = () -> site.admin().labels(Customer.class);
        repeat(usual);

        assertThat(plans(
                        () -> IntStream.range(0, 2 * StatementCache.MOST_RECENT).forEach(this::countOfAKind)))
                .isEqualTo(new Plans(0, 0));
        assertThat(plans(usual)).isEqualTo(new Plans(2, 0));
        assertThat(plans(() -> countOfAKind(0))).as("built anew").isEqualTo(new Plans(0, 0));
    }

    @Test
    @H2IsEnough
    void theApplicationsCacheGetsOnlySoManyPlans() {
        Plans plans =
                plans(() -> IntStream.range(0, StatementCache.MOST_PLANNED + 10).forEach(kind -> {
                    countOfAKind(kind);
                    countOfAKind(kind);
                }));

        assertThat(plans.added()).isEqualTo(StatementCache.MOST_PLANNED);
    }

    @Test
    @H2IsEnough
    void aQueryWithVeryManyValuesIsNotKept() {
        String[] filters = Stream.of("name", "email", "city", "credit")
                .flatMap(field -> IntStream.range(0, 51).mapToObj(n -> field + "=" + n))
                .toArray(String[]::new);

        assertThat(plans(() -> repeat(() -> site.admin().count(Customer.class, filters))))
                .isEqualTo(new Plans(0, 0));
    }

    @Test
    void usersAtTheSameTimeEachGetTheirOwnRows() {
        AtomicInteger threads = new AtomicInteger();
        Together.run(6, () -> {
            int kind = threads.getAndIncrement() % 3;
            Visitor user = kind == 2 ? site.admin() : site.as(kind == 0 ? "north" : "south", "SALES");
            for (int i = 0; i < 20; i++) {
                assertThat(user.column(Invoice.class, "customer", "sort=reference"))
                        .containsExactly(kind == 1 ? "(withheld)" : "Ann", kind == 0 ? "(withheld)" : "Bob");
            }
        });
    }

    /** Each number gives another set of filters. */
    private void countOfAKind(int kind) {
        List<String> filters = List.of(
                "name=x",
                "email=x",
                "city=x",
                "credit=1",
                "tier=GOLD",
                "active=true",
                "since=2026-01-01",
                "id=1",
                "branch=1");
        site.admin()
                .count(
                        Customer.class,
                        IntStream.range(0, filters.size())
                                .filter(bit -> ((kind + 1) >> bit & 1) == 1)
                                .mapToObj(filters::get)
                                .toArray(String[]::new));
    }

    private List<String> customersOfInvoices(String... roles) {
        return site.as("north", roles).column(Invoice.class, "customer", "sort=reference");
    }

    private static AdminBuilder<Customer> customers(Function<User, Scope<Customer>> scope) {
        return Admin.of(Customer.class).allow("SALES", VIEW).scope(scope);
    }

    private static AdminBuilder<Invoice> invoices() {
        return Admin.of(Invoice.class)
                .allow("SALES", VIEW)
                .list("reference", "customer")
                .tabular(Invoice::getLines);
    }

    /** Often enough for a query to be built, to get its plan, and to be sent by that. */
    private static void repeat(Runnable requests) {
        for (int i = 0; i < 3; i++) {
            requests.run();
        }
    }

    private Plans plans(Runnable requests) {
        Statistics statistics = site.application()
                .bean(EntityManagerFactory.class)
                .unwrap(SessionFactory.class)
                .getStatistics();
        statistics.clear();
        statistics.setStatisticsEnabled(true);
        try {
            requests.run();
            return new Plans(statistics.getQueryPlanCacheHitCount(), statistics.getQueryPlanCacheMissCount());
        } finally {
            statistics.setStatisticsEnabled(false);
        }
    }
}
