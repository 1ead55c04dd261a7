package dev.inlay.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.faults.BulkyRows.Article;
import dev.inlay.read.history.HistoryPage;
import dev.inlay.support.Answer;
import dev.inlay.support.ApiClient;
import dev.inlay.support.Together;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Many rows and long texts that are within the limits, in a small heap. */
class BulkyRowsFaultIT {

    private static final int TEXT = 200_000;
    private static final int ARTICLES = 1000;
    private static final String NO_ROOM = "This is too much at once for the server’s memory";

    @RegisterExtension
    final SmallHeap heap = new SmallHeap();

    private ApiClient admin;

    @BeforeEach
    void fill() {
        admin = heap.admin();
        if (count("product") == 0) {
            heap.insert("product (id, name)", 2000, "n, concat('Product ', n)");
            heap.insert("purchase (id, name, total)", 1, "1, 'Large', 49000");
            heap.insert("line (purchase_id, product_id, quantity, price)", 49_000, "1, 1 + n % 2000, 1, 1");
            heap.insert("journal (id, name)", 1, "1, 'All'");
            // One letter beyond Latin-1 makes Java hold the whole text in two bytes a character.
            heap.insert(
                    "article (id, journal_id, name, body)",
                    ARTICLES,
                    "n, 1, n, rpad(concat(n, 'ж'), %d, 'x')".formatted(TEXT));
        }
    }

    @Test
    void anOrderOf50000LinesIsCreated() {
        String lines = IntStream.range(0, 50_000)
                .mapToObj(n -> "{'product': %d, 'quantity': 2, 'price': 1.5}".formatted(1 + n % 2000))
                .collect(Collectors.joining(","));

        String key = admin.post("purchase", "{'name': 'New', 'lines': [%s]}".formatted(lines))
                .is(201)
                .text("_key");

        assertThat(count("line where purchase_id = " + key)).isEqualTo(50_000);
        assertThat(count("purchase where total = 150000 and id = " + key)).isOne();
        assertThat(count("inlay_history where root_entity = 'Purchase' and root_key = " + key))
                .isEqualTo(50_001);
        assertThat(heap.java(user ->
                        SmallHeapHost.history("purchase", key, 25).entries().size()))
                .isEqualTo("1");
    }

    @Test
    void longTextsAreImportedUpToTheSizeOfAFile() {
        String file = "name,body\n" + ("Imported," + "x".repeat(TEXT) + "\n").repeat(240);

        admin.post("article/_import", file.getBytes(StandardCharsets.UTF_8)).is(200);

        assertThat(heap.jdbc().update("delete from article where name = 'Imported' and length(body) = ?", TEXT))
                .isEqualTo(240);
    }

    @Test
    void anImportIsNotChargedForLongTextsThatItDoesNotGive() {
        String export = admin.get("article/_export?fields=id,name").is(200).body();
        byte[] renamed = ("id,name\n" + articles("%1$d,Filed %1$d", "\n")).getBytes(StandardCharsets.UTF_8);

        admin.post("article/_import", export.getBytes(StandardCharsets.UTF_8)).is(200);
        admin.post("article/_import?dryRun=true", renamed).is(200);
        admin.post("article/_import", renamed).is(200);

        assertRenamed("Filed");
    }

    @Test
    void anUpsertIsNotChargedForLongTextsThatItsRowsDoNotGive() {
        String text = "1ж" + "x".repeat(TEXT - 2);
        String rows = articles("{'_key': '%1$d', 'name': 'Upserted %1$d'}", ",")
                .replace("'Upserted 1'", "'Upserted 1', 'body': '%s'".formatted(text));

        assertThat(admin.post("article?upsert=_key", "[%s]".formatted(rows))
                        .is(200)
                        .json())
                .hasSize(ARTICLES);

        assertRenamed("Upserted");
    }

    @Test
    void aBulkEditGoesThroughRowsWithLongTexts() {
        assertThat(heap.java(user -> SmallHeapHost.editAll("article", ARTICLES, "name", "Edited")))
                .isEqualTo("Saved");

        assertRenamed("Edited");
    }

    @Test
    void anUploadThatIsStillArrivingHoldsNoMemory() throws IOException {
        int size = 49 << 20;
        List<Socket> slow = new ArrayList<>();
        try {
            for (int i = 0; i < 4; i++) {
                slow.add(new Socket(InetAddress.getLoopbackAddress(), heap.port()));
                OutputStream out = slow.getLast().getOutputStream();
                out.write(
                        "POST /admin/api/article/_import HTTP/1.1\r\nHost: localhost\r\nAuthorization: %s\r\nContent-Length: %d\r\n\r\n"
                                .formatted(admin.headers().get("Authorization"), size + 1)
                                .getBytes(StandardCharsets.US_ASCII));
                out.write(new byte[size]);
            }

            admin.get("purchase/1").is(200);
        } finally {
            for (Socket socket : slow) {
                socket.close();
            }
        }
    }

    @Test
    void sixReadsOf49000LinesAreEachWholeOrAskedToWait() {
        Supplier<Answer> read = () -> admin.get("purchase/1");

        List<Answer> answers = Together.answers(Collections.nCopies(6, read));

        assertThat(answers).extracting(Answer::status).contains(200).isSubsetOf(200, 429);
        for (Answer answer : answers) {
            if (answer.status() == 200) {
                assertThat(answer.json().get("lines")).hasSize(49_000);
            } else {
                assertThat(answer.header("Retry-After")).isEqualTo("5");
            }
        }
    }

