package dev.inlay.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.User;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Together;
import dev.inlay.transfer.file.Workbooks;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Passes each limit at its default. An instance that runs out of its 256 MB ends, and so gives no answer. */
class LimitsFaultIT {

    private static final int MB = 1 << 20;
    private static final String NO_ROOM = "413 This file is too large for the server’s memory. Split it into several.";

    @RegisterExtension
    final Cluster cluster = new Cluster();

    private final String name = UUID.randomUUID().toString();
    private ApiClient admin;

    @BeforeEach
    void signIn() {
        admin = cluster.a().api().basic(cluster.account(name, User.ADMIN), Cluster.PASSWORD);
    }

    @AfterEach
    void nothingIsStoredAndTheInstanceServesOn() {
        assertThat(cluster.database().texts("select id from inlay_history where username = ?", name))
                .isEmpty();
        admin.get("book/1").is(200);
    }

    @Test
    void aBody() {
        String text = "{'biography': '%s'}".formatted("x".repeat(16 * MB));

        assertThat(admin.post("author", streamed(text.replace('\'', '"'))).detail())
                .isEqualTo("413 The body is larger than 16 MB.");
        assertThat(admin.post("author", "[".repeat(100_000)).detail())
                .isEqualTo("413 The body nests deeper than 32 levels.");
        assertThat(admin.post("author", "[" + "{},".repeat(50_001)).detail())
                .isEqualTo("413 The body has more than 50,000 rows.");
    }

    @Test
    void aBodyOfTheLargestSizeWithOneLongText() {
        String text = "{'firstName': 'A', 'lastName': '%s'}".formatted("ж" + "x".repeat(16 * MB - 100));

        assertThat(admin.post("author", text).errors()).containsExactly("422 lastName");
    }

    @Test
    void aBodyOfTheLargestSizeWithTinyMembers() {
        String members = joined(1_700_000, n -> "'%s':1".formatted(Integer.toString(n, 36)), ",");

        assertThat(admin.post("author", "{" + members + "}").detail()).startsWith("413 The body has too many values");
    }

    @Test
    void anAnswer() {
        assertThat(admin.get("book?limit=1001").errors()).containsExactly("400 limit");
        assertThat(admin.get("category?expand=" + "parent.".repeat(15) + "parent")
                        .detail())
                .startsWith("400 Expand at most 15 levels");
        assertThat(admin.get("sales-order?limit=1000&expand=lines.book.categories.books")
                        .detail())
                .startsWith("400 The answer would have too many rows.");
    }

    @Test
    void aFileFieldATokenAndAPassword() {
        String cover = Base64.getEncoder().encodeToString(new byte[2 * MB + 1]);

        assertThat(admin.patch("book/1", "{'cover': {'base64': '%s'}}".formatted(cover))
                        .detail())
                .startsWith("422")
                .contains("2 MB");
        assertThat(admin.post("_tokens", "{'name': 'Long', 'expiresInDays': 366}")
                        .errors())
                .containsExactly("422 expiresInDays");
        admin.basic(name, "x".repeat(5000)).get("").is(401);
    }

    @Test
    void theSizeOfAnImport() {
        assertThat(admin.post("author/_import", streamed("x".repeat(50 * MB + 1)))
                        .detail())
                .startsWith("413 This file is too large. It can have at most 50 MB.");
    }

    @Test
    void theRowsAndColumnsOfAnImport() {
        String rows = "413 This file has too many rows. It can have at most 100,000.";

        assertThat(importing("firstName,lastName\n" + "A,B\n".repeat(100_001))).startsWith(rows);
        assertThat(importing("firstName,lastName\n" + "A,B\n".repeat(49 * MB / 4)))
                .startsWith(rows);
        assertThat(importing("[" + "{\"firstName\": \"A\"},".repeat(100_001) + "]"))
                .startsWith(rows);
        assertThat(importing("firstName" + ",x".repeat(500)))
                .isEqualTo("413 This file has too many columns. It can have at most 500.");
    }

    /** Each would fill the heap before it got to the limit on rows or values. */
    @Test
    void anImportWithMoreValuesThanTheHeapHolds() {
        assertThat(importing("firstName,lastName\n" + ("a,".repeat(499) + "a\n").repeat(49_000)))
                .isEqualTo(NO_ROOM);
        assertThat(importing("firstName,lastName\n" + ("ж," + "x".repeat(400) + "\n").repeat(120_000)))
                .startsWith("413");
        assertThat(importing("[" + "{\"firstName\": \"A\", \"lastName\": \"B\"},".repeat(1_300_000) + "]"))
                .startsWith("413");
        assertThat(importing("{" + joined(3_000_000, n -> "\"" + n + "\":1", ",") + "}"))
                .isEqualTo(NO_ROOM);
        assertThat(importing("firstName,lastName\n" + ("ж" + "x".repeat(5 * MB) + ",").repeat(9)))
                .isEqualTo(NO_ROOM);
    }

    @Test
    void anImportWithinTheLimitsThatTheHeapCouldNotFinish() {
        assertThat(importing("firstName,lastName,bornOn,website,biography\n"
                        + "A,B,1970-01-01,https://example.org,C\n".repeat(100_000)))
                .isEqualTo(NO_ROOM);
    }

    @Test
    void requestsThatEachFitAndWouldFillTheHeapTogether() {
        String body = "{'firstName': 'A', 'lastName': '%s'}".formatted("ж" + "x".repeat(16 * MB - 100));
        byte[] file = ("firstName,lastName,bornOn,website,biography\n"
                        + "A,B,1970-01-01,https://example.org,C\n".repeat(35_000))
                .getBytes(UTF_8);

        assertThat(together(() -> admin.post("author", body).status()))
                .contains(422)
                .isSubsetOf(422, 429);
        assertThat(together(() -> admin.post("author/_import?dryRun=true", file).status()))
                .contains(200)
                .isSubsetOf(200, 429);
    }

    @Test
    void aWorkbookThatUnpacksToTooMuch() {
        byte[] book = Workbooks.of(it -> Workbooks.row(it.newWorksheet("Authors"), 0, "firstName"));

        assertThat(importing(Workbooks.swollen(book, "</sheetData>", " ".repeat(MB), 251)))
                .startsWith("413 This workbook is too large.");
        assertThat(importing(Workbooks.swollen(book, "firstName", "x".repeat(MB), 100)))
                .isEqualTo(NO_ROOM);
        assertThat(importing(Workbooks.swollen(book, "</row>", "<c><v>1</v></c>".repeat(70_000), 40)))
                .isEqualTo(NO_ROOM);
    }

    private static List<Integer> together(Supplier<Integer> request) {
        return Together.answers(Collections.nCopies(6, request));
    }

    private String importing(String file) {
        return importing(file.getBytes(UTF_8));
    }

    private String importing(byte[] file) {
        return admin.post("author/_import", file).detail();
    }

    /** Without a declared length, so that the server has to read up to its limit. */
    private static HttpRequest.BodyPublisher streamed(String text) {
        return HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    private static String joined(int count, IntFunction<String> item, String separator) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(separator));
    }
}
