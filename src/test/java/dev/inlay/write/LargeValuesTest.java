package dev.inlay.write;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.inlay.Action;
import dev.inlay.Admin;
import dev.inlay.AdminBuilder;
import dev.inlay.InlineBuilder;
import dev.inlay.Operation;
import dev.inlay.Stored;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.limit.HeapBudget;
import dev.inlay.read.limit.HeapReservation;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.Enhancement;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Gallery.Essay;
import dev.inlay.write.Gallery.Etching;
import dev.inlay.write.Gallery.Exhibit;
import dev.inlay.write.Gallery.Film;
import dev.inlay.write.Gallery.Folder;
import dev.inlay.write.Gallery.Guide;
import dev.inlay.write.Gallery.Lot;
import dev.inlay.write.Gallery.Picture;
import dev.inlay.write.Gallery.Print;
import dev.inlay.write.Gallery.Sale;
import dev.inlay.write.Gallery.Woodcut;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files and long texts stay in the database unless something reads them, and are counted if it does. */
class LargeValuesTest {

    /** Even one is worth leaving out. */
    private static final int SMALL = 1_100_000;

    /** Two of them fill a batch. */
    private static final int LARGE = 4_200_000;

    @RegisterExtension
    final TestSite site = TestSite.of(Gallery.class);

    private final Visitor admin = site.admin();
    private final List<Object> seen = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(strings = {"picture", "poster"})
    void aRecordIsMadeReadChangedAndDeletedWithoutTheFilesThatItsRowsReferTo(String reference) {
        assumeFalse(Enhancement.IS_ON && reference.equals("poster"), "An eager, enhanced row is loaded and counted");
        declare(sales(lots -> lots.fields("picture", "poster", "price", "double", reference + ".name")
                        .computed("double", Integer.class, (lot, user) -> 2 * lot.getPrice()))
                .derive(Sale::getPrice, Sale::sum));
        List<String> pictures = pictures(3, SMALL);

        List<String> sent = site.wire().record(() -> {
            Resource sales = site.resource(Sale.class);
            Draft draft = sale(reference, pictures);
            assertThat(site.writer()
                            .evaluate(admin.user(), sales, draft.toChange(sales))
                            .rows()
                            .values())
                    .anyMatch(row -> new Value.Text("P2").equals(row.values().get(reference + ".name")));
            String sale = admin.save(Sale.class, draft).key().text();
            assertThat(admin.cells(Sale.class, sale, "lots", "double")).containsExactly("2", "2", "2");
            var lots = admin.children(Sale.class, sale, "lots");
            admin.save(Sale.class, update(sale).with("lots", update(lots.get(0)).set("price", 5), delete(lots.get(1))));
            assertThat(site.rows("select price from sale")).containsExactly("6");
            admin.save(Sale.class, sale(reference, pictures));
            admin.save(
                    Sale.class,
                    delete(admin.list(Sale.class, "price=3").getFirst().key()));
        });

        // Hibernate joins an eager reference even if all rows leave it empty.
        assertThat(loads(sent, "scan")).allMatch(sql -> reference.equals("picture") && sql.contains(" from lot "));
        assertThat(site.rows("select count(%s_id) from lot".formatted(reference)))
                .containsExactly("2");
    }

    @Test
    void aFunctionReadsThePickedRowsAndTheyAreLetGoAgain() {
        declare(sales(lots -> lots.onChange(
                        Lot::getPicture, Lot::getPrice, lot -> lot.getPicture().getScan().length)
                .beforeSave((lot, user) -> seen.add(Hibernate.isInitialized(lot.getPicture())))));
        List<String> pictures = pictures(5, LARGE);
        Draft sale = add().with("lots", 5, n -> add().set("picture", pictures.get(n - 1)));

        within(3 * 4 * LARGE, () -> admin.save(Sale.class, sale));

        assertThat(seen).hasSize(5).containsOnly(false);
        assertThat(site.rows("select price, picture_id from lot order by id"))
                .isEqualTo(pictures.stream().map(key -> LARGE + "|" + key).toList());
    }

