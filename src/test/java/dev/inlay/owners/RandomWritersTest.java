package dev.inlay.owners;

import static dev.inlay.Admin.attribute;
import static dev.inlay.owners.Rentals.depots;
import static dev.inlay.owners.Rentals.leases;
import static dev.inlay.owners.Rentals.shelves;
import static dev.inlay.support.Draft.act;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.User;
import dev.inlay.owners.Rentals.Item;
import dev.inlay.owners.Rentals.Lease;
import dev.inlay.owners.Rentals.Shelf;
import dev.inlay.owners.Rentals.Tool;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.ApiSite;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.GraphClient;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.ImportReport;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Outcome;
import dev.inlay.write.Progress;
import dev.inlay.write.RepeatGuard;
import dev.inlay.write.revert.Reverter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Several people write at random through all doors at once. Whatever is accepted, the stored rows must agree afterwards. */
class RandomWritersTest {
    private static final long SEED = Long.getLong("inlay.test.seed", 14);
    private static final int WRITERS = 4;
    private static final int LEASES = 4;
    private static final int TOOLS = 12;

    @RegisterExtension
    @Order(1)
    final TestSite site = TestSite.of(Rentals.class);

    @RegisterExtension
    @Order(2)
    final ApiSite api = ApiSite.of(site);

    private final Visitor admin = site.admin();

    @Test
    void totalsAndRowCountsAgreeWithTheRows() throws Exception {
        site.insert("depot (id, name, turnover)", "1, 'North', 8", "2, 'South', 8");
        site.insert(
                "lease (id, name, days, total, depot_id)",
                LEASES,
                i -> "%d, 'L%1$d', 1, 4, %d".formatted(i, i % 2 + 1));
        site.insert("tool (id, name, uses)", TOOLS, i -> "%d, 'T%1$d', %d".formatted(i, i <= 4 ? 4 : 0));
        site.insert(
                "item (id, lease_id, tool_id, price, amount)",
                16,
                i -> "%d, %d, %d, 1, 1".formatted(i, i % LEASES + 1, (i - 1) / 4 + 1));
        site.declare(
                depots(),
                leases(items -> items.atLeast(2).atMost(7))
                        .validate(lease -> lease.total <= 120, "Over the limit.")
                        .action(Action.of("Extend", (lease, user) -> lease.days = lease.days % 3 + 1)),
                Admin.of(Item.class),
                Admin.of(Tool.class).tabular("items", rows -> {}).derive(attribute("uses"), tool -> tool.items.size()));

        assertThat(write(leaseDoors(), 4))
                .as("doors that accepted, with seed %d", SEED)
                .isEqualTo(leaseDoors().keySet());

        assertThat(site.rows("""
                select 'amount', i.id from item i join lease l on l.id = i.lease_id where i.amount <> i.price * l.days
                union all select 'total', l.id from lease l
                    where l.total > 120 or l.total <> (select sum(i.amount) from item i where i.lease_id = l.id)
                union all select 'count', l.id from lease l
                    where (select count(*) from item i where i.lease_id = l.id) not between 2 and 7
                union all select 'uses', t.id from tool t where t.uses <> (select count(*) from item i where i.tool_id = t.id)
                union all select 'turnover', d.id from depot d
                    where d.turnover <> (select coalesce(sum(l.total), 0) from lease l where l.depot_id = d.id)""")).as("seed %d", SEED).isEmpty();
        assertThat(site.rows("select count(*) from item"))
                .as("the history has every row that came or went, with seed %d", SEED)
                .isEqualTo(site.rows("""
                        select 16 + sum(case operation when 'ADD' then 1 when 'DELETE' then -1 else 0 end)
                        from inlay_history where entity = 'Item'"""));
    }

    @Test
    void pathsAgreeWithTheTree() throws Exception {
        site.insert("shelf (id, name, path, parent_id)", "1, 'a', 'a', null", "2, 'b', 'a/b', 1", "3, 'c', 'a/b/c', 2");
        site.insert("shelf (id, name, path, parent_id)", "4, 'd', 'd', null", "5, 'e', 'd/e', 4", "6, 'f', 'd/e/f', 5");
        site.declare(shelves());
        ApiClient rest = api.admin();
        Map<String, Predicate<Random>> doors = new TreeMap<>(Map.of(
                "rename", dice -> saved(Shelf.class, update(one(dice, 6)).set("name", "n" + one(dice, 99))),
                "add", dice -> saved(Shelf.class, add().set("name", "x").set("parent", any(dice, "shelf"))),
                "move",
                        dice -> ok(rest.patch("shelf/" + one(dice, 6), "{'parent': %d}".formatted(one(dice, 6)))
                                .status()),
                "uproot", dice -> saved(Shelf.class, update(one(dice, 6)).set("parent", null))));

        assertThat(write(doors, 8)).isEqualTo(doors.keySet());

        assertThat(site.rows("""
                select s.path from shelf s left join shelf p on p.id = s.parent_id
                where s.path <> case when p.id is null then s.name else concat(p.path, '/', s.name) end""")).as("seed %d", SEED).isEmpty();
    }

