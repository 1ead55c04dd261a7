package dev.inlay.app.connect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.accounts.Accounts;
import dev.inlay.app.RunningSite;
import dev.inlay.app.connect.schema.Framework;
import dev.inlay.app.connect.schema.Table;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.support.ApiClient;
import dev.inlay.support.EnoughOn;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.Vendor;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Labels, and the habits of Rails, Laravel and Django, in one database that all three share. */
@EnoughOn(Vendor.MYSQL)
class ConventionsTest {

    @AutoClose
    static final UsersDatabase database = UsersDatabase.ofFrameworks();

    @AutoClose
    static final RunningSite site = database.serve(UsersDatabase.FRAMEWORK_SETTINGS);

    static final ApiClient admin = UsersDatabase.api(site.port(), "admin");

    @Test
    void aRowGoesByTheColumnThatIsNamedLikeItsTableAndByItsTitleBeforeItsSlug() {
        assertThat(admin.get("country/1").text("_label")).isEqualTo("Norway");
        assertThat(admin.get("post/1").text("_label")).isEqualTo("Hello there");
    }

    @Test
    void aRowWithNoNameGoesByItsStreetOrItsSerialNumberAndNotByAUuid() {
        assertThat(admin.get("site/1").text("_label")).isEqualTo("Storgata 1");
        assertThat(admin.get("device/1").text("_label")).isEqualTo("SN-1");
    }

    @Test
    void aLongTextColumnIsListedIfItsNameSaysThatItIsBrief() {
        assertThat(resource("site").listing().columns())
                .extracting(Field::name)
                .containsExactly("id", "street", "city");
    }

    @Test
    void aRowWithNoNameShowsItsParentsAndIsFoundByThem() {
        assertThat(admin.get("rental/1").text("_label")).isEqualTo("Rental 1 · Alien, Norway");
        assertThat(admin.get("rental/1?expand=inventory").text("inventory/_label"))
                .isEqualTo("Inventory 8 · Alien");
        assertThat(admin.walk("rental?q=alien", "_key")).containsExactly("1");
        assertThat(admin.walk("inventory?q=Inventory%209%20%C2%B7%20Brazil", "_key"))
                .containsExactly("9");
    }

    @Test
    void aParentThatTheUserMayNotViewIsNotInTheLabel() {
        ApiClient clerk = user("CLERK");
        ApiClient guest = user("GUEST");

        assertThat(clerk.walk("inventory", "_label")).containsExactlyInAnyOrder("Inventory 8 · Alien", "Inventory 9");
        assertThat(clerk.walk("inventory?q=brazil", "_key")).isEmpty();
        assertThat(guest.walk("inventory", "_label")).containsExactlyInAnyOrder("Inventory 8", "Inventory 9");
        assertThat(guest.walk("rental?q=alien", "_key")).isEmpty();
    }

    @Test
    void aTableLosesItsPrefixUnlessAnotherWouldHaveItsName() {
        assertThat(Stream.of("shop-gadget", "shop-orderline", "shop-category", "blog-category", "post", "posts")
                        .map(name -> resource(name).pluralLabel()))
                .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
                .containsExactly(
                        "Gadgets",
                        "Order lines",
                        "Shop categories",
                        "Blog categories",
                        "Posts (post)",
                        "Posts (posts)");
    }

    @Test
    void bookkeepingIsNotInTheMenuUntilTheFileSaysSo() {
        assertThat(site.bean(Registry.class).resources())
                .filteredOn(it -> !it.menu().listed())
                .extracting(Resource::name)
                .containsExactlyInAnyOrder("schema-migrations", "sessions", "migrations", "cache", "django-migrations");
    }

