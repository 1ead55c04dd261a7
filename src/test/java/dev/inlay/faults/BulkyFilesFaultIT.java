package dev.inlay.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.ApiClient;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Files that are within the limits and together larger than the budget, in a small heap. */
class BulkyFilesFaultIT {

    @RegisterExtension
    final SmallHeap heap = new SmallHeap();

    @Test
    void anOrderOfAHundredBooksWithLargeCoversIsMadeReadChangedImportedAndDeleted() throws Exception {
        heap.insert("book (id, title, price, cover)", 100, "n, concat('Book ', n), n, repeat('x', 2 << 20)");
        ApiClient api = heap.admin();
        String items = "{'items': %s}".formatted(array(100, "{'book': %d}"::formatted));

        String key = api.post("basket", items).is(201).text("_key");
        assertThat(api.get("basket/" + key).is(200).texts("items/amount")).hasSize(100);
        assertThat(heap.signedIn().get("_print/basket/" + key).is(200).body()).contains("Book 100");
        String first = api.get("basket/" + key).texts("items/_key").getFirst();
        api.patch("basket/" + key, "{'items': [{'_key': '%s', 'quantity': 3}]}".formatted(first))
                .is(200);
        api.post("basket/_import", "[%s]".formatted(items)).is(200);

        assertThat(numbers("select price from basket order by id")).containsExactly(5052L, 5050L);
        api.delete("basket/" + key).is(204);
        assertThat(numbers("select count(*) from item union all select sum(length(cover)) from book"))
                .containsExactly(100L, 100L * (2 << 20));
    }

    @Test
    void oneNumberIsChangedOnFortyRowsWithLargeFiles() {
        heap.insert("binder (id, price)", 1, "n, 0");
        heap.insert("scan (id, binder_id, price, content)", 40, "n, 1, 0, repeat('x', 9 << 20)");
        ApiClient api = heap.admin();

        api.post("scan?upsert=_key", array(40, "{'_key': '%d', 'price': 1}"::formatted))
                .is(200);
        assertThat(api.get("scan?limit=40&fields=size").is(200).texts("results/size"))
                .hasSize(40);
        String file = IntStream.rangeClosed(1, 40)
                .mapToObj("%d,2\n"::formatted)
                .collect(Collectors.joining("", "_key,price\n", ""));
        api.post("scan/_import", file.getBytes(UTF_8)).is(200);
        assertThat(numbers("select sum(price) from scan")).containsExactly(80L);

        // The rows of one record are saved together, which only works without their files. A deletion needs those for
        // the history.
        api.patch("binder/1", "{'scans': %s}".formatted(array(40, "{'_key': '%d', 'price': 3}"::formatted)))
                .is(200);
        api.patch("binder/1", "{'scans': %s}".formatted(array(40, "{'_key': '%d', '_delete': true}"::formatted)))
                .is(413);
        assertThat(numbers("select sum(price) from scan union all select sum(length(content)) from scan"))
                .containsExactly(120L, 40L * (9 << 20));

        api.post("scan?upsert=_key", array(40, "{'_key': '%d', '_delete': true}"::formatted))
                .is(200);
        assertThat(numbers("select count(*) from inlay_history where entity = 'Scan' group by operation order by 1"))
                .containsExactly(40L, 120L);
    }

    private List<Long> numbers(String sql) {
        return heap.jdbc().queryForList(sql, Long.class);
    }

    private static String array(int count, IntFunction<String> item) {
        return IntStream.rangeClosed(1, count).mapToObj(item).collect(Collectors.joining(", ", "[", "]"));
    }
}