    @Test
    void aHookSeesThePickedFilesAndItsChangesAreStored() {
        declare(sales(lots -> lots.derive(Lot::getPrice, lot -> lot.getPicture().getPrice())
                .beforeSave((lot, user) ->
                        lot.getPicture().setPrice(lot.getPicture().getScan().length))));

        List<String> pictures = pictures(3, SMALL);
        admin.save(Sale.class, add().with("lots", 3, n -> add().set("picture", pictures.get(n - 1))));

        assertThat(site.rows("select price from picture union all select price from lot"))
                .hasSize(6)
                .containsOnly("" + SMALL);
        assertThat(admin.column(Picture.class, "scan")).allMatch(text -> text.contains("" + SMALL));
    }

    @Test
    void aPickedRowThatAStoredRowHadStaysInTheSession() {
        declare(sales(lots -> lots.onChange(
                        Lot::getPicture, Lot::getPrice, lot -> lot.getPicture().getPrice())
                .before(
                        Operation.CHANGE,
                        (lot, user) -> Stored.value(lot, Lot::getPicture).setPrice(7))));
        List<String> pictures = pictures(3, SMALL);
        String sale = admin.save(Sale.class, sale("picture", pictures.subList(0, 1)))
                .key()
                .text();

        admin.save(
                Sale.class,
                update(sale)
                        .with(
                                "lots",
                                update(admin.children(Sale.class, sale, "lots").getFirst())
                                        .set("picture", pictures.get(1)),
                                add().set("picture", pictures.get(0)),
                                add().set("picture", pictures.get(2))));

        assertThat(site.rows("select price from picture order by id")).containsExactly("7", "0", "0");
    }

    @Test
    void aHookAfterTheCommitStillSeesThePickedFiles() {
        declare(sales(lots -> lots.afterCommit(
                Operation.ADD, (lot, user) -> seen.add(lot.getPoster().getScan().length))));

        admin.save(Sale.class, sale("poster", pictures(3, SMALL)));

        assertThat(seen).containsExactly(SMALL, SMALL, SMALL);
    }

    @Test
    void aHookAfterTheCommitSeesAPickedRowThatHasNoFileAmongThoseThatHave() {
        declare(sales(lots -> lots.afterCommit(
                Operation.ADD, (lot, user) -> seen.add(lot.getPoster().getName()))));
        List<String> pictures = new ArrayList<>(pictures(3, LARGE));
        pictures.add(admin.save(Picture.class, add().set("name", "Bare")).key().text());

        admin.save(Sale.class, sale("poster", pictures));

        assertThat(seen).containsExactlyInAnyOrder("P1", "P2", "P3", "Bare");
    }

