package dev.inlay.behaviour;

import static dev.inlay.Operation.VIEW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

import dev.inlay.Action;
import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.RecordView;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.javaapi.ActionCalls;
import dev.inlay.javaapi.ActionCalls.FileOutcome;
import dev.inlay.model.value.Key;
import dev.inlay.read.limit.HeapBudget;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.registry.Resource;
import dev.inlay.registry.action.RowOutput;
import dev.inlay.registry.resolve.DeclarationWarnings;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Contract;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.Shop.Product;
import dev.inlay.support.TestSite;
import dev.inlay.write.Problem;
import dev.inlay.write.Progress;
import jakarta.validation.constraints.NotNull;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.http.ContentDisposition;

@H2IsEnough
class LinkAndDownloadTest {

    record Place(@NotNull String city, Product product) {}

    private static final Action<Customer> NAMES = Action.download(
            "Names",
            (customers, inlay) ->
                    text("names.txt", customers.stream().map(RecordView::label).collect(Collectors.joining(" "))));

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Shop.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private final AdminBuilder<Customer> customers = Admin.of(Customer.class)
            .scope(user -> user.isAdmin() ? Scope.all() : Scope.is("branch.name", user.name()))
            .allow("SALES", VIEW);

    @BeforeEach
    void stock() {
        Shop.stock(site);
    }

    @Test
    void aLinkHasTheValuesOfItsRowEncoded() {
        site.sql("update customer set city = ? where id = 1", "Å/../?a=1&b #$1");
        site.declare(
                customers.action(
                        Action.link("Map", "https://example.com/{city}?id={id}&in={branch}&of={branch.name} x")),
                Admin.of(Invoice.class).action(Action.link("Codes", "/codes?all={lines.code}")),
                Admin.of(Line.class));

        assertThat(api.admin().get("customer/1/map").text("url"))
                .isEqualTo("https://example.com/%C3%85%2F..%2F%3Fa%3D1%26b%20%23%241?id=1&in=1&of=north%20x");
        assertThat(api.admin().get("invoice/1/codes").text("url")).isEqualTo("/codes?all=a,b");
    }

    @Test
    void aClientGetsALinkWithinTheSiteFromTheServersRoot() {
        site.declare(customers
                .action(Action.link("Bills", "invoice?customer={id}&q={branch.name} x"))
                .action(Action.link("Write", "mailto:{email}")));

        assertThat(api.admin().get("customer/1/bills").text("url")).isEqualTo("/invoice?customer=1&q=north%20x");
        assertThat(api.admin().get("customer/1/write").text("url")).isEqualTo("mailto:ann%40example.com");
    }

    @Test
    void thereIsNoLinkWhereAValueIsMissingOrHidden() {
        site.sql("update customer set city = '..' where id = 1");
        site.declare(
                customers
                        .field("credit", field -> field.visibleTo("BOSS"))
                        .action(Action.link("Write", "mailto:{email}"))
                        .action(Action.link("Map", "/map/{city}/large"))
                        .action(Action.link("Rating", "https://example.com/{credit}")),
                Admin.of(Invoice.class)
                        .action(Action.link("Map", "/map/{customer.city}"))
                        .allow("SALES", VIEW));

        assertThat(offers(Customer.class, 1, "SALES")).containsExactly("Write");
        assertThat(offers(Customer.class, 3, "SALES", "BOSS")).containsExactly("Map", "Rating");
        assertThat(offers(Invoice.class, 2, "SALES")).isEmpty();
        north().get("customer/1/rating").is(409);
    }

    @Test
    void startUpRefusesAnAddressThatCouldBeAnythingElse() {
        List<String> addresses = List.of(
                "javascript:alert({id})",
                " javascript:x",
                "{email}",
                "java{city}",
                "//example.com",
                "data:text/html,x",
                "/\\example.com",
                "https://example.com/{id",
                "/{password}",
                "/{citty}");
        IntStream.range(0, addresses.size()).forEach(i -> customers.action(Action.link("Link " + i, addresses.get(i))));
        customers.action(NAMES).action(Action.of("Names", (customer, user) -> {}));
        customers.action(NAMES.when(Scope.is("cty", "Oslo")));
        customers.action(Action.<Customer>link("Asks", "/x").confirm("Really?"));

        assertThat(site.faults(customers))
                .hasSize(addresses.size() + 3)
                .allMatch(fault -> fault.startsWith("Bean 'customer', action: "))
                .anyMatch(fault -> fault.contains("'citty'") && fault.endsWith("Did you mean 'city'?"));
    }

