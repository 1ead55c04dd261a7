package dev.inlay.owners;

import static dev.inlay.Admin.attribute;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.restore;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.owners.Rentals.Depot;
import dev.inlay.owners.Rentals.Hint;
import dev.inlay.owners.Rentals.Item;
import dev.inlay.owners.Rentals.Kit;
import dev.inlay.owners.Rentals.Lease;
import dev.inlay.owners.Rentals.Tool;
import dev.inlay.registry.Resource;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.Evaluation;
import dev.inlay.write.RowPath;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A derived value that reads the other rows of its inline follows them. */
@EnoughOn(Vendor.MYSQL)
class SiblingRowsTest {

    @RegisterExtension
    final TestSite site = TestSite.of(Rentals.class);

    private final Visitor admin = site.admin();

    @BeforeEach
    void fill() {
        site.insert("depot (id, name, turnover)", "1, 'North', 100");
        site.insert("lease (id, name, days, total, depot_id)", "1, 'A', 60, 60, 1", "2, 'B', 40, 40, 1");
        site.insert("tool (id, name)", "1, 'Saw'");
        site.insert(
                "item (id, name, lease_id, price, amount, removed)",
                "1, 'b', 1, 10, 10, false",
                "2, 'd', 1, 20, 30, false",
                "3, 'f', 1, 30, 60, false",
                "4, 'z', 2, 40, 40, false");
        declare(SiblingRowsTest::balance, false);
    }

    /** The first row holds what its function never gave, and no change gives that function another result. */
    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aRunningBalanceFollowsARowThatIsChangedAddedOrRemoved(boolean alone, boolean withTotal) {
        declare(SiblingRowsTest::balance, withTotal);
        site.sql("update item set amount = 999 where id = 1");

        save(alone, update(2).set("price", 5));
        assertThat(amounts()).isEqualTo("999 15 45 40");

        Draft added = add().set("name", "c").set("price", 100);
        save(alone, alone ? added.set("lease", 1) : added);
        assertThat(amounts()).isEqualTo("999 110 115 145 40");

        save(alone, delete(2));
        assertThat(amounts()).isEqualTo("999 110 140 40");
    }

    @Test
    void aRowThatMovesChangesTheBalancesOfBothRecords() {
        admin.save(Item.class, update(1).set("lease", 2));

        assertThat(amounts()).isEqualTo("10 20 50 50");
    }

    @Test
    @H2IsEnough
    void aFormForeseesTheBalancesOfTheRowsInSight() {
        assertThat(foreseen(update(3), update(1).set("price", 1))).isEqualTo("51");
        assertThat(foreseen(update(3), add().set("name", "a").set("price", 1))).isEqualTo("61");
        assertThat(foreseen(update(3), delete(1))).isEqualTo("50");
        assertThat(amounts()).isEqualTo("10 30 60 40");
    }

    @Test
    @H2IsEnough
    void anImportOfSeveralBatchesMovesEachBalanceOnce() {
        site.sql("update item set amount = 999 where id = 1");
        site.insert("lease (id, name, days, total)", 500, n -> "%d, 'L%d', 1, 0".formatted(100 + n, n));
        StringBuilder file = new StringBuilder("lease,name,price\nA,c,1\n");
        for (int n = 1; n <= 500; n++) {
            file.append("L%d,zz,0\n".formatted(n));
        }

        new Clerk(admin, Item.class).load(file + "A,e,2\n");

        assertThat(amounts()).startsWith("999 11 31 33 63 40");
    }

    @Test
    void rowsFollowASiblingThatACascadeDeletesOrAnotherInlineChanges() {
        site.sql("update item set tool_id = 1 where id = 1");
        site.declare(
                leases(SiblingRowsTest::balance),
                Admin.of(Item.class),
                Admin.of(Tool.class).tabular("items", rows -> {}));
        admin.save(Tool.class, update(1).with("items", update(1).set("price", 1)));
        assertThat(amounts()).isEqualTo("1 21 51 40");

        site.declare(leases(SiblingRowsTest::balance), Admin.of(Item.class), Admin.of(Tool.class));
        admin.save(Tool.class, delete(1));
        assertThat(amounts()).isEqualTo("20 50 40");
    }