    /** The stored rows' pictures are worth proxies together. One that is picked is not, and two are. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aRuleFindsThatANewRowAndAStoredOneReferToTheSame(int picked) {
        declare(sales(lots -> lots.validate(lot -> lot.getPoster().getPrice() == 0, "Priced"))
                .validate(
                        sale -> sale.getLots().stream()
                                        .map(Lot::getPoster)
                                        .distinct()
                                        .count()
                                == sale.getLots().size(),
                        "Twice"));
        List<String> pictures = pictures(3, SMALL / 2);
        String sale = admin.save(Sale.class, sale("poster", pictures)).key().text();
        var stored = admin.children(Sale.class, sale, "lots");
        Draft edit = update(sale)
                .with(
                        "lots",
                        3 + picked,
                        n -> n <= 3
                                ? update(stored.get(n - 1)).set("price", 2)
                                : add().set("poster", pictures.get(n - 4)));

        assertThat(admin.messages(Sale.class, edit)).singleElement().asString().contains("Twice");
    }

    @Test
    void rowsOfSubtypesWithAnEqualsThatUsesGettersArePickedWithoutTheirFiles() {
        site.declare(
                sales(lots -> lots.beforeSave((lot, user) -> seen.add(lot.print instanceof Woodcut))),
                Admin.of(Print.class));
        List<String> prints = Stream.of(Print.class, Woodcut.class)
                .map(type -> admin.save(Print.class, add(type).set("name", "P").set("sheet", file(SMALL)))
                        .key()
                        .text())
                .toList();

        List<String> sent = site.wire().record(() -> admin.save(Sale.class, sale("print", prints)));

        assertThat(loads(sent, "sheet")).isEmpty();
        assertThat(seen).containsExactly(false, true);
        assertThat(site.rows("select print_id from lot order by id")).isEqualTo(prints);

        // The stored lot brings a proxy of the supertype into the session.
        Row sale = admin.list(Sale.class).getFirst();
        Row woodcut = admin.children(Sale.class, sale.key(), "lots").getLast();
        admin.save(Sale.class, update(sale.key()).with("lots", delete(woodcut), add().set("print", prints.getLast())));
        assertThat(seen).containsExactly(false, true, true);
    }

    @Test
    void anEntityWithItsOwnEqualsIsPickedAsItself() {
        site.declare(
                sales(lots -> {})
                        .beforeSave((sale, user) ->
                                seen.add(sale.lots.getFirst().etching.equals(sale.lots.getLast().etching))),
                Admin.of(Etching.class));
        String etching = admin.save(Etching.class, add().set("name", "E").set("plate", file(SMALL)))
                .key()
                .text();

        admin.save(Sale.class, sale("etching", List.of(etching, etching)));

        assertThat(seen).containsExactly(true);
    }

    @Test
    void aPickedRowThatANewRowHasTakenOverStaysInTheSession() {
        declare(sales(lots -> lots.derive(Lot::getPrice, lot -> lot.getPicture().getPrice()))
                .derive(Sale::getHighlight, sale -> sale.getLots().getFirst().getPicture())
                .validate(
                        sale -> seen.add(sale.getHighlight()
                                .equals(sale.getLots().getFirst().getPicture())),
                        "")
                .after(Operation.ADD, (sale, user) -> sale.getHighlight().setPrice(7)));
        List<String> pictures = pictures(2, SMALL);

        admin.save(Sale.class, add().with("lots", 2, n -> add().set("picture", pictures.get(n - 1))));

        assertThat(seen).containsOnly(true);
        assertThat(site.rows("select price from picture order by id")).containsExactly("7", "0");
    }

    @Test
    void aCollectionCountsOnlyIfAFunctionWalksIt() {
        site.declare(Admin.of(Folder.class)
                .tabular(Folder::getSheets)
                .validate(folder -> folder.getPrice() < 5 || !folder.getSheets().isEmpty(), "Empty"));
        Draft sheets = add().with("sheets", 3, n -> add().set("photo", file(SMALL)));
        String folder = admin.save(Folder.class, sheets).key().text();
        Function<Integer, Draft> priced =
                price -> update(folder).set("price", price).with("sheets", add().set("price", 1));

        within(2 * SMALL, () -> admin.save(Folder.class, priced.apply(1)));
        List<String> sent = site.wire()
                .record(() -> assertThatThrownBy(
                                () -> within(2 * SMALL, () -> admin.write(Folder.class, priced.apply(5))))
                        .isInstanceOf(NoRoomException.class));

        assertThat(loads(sent, "photo")).isEmpty();
        assertThat(site.rows("select price from folder")).containsExactly("1");
    }

    @Test
    void hooksThatWouldLoadMoreThanFitsAreStoppedAndNothingIsStored() {
        declare(sales(
                lots -> lots.beforeSave((lot, user) -> seen.add(lot.getPicture().getPrice()))));
        Draft sale = sale("picture", pictures(5, LARGE));

        assertThatThrownBy(() -> within(3 * LARGE, () -> admin.write(Sale.class, sale)))
                .isInstanceOf(NoRoomException.class);

        assertThat(seen).hasSize(2);
        assertThat(site.rows("select id from sale")).isEmpty();
    }

    @Test
    void rowsForWhichNoProxyCanStandAreLoadedIfTheyFitAndOtherwiseRefusedBeforehand() {
        declare(sales(lots -> lots.beforeSave((lot, user) -> seen.add(lot.essay.body.length()))));
        String text = "x".repeat(SMALL);
        List<String> essays = IntStream.range(0, 3)
                .mapToObj(i -> admin.save(
                                Essay.class,
                                add().set("body", text).set("draft", text).set("price", 0))
                        .key()
                        .text())
                .toList();

        List<String> sent = site.wire()
                .record(() -> assertThatThrownBy(() ->
                                within(3 * 5 * SMALL, () -> admin.write(Sale.class, sale("essay", essays))))
                        .isInstanceOf(NoRoomException.class));
        admin.save(Sale.class, sale("essay", essays));

        assertThat(loads(sent, "body")).isEmpty();
        assertThat(seen).containsExactly(SMALL, SMALL, SMALL);
    }

    @Test
    void manyRowsAreReadChangedAndDeletedInBatchesThatGoByBytes() {
        site.declare(Admin.of(Picture.class)
                .computed("size", Integer.class, (picture, user) -> picture.getScan().length)
                .before(Operation.CHANGE, (picture, user) -> seen.add(picture.getScan().length))
                .list("name", "size", "scan"));
        List<String> pictures = pictures(3, LARGE);
        List<String> files = admin.column(Picture.class, "scan");

        within(
                2 * 2 * LARGE,
                () -> assertThat(admin.column(Picture.class, "size"))
                        .containsExactly("" + LARGE, "" + LARGE, "" + LARGE));
        assertThat(loads(writeAll(pictures, key -> update(key).set("price", 4)), "scan"))
                .hasSize(2);
        assertThat(seen).containsExactly(LARGE, LARGE, LARGE);
        assertThat(site.rows("select price from picture")).containsExactly("4", "4", "4");
        assertThat(admin.column(Picture.class, "scan")).isEqualTo(files);

        writeAll(pictures, Draft::delete);
        assertThat(site.rows("select changes from inlay_history where operation = 'DELETE'"))
                .hasSize(3)
                .allMatch(changes -> changes.contains(files.getFirst()));
    }

    @Test
    void anImportWorksOutAComputedFieldOnlyToCompareIt() {
        site.declare(Admin.of(Picture.class)
                .computed("size", Integer.class, (picture, user) -> picture.getScan().length)
                .list("name", "size"));
        String key = pictures(1, SMALL).getFirst();
        Clerk clerk = new Clerk(admin, Picture.class);

        assertThat(loads(site.wire().record(() -> clerk.load("_key,name\n%s,P1".formatted(key))), "scan"))
                .isEmpty();
        assertThat(clerk.preview("_key,size\n%s,%d".formatted(key, SMALL)).notes())
                .isEmpty();
        assertThat(clerk.preview("_key,size\n%s,1".formatted(key)).notes()).hasSize(1);
    }

    @Test
    @H2IsEnough
    void aRevertLeavesAFileThatTheSavePutIn() {
        site.declare(Admin.of(Picture.class));
        String key = admin.save(Picture.class, add().set("name", "Blank")).key().text();
        admin.save(Picture.class, update(key).set("name", "Scanned").set("scan", file(SMALL)));

        assertThat(new Chronicle(admin).revert(0)).containsExactly("FILE Scan");

        assertThat(site.rows("select name, octet_length(scan) from picture")).containsExactly("Blank|" + SMALL);
    }

    @Test
    void filesAndPicksOutlastAnActionADuplicateAndARevert() {
        site.declare(
                sales(lots -> lots.fields("picture", "poster", "price")),
                Admin.of(Picture.class)
                        .duplicable()
                        .action(Action.of("Weigh", (picture, user) -> picture.setPrice(picture.getScan().length))));
        List<String> pictures = pictures(3, LARGE);
        String sale = admin.save(Sale.class, sale("poster", pictures)).key().text();
        var lots = admin.children(Sale.class, sale, "lots");

        admin.save(
                Sale.class,
                update(sale).with("lots", update(lots.get(0)).set("poster", pictures.get(2)), delete(lots.get(1))));
        assertThat(new Chronicle(admin).revert(0)).isEmpty();
        writeAll(pictures, key -> Draft.act(key, "weigh"));
        admin.save(Picture.class, add().template(pictures.getFirst()).set("price", LARGE));

        assertThat(site.rows("select poster_id from lot order by 1")).isEqualTo(pictures);
        assertThat(site.rows("select price from picture")).containsOnly("" + LARGE);
        assertThat(admin.list(Picture.class))
                .hasSize(4)
                .allSatisfy(
                        row -> assertThat(admin.open(Picture.class, row.key().text())
                                        .value("scan")
                                        .text())
                                .contains("" + LARGE));
    }

    @Test
    void theRowsOfAWriteCountOnTopOfItsFiles() {
        assertThatThrownBy(() -> within(3 * SMALL, () -> {
                    HeapReservation.take(2 * SMALL);
                    HeapReservation.growTo(2 * SMALL);
                }))
                .isInstanceOf(NoRoomException.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"subtype", "one-to-one", "many-to-many"})
    void filesThatComeWithARowAreCountedBeforeTheyAreLoaded(String through) {
        site.declare(Admin.of(Exhibit.class), Admin.of(Guide.class), Admin.of(Picture.class));
        Value file = file(SMALL);
        Draft film = add(Film.class).set("reel.frames", through.equals("subtype") ? file : null);
        Draft edit = update(admin.save(Exhibit.class, film).key()).set("price", 1);
        String key = site.rows("select id from exhibit").getFirst();
        if (through.equals("one-to-one")) {
            admin.save(
                    Guide.class,
                    add().set("series", 1).set("issue", 2).set("exhibit", key).set("leaflet", file));
        } else if (through.equals("many-to-many")) {
            admin.save(
                    Exhibit.class,
                    update(key).set("pictures", pictures(1, SMALL).getFirst()));
            edit.set("pictures", pictures(1, 1).getFirst());
        }

        List<String> sent = site.wire()
                .record(() -> assertThatThrownBy(() -> within(2 * SMALL, () -> admin.write(Exhibit.class, edit)))
                        .isInstanceOf(NoRoomException.class));
        admin.save(Exhibit.class, edit);

        assertThat(loads(sent, "(frames|leaflet|scan)"))
                .noneMatch(sql -> !through.equals("many-to-many") || sql.contains("exhibit_pictures"));
        assertThat(site.rows("select price from exhibit")).containsExactly("1");
    }

    /** The statements that it takes, with room for two of the rows. */
    private List<String> writeAll(List<String> keys, Function<String, Draft> change) {
        Resource resource = site.resource(Picture.class);
        List<Change> changes =
                keys.stream().map(key -> change.apply(key).toChange(resource)).toList();
        return site.wire()
                .record(() -> within(
                        3 * 2 * LARGE,
                        () -> assertThat(site.writer().writeAll(admin.user(), resource, changes, Progress.NONE))
                                .isInstanceOf(BulkOutcome.Saved.class)));
    }

