package dev.inlay.rest;

import static dev.inlay.support.Answer.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Operation;
import dev.inlay.support.Answer;
import dev.inlay.support.Enhancement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class BulkTest extends ShopApi {

    @Test
    void anArrayIsCreatedWholeOrNotAtAll() {
        assertThat(admin.post("customer", array(600, i -> "{'name': '%s'}".formatted(i == 555 ? "" : "C")))
                        .errors())
                .containsExactly("422 [554].name");
        assertThat(site.rows("select id from customer")).hasSize(3);

        assertThat(admin.post("customer", "[{'name': 'Eve'}, {'name': 'Fay'}]")
                        .is(201)
                        .texts("name"))
                .containsExactly("Eve", "Fay");
        assertThat(admin.post("customer", "[]").is(200).json()).isEmpty();
    }

    @Test
    void anUpsertChangesTheRowsThatItFindsAndCreatesTheOthers() {
        Answer counts = admin.with("Prefer", "return=minimal").post("customer?upsert=email", """
                [{'email': 'ann@example.com', 'city': 'Pisa'}, {'email': 'bob@example.com', 'city': 'Rome'},
                 {'email': 'eve@example.com', 'name': 'Eve'}, {'name': 'Fay'}]""");

        assertThat(counts.is(201).json()).isEqualTo(json("{'count': 4, 'created': 2, 'changed': 1}"));
        assertThat(counts.header("Preference-Applied")).isEqualTo("return=minimal");
        assertThat(site.rows("select name, city from customer order by id"))
                .containsExactly("Ann|Pisa", "Bob|Rome", "Amy|Bergen", "Eve|null", "Fay|null");
    }

    @Test
    void anUpsertNeverReachesARowOutOfScope() {
        assertThat(north.post("customer?upsert=email", "{'email': 'bob@example.com', 'name': 'Mine', 'branch': 1}")
                        .errors())
                .containsExactly("422 email");
        assertThat(north.post("customer?upsert=_key", "[{'_key': '2', 'name': 'Mine'}]")
                        .errors())
                .containsExactly("409 [0]");
    }

    @Test
    void anUpsertNeedsAUniqueKeyThatTheUserCanSeeAndNamesEachRowOnce() {
        assertThat(admin.post("customer?upsert=name", "[]").detail())
                .startsWith("400")
                .contains("_key; id; email");
        assertThat(admin.post("customer?upsert=email", array(2, i -> "{'email': 'ann@example.com'}"))
                        .errors())
                .containsExactly("422 [1]");
        assertThat(admin.post("customer?upsert=email", array(2, i -> "{'email': 'e@example.com', 'name': 'E'}"))
                        .errors())
                .contains("422 [1].email");

        site.declare(customers().field("email", field -> field.visibleTo("BOSS")));
        assertThat(north.post("customer?upsert=email", "[]").detail())
                .startsWith("400")
                .doesNotContain("email");
    }

    @Test
    void anUpsertCanMatchChildrenTooSoThatItCanBeRepeated() {
        String invoices = "[{'id': 1, 'lines': [{'code': 'b', 'quantity': 9}, {'code': 'c'}]}]";

        admin.post("invoice?upsert=id,lines.code", invoices).is(200);

        assertThat(admin.post("invoice?upsert=id,lines.code", invoices).texts("lines/quantity"))
                .containsExactly("1", "9", "1");
    }

    @Test
    void anUpsertLooksAllRowsUpTogether() {
        site.insert("customer (name, email)", 200, "'C', 'c%d@example.com'"::formatted);
        admin.get("customer");
        // Enhanced rows that share an update are read again, in place of an update each.
        int rereadings = Enhancement.IS_ON ? 2 : 0;

        assertThat(selects(() -> admin.post(
                                "customer?upsert=email",
                                array(400, "{'name': 'D', 'email': 'c%d@example.com'}"::formatted))
                        .is(201)))
                .isLessThanOrEqualTo(8 + rereadings);
    }

    @Test
    void aMinimalChangeHasNoBody() {
        assertThat(admin.with("Prefer", "wait=5, return=minimal")
                        .patch("customer/1", "{'city': 'Pisa'}")
                        .is(204)
                        .body())
                .isEmpty();
    }

    @Test
    void anUpsertChangesARowThatAnotherRequestCreatesMeanwhile() {
        AtomicBoolean first = new AtomicBoolean(true);
        site.declare(customers().before(Operation.ADD, (customer, user) -> {
            if (first.getAndSet(false)) {
                CompletableFuture.runAsync(
                                () -> site.sql("insert into customer (name, email) values ('Eva', 'eve@example.com')"))
                        .join();
            }
        }));

        admin.post("customer?upsert=email", "{'email': 'eve@example.com', 'name': 'Eve'}")
                .is(200);

        assertThat(site.rows("select name from customer where email = 'eve@example.com'"))
                .containsExactly("Eve");
    }

    @Test
    void anItemThatIsNoObjectIsNamedByItsPlace() {
        assertThat(admin.post("invoice", "[{}, 5]").errors()).containsExactly("400 [1]");
    }

    @Test
    void importsAndUpsertsThatBringTheSameChildAtOnceAddItOnce() {
        for (int round = 11; round <= 16; round++) {
            String row = "{'id': 1, 'lines': [{'quantity': %d}]}".formatted(round);
            String file = "id,lines.quantity\n1," + round;

            assertThat(atOnce(
                            () -> admin.post("invoice/_import", file),
                            () -> admin.post("invoice/_import", file),
                            () -> north.post("invoice/_import", row),
                            () -> north.post("invoice?upsert=id,lines.quantity", row)))
                    .allSatisfy(answer -> answer.is(200));
        }

        assertThat(site.rows("select quantity from line where quantity > 10 order by quantity"))
                .containsExactly("11", "12", "13", "14", "15", "16");
    }

    @Test
    void whatIsSentTwiceAtOnceCreatesItsRowsAndTheirReferencesOnce() {
        for (int round = 1; round <= 4; round++) {
            String row = "{'id': 1, 'lines': [{'code': 'c%1$d', 'product': {'name': 'P%1$d'}}]}".formatted(round);
            String file = "email,name\n%d@example.com,New".formatted(round);
            String first = "{'reference': 'R', 'id': 2, 'customer': {'name': 'C%d'}}".formatted(round);
            Supplier<Answer> upsert =
                    () -> admin.post("invoice?upsert=id,lines.code", "[%s, %s]".formatted(first, row));

            assertThat(atOnce(upsert, upsert)).allSatisfy(answer -> answer.is(200));
            assertThat(atOnce(() -> admin.post("customer/_import", file), () -> admin.post("customer/_import", file)))
                    .extracting(answer -> answer.text("created"))
                    .containsExactlyInAnyOrder("1", "0");
        }

        assertThat(site.rows("select name from customer where name like 'C%'")).hasSize(4);
        assertThat(site.rows("select name from product where name like 'P%'")).hasSize(4);
    }
}
