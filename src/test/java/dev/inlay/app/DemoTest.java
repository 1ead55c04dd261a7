package dev.inlay.app;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.spring.SpringServlet;
import dev.inlay.User;
import dev.inlay.accounts.Accounts;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.approval.RequestReader;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.Draft;
import dev.inlay.support.TestDatabase;
import dev.inlay.write.Outcome;
import dev.inlay.write.Problem;
import dev.inlay.write.Writer;
import dev.inlay.write.approval.Approvals;
import dev.inlay.write.approval.Decision;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRegistration;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.context.MessageSource;

/** The demo's data and declarations. The tests share one site, so none relies on a count that another changes. */
class DemoTest {

    private static final User ADMIN = User.of("admin", User.ADMIN);
    private static final User NORTH = User.of("north", "SALES");
    private static final User SOUTH = User.of("south", "SALES");
    private static final User AUDITOR = User.of("auditor", "AUDITOR");

    private static TestDatabase database;
    private static RunningSite site;

    @BeforeAll
    static void start() {
        database = TestDatabase.create();
        site = RunningSite.on(database, "--inlay.demo=true");
    }

    @AfterAll
    static void stop() {
        site.close();
        database.close();
    }

    @Test
    void itIsServedThroughVaadinsAndSecuritysStarters() throws ClassNotFoundException {
        ServletContext container = site.bean(ServletContext.class);
        ServletRegistration screens = container.getServletRegistration("inlay");

        assertThat(Class.forName(screens.getClassName())).hasSuperclass(SpringServlet.class);
        assertThat(screens.getMappings()).containsExactly("/admin/*");
        assertThat(container.getServletRegistration("springServlet")).isNull();
        assertThat(site.context().containsBean("securityFilterChainRegistration"))
                .isTrue();
        assertThat(site.context().containsBean("inlaySecurityFilter")).isFalse();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("Atmosphere"));
    }

    @Test
    void eachUserHasOneRole() {
        assertThat(Stream.of("admin", "north", "south", "auditor")
                        .map(name -> site.bean(Accounts.class)
                                .find(name)
                                .orElseThrow()
                                .getAuthorities()
                                .toString()))
                .containsExactly("[ROLE_ADMIN]", "[ROLE_SALES]", "[ROLE_SALES]", "[ROLE_AUDITOR]");
    }

    @Test
    void everyLabelHasItsGerman() {
        MessageSource messages = site.bean(MessageSource.class);

        assertThat(Labels.untranslated(site.bean(Registry.class), messages, Locale.GERMAN))
                .isEmpty();
        assertThat(Labels.untranslated(site.bean(Registry.class), messages, Locale.FRENCH))
                .contains("inlay.label.parcels");
    }

    @Test
    void everyTotalIsTheSumOfItsLines() {
        assertThat(
                        site.count(
                                "sales_order o where total <> (select coalesce(sum(quantity * unit_price), -1) from order_line where order_id = o.id)"))
                .isZero();
    }

    @Test
    void oneOrderHasAThousandLines() {
        assertThat(column("select count(*) from order_line group by order_id having count(*) > 20"))
                .containsExactly("1000");
    }

    @Test
    void coversArePictures() throws IOException {
        byte[] cover = site.jdbc()
                .queryForObject(
                        "select %s from book where cover is not null limit 1"
                                .formatted(TestDatabase.vendor().content("cover")),
                        byte[].class);

        assertThat(ImageIO.read(new ByteArrayInputStream(cover)).getHeight()).isEqualTo(180);
    }

    @Test
    void everyListAndItsFirstRecordOpenForEveryUser() {
        Reader reader = site.bean(Reader.class);
        List<Resource> resources = site.bean(Registry.class).resources();
        assertThat(resources)
                .extracting(Resource::name)
                .containsExactlyInAnyOrder("branch", "customer", "sales-order", "book", "author", "category");
        for (User user : List.of(ADMIN, NORTH, SOUTH, AUDITOR)) {
            for (Resource resource : resources) {
                Row first = reader.list(user, resource, ListQuery.ALL, Slice.first(50))
                        .getFirst();
                assertThat(reader.find(user, resource, first.key()))
                        .as("%s for %s", resource, user)
                        .isPresent();
            }
        }
    }

    @Test
    void clerksSeeTheirOwnBranchAndTheAuditorSeesBoth() {
        assertThat(visible(NORTH, "customer")).isEqualTo(site.count("customer where branch_id = 1 and not deleted"));
        assertThat(visible(SOUTH, "sales-order")).isEqualTo(site.count("sales_order where branch_id = 2"));
        assertThat(visible(AUDITOR, "sales-order")).isEqualTo(site.count("sales_order"));
        assertThat(visible(User.of("east", "SALES"), "customer")).isZero();
    }

    @Test
    void theAuditorChangesNothing() {
        assertThat(write(AUDITOR, "customer", update(1).set("city", "Elsewhere")))
                .isInstanceOfSatisfying(
                        Outcome.Refused.class,
                        refused -> assertThat(refused.problems())
                                .extracting(Problem::kind)
                                .containsOnly(Problem.Kind.FORBIDDEN));
    }

    @Test
    void oneRequestWaitsWhichTheAdministratorCanApprove() {
        Approvals approvals = site.bean(Writer.class).approvals();
        List<RequestView> waiting = approvals
                .reader()
                .page(ADMIN, RequestReader.Box.TO_DECIDE, Optional.empty(), Long.MAX_VALUE, 10)
                .requests();

        assertThat(waiting).map(request -> request.asked().username()).containsExactly("north");
        assertThat(approvals.approve(ADMIN, waiting.getFirst().key(), false)).isEqualTo(new Decision.Made());
        assertThat(site.count("customer where credit_limit = 30000")).isOne();
    }

    @Test
    void onlyAdministratorsSeeWhatABookCosts() {
        assertThat(firstBook(ADMIN).values()).containsKeys("costPrice", "margin");
        assertThat(firstBook(AUDITOR).values()).containsKey("listPrice").doesNotContainKeys("costPrice", "margin");
    }

    @Test
    void aNewCustomerJoinsTheClerksBranchUnlessAnAdministratorChooses() {
        String byClerk = save(SOUTH, "customer", add().set("name", "Gull Books").set("city", "Saltmere"));
        String byAdmin = save(
                ADMIN,
                "customer",
                add().set("name", "Tern Books").set("city", "Skelby").set("branch", 1));

        assertThat(column("select branch_id from customer where id in (?, ?) order by id", byClerk, byAdmin))
                .containsExactly("2", "1");
    }

    @Test
    void aNewOrderGetsItsNumberPricesAndTotal() {
        long taken = Long.parseLong(column(
                        "select number from sales_order where id = ?",
                        save(
                                SOUTH,
                                "sales-order",
                                add().set("customer", southernCustomer()).with("lines", add().set("book", 1))))
                .getFirst());
        BigDecimal listPrice = new BigDecimal(
                column("select list_price from book where id = 1").getFirst());

        String order = save(
                SOUTH,
                "sales-order",
                add().set("customer", southernCustomer())
                        .with(
                                "lines",
                                add().set("book", 1).set("quantity", 2),
                                add().set("book", 2).set("unitPrice", "5"))
                        .with(
                                "shipments",
                                add().with(
                                                "parcels",
                                                add().set("trackingCode", "X1").set("weight", "1.5"))));

        assertThat(column("select number from sales_order where id = ?", order))
                .containsExactly(Long.toString(taken + 1));
        assertThat(column("select total from sales_order where id = ?", order))
                .containsExactly(listPrice
                        .multiply(BigDecimal.TWO)
                        .add(new BigDecimal(5))
                        .toPlainString());
        assertThat(column(
                        "select tracking_code from parcel p join shipment s on s.id = p.shipment_id where s.order_id = ?",
                        order))
                .containsExactly("X1");
    }

    @Test
    void ordersTakenAtOnceAllGetANumber() throws Exception {
        Draft order = add().set("customer", southernCustomer()).with("lines", add().set("book", 1));
        Callable<String> saving = () -> save(SOUTH, "sales-order", order);

        Set<String> numbers = new HashSet<>();
        try (ExecutorService clerks = Executors.newFixedThreadPool(4)) {
            for (Future<String> key : clerks.invokeAll(Collections.nCopies(12, saving))) {
                numbers.addAll(column("select number from sales_order where id = ?", key.get()));
            }
        }

        assertThat(numbers).hasSize(12);
    }

    @Test
    void anEmptyOrderIsRefusedOnItsFields() {
        assertThat(write(SOUTH, "sales-order", add().with("lines", add().set("unitPrice", 5))))
                .isInstanceOfSatisfying(
                        Outcome.Refused.class,
                        refused -> assertThat(refused.problems())
                                .extracting(Problem::path)
                                .containsExactlyInAnyOrder("customer", "lines[0].book"));
    }

    @Test
    void aNewBookGetsASlug() {
        String book = save(
                ADMIN,
                "book",
                add().set("title", "Zoë’s Café: A Life!")
                        .set("isbn", "9799000000011")
                        .set("listPrice", "9.99")
                        .set("costPrice", "4")
                        .with("credits", add().set("author", 1)));

        assertThat(column("select slug from book where id = ?", book)).containsExactly("zoes-cafe-a-life");
    }

    @Test
    void pathsFollowARenamedCategory() {
        String cookery = save(ADMIN, "category", add().set("name", "Cookery"));
        String baking = save(ADMIN, "category", add().set("name", "Baking").set("parent", cookery));

        save(ADMIN, "category", update(cookery).set("name", "Food"));

        assertThat(column("select path from category where id = ?", baking)).containsExactly("Food / Baking");
    }

    @Test
    void aCategoryMovesButNotBelowItself() {
        String crafts = save(ADMIN, "category", add().set("name", "Crafts"));
        String knitting = save(ADMIN, "category", add().set("name", "Knitting"));

        save(ADMIN, "category", update(knitting).set("parent", crafts));

        assertThat(column("select path from category where id = ?", knitting)).containsExactly("Crafts / Knitting");
        assertThat(problems(ADMIN, "category", update(crafts).set("parent", knitting)))
                .containsExactly("parent: A category cannot be placed below itself.");
    }

    @Test
    void aColourIsTypedInHexAndStoredAsANumber() {
        String maps = save(ADMIN, "category", add().set("name", "Maps").set("colour", "#0001FF"));

        assertThat(column("select colour from category where id = ?", maps)).containsExactly("511");
        assertThat(open(ADMIN, "category", maps).value("colour").text()).isEqualTo("#0001ff");
        assertThat(problems(ADMIN, "category", update(maps).set("colour", "blue")))
                .containsExactly("colour: Enter a colour, such as #2980b9.");
    }

    @Test
    void aDeletedCustomerIsOnlyMarked() {
        String customer =
                save(SOUTH, "customer", add().set("name", "Wren Books").set("city", "Saltmere"));
        long before = visible(SOUTH, "customer");

        save(ADMIN, "customer", delete(customer));

        assertThat(visible(SOUTH, "customer")).isEqualTo(before - 1);
        assertThat(column("select name from customer where deleted and id = ?", customer))
                .containsExactly("Wren Books");
    }

    @Test
    void aCustomersColumnsCountAndSumTheirOrders() {
        Row customer = site.bean(Reader.class)
                .list(
                        SOUTH,
                        resource("customer"),
                        ListQuery.ALL.withSort(List.of(new ListQuery.Order("turnover", true))),
                        Slice.first(1))
                .getFirst();

        assertThat(
                        column(
                                "select concat(count(*), '|', sum(total), ' ', currency) from sales_order group by customer_id, branch_id, currency having branch_id = 2 order by sum(total) desc limit 1"))
                .containsExactly(customer.value("orderCount").text() + "|"
                        + customer.value("turnover").text());
    }

    @Test
    void anOrderRecordsWhoChangedItAndIsNotDueBeforeItWasTaken() {
        String order = save(
                SOUTH, "sales-order", add().set("customer", southernCustomer()).with("lines", add().set("book", 1)));

        save(ADMIN, "sales-order", update(order).with("lines", add().set("book", 2)));

        assertThat(column("select changed_by from sales_order where changed_at is not null and id = ?", order))
                .containsExactly("admin");
        assertThat(problems(SOUTH, "sales-order", update(order).set("dueOn", "2001-01-01")))
                .containsExactly("dueOn: This is before the day of the order.");
    }

    @Test
    void onlyAnAdministratorDeletesAnOrderWithShipments() {
        String order = save(
                SOUTH,
                "sales-order",
                add().set("customer", southernCustomer())
                        .with("lines", add().set("book", 1))
                        .with("shipments", add()));

        assertThat(problems(SOUTH, "sales-order", delete(order)))
                .containsExactly(": This order has shipments, so only an administrator can delete it.");
        save(ADMIN, "sales-order", delete(order));

        assertThat(column("select id from sales_order where id = ?", order)).isEmpty();
    }

    private static Row open(User user, String name, String key) {
        Resource resource = resource(name);
        return site.bean(Reader.class)
                .find(user, resource, resource.entity().key().parse(key).orElseThrow())
                .orElseThrow();
    }

    private static List<String> problems(User user, String name, Draft draft) {
        return write(user, name, draft) instanceof Outcome.Refused refused
                ? refused.problems().stream()
                        .map(problem -> problem.path() + ": " + problem.message())
                        .toList()
                : List.of();
    }

    private static String southernCustomer() {
        return column("select min(id) from customer where branch_id = 2").getFirst();
    }

    private static Row firstBook(User user) {
        return site.bean(Reader.class)
                .list(user, resource("book"), ListQuery.ALL, Slice.first(1))
                .getFirst();
    }

    private static long visible(User user, String name) {
        return site.bean(Reader.class).count(user, resource(name), ListQuery.ALL);
    }

    private static String save(User user, String name, Draft draft) {
        Outcome outcome = write(user, name, draft);
        assertThat(outcome).as("%s", outcome).isInstanceOf(Outcome.Saved.class);
        return ((Outcome.Saved) outcome).key().text();
    }

    private static Outcome write(User user, String name, Draft draft) {
        return site.bean(Writer.class).write(user, resource(name), draft.toChange(resource(name)));
    }

    private static Resource resource(String name) {
        return site.bean(Registry.class).resource(name).orElseThrow();
    }

    private static List<String> column(String sql, Object... parameters) {
        // The keys come as texts, which PostgreSQL does not compare with numbers.
        Object[] typed = Stream.of(parameters)
                .map(value -> value instanceof String key && key.matches("\\d+") ? Long.valueOf(key) : value)
                .toArray();
        return site.jdbc().queryForList(sql, String.class, typed);
    }
}
