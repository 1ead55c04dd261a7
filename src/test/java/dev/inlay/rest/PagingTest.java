package dev.inlay.rest;

import static dev.inlay.Admin.attribute;
import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.accounts.caller.Seal;
import dev.inlay.support.Answer;
import dev.inlay.support.Shop;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagingTest extends ShopApi {

    @BeforeEach
    void fillWithNullsAndTies() {
        List<String> cities = List.of("null", "'Oslo'", "'oslo'", "''", "'Örebro'", "null", "'Rome'");
        site.insert(
                "customer (id, name, branch_id, city, credit, active)",
                30,
                i -> "%d, 'C%d', %d, %s, %s, %s"
                        .formatted(
                                i + 10,
                                i % 4,
                                i % 2 + 1,
                                cities.get(i % 7),
                                i % 3 == 0 ? null : i % 5,
                                i % 5 == 0 ? null : i % 2 == 0));
        site.insert(
                "invoice (id, reference, customer_id)",
                30,
                i -> "%d, 'R%d', %s".formatted(i + 10, i % 3, i % 6 == 0 ? null : i + 10));
        site.insert("line (invoice_id, quantity)", 40, i -> "%d, %d".formatted(i % 17 + 11, i % 3 + 1));
        declare(invoices().sum("units", attribute("lines.quantity")).list("reference", "units"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "city", "-city", "credit,-city", "-active,name,-credit", "branch", "-id"})
    void pagesGiveEachRowOnceInTheOrderOfTheScreens(String sort) {
        assertThat(admin.walk("customer?limit=4&sort=" + sort, "_key"))
                .hasSize(33)
                .isEqualTo(keys(site.admin().list(Shop.Customer.class, "sort=" + sort)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"customer", "-customer.city", "customer.credit,-reference", "-units", "units,customer"})
    void anOrderByRelatedRowsPagesRightAlthoughSomeAreWithheld(String sort) {
        assertThat(north.walk("invoice?limit=3&sort=" + sort, "_key"))
                .hasSize(32)
                .isEqualTo(keys(site.as("north", "SALES").list(Shop.Invoice.class, "sort=" + sort)));
    }

    @Test
    void rowsThatComeAndGoMeanwhileShiftNoOthers() {
        List<String> all = admin.walk("invoice?sort=reference", "_key");
        Answer first = admin.get("invoice?sort=reference&limit=5");

        first.texts("results/_key")
                .forEach(key -> admin.delete("invoice/" + key).is(204));
        admin.post("invoice", "{'reference': 'A'}").is(201);

        assertThat(admin.walk(first.text("next"), "_key")).isEqualTo(all.subList(5, all.size()));
    }

    @Test
    void keysThatFollowEachOtherAreReadAsARangeWithoutTheRowsInItsGaps() {
        site.insert("invoice (id, reference)", 30, i -> "%d, '%s'".formatted(i + 100, i % 10 == 5 ? "other" : "run"));
        site.insert("line (id, invoice_id, quantity)", 30, i -> "%d, %d, 1".formatted(i + 100, i + 100));
        List<String> wanted = IntStream.rangeClosed(1, 30)
                .filter(i -> i % 10 != 5)
                .mapToObj(i -> "" + (i + 100))
                .toList();

        List<String> sent = site.wire()
                .record(() -> assertThat(admin.get("invoice?reference=run&sort=id&flat=lines.quantity")
                                .texts("results/_key"))
                        .isEqualTo(wanted));

        assertThat(sent)
                .filteredOn(sql -> sql.contains(" between ") && sql.contains("not in (?,?,?,?)"))
                .hasSize(2);
    }

    @Test
    void aReferenceThatIsGivenByItsKeyIsJoinedOnlyToTestAScope() {
        String page = "invoice?id=1&fields=lines.product";

        assertThat(site.wire()
                        .record(() -> assertThat(admin.get(page).texts("results/lines/product"))
                                .containsExactly("1", "2")))
                .noneMatch(sql -> sql.contains("join product"));
        assertThat(site.wire().record(() -> north.get(page))).anyMatch(sql -> sql.contains("join product"));
    }

    @Test
    void theLastPageHasNoNextEvenIfItIsFull() {
        assertThat(admin.get("customer?limit=33").text("next")).isEqualTo("null");
    }

    @Test
    void aPageHasAHundredRowsUnlessToldOtherwise() {
        site.insert("product (name)", 150, i -> "'P'");

        assertThat(admin.get("product").texts("results/_key")).hasSize(100);
    }

    @Test
    void longValuesStayOutOfTheUrl() {
        site.sql("update customer set city = concat(repeat('ü', 250), mod(id, 3)) where mod(id, 2) = 0");

        assertThat(admin.get("customer?sort=-city&limit=2").text("next")).hasSizeLessThan(200);
        assertThat(admin.walk("customer?limit=4&sort=city", "_key"))
                .isEqualTo(keys(site.admin().list(Shop.Customer.class, "sort=city")));
    }

    @Test
    void aCursorShowsNoValueAndServesOneOrderOfOneList() {
        site.declare(customers().fields("name").list("name").sort("email"), products());
        site.sql("update customer set email = concat('a', id, '@example.com') where email is null");
        String cursor = admin.get("customer?limit=32").text("next").replaceFirst(".*cursor=", "");

        assertThat(new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.ISO_8859_1))
                .doesNotContain("example");
        assertThat(admin.get("customer?cursor=" + cursor).texts("results/name")).containsExactly("Bob");
        assertThat(List.of(
                        "customer?sort=name&cursor=" + cursor,
                        "product?cursor=" + cursor,
                        "customer?cursor=AAAA" + cursor,
                        "customer?cursor=" + cursor.substring(0, 24),
                        "customer?cursor=!"))
                .allSatisfy(url -> assertThat(admin.get(url).errors()).containsExactly("400 cursor"));
    }

    @Test
    void aCursorKeepsToTheConditionsOfItsList() {
        String condition = "_where=not (city is Oslo or credit gte 3)";
        String cursor = admin.get("customer?limit=2&" + condition).text("next").replaceFirst(".*cursor=", "");

        assertThat(admin.walk("customer?limit=4&sort=city&" + condition, "_key"))
                .hasSizeBetween(5, 32)
                .isEqualTo(keys(site.admin().list(Shop.Customer.class, "sort=city", condition)));
        assertThat(List.of("customer?cursor=" + cursor, "customer?_where=city is Oslo&cursor=" + cursor))
                .allSatisfy(url -> assertThat(admin.get(url).errors()).containsExactly("400 cursor"));
    }

    @Test
    void allInstancesShareTheKeyThatSealsCursors() {
        DataSource database = site.application().bean(DataSource.class);

        assertThat(new Seal(database).open(new Seal(database).close("text", "test"), "test"))
                .contains("text");
    }

    private static List<String> keys(List<dev.inlay.read.Row> rows) {
        return rows.stream().map(row -> row.key().text()).toList();
    }
}