    @Test
    void stampsAreSetInUtcAndTheVersionCounts() {
        Instant start = Instant.now().minusSeconds(1);

        String key = admin.post("articles", "{'title': 'New'}").is(201).text("_key");
        admin.patch("articles/1", "{'title': 'Changed'}").is(200);

        assertThat(Stream.of(stored("created_at", key), stored("updated_at", key), stored("updated_at", "1")))
                .allSatisfy(stamp -> assertThat(stamp).isBetween(start, Instant.now()));
        assertThat(stored("updated_at", key)).isEqualTo(stored("created_at", key));
        assertThat(stored("created_at", "1")).isEqualTo("2026-01-01T12:00:00Z");
        assertThat(database.rows("select lock_version from articles where id in (1, %s) order by id".formatted(key)))
                .containsExactly("1", "0");
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB})
    void aZeroStampReadsAsEmptyAndOutlastsASave() {
        database.run("update tickets set created_at = '0000-00-00 00:00:00' where subject = 'Old';");

        assertThat(admin.patch("tickets/01arz3ndektsv4rrffq69g5fav", "{'ownerId': 2}")
                        .is(200)
                        .row()
                        .get("createdAt")
                        .isNull())
                .isTrue();
        assertThat(database.rows("select owner_id from tickets where created_at like '0000%'"))
                .containsExactly("2");
    }

    @Test
    void theFileTurnsAConventionOff() {
        assertThat(admin.post("imports", "{'name': 'Old'}").is(422).body()).contains("createdAt", "updatedAt");
    }

    @Test
    void aUuidIsMadeOrTakenWithDashesAndAnyOtherKeyIsRefused() {
        assertThat(admin.post("shop-gadget", "{'name': 'Made'}").is(201).text("_key"))
                .matches("[0-9a-f]{32}");
        String dashed = "0A1B2C3D-0000-4000-8000-00000000000F";
        assertThat(admin.post("shop-gadget", "{'id': '%1$s', 'batch': '%1$s', 'name': 'Typed'}".formatted(dashed))
                        .is(201)
                        .text("_key"))
                .isEqualTo("0a1b2c3d00004000800000000000000f");
        assertThat(database.rows("select name from shop_gadget where id = batch"))
                .containsExactly("Typed");
        admin.post("shop-gadget", "{'id': '%s', 'name': 'Twice'}".formatted(dashed))
                .is(422);
        assertThat(admin.post("shop-gadget", "{'id': '1001', 'name': 'Bad'}")
                        .is(422)
                        .body())
                .contains("Enter a UUID");
        admin.patch("shop-gadget/7", "{'name': 'Still odd'}").is(200);
    }

    @Test
    void aBlankTextIsStoredEmptyWhereDjangoOrTheDataHasItSo() {
        admin.post("post", "{'postTitle': 'Bare'}").is(201);
        admin.patch("shop-gadget/29e61b4e4b97472eb71bc1e821fb4805", "{'remark': null}")
                .is(200);
        admin.post("shop-gadget", "{'remark': 'No name'}").is(422);

        assertThat(database.rows("select excerpt_title from post where post_title = 'Bare'"))
                .containsExactly("");
        assertThat(database.rows("select remark from shop_gadget where name = 'Kettle'"))
                .containsExactly("");
    }

    @Test
    void aChildThatIsNamedAfterItsParentIsAnInline() {
        admin.post("shop-order", "{'placed': '2026-07-01T12:00', 'shopOrderlines': [{'quantity': 2}]}")
                .is(201);

        assertThat(resource("shop-order").form().inlines())
                .extracting(Inline::pluralLabel)
                .containsExactly("Order lines");
        assertThat(database.rows("select quantity from shop_orderline")).containsExactly("2");
    }

    @Test
    void aCounterFollowsTheRowsOfAnInlineWhereverTheyAreWritten() {
        String key =
                admin.post("quotes", "{'lineItems': [{'quantity': 1}]}").is(201).text("_key");
        String line =
                admin.post("line-items", "{'quote': %s}".formatted(key)).is(201).text("_key");
        assertThat(database.rows("select line_items_count from quotes")).containsExactly("2");

        admin.delete("line-items/" + line).is(204);
        assertThat(database.rows("select line_items_count from quotes")).containsExactly("1");
    }

    @Test
    void soDoesOneOfRowsThatAreNoInline() {
        String counts = "select remarks_count from forums order by id";
        admin.with("Content-Type", "text/csv")
                .post("remarks/_import", "forum,body\nOne,a\nOne,b\n,c\n")
                .is(200);
        assertThat(database.rows(counts)).containsExactly("3", "null");

        admin.patch("remarks/1", "{'forum': 2}").is(200);
        admin.patch("remarks/1", "{'body': 'Stays'}").is(200);
        assertThat(database.rows(counts)).containsExactly("2", "1");

        admin.delete("remarks/1").is(204);
        assertThat(database.rows(counts)).containsExactly("2", "0");
        assertThat(resource("forums").form().inlines()).isEmpty();
    }

    @Test
    void anOldFileSetsNoCounterBackWhoeverKeepsIt() {
        Map.of("forums", "remarks_count", "boards", "pins_count", "photos", "reactions_count")
                .forEach((table, counter) -> {
                    String counts = "select %s from %s order by id".formatted(counter, table);
                    List<String> before = database.rows(counts);

                    String report = admin.with("Content-Type", "text/csv")
                            .post(table + "/_import", "id,name,%s\n1,One,9\n".formatted(counter))
                            .is(200)
                            .row()
                            .toString();

                    assertThat(database.rows(counts)).isEqualTo(before);
                    assertThat(report).contains(counter, "so it is ignored");
                });
        admin.post("photos", "{'name': 'New', 'reactionsCount': 3}").is(201);
        assertThat(database.rows("select reactions_count from photos order by id"))
                .containsExactly("4", "0");
    }

    @Test
    void aCounterOfRowsThatTheSettingsDeleteSoftlyIsLeftAlone() {
        admin.delete("pins/1").is(204);

        assertThat(database.rows("select pins_count from boards")).containsExactly("1");
    }

    @Test
    void aReferenceInAFileTakesAUuidWithDashes() {
        String dashed = "29E61B4E-4B97-472E-B71B-C1E821FB4805";

        admin.with("Content-Type", "text/csv")
                .post("shop-repair/_import", "gadget_id\n" + dashed)
                .is(200);

        assertThat(database.rows("select gadget_id from shop_repair"))
                .containsExactly("29e61b4e4b97472eb71bc1e821fb4805");
    }

    @Test
    void theMessagesOfConventionsAreInTheUsersLanguage() {
        ApiClient german = admin.with("Accept-Language", "de");

        assertThat(german.post("shop-gadget", "{'id': '1001', 'name': 'Bad'}").body())
                .contains("Geben Sie eine UUID ein.");
        assertThat(german.post("articles", "{'title': 'Odd', 'type': 'a review'}")
                        .body())
                .contains("Anwendung ein, etwa Review.");
    }

    @Test
    void aTableOfVersionsAloneIsNotRails() {
        List<Table> tables = site.bean(ConnectedDatabase.class).schema().tables();
        Function<String, Set<Framework>> shown = other -> Framework.of(tables.stream()
                .filter(table -> table.name().matches("(?i)schema_migrations|" + other))
                .toList());

        assertThat(shown.apply("quotes")).isEmpty();
        assertThat(shown.apply("articles")).containsExactly(Framework.RAILS);
    }

    @Test
    void theWordsOfADjangoModelComeApartWhereAFieldShowsThem() {
        assertThat(resource("shop-deliverymethod").label()).isEqualTo("Delivery method");
    }

    @Test
    void aFileNamesARowWithOrWithoutItsParents() {
        String file = "Inventory,Country\nInventory 9 · Brazil,Norway\nInventory 9,Norway\n";

        admin.with("Content-Type", "text/csv")
                .post("rental/_import?encoding=UTF-8", file)
                .is(200);

        assertThat(database.rows("select id from rental where inventory_id = 9"))
                .hasSize(2);
    }

    @Test
    void aDeletionOnlySetsDeletedAt() {
        String key = admin.post("tickets", "{'subject': 'Gone'}").is(201).text("_key");

        admin.delete("tickets/" + key).is(204);

        assertThat(key).matches("[0-7][0-9a-z]{25}");
        assertThat(admin.walk("tickets", "subject")).containsExactly("Old");
        assertThat(database.rows("select subject from tickets where deleted_at is not null"))
                .containsExactly("Gone");
    }

    @Test
    void aChildWithNoScreensIsDeletedSoftlyTooAndThenCountsForNothing() {
        assertThat(admin.get("bills/1").row().get("charges")).hasSize(2);

        admin.patch("bills/1", "{'charges': [{'_key': '2', '_delete': true}]}").is(200);

        assertThat(database.rows("select id from charges where deleted_at is not null order by id"))
                .containsExactly("2", "3");
        assertThat(database.rows("select total from bills")).containsExactly("10.00");
        assertThat(admin.walk("bills?charges.amount=20", "_key")).isEmpty();
        assertThat(admin.walk("bills?charges.amount=10", "_key")).containsExactly("1");
        admin.delete("bills/1").is(409);
    }

    @Test
    void aNumberThatIsOnlyNamedLikeACounterKeepsItsValue() {
        admin.patch("events/1", "{'name': 'Ball', 'seats': [{}]}").is(200);

        assertThat(database.rows("select seats_count from events")).containsExactly("200");
        assertThat(admin.patch("events/1", "{'seatsCount': 250}").is(200).text("seatsCount"))
                .isEqualTo("250");
    }

    @Test
    void aDigestIsNotMadeUpAsAUuidIs() {
        assertThat(admin.post("shop-upload", "{}").errors()).containsExactly("422 digest");
    }

    @Test
    void aColumnThatNamesAClassRefusesOtherTexts() {
        assertThat(admin.post("articles", "{'title': 'Odd', 'type': 'a review'}")
                        .is(422)
                        .body())
                .contains("such as Review");
        admin.post("tickets", "{'subject': 'Odd', 'ownerType': 'Team', 'ownerId': 1}")
                .is(422);
    }

    private static Instant stored(String column, String key) {
        String time = database.rows("select %s from articles where id = %s".formatted(column, key))
                .getFirst();
        return LocalDateTime.parse(time.replace(' ', 'T')).toInstant(ZoneOffset.UTC);
    }

    private static Resource resource(String name) {
        return site.bean(Registry.class).resource(name).orElseThrow();
    }

    private static ApiClient user(String role) {
        String name = "a-" + role.toLowerCase(Locale.ROOT);
        site.bean(Accounts.class).create(name, UsersDatabase.PASSWORD, role);
        return UsersDatabase.api(site.port(), name);
    }
}