    /** Leaves the work only so much of the budget. */
    private static void within(long bytes, Runnable work) {
        HeapReservation.during(() -> {
            HeapReservation.take(HeapBudget.size() - bytes - 100_000);
            work.run();
            return true;
        });
    }

    /** The statements that select a column itself, and not just its size or digest. */
    private static List<String> loads(List<String> sent, String column) {
        return sent.stream()
                .filter(sql -> sql.replace("'md5', ", "(").matches("select.*[ ,]\\w+\\.%s[ ,].*".formatted(column)))
                .toList();
    }

    private void declare(AdminBuilder<Sale> sales) {
        site.declare(sales, Admin.of(Picture.class).list("name", "scan"), Admin.of(Essay.class));
    }

    private static AdminBuilder<Sale> sales(Consumer<InlineBuilder<Lot>> lots) {
        return Admin.of(Sale.class).filters("price").tabular(Sale::getLots, lots);
    }

    private static Draft sale(String reference, List<String> keys) {
        return add().with(
                        "lots",
                        keys.size(),
                        n -> add().set(reference, keys.get(n - 1)).set("price", 1));
    }

    private static Value file(int bytes) {
        return new Value.Upload("file", ByteBuffer.wrap(new byte[bytes]));
    }

    private List<String> pictures(int count, int bytes) {
        Value scan = file(bytes);
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> admin.save(
                                Picture.class, add().set("name", "P" + n).set("scan", scan))
                        .key()
                        .text())
                .toList();
    }
}
