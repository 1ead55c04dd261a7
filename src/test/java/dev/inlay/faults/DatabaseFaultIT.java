package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Together;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseFaultIT {

    @RegisterExtension
    final Cluster cluster = new Cluster();

    /** A crash meets a save at some statement or other. This breaks the connection at each kind in turn. */
    @ParameterizedTest
    @ValueSource(strings = {"book", "inlay_counter", "sales_order", "order_line", "inlay_history"})
    @SuppressWarnings("try") // The lock does its work by being held.
    void aSaveThatLosesItsConnectionSaysSo(String table) throws Exception {
        MySql database = cluster.database();
        ApiClient admin = cluster.a().api().basic(cluster.account("cut-" + table, User.ADMIN), Cluster.PASSWORD);
        Orders orders = new Orders(database, "cut at " + table);
        String order = orders.order("North", 2);
        String waiting =
                "select id from information_schema.processlist where state = 'Waiting for table metadata lock'";
        Answer answer;

        try (AutoCloseable lock = database.hold("lock tables " + table + " write")) {
            var save = CompletableFuture.supplyAsync(() -> admin.post("sales-order", order));
            Child.await(
                    "the save to wait",
                    () -> save.isDone() || !database.texts(waiting).isEmpty());
            database.texts(waiting).forEach(connection -> database.sql("kill " + connection));
            answer = save.get();
        }

        assertThat(answer.detail()).startsWith("503 The database cannot be reached, so nothing was saved.");
        assertThat(orders.stored()).isEmpty();
        orders.confirmed.add(admin.post("sales-order", order).text("_key"));
        orders.checkWhole();
    }

    @Test
    void theManualsStatementsPruneOldSavesAndNoOthers() throws IOException {
        MySql database = cluster.database();
        ApiClient admin = cluster.a().api().basic(cluster.account("pruner", User.ADMIN), Cluster.PASSWORD);
        String mine = "select count(*) from inlay_history where username = 'pruner'";
        admin.patch("author/3", "{'firstName': 'Old'}").is(200);
        database.sql("update inlay_history set saved_at = '2024-12-31 23:59:59' where username = 'pruner'");
        database.sql("insert into inlay_history_parent (save_id, entity, row_key) select save_id, 'Pruned', '1' from"
                + " inlay_history where username = 'pruner'");
        admin.patch("author/3", "{'firstName': 'New'}").is(200);
        assertThat(database.number(mine)).isEqualTo(2);

        Manual.block("sql").lines().forEach(database::sql);

        assertThat(database.number(mine + " and changes like '%New%'"))
                .isEqualTo(database.number(mine))
                .isOne();
        assertThat(database.texts("select id from inlay_history_parent where entity = 'Pruned'"))
                .isEmpty();
    }

    @Test
    void afterACrashUnderLoadEverybodyGoesOn() throws Exception {
        MySql database = cluster.database();
        Instance a = cluster.a();
        String name = cluster.account("busy", User.ADMIN);
        Caller signedIn = cluster.signedInAt(a, name);
        String token = a.api()
                .basic(name, Cluster.PASSWORD)
                .post("_tokens", "{'name': 'Load'}")
                .text("token");
        Orders orders = new Orders(database, "crash");
        try (orders) {
            for (Instance instance : List.of(a, cluster.b())) {
                orders.keepAdding(instance.api().basic(name, Cluster.PASSWORD));
                orders.keepAdding(instance.api().bearer(token));
            }
            orders.awaitMore(10);

            database.server.kill();

            // Together, as each may wait for the pool to give up.
            List<Answer> answers = Together.answers(List.of(
                    () -> signedIn.get("api/book"),
                    () -> signedIn.get("_part/count/book"),
                    () -> a.actuator().get("health"),
                    () -> a.actuator().get("health/liveness"),
                    () -> a.actuator().bearer(Instance.METRICS_TOKEN).get("prometheus"),
                    () -> {
                        Caller arriving = cluster.from(200);
                        return arriving.get(arriving.tryPassword(name, Cluster.PASSWORD));
                    }));
            assertThat(answers).extracting(Answer::status).containsExactly(503, 503, 503, 200, 200, 200);
            assertThat(answers.get(1).body()).isEqualTo("The database cannot be reached. Try again in a moment.");
            assertThat(answers.get(5).body()).contains("The accounts cannot be checked right now.");

            database.start();
            a.awaitHealth();
            cluster.b().awaitHealth();
            orders.awaitMore(10);
        }

        signedIn.get("api/book").is(200);
        orders.checkWhole();
        assertThat(orders.refused)
                .isNotEmpty()
                .allSatisfy(answer ->
                        assertThat(answer.detail()).matches("(503|409) .*(Try again|Check in another tab).*"));
        long inDoubt = orders.refused.stream()
                .filter(answer -> answer.detail().contains("Check in another tab"))
                .count();
        assertThat((long) orders.stored().size() - orders.confirmed.size())
                .as("orders that were stored although their client was told otherwise")
                .isBetween(0L, inDoubt);
    }

    @Test
    @SuppressWarnings("try") // The lock does its work by being held.
    void oneUsersSlowQueriesEndAndStarveNobody() throws Exception {
        MySql database = cluster.database();
        Instance a = cluster.a();
        ApiClient slow = a.api().basic(cluster.account("slow", User.ADMIN), Cluster.PASSWORD);
        ApiClient other = a.api().basic(cluster.account("other", User.ADMIN), Cluster.PASSWORD);
        slow.get("author?limit=1").is(200);
        String waiting =
                "select count(*) from information_schema.processlist where state = 'Waiting for table metadata lock'";
        List<Long> connections = new ArrayList<>();
        List<Answer> answers;

        try (AutoCloseable lock = database.hold("lock tables author write")) {
            Supplier<Answer> request = () -> slow.get("author");
            var flood = CompletableFuture.supplyAsync(() -> Together.answers(Collections.nCopies(80, request)));
            while (!flood.isDone()) {
                connections.add(database.number(waiting));
                other.patch("customer/1", "{'contact': 'Number %d'}".formatted(connections.size()))
                        .is(200);
            }
            answers = flood.get();
            assertThat(database.number(waiting))
                    .as("statements left on the server")
                    .isZero();
        }

        assertThat(Collections.max(connections))
                .as("of the pool's ten connections")
                .isBetween(1L, 6L);
        assertThat(answers.stream()
                        .map(answer -> answer.status() + " "
                                + answer.json().at("/errors/0/code").stringValue()))
                .containsOnly("503 timeout", "429 too_many_requests");
        assertThat(a.metric("inlay_reads_seconds_count{outcome=\"timeout\"}")).isGreaterThanOrEqualTo(6);
        slow.get("author").is(200);
    }
}