    private Map<String, Predicate<Random>> leaseDoors() {
        ApiClient rest = api.admin();
        GraphClient graph = api.graphQl("admin", User.ADMIN);
        Map<String, Predicate<Random>> doors = new TreeMap<>();
        doors.put(
                "form",
                dice -> saved(
                        Lease.class,
                        update(one(dice, LEASES))
                                .set("days", one(dice, 3))
                                .with("items", add().set("price", one(dice, 5)).set("tool", any(dice, "tool")))));
        doors.put(
                "other form",
                dice -> saved(
                        Tool.class,
                        update(any(dice, "tool"))
                                .with("items", add().set("price", one(dice, 5)).set("lease", one(dice, LEASES)))));
        doors.put(
                "own form", dice -> saved(Item.class, update(any(dice, "item")).set("tool", any(dice, "tool"))));
        doors.put(
                "move a lease",
                dice -> saved(Lease.class, update(one(dice, LEASES)).set("depot", one(dice, 2))));
        doors.put("action", dice -> saved(Lease.class, act(one(dice, LEASES), "Extend")));
        doors.put(
                "cascade",
                dice -> saved(Tool.class, add().set("name", "New")) && saved(Tool.class, delete(any(dice, "tool"))));
        doors.put("bulk", dice -> {
            Resource items = site.resource(Item.class);
            var changes = Stream.generate(() -> any(dice, "item"))
                    .limit(3)
                    .distinct()
                    .map(key -> update(key).set("price", one(dice, 5)).toChange(items))
                    .toList();
            return site.writer().writeAll(admin.user(), items, changes, Progress.NONE) instanceof BulkOutcome.Saved;
        });
        doors.put(
                "REST move",
                dice -> ok(rest.patch("item/" + any(dice, "item"), "{'lease': %d}".formatted(one(dice, LEASES)))
                        .status()));
        doors.put(
                "REST delete",
                dice -> ok(rest.delete("item/" + any(dice, "item")).status()));
        doors.put(
                "GraphQL",
                dice -> graph.problems(
                                "updateItem(id: %s, input: {price: %d})".formatted(any(dice, "item"), one(dice, 5)))
                        .isEmpty());
        doors.put(
                "import",
                dice -> new Clerk(admin, Item.class)
                                .open("lease,price\nL%d,1\nL%d,2\n".formatted(one(dice, LEASES), one(dice, LEASES)))
                                .run(Progress.NONE, RepeatGuard.none())
                                .state()
                        == ImportReport.State.IMPORTED);
        doors.put("revert", dice -> {
            Reverter reverter =
                    new Reverter(site.reader(), site.writer(), site.registry().access(admin.user()));
            return site.rows("select save_id from inlay_history order by id desc limit 1").stream()
                    .flatMap(save -> reverter.plan(save).stream())
                    .anyMatch(revert -> reverter.write(revert) instanceof Outcome.Saved);
        });
        return doors;
    }

    /** Each writer uses each door so often, in an order of their own. Returns the doors that accepted anything. */
    private static Set<String> write(Map<String, Predicate<Random>> doors, int times) throws Exception {
        Set<String> accepted = ConcurrentHashMap.newKeySet();
        List<Callable<Void>> writers = IntStream.range(0, WRITERS)
                .<Callable<Void>>mapToObj(writer -> () -> {
                    Random dice = new Random(SEED * 100 + writer);
                    List<String> order = new ArrayList<>(doors.keySet());
                    for (int i = 0; i < times; i++) {
                        Collections.shuffle(order, dice);
                        order.stream()
                                .filter(door -> doors.get(door).test(dice))
                                .forEach(accepted::add);
                    }
                    return null;
                })
                .toList();
        try (ExecutorService pool = Executors.newFixedThreadPool(WRITERS)) {
            for (Future<Void> done : pool.invokeAll(writers)) {
                done.get();
            }
        }
        return accepted;
    }

    private boolean saved(Class<?> entity, Draft draft) {
        return admin.write(entity, draft) instanceof Outcome.Saved;
    }

    private String any(Random dice, String table) {
        List<String> keys = site.rows("select id from %s order by id".formatted(table));
        return keys.get(dice.nextInt(keys.size()));
    }

    private static boolean ok(int status) {
        assertThat(status).isLessThan(500);
        return status < 300;
    }

    private static int one(Random dice, int of) {
        return dice.nextInt(of) + 1;
    }
}
