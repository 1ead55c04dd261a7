package dev.inlay.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.RandomRequests;
import dev.inlay.ui.PartView;
import java.net.URLEncoder;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The ways in that {@link RandomRequests} leaves out. None of these requests stores anything. */
class RandomInputFaultIT {

    private static final List<String> FILTERS = List.of(
            "sales-order?status",
            "sales-order?customer",
            "sales-order?orderedOn",
            "sales-order?total",
            "sales-order?urgent",
            "sales-order?number",
            "sales-order?customer.name",
            "book?categories",
            "book?publishedOn",
            "book?cover",
            "book?title");

    @RegisterExtension
    final Cluster cluster = new Cluster();

    private final Random random = new Random(Long.getLong("inlay.test.seed", 1));

    @Test
    void theScreensFiltersAndKeysNeverGiveAServerError() {
        Caller caller = cluster.signedInAt(cluster.a(), cluster.account("fumbling", User.ADMIN));
        List<String> parts = List.of("count", "list-figures", "dates", "figure", "hits");

        assertThat(statuses(
                        300,
                        () -> caller.get(
                                "_part/%s/%s&%s=%s".formatted(pick(parts), filter(), PartView.ARGUMENT, text()))))
                .contains(200);
        assertThat(statuses(50, () -> caller.get("_file/book/%s/cover".formatted(text()))))
                .contains(200, 404);
    }

    @Test
    void damagedCursorsAreRefused() {
        ApiClient admin = admin("paging");
        String[] next = admin.get("book?sort=title&limit=1").text("next").split("cursor=", 2);

        assertThat(statuses(50, () -> admin.get(next[0] + "cursor=" + encoded(damaged(next[1])))))
                .contains(400)
                .isSubsetOf(200, 400);
    }

    @Test
    void exportsAndDamagedImportsNeverGiveAServerError() {
        ApiClient admin = admin("moving");

        assertThat(statuses(50, () -> admin.get(filter().replace("?", "/_export?id=1&"))))
                .contains(200, 400);
        for (String format : List.of("csv", "json")) {
            String file = admin.get("sales-order/_export?id=1&children=true&format=" + format)
                    .is(200)
                    .body();
            assertThat(statuses(
                            100,
                            () -> admin.post(
                                    "sales-order/_import?dryRun=true",
                                    damaged(file).getBytes(UTF_8))))
                    .contains(200, 422);
        }
    }

    private ApiClient admin(String name) {
        return cluster.a().api().basic(cluster.account(name, User.ADMIN), Cluster.PASSWORD);
    }

    private static Set<Integer> statuses(int count, Supplier<Answer> request) {
        Set<Integer> statuses = new TreeSet<>();
        for (int i = 0; i < count; i++) {
            Answer answer = request.get();
            assertThat(answer.status())
                    .as("request %d: %s", i, answer.response().request())
                    .isLessThan(500);
            statuses.add(answer.status());
        }
        return statuses;
    }

    private String filter() {
        String filter = pick(FILTERS) + pick(List.of("", "__gte", "__lte")) + "=" + text();
        return random.nextInt(4) > 0 ? filter : filter + pick(List.of("&q=", "&sort=")) + text();
    }

    private String damaged(String text) {
        int at = random.nextInt(text.length());
        return text.substring(0, at)
                + pick(RandomRequests.TEXTS)
                + text.substring(Math.min(text.length(), at + random.nextInt(4)));
    }

    private String text() {
        return encoded(pick(RandomRequests.TEXTS));
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