    @Test
    void startUpRefusesALabelThatWouldHideAListFromTheRestApi() {
        assertThat(site.faults(Admin.of(Invoice.class).action(Action.link("Lines", "/lines"))))
                .singleElement()
                .asString()
                .contains("action: The REST API has the list 'lines'");
    }

    @Test
    void startUpWarnsOfARoleThatMayNotViewTheRecord() {
        site.declare(customers.action(NAMES.onlyFor("SALES", "PACKER")));

        assertThat(new DeclarationWarnings(site.registry(), Set::of).all())
                .filteredOn(warning -> warning.contains("onlyFor"))
                .singleElement()
                .asString()
                .contains("onlyFor: The role 'PACKER' by itself can never use 'Names'");
    }

    @Test
    void bothNeedOnlyTheRightToViewAndGoByScopesRolesAndTheirCondition() {
        Scope<Customer> large = Scope.in("city", List.of("Oslo", "Rome"));
        site.declare(
                Map.of("inlay.read-only", "true"),
                customers
                        .action(NAMES.when(large))
                        .action(Action.<Customer>link("Map", "/map/{city}")
                                .when(large)
                                .onlyFor("BOSS")));

        assertThat(north().get("customer/1/names").is(200).body()).isEqualTo("Ann");
        north().get("customer/2/names").is(404);
        north().get("customer/3/names").is(409);
        north().get("customer/1/map").is(403);
        north().post("customer/1/names", "").is(405);
        assertThat(north().get("customer/_download/names").is(200).body()).isEqualTo("Ann");
        assertThat(api.admin()
                        .get("customer/_download/names?sort=-name")
                        .is(200)
                        .body())
                .isEqualTo("Bob Ann");
        api.admin().get("customer/_download/names?city=Bergen").is(409);
        api.as("north", "GUEST").get("customer/_download/names").is(403);
        assertThat(api.as("north", "SALES", "BOSS").get("customer/1/map").text("url"))
                .isEqualTo("/map/Oslo");
        assertThat(new Contract(api.admin()).messages()).isEmpty();
    }

    @Test
    void aCommandGivesALinkOrAFileToThoseThatItIsGrantedTo() {
        site.offer(
                Command.link("Portal", "https://example.com/portal"),
                Command.download(
                                "Count",
                                Place.class,
                                (place, inlay) -> text(
                                        "count.txt",
                                        place.product().name
                                                + inlay.on(Customer.class)
                                                        .where(Customer::getCity, place.city())
                                                        .count()))
                        .grantTo("SALES"));
        site.declare(
                Map.of("inlay.read-only", "true"),
                customers,
                Admin.of(Product.class).allow("SALES", VIEW));

        north().get("_commands/portal").is(403);
        assertThat(api.admin().get("_commands/portal").text("url")).isEqualTo("https://example.com/portal");
        assertThat(north().get("_commands/count").errors()).containsExactly("422 city");
        assertThat(north().get("_commands/count?city=Rome&product=1").is(200).body())
                .isEqualTo("Skis0");
        assertThat(api.admin()
                        .get("_commands/count?city=Rome&product=1")
                        .is(200)
                        .body())
                .isEqualTo("Skis1");
        assertThat(new Contract(api.admin()).messages()).isEmpty();
    }

    @Test
    void aDownloadCannotWrite() {
        site.declare(customers.action(Action.download("Sly", (rows, inlay) -> {
            inlay.on(Customer.class).change(1, edit -> edit.set(Customer::getCity, "Pisa"));
            return text("sly.txt", "");
        })));

        api.admin().get("customer/1/sly").is(500);

        assertThat(site.rows("select city from customer where id = 1")).containsExactly("Oslo");
    }

    @Test
    void aFileNameStaysText() {
        site.declare(customers.action(
                Action.download("Card", (rows, inlay) -> text("../Å\"; x=\r\nSet-Cookie: a.txt", "x"))));

        Answer answer = api.admin().get("customer/1/card").is(200);

        ContentDisposition disposition = ContentDisposition.parse(answer.header("Content-Disposition"));
        assertThat(disposition.isAttachment()).isTrue();
        assertThat(disposition.getFilename()).isEqualTo(".._Å\"; x=_Set-Cookie: a.txt");
        assertThat(answer.header("Content-Type") + answer.header("Set-Cookie")).isEqualTo("text/plain");
    }