    @Test
    @H2IsEnough
    void rowsFollowASiblingThatIsMarkedAsDeletedOrRestored() {
        site.declare(leases(SiblingRowsTest::balance), Admin.of(Item.class).softDelete(attribute("removed")));

        admin.save(Item.class, delete(1));
        assertThat(amounts()).endsWith(" 20 50 40");

        admin.save(Item.class, restore(1));
        assertThat(amounts()).isEqualTo("10 30 60 40");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @H2IsEnough
    void aChainOfRowsThatBuildOnEachOtherSettlesInAnyOrder(boolean alone) {
        declare(
                item -> item.price
                        + earlier(item)
                                .max(Comparator.comparing(other -> other.name))
                                .map(other -> Objects.requireNonNull(other.amount))
                                .orElse(0),
                false);
        admin.save(
                Lease.class,
                update(1)
                        .with(
                                "items",
                                30,
                                n -> add().set("name", "g" + (10 + n * 7 % 30)).set("price", 1)));
        assertThat(amounts()).endsWith(" 88 89 90 40");

        save(alone, update(1).set("price", 110));

        assertThat(amounts()).startsWith("110 130 160 161 162").endsWith(" 188 189 190 40");
    }

    @Test
    @H2IsEnough
    void aRankFollowsTheOrderOfAList() {
        site.insert("kit (id, name)", "1, 'Basic'");
        site.insert("hint (id, name, kit_id, place)", "1, '0', 1, 0", "2, '1', 1, 1");
        site.declare(Admin.of(Kit.class)
                .tabular(
                        "hints",
                        hints -> hints.derive(
                                attribute("name"),
                                hint -> "" + ((Kit) Hibernate.unproxy(((Hint) hint).kit)).hints.indexOf(hint))));

        admin.save(Kit.class, update(1).with("hints", reorder(2, 1).seeing(1, 2)));

        assertThat(site.rows("select name from hint order by id")).containsExactly("1", "0");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @H2IsEnough
    void aSubtotalFollowsRowsThatReadNoSiblingThemselvesIfTheRecordHasATotal(boolean alone) {
        declare(item -> item.name.equals("f") ? balance(item) : item.price, true);

        save(alone, update(1).set("price", 1));

        assertThat(amounts()).isEqualTo("1 30 51 40");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @H2IsEnough
    void aSiblingThatBreaksItsRuleOrItsFunctionStopsTheSave(boolean alone) {
        site.declare(
                leases(
                        item -> balance(item) + 1 / balance(item),
                        items -> items.validate(item -> item.amount < 70, "Overdrawn.")),
                Admin.of(Item.class));

        assertThat(
                        alone
                                ? admin.messages(Item.class, update(1).set("price", 20))
                                : admin.messages(
                                        Lease.class,
                                        update(1).with("items", update(1).set("price", 20))))
                .singleElement()
                .asString()
                .contains("“f”", "Overdrawn.");
        assertThatThrownBy(() -> save(alone, update(1).set("price", -20))).isInstanceOf(ArithmeticException.class);
        assertThat(amounts()).isEqualTo("10 30 60 40");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @H2IsEnough
    void functionsThatReadNoSiblingAreAskedOnlyForTheSavedRows(boolean alone) {
        Set<String> asked = new HashSet<>();
        declare(
                item -> {
                    asked.add(item.name);
                    return item.cost();
                },
                false);
        Draft added = add().set("name", "c").set("price", 1);

        List<String> sent = site.wire().record(() -> {
            save(alone, update(1).set("price", 1));
            save(alone, alone ? added.set("lease", 1) : added);
        });

        assertThat(asked).containsExactlyInAnyOrder("b", "c");
        assertThat(sent)
                .noneMatch(
                        sql -> sql.matches("select .* from item \\w+ .*where \\w+\\.lease_id(=\\?| in \\([?,]+\\))"));
    }

    @Test
    void rowsWithInlinesOfTheirOwnFollowTheTotalOfTheirParent() {
        site.declare(
                Rentals.depots(),
                Admin.of(Lease.class)
                        .tabular(Lease::getItems, items -> {})
                        .derive(attribute("total"), SiblingRowsTest::prices)
                        .derive(
                                attribute("days"),
                                lease -> 100 * lease.total / ((Depot) Hibernate.unproxy(lease.depot)).turnover),
                Admin.of(Item.class));

        admin.save(Item.class, update(1).set("price", 110));
        assertThat(site.rows("select days from lease order by id")).containsExactly("80", "20");

        admin.save(Lease.class, update(2).with("items", update(4).set("price", 240)));
        assertThat(site.rows("select days from lease order by id")).containsExactly("40", "60");

        admin.save(Depot.class, update(1).with("leases", delete(2)));
        assertThat(site.rows("select days from lease")).containsExactly("100");
    }

    @Test
    @H2IsEnough
    void aFirstTotalIsFollowedThoughItsSetterRefusesWhatWasStored() {
        site.sql("update depot set turnover = null");
        site.declare(
                Rentals.depots(),
                Admin.of(Lease.class)
                        .tabular(Lease::getItems, items -> {})
                        .derive(
                                attribute("days"),
                                lease -> Objects.requireNonNullElse(
                                        ((Depot) Hibernate.unproxy(lease.depot)).turnover, 0)));

        admin.save(Lease.class, update(1).set("total", 10));

        assertThat(site.rows("select days from lease order by id")).containsExactly("50", "50");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @H2IsEnough
    void aRowWhoseFunctionReadsAMissingRowCanStillBeDeleted(boolean alone) {
        site.insert("badge (id, name, inspection_id)", "1, 'Checked', 99");
        site.insert("item_badge (item_id, badge_id)", "1, 1");
        declare(
                item -> {
                    item.badges.forEach(badge -> Hibernate.initialize(badge.inspection));
                    return item.price;
                },
                false);

        save(alone, delete(1));

        assertThat(amounts()).isEqualTo("30 60 40");
    }

    @Test
    @H2IsEnough
    void aViewOfTheSiblingsThatIsMadeOnceGoesOnWorking() {
        IdentityHashMap<Lease, List<Item>> views = new IdentityHashMap<>();
        declare(
                item -> views.computeIfAbsent(item.lease(), lease -> Collections.unmodifiableList(lease.items)).stream()
                        .filter(other -> other.name.compareTo(item.name) <= 0)
                        .mapToInt(other -> other.price)
                        .sum(),
                false);

        save(false, update(2).set("price", 5));

        assertThat(amounts()).isEqualTo("10 15 45 40");
    }

    private void declare(Function<Item, Integer> amount, boolean withTotal) {
        AdminBuilder<Lease> leases = leases(amount);
        site.declare(
                withTotal ? leases.derive(attribute("total"), SiblingRowsTest::prices) : leases, Admin.of(Item.class));
    }

    private void save(boolean alone, Draft item) {
        if (alone) {
            admin.save(Item.class, item);
        } else {
            admin.save(Lease.class, update(1).with("items", item));
        }
    }

    /** The amount of the first row. */
    private String foreseen(Draft... items) {
        Resource leases = site.resource(Lease.class);
        Evaluation evaluation = site.writer()
                .evaluate(admin.user(), leases, update(1).with("items", items).toChange(leases));
        return Objects.requireNonNull(
                        evaluation.rows().get(RowPath.ROOT.then("items").at(0)))
                .values()
                .get("amount")
                .text();
    }

    private String amounts() {
        return String.join(" ", site.rows("select amount from item order by name"));
    }

    private static AdminBuilder<Lease> leases(Function<Item, Integer> amount) {
        return leases(amount, items -> {});
    }

    private static AdminBuilder<Lease> leases(Function<Item, Integer> amount, Consumer<InlineBuilder<Item>> more) {
        return Admin.of(Lease.class)
                .tabular(Lease::getItems, items -> more.accept(items.derive(attribute("amount"), amount)));
    }

    private static int balance(Item item) {
        return item.price + earlier(item).mapToInt(other -> other.price).sum();
    }

    private static Stream<Item> earlier(Item item) {
        return item.lease().items.stream().filter(other -> !other.removed && other.name.compareTo(item.name) < 0);
    }

    private static int prices(Lease lease) {
        return lease.items.stream().mapToInt(item -> item.price).sum();
    }
}