    @Test
    void theOtherDoorsRead49000Lines() throws IOException {
        assertThat(heap.graphQl()
                        .ask("{ purchase(id: 1) { lines { quantity amount } } }")
                        .texts("lines/quantity"))
                .hasSize(49_000);
        assertThat(admin.get("purchase/_export?children=true&name=Large")
                        .is(200)
                        .body()
                        .lines())
                .hasSize(49_001);
    }

    @Test
    void aPageAndAJsonExportOfLongTextsAreWhole() throws IOException {
        for (String path : List.of("article?limit=1000", "article/_export?format=json")) {
            int whole = 0;
            try (JsonParser json = JsonMapper.shared().createParser(open(path))) {
                while (json.nextToken() != null) {
                    whole += "body".equals(json.currentName()) && json.getStringLength() == TEXT ? 1 : 0;
                }
            }
            assertThat(whole).as(path).isEqualTo(ARTICLES);
        }
    }

    @Test
    void sheetsOfLongTextsAreWhole(@TempDir Path folder) throws IOException {
        try (InputStream csv = open("article/_export")) {
            assertThat(csv.transferTo(OutputStream.nullOutputStream())).isGreaterThan((long) ARTICLES * TEXT);
        }
        Path file = folder.resolve("articles.xlsx");
        try (InputStream in = open("article/_export?format=xlsx")) {
            Files.copy(in, file);
        }
        try (ZipFile book = new ZipFile(file.toFile())) {
            assertThat(book.getEntry("xl/worksheets/sheet1.xml").getSize())
                    .as("as much as cells hold")
                    .isGreaterThan(ARTICLES * 32_000L);
        }
    }

    @Test
    void aPageThatMustBeHeldWholeComesBackShortAndGoesOn() {
        String query = "{ articles(first: 1000%s) { nodes { name body } pageInfo { hasNextPage endCursor } } }";
        JsonNode page = heap.graphQl().ask(query.formatted("")).first();
        String after = ", after: '%s'".formatted(page.at("/pageInfo/endCursor").stringValue());
        JsonNode next =
                heap.graphQl().ask(query.formatted(after).replace(" body", "")).first();

        assertThat(page.at("/pageInfo/hasNextPage").booleanValue()).isTrue();
        assertThat(page.at("/nodes/0/body").stringValue()).hasSize(TEXT);
        assertThat(page.get("nodes").size() + next.get("nodes").size()).isEqualTo(ARTICLES);

        JsonNode rows = admin.get("journal/1/articles?limit=1000").is(200).json();
        assertThat(rows.get("results").size()
                        + admin.walk(rows.get("next").stringValue() + "&fields=name", "name")
                                .size())
                .isEqualTo(ARTICLES);
    }

    @Test
    void theJavaApiStreamsLongTextsAndRefusesToHoldThemAll() {
        assertThat(heap.java(user -> user.on(Article.class).stream()
                        .mapToLong(article -> article.get(Article::getBody).length())
                        .sum()))
                .isEqualTo(Long.toString((long) ARTICLES * TEXT));
        assertThat(heap.java(user -> user.on(Article.class).list().size())).startsWith("INVALID " + NO_ROOM);
    }

    @Test
    void aListKeepsOnlyTheStartOfEachText() {
        assertThat(heap.java(user -> SmallHeapHost.listed("article", ARTICLES).stream()
                        .filter(row -> row.value("body").text().length() < 5000)
                        .count()))
                .isEqualTo("1000");
    }

    @Test
    void oneRecordThatTheHeapCannotHoldIsRefused() throws Exception {
        assertThat(admin.get("journal/1").detail()).startsWith("413 " + NO_ROOM);
        assertThat(heap.graphQl()
                        .ask("{ journal(id: 1) { articles { body } } }")
                        .errors())
                .singleElement()
                .asString()
                .startsWith("CONTENT_TOO_LARGE " + NO_ROOM);
        assertThat(heap.signedIn().get("_print/journal/1").is(413).body()).startsWith(NO_ROOM);
    }

    @Test
    void aHistoryOfLongTextsIsReadAPartAtATime() {
        String text = "rpad('ж', %d, 'x')".formatted(TEXT);
        heap.insert(
                "inlay_history (save_id, saved_at, username, root_entity, root_key, entity, row_key, operation, changes)",
                300,
                """
                uuid(), now(), 'first', 'Article', '1', 'Article', '1', 'CHANGE',
                json_object('body', json_object('old', %s, 'new', concat(n, %s)))""".formatted(text, text));

        assertThat(heap.java(user -> {
                    HistoryPage page = SmallHeapHost.history("article", "1", 300);
                    return !page.entries().isEmpty() && page.older().isPresent();
                }))
                .isEqualTo("true");
    }

    private static String articles(String format, String separator) {
        return IntStream.rangeClosed(1, ARTICLES).mapToObj(format::formatted).collect(Collectors.joining(separator));
    }

    private void assertRenamed(String name) {
        assertThat(count("article where name like '%s%%' and char_length(body) = %d".formatted(name, TEXT)))
                .isEqualTo(ARTICLES);
        assertThat(count("inlay_history where root_entity = 'Article' and changes->>'$.name.new' like '%s%%'"
                        .formatted(name)))
                .isEqualTo(ARTICLES);
    }

    private long count(String rows) {
        return heap.jdbc().queryForObject("select count(*) from " + rows, Long.class);
    }

    private InputStream open(String path) throws IOException {
        URLConnection connection = URI.create(admin.root() + path).toURL().openConnection();
        admin.headers().forEach(connection::setRequestProperty);
        return connection.getInputStream();
    }
}