    @Test
    void aFailureHalfWayIsNotTakenForAWholeFile() {
        site.declare(customers
                .action(failingAfter("Early", 0))
                .action(failingAfter("Late", 100_000))
                .action(Action.download("Refused", (rows, inlay) -> {
                    throw new RefusedException("There is nothing to print.");
                })));

        assertThat(api.admin().get("customer/1/early").is(500).header("Content-Disposition"))
                .isEmpty();
        assertThat(api.admin().get("customer/1/late").is(500).header("Content-Disposition"))
                .isEmpty();
        assertThat(api.admin().get("customer/1/refused").detail()).isEqualTo("422 There is nothing to print.");
    }

    @Test
    void aClientThatReadsSlowlyHoldsNoShareOfTheHeap() throws IOException {
        int moreThanSocketsBuffer = 16 << 20;
        site.declare(customers.action(Action.download("Large", (rows, inlay) -> {
            HeapReservation.take(moreThanSocketsBuffer);
            return new Action.Download("a.txt", "text/plain", out -> out.write(new byte[moreThanSocketsBuffer]));
        })));
        ApiClient client = api.admin();
        URLConnection connection =
                URI.create(client.root() + "customer/1/large").toURL().openConnection();
        client.headers().forEach(connection::setRequestProperty);

        try (InputStream unread = connection.getInputStream()) {
            assertThatNoException().isThrownBy(() -> HeapReservation.check(HeapBudget.size()));
            assertThat(unread.transferTo(OutputStream.nullOutputStream())).isEqualTo(moreThanSocketsBuffer);
        }
    }

    @Test
    void aScreenLearnsHowTheContentEndedBeforeTheBrowserFetchesIt() throws IOException {
        site.declare(customers
                .field("credit", field -> field.visibleTo("BOSS"))
                .action(NAMES)
                .action(failingAfter("Late", 100_000))
                .action(Action.download(
                        "Credit",
                        (rows, inlay) -> new Action.Download(
                                "a.txt",
                                "text/plain",
                                out -> out.write(
                                        String.valueOf(rows.getFirst().get(Admin.<Customer, Object>attribute("credit")))
                                                .getBytes(StandardCharsets.UTF_8))))));

        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        ((FileOutcome.Ready) finished("names", Progress.NONE).orElseThrow())
                .file()
                .write(sent);
        assertThat(sent.toString(StandardCharsets.UTF_8)).isEqualTo("Ann");
        assertThat(((FileOutcome.Refused) finished("credit", Progress.NONE).orElseThrow()).problems())
                .extracting(Problem::kind)
                .containsExactly(Problem.Kind.FORBIDDEN);
        assertThatExceptionOfType(UncheckedIOException.class).isThrownBy(() -> finished("late", Progress.NONE));
        assertThat(finished("late", rows -> false)).isEmpty();
    }

    private Optional<FileOutcome> finished(String name, Progress progress) {
        Resource resource = site.resource(Customer.class);
        RowOutput output = site.registry().actions().output(resource, name).orElseThrow();
        FileOutcome begun = new ActionCalls(site.registry(), site.reader(), site.writer(), User.of("north", "SALES"))
                .download(
                        resource,
                        output,
                        List.of(resource.entity().key().parse("1").orElseThrow()));
        return ActionCalls.finished(output, begun, progress);
    }

    private static Action<Customer> failingAfter(String label, int bytes) {
        return Action.download(
                label,
                (rows, inlay) -> new Action.Download("a.bin", "application/octet-stream", out -> {
                    try (out) {
                        out.write(new byte[bytes]);
                        throw new EOFException("The archive has gone.");
                    }
                }));
    }

    private static Action.Download text(String name, String content) {
        return new Action.Download(name, "text/plain", out -> out.write(content.getBytes(StandardCharsets.UTF_8)));
    }

    private ApiClient north() {
        return api.as("north", "SALES");
    }

    private List<String> offers(Class<?> entity, int id, String... roles) {
        Resource resource = site.resource(entity);
        Key key = resource.entity().key().parse("" + id).orElseThrow();
        return site.reader().outputs().offers(User.of("north", roles), resource, key).stream()
                .map(offer -> offer.output().label())
                .toList();
    }
}
