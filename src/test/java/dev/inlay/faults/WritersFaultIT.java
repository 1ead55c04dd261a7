package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Together;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;

@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SuppressWarnings("try") // A lock does its work by being held.
class WritersFaultIT {

    private static final int WRITERS = 16;
    private static final int ROUNDS = 2;
    private static final int IMPORTED = 20_000;

    @RegisterExtension
    final Cluster cluster = new Cluster();

    @Test
    void sixteenWritersLoseNoUpdateAndShareNoNumber() throws Exception {
        MySql database = cluster.database();
        List<ApiClient> writers = IntStream.range(0, WRITERS)
                .mapToObj(n -> (n % 2 == 0 ? cluster.a() : cluster.b())
                        .api()
                        .basic(cluster.account("writer" + n, User.ADMIN), Cluster.PASSWORD))
                .toList();
        long stock = database.number("select stock from book where id = 9");
        Orders orders = new Orders(database, "sixteen");
        String order = orders.order("North", 2);

        Together.answers(writers.stream()
                .<Supplier<Boolean>>map(writer -> () -> {
                    for (int round = 0; round < ROUNDS; round++) {
                        orders.confirmed.add(untilStored(() -> writer.post("sales-order", order))
                                .text("_key"));
                        untilStored(() -> addOneToTheStock(writer));
                    }
                    return true;
                })
                .toList());

        assertThat(database.number("select stock from book where id = 9")).isEqualTo(stock + WRITERS * ROUNDS);
        assertThat(database.texts("""
            select changes ->> '$.stock.new' from inlay_history
            where entity = 'Book' and row_key = '9' and username like 'writer%' order by id\
            """))
                .isEqualTo(IntStream.rangeClosed(1, WRITERS * ROUNDS)
                        .mapToObj(n -> Long.toString(stock + n))
                        .toList());
        assertThat(orders.stored()).hasSize(WRITERS * ROUNDS);
        orders.checkWhole();
    }

    @Test
    void aDeadlockIsAConflictThatStoresNothing() throws Exception {
        MySql database = cluster.database();
        ApiClient admin = cluster.a().api().basic(cluster.account("unlucky", User.ADMIN), Cluster.PASSWORD);
        long order = database.number("select min(id) from sales_order where status = 'SHIPPED'");
        long line = database.number("select min(id) from order_line where order_id = ?", order);
        String change = "{'notes': 'Deadlocked', 'lines': [{'_key': '%d', 'quantity': 77}]}".formatted(line);
        CompletableFuture<Answer> save;

        try (Connection other = database.connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            // InnoDB gives up the transaction that has done less.
            statement.executeUpdate("update author set biography = 'Weighty'");
            statement.executeUpdate("update order_line set quantity = quantity + 1 where id = " + line);
            save = CompletableFuture.supplyAsync(() -> admin.patch("sales-order/" + order, change));
            Child.await("the save to wait for its line", () -> save.isDone() || database.number("""
                select count(*) from information_schema.processlist
                where info like 'select%order\\_line%for update%' and id <> connection_id()\
                """) > 0);
            statement.executeUpdate("update sales_order set urgent = not urgent where id = " + order);
            other.rollback();
        }

        assertThat(save.get().detail())
                .isEqualTo("409 Someone else was saving the same records, so nothing was saved. Try again.");
        assertThat(database.texts("select id from inlay_history where username = 'unlucky'"))
                .isEmpty();
        assertThat(admin.patch("sales-order/" + order, change).text("notes")).isEqualTo("Deadlocked");
    }

    /** Last, so that no other test has to wait for the instance to start again. */
    @Test
    @Order(Integer.MAX_VALUE)
    void killingAnInstanceLeavesEachRecordWholeOrAbsentAndTheOtherServesOn() throws Exception {
        MySql database = cluster.database();
        String name = cluster.account("doomed", User.ADMIN);
        ApiClient doomed = cluster.a().api().basic(name, Cluster.PASSWORD);
        Caller stranded = cluster.signedInAt(cluster.a(), name);
        Caller spared = cluster.signedInAt(cluster.b(), name);
        String file = IntStream.range(0, IMPORTED)
                .mapToObj(n -> "Number %d,Imported\n".formatted(n))
                .collect(Collectors.joining("", "firstName,lastName\n", ""));
        String imported = "select count(*) from author where last_name = 'Imported'";
        String halfWay =
                "select count(*) from sales_order o join branch b on b.id = o.branch_id where notes = 'killed' and"
                        + " b.name = 'South'";
        Orders orders = new Orders(database, "killed");
        String held = orders.order("South", 3);
        CompletableFuture<Answer> importing;
        CompletableFuture<Answer> saving;

        // The last line of one order waits for this book, so that one save at least is caught half-way.
        try (orders;
                ExecutorService threads = Executors.newCachedThreadPool();
                AutoCloseable lock = database.hold("select id from book where id = 3 for update")) {
            orders.keepAdding(doomed);
            orders.keepAdding(doomed);
            orders.awaitMore(5);
            importing = CompletableFuture.supplyAsync(() -> doomed.post("author/_import", file), threads);
            Child.await("the import to have written", () -> importing.isDone() || database.uncommitted(imported) > 600);
            saving = CompletableFuture.supplyAsync(() -> doomed.post("sales-order", held), threads);
            Child.await("the save to have written", () -> saving.isDone() || database.uncommitted(halfWay) == 1);

            cluster.a().jvm.kill();
        }

        assertThat(List.of(importing, saving)).allMatch(CompletableFuture::isCompletedExceptionally);
        Child.await("MySQL to roll back", () -> database.uncommitted(imported) + database.uncommitted(halfWay) == 0);
        assertThat(database.number(imported)).isZero();
        assertThat(database.texts("select id from inlay_history where username = 'doomed' and entity = 'Author'"))
                .isEmpty();
        orders.checkWhole();

        spared.get("api/").is(200);
        assertThat(stranded.get("book").is(302).header("Location"))
                .isEqualTo(cluster.proxy().home() + "login");
        stranded.signIn(name)
                .get("api/sales-order/" + orders.confirmed.element())
                .is(200);
        orders.confirmed.add(stranded.post(name, "api/sales-order", held).text("_key"));
        orders.confirmed.add(
                stranded.post(name, "api/sales-order", orders.order("North", 2)).text("_key"));
        orders.checkWhole();
    }

    private static Answer addOneToTheStock(ApiClient writer) {
        Answer read = writer.get("book/9").is(200);
        return writer.with("If-Match", read.header("ETag"))
                .patch(
                        "book/9",
                        "{'stock': %d}".formatted(read.json().get("stock").intValue() + 1));
    }

    /** Tries again after a conflict, as its message asks. */
    private static Answer untilStored(Supplier<Answer> write) {
        Answer answer = write.get();
        while (answer.status() == 409 || answer.status() == 412) {
            answer = write.get();
        }
        assertThat(answer.status()).as(answer.body()).isIn(200, 201);
        return answer;
    }
}
