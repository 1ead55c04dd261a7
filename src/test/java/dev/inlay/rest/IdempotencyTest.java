package dev.inlay.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Action;
import dev.inlay.Operation;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class IdempotencyTest extends ShopApi {

    private static final String KEY = "Idempotency-Key";
    private static final String INVOICE = "{'reference': 'New', 'customer': 1, 'lines': [{'code': 'z'}]}";
    private static final String CREATED = "select id from invoice where reference = 'New'";

    @Test
    void everyKindOfWriteIsStoredOnceAndAnsweredAlike() {
        AtomicInteger commits = new AtomicInteger();
        declare(invoices()
                .action(Action.of("Mark", (invoice, user) -> invoice.reference += "!"))
                .afterCommit(Operation.ADD, (invoice, user) -> commits.incrementAndGet()));
        String tag = admin.get("invoice/1").header("ETag");
        List<Function<ApiClient, Answer>> writes = List.of(
                client -> client.post("invoice", INVOICE).is(201),
                client -> client.post("invoice", "[{}, {}]").is(201),
                client -> client.with("Prefer", "return=minimal")
                        .post("invoice", "[{}]")
                        .is(201),
                client -> client.with("If-Match", tag)
                        .patch("invoice/1", "{'lines': [{'quantity': 4}]}")
                        .is(200),
                client -> client.put("invoice/1?expand=customer", "{'lines': [{'quantity': 5}]}")
                        .is(200),
                client -> client.post("invoice/1/mark", "").is(200),
                client -> client.post("invoice/_import", "reference\nImported").is(200),
                client -> client.delete("invoice/2").is(204));

        for (int i = 0; i < writes.size(); i++) {
            Answer first = writes.get(i).apply(admin.with(KEY, "key " + i));
            List<String> history = site.rows("select count(*) from inlay_history");
            Answer again = writes.get(i).apply(admin.with(KEY, "\"key %d\"".formatted(i)));

            assertThat(again.body()).isEqualTo(first.body());
            for (String header : List.of("Location", "ETag", "Preference-Applied", "Content-Type")) {
                assertThat(again.header(header)).isEqualTo(first.header(header));
            }
            assertThat(List.of(first.header("Idempotent-Replayed"), again.header("Idempotent-Replayed")))
                    .containsExactly("", "true");
            assertThat(site.rows("select count(*) from inlay_history")).isEqualTo(history);
        }
        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("N-1!");
        assertThat(commits).hasValue(5);
    }

    @Test
    void theAnswerIsTheFirstOneWhateverBecameOfTheRecord() {
        ApiClient keyed = north.with(KEY, "a");
        Answer first = keyed.post("invoice", INVOICE).is(201);
        String url = "invoice/" + first.text("_key");
        assertThat(first.body()).isEqualTo(north.get(url).body());
        assertThat(first.header("ETag")).isEqualTo(north.get(url).header("ETag"));

        admin.put(url, "{'reference': 'Other', 'lines': []}").is(200);
        assertThat(keyed.post("invoice", INVOICE.replace(" ", "")).is(201).body())
                .isEqualTo(first.body());
        admin.delete(url).is(204);
        assertThat(keyed.post("invoice", INVOICE).is(201).body()).isEqualTo(first.body());
        assertThat(site.rows(CREATED)).isEmpty();
    }

    @Test
    void aKeyServesOneRequestOfOneUser() {
        ApiClient keyed = admin.with(KEY, "a");
        keyed.post("invoice", INVOICE).is(201);

        assertThat(List.of(
                        keyed.post("invoice", "{}"),
                        keyed.post("invoice?fields=reference", INVOICE),
                        keyed.post("invoice/_import", INVOICE),
                        keyed.patch("invoice/1", INVOICE),
                        keyed.delete("invoice/2")))
                .allSatisfy(answer -> assertThat(answer.errors()).containsExactly("422 " + KEY));
        assertThat(site.rows(CREATED)).hasSize(1);

        north.with(KEY, "a").post("invoice", INVOICE).is(201);
        admin.with(KEY, "A").post("invoice", INVOICE).is(201);
        assertThat(site.rows(CREATED)).hasSize(3);
    }

    @Test
    void aKeyThatCannotBeKeptIsRefused() {
        for (String key : List.of("", "\"\"", "a\"b", "x".repeat(256))) {
            assertThat(admin.with(KEY, key).post("invoice", INVOICE).errors()).containsExactly("400 " + KEY);
        }
    }

    @Test
    void whatStoresNothingLeavesItsKeyFree() {
        ApiClient keyed = admin.with(KEY, "a");

        keyed.post("invoice", "{'lines': [{'quantity': 0}]}").is(422);
        keyed.post("invoice/_import", "reference,quantity\nNew,0").is(422);
        keyed.post("invoice/_import?dryRun=true", "reference\nNew").is(200);
        keyed.post("invoice/_import", "reference\nNew").is(200);

        assertThat(site.rows(CREATED)).hasSize(1);
    }

    @Test
    void aWriteAndItsAnswerAreKeptTogetherOrNotAtAll() {
        for (String cut : List.of("update inlay_receipt set answer", "commit")) {
            ApiClient keyed = admin.with(KEY, cut);
            keyed.get("invoice").is(200);
            site.wire().cutAt(cut);

            keyed.post("invoice", INVOICE).is(503);
            assertThat(site.rows(CREATED)).isEmpty();
            keyed.post("invoice", INVOICE).is(201);

            assertThat(site.rows(CREATED)).hasSize(1);
            admin.delete("invoice/" + site.rows(CREATED).getFirst()).is(204);
        }
    }

    @Test
    void requestsThatComeTogetherAreStoredOnce() {
        for (int round = 1; round <= 4; round++) {
            ApiClient keyed = admin.with(KEY, "round " + round);
            Supplier<Answer> write = round % 2 == 0
                    ? () -> keyed.post("invoice", INVOICE).is(201)
                    : () -> keyed.post("invoice/_import", INVOICE).is(200);

            assertThat(atOnce(write, write, write).stream().map(Answer::body).distinct())
                    .hasSize(1);
            assertThat(site.rows(CREATED)).hasSize(round);
        }
    }

    @Test
    void anAnswerIsWithheldOnceOneOfItsRowsHasLeftTheCallersScope() {
        List<Supplier<Answer>> writes = List.of(
                () -> north.with(KEY, "a").patch("customer/1", "{'city': 'Pisa'}"),
                () -> north.with(KEY, "b").post("invoice?expand=customer", INVOICE),
                () -> north.with(KEY, "c").post("customer/_import", "id,city\n1,Bern"));
        writes.forEach(write -> write.get().row());

        site.sql("update customer set branch_id = 2 where id = 1");

        assertThat(writes).allSatisfy(write -> assertThat(write.get().errors()).containsExactly("409 " + KEY));
        assertThat(site.rows(CREATED)).hasSize(1);
    }

    @Test
    void anAnswerIsWithheldOnceARowThatItRefersToHasLeftTheCallersScope() {
        List<Supplier<Answer>> writes = List.of(
                () -> north.with(KEY, "a").post("invoice", "{'customer': 1, 'lines': [{'product': 1}]}"),
                () -> north.with(KEY, "b").post("invoice/_import", "customer,product\nAnn,Skis"));
        writes.forEach(
                write -> assertThat(write.get().body()).isEqualTo(write.get().body()));

        site.sql("update product set branch_id = 2 where id = 1");

        assertThat(writes).allSatisfy(write -> assertThat(write.get().errors()).containsExactly("409 " + KEY));
    }

    @Test
    void anAnswerIsWithheldFromACallerWhoHasLostARole() {
        site.declare(customers().field("credit", field -> field.visibleTo("BOSS")));
        Function<ApiClient, Answer> write = client -> client.with(KEY, "a").patch("customer/1", "{'city': 'Pisa'}");

        assertThat(write.apply(api.as("north", "SALES", "BOSS")).body()).contains("300.00");
        write.apply(api.as("north", "SALES", "BOSS", "MORE")).is(200);
        assertThat(write.apply(api.as("north", "SALES")).is(409).body()).doesNotContain("300.00");
    }

    @Test
    void aKeyExpiresAndLaterWritesClearItAway() {
        admin.with(KEY, "a").post("invoice", INVOICE).is(201);
        admin.with(KEY, "b").post("invoice", INVOICE).is(201);
        assertThat(site.rows("select expires_at from inlay_receipt")).allMatch(it -> it.startsWith("2026-03-02 12:30"));
        site.sql("update inlay_receipt set expires_at = timestamp '2026-03-01 12:00:00'");

        admin.with(KEY, "a").post("invoice", "{'reference': 'New'}").is(201);

        assertThat(site.rows(CREATED)).hasSize(3);
        assertThat(site.rows("select key_hash from inlay_receipt")).hasSize(1);
    }
}
