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
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.size.LeftOutFiles;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.Enhancement;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Inbox;
import dev.inlay.support.TestSite;
import dev.inlay.support.Visitor;
import dev.inlay.write.Cabinet.ByRow;
import dev.inlay.write.Cabinet.Chart;
import dev.inlay.write.Cabinet.Charter;
import dev.inlay.write.Cabinet.Crate;
import dev.inlay.write.Cabinet.Deed;
import dev.inlay.write.Cabinet.Drawer;
import dev.inlay.write.Cabinet.Ledger;
import dev.inlay.write.Cabinet.Receipt;
import dev.inlay.write.Cabinet.Sleeve;
import dev.inlay.write.Cabinet.Voyage;
import dev.inlay.write.pipeline.RowId;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.hibernate.Session;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.DigestUtils;

/** A save of a plain entity does without its files unless something could read them, and never harms them. */
class LeftOutFilesTest {

    /** Even one is worth leaving out. */
    private static final byte[] FILE = bytes(1_100_000);

    private static final String DIGEST = DigestUtils.md5DigestAsHex(FILE);

    @RegisterExtension
    final TestSite site = TestSite.of(Cabinet.class);

    private final Visitor admin = site.admin();
    private final List<Object> seen = new ArrayList<>();

    @BeforeEach
    void plainEntities() {
        assumeFalse(Enhancement.IS_ON, "An enhanced entity says itself which attributes are lazy");
    }

    @Test
    void aRowIsEvaluatedChangedImportedAndRevertedWithoutItsFile() {
        site.declare(Admin.of(Deed.class)
                .action(Action.of("Weigh", (deed, user) -> deed.setPrice(deed.getContent().length)))
                .before(Operation.DELETE, (deed, user) -> seen.add(deed.getContent().length)));
        store("deed", 1);

        assertLeftOut(() -> {
            assertThat(evaluate(Deed.class, update("1").set("price", -1)).problems())
                    .extracting(Problem::message)
                    .containsExactly("No price is -1.");
            admin.save(Deed.class, update("1").set("price", 2).set("name", " Farm "));
            new Clerk(admin, Deed.class).load("_key,price\n1,3");
            assertThat(new Chronicle(admin).revert(0)).isEmpty();
        });

        assertThat(site.rows("select name, price from deed")).containsExactly("Farm|2");
        assertThat(site.rows("select changes from inlay_history")).hasSize(3).noneMatch(it -> it.contains("content"));
        assertIntact("deed", 1);
        admin.save(Deed.class, Draft.act("1", "weigh"));
        assertThat(site.rows("select price from deed")).containsExactly("" + FILE.length);
        admin.save(Deed.class, delete("1"));
        assertThat(seen).containsExactly(FILE.length);
    }

    @Test
    void aRecordAndItsRowsAreSavedWithoutTheirFiles() {
        site.declare(
                Admin.of(Drawer.class)
                        .tabular(Drawer::getDeeds, deeds -> deeds.atMost(5))
                        .tabular(Drawer::getPlaces),
                Admin.of(Deed.class));
        fillDrawer(2);

        assertLeftOut(() -> {
            Draft edit = update("1")
                    .with(
                            "deeds",
                            update("1").set("price", 2),
                            add().set("id", 3).set("price", 3));
            assertThat(evaluate(Drawer.class, edit).problems()).isEmpty();
            admin.save(Drawer.class, edit);
            admin.save(Deed.class, update("2").set("price", 4));
            admin.save(Drawer.class, update("1").with("places", add().set("town", "Ely")));
        });

        assertThat(site.rows("select price from deed order by id")).containsExactly("2", "4", "3");
        assertIntact("drawer", 1);
        assertThat(site.rows("select town from drawer_places")).containsExactly("Ely");
        assertIntact("deed where id < 3", 2);
    }

    @Test
    void aRowIsRemovedWithoutTheFilesOfItsSiblings() {
        site.declare(Admin.of(Drawer.class).tabular(Drawer::getDeeds, deeds -> deeds.atLeast(2)));
        fillDrawer(3);
        Draft edit = update("1")
                .with(
                        "deeds",
                        delete("1"),
                        update("2").set("price", 2),
                        add().set("id", 4).set("price", 4));

        List<String> sent = site.wire().record(() -> {
            assertThat(evaluate(Drawer.class, edit).problems()).isEmpty();
            admin.save(Drawer.class, edit);
        });

        assertThat(sent)
                .filteredOn(LeftOutFilesTest::selectsFile)
                .isNotEmpty()
                .allMatch(sql -> sql.matches(".* from deed \\w+ where \\w+\\.id=\\?.*"));
        assertThat(site.rows("select id, price from deed order by id")).containsExactly("2|2", "3|0", "4|4");
        assertThat(site.rows("select changes from inlay_history")).anyMatch(it -> it.contains(DIGEST));
        assertIntact("deed where id < 4", 2);
        assertThat(evaluate(Drawer.class, update("1").with("deeds", delete("2"), delete("3")))
                        .problems())
                .hasSize(1);
    }

    @Test
    void aFunctionOfTheRecordNoLongerSeesARemovedRow() {
        site.declare(Admin.of(Drawer.class)
                .tabular(Drawer::getDeeds)
                .beforeSave((drawer, user) -> seen.add(drawer.getDeeds().size())));
        fillDrawer(2);

        admin.save(Drawer.class, update("1").with("deeds", delete("1")));

        assertThat(seen).containsExactly(1);
        assertIntact("deed", 1);
    }

    @Test
    void manyRowsShareTheirStatements() {
        site.declare(Admin.of(Deed.class));
        byte[] small = bytes(60_000);
        IntStream.rangeClosed(1, 25)
                .forEach(id -> site.sql("insert into deed (id, price, content) values (?, 0, ?)", id, small));
        Resource deeds = site.resource(Deed.class);
        List<Change> changes = IntStream.rangeClosed(1, 25)
                .mapToObj(id -> update("" + id).set("price", id).toChange(deeds))
                .toList();

        List<String> sent = assertLeftOut(() -> site.writer().writeAll(admin.user(), deeds, changes, Progress.NONE));

        assertThat(sent).filteredOn(sql -> sql.startsWith("update")).hasSize(1);
        assertThat(site.rows("select count(*) from deed where price = id and octet_length(content) = 60000"))
                .containsExactly("25");
        assertThat(site.rows("select count(*) from inlay_history")).containsExactly("25");
    }

    @Test
    void theFilesThatASaveReplacesEmptiesOrDeletesAreInItsHistory() {
        site.declare(Admin.of(Drawer.class).tabular(Drawer::getDeeds));
        fillDrawer(4);

        List<String> sent = site.wire()
                .record(() -> admin.save(
                        Drawer.class,
                        update("1")
                                .with(
                                        "deeds",
                                        update("1").set("content", upload(new byte[3])),
                                        update("2").set("content", null),
                                        delete("3"),
                                        update("4").set("price", 1))));

        assertThat(sent).anyMatch(sql -> sql.matches(".*null as content.* from deed t where t.id in \\(\\?\\)"));
        assertThat(site.rows("select row_key from inlay_history where concat(changes, '') like '%%%s%%' order by 1"
                        .formatted(DIGEST)))
                .containsExactly("1", "2", "3");
        assertThat(site.rows("select id, octet_length(content) from deed order by id"))
                .containsExactly("1|3", "2|null", "4|" + FILE.length);
        assertIntact("drawer", 1);
    }

    @Test
    void aVersionedRowWithALargeObjectKeepsItAndItsEmptyFile() {
        site.declare(Admin.of(Charter.class).duplicable());
        String key = admin.save(
                        Charter.class,
                        add().set("content", upload(FILE)).set("price", 0).set("place.town", "Ely"))
                .key()
                .text();

        assertLeftOut(
                () -> admin.save(Charter.class, update(key).set("price", 1).set("place.street", "High")));
        admin.save(Charter.class, add().template(key).set("price", 2));

        assertThat(site.rows("select version, town, street from charter where version > 0 and seal is null"))
                .containsExactly("1|Ely|High");
        assertThat(admin.list(Charter.class))
                .hasSize(2)
                .allSatisfy(row -> assertThat(
                                admin.open(Charter.class, row.key().text()).value("content"))
                        .isEqualTo(new Value.Binary(FILE.length, DIGEST)));
    }

    @Test
    void theRowsThatAreReferredToEagerlyComeWithoutTheFilesOfAnySubtype() {
        site.declare(Admin.of(Voyage.class), Admin.of(Chart.class), Admin.of(Ledger.class));
        site.sql("insert into chart (id, dtype, price, content, legend) values (1, 'SeaChart', 0, ?, ?)", FILE, FILE);
        store("ledger", 2);
        site.insert("voyage (id, price, chart_id, ledger_id)", "1, 0, 1, 1");

        assertLeftOut(() -> {
            admin.save(Voyage.class, update("1").set("price", 1));
            admin.save(Chart.class, update("1").set("price", 1));
            admin.save(Ledger.class, update("2").set("price", 1));
        });
        admin.save(Voyage.class, update("1").set("ledger", null));

        assertIntact("chart where legend = content and price = 1", 1);
        assertIntact("ledger", 1);
        assertThat(site.rows("select changes from inlay_history where operation = 'DELETE'"))
                .singleElement()
                .asString()
                .contains(DIGEST);
    }

    @Test
    void aRowThatTheDatabaseDeletesWithAnotherHasItsFileInTheHistory() {
        site.declare(Admin.of(Crate.class), Admin.of(Receipt.class));
        site.insert("crate (id)", "1");
        store("receipt", 1);
        site.sql("update receipt set crate_id = 1");

        admin.save(Crate.class, delete("1"));

        assertThat(site.rows("select changes from inlay_history where entity = 'Receipt'"))
                .singleElement()
                .asString()
                .contains(DIGEST);
    }

    @Test
    void anEagerReferenceMayLeadToARowThatIsHiddenOrMissing() {
        site.declare(Admin.of(Sleeve.class));
        site.insert("annex (id, price)", "1, 0", "2, 100");
        store("sleeve", 3);
        site.sql("update sleeve set annex_id = id");
        Resource sleeves = site.resource(Sleeve.class);
        List<Change> changes = IntStream.rangeClosed(1, 3)
                .mapToObj(id -> update(id).set("price", 1).toChange(sleeves))
                .toList();

        List<String> sent =
                site.wire().record(() -> site.writer().writeAll(admin.user(), sleeves, changes, Progress.NONE));

        assertIntact("sleeve where price = 1 and annex_id = id", 3);
        assertThat(sent)
                .anyMatch(sql -> sql.matches(".*null as content.* in \\(\\?\\)"))
                .noneMatch(sql -> sql.contains("from annex") && !sql.contains("price < 100"));
    }

    @Test
    void aRowThatTheMappingHidesIsNotFound() {
        site.declare(Admin.of(Ledger.class));
        store("ledger", 2);
        site.sql("update ledger set price = 100 where id = 2");
        Resource ledgers = site.resource(Ledger.class);
        List<Change> changes = List.of(
                update("1").set("price", 1).toChange(ledgers),
                update("2").set("price", 1).toChange(ledgers));

        assertThat(site.writer().writeAll(admin.user(), ledgers, changes, Progress.NONE))
                .isInstanceOfSatisfying(
                        BulkOutcome.Refused.class,
                        refused -> assertThat(refused.problems())
                                .extracting(Problem::kind)
                                .containsExactly(Problem.Kind.NOT_FOUND));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Setter",
                "Equals",
                "Callback",
                "Constraint",
                "Getter",
                "Formula",
                "Sql",
                "Locking",
                "Converter",
                "Proxy"
            })
    @H2IsEnough
    void aFileIsLoadedIfTheEntityCouldReadOrWriteIt(String way) throws ClassNotFoundException {
        Class<?> entity = Class.forName(Cabinet.class.getName() + "$By" + way);
        String table = "by_" + way.toLowerCase(Locale.ROOT);
        site.declare(Admin.of(entity));
        store(table, 1);

        List<String> sent =
                site.wire().record(() -> admin.save(entity, update("1").set("price", 5)));

        assertThat(sent).noneMatch(sql -> sql.contains("null as"));
        assertIntact(table + " where price = 5", 1);
    }

    @Test
    @H2IsEnough
    void aSetterOfARowReadsTheFileOfItsRecord() {
        site.declare(Admin.of(ByRow.class).tabular(ByRow::getLeaves));
        store("by_row", 1);
        site.insert("leaf (id, price, owner_id)", "1, 0, 1");

        admin.save(ByRow.class, update("1").with("leaves", update("1").set("price", 1)));

        assertThat(site.rows("select price from leaf")).containsExactly("" + (FILE.length + 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hook", "afterCommit", "derive", "validate", "rows", "computed"})
    @H2IsEnough
    void theFunctionsOfARecordSeeTheFilesOfItsRows(String kind) {
        AdminBuilder<Drawer> drawers = Admin.of(Drawer.class).tabular(Drawer::getDeeds, deeds -> {
            if (kind.equals("rows")) {
                deeds.validate(deed -> weigh(deed.drawer), "");
            }
        });
        site.declare(
                switch (kind) {
                    case "hook" -> drawers.beforeSave((drawer, user) -> weigh(drawer));
                    case "afterCommit" ->
                        drawers.afterCommit(
                                Operation.CHANGE, (drawer, user) -> seen.add(2 * drawer.getContent().length));
                    case "derive" -> drawers.derive(Drawer::getPrice, drawer -> weigh(drawer) ? 1 : 0);
                    case "validate" -> drawers.validate(this::weigh, "");
                    case "computed" ->
                        drawers.computed("heavy", Boolean.class, (drawer, user) -> weigh(drawer))
                                .fields("price", "heavy");
                    default -> drawers;
                },
                Admin.of(Deed.class));
        fillDrawer(1);

        evaluate(Drawer.class, update("1").with("deeds", update("1").set("price", 1)));
        admin.save(Drawer.class, update("1").with("deeds", update("1").set("price", 1)));
        admin.save(Deed.class, update("1").set("price", 2));

        assertThat(seen).isNotEmpty().containsOnly(2 * FILE.length);
    }

    @Test
    @H2IsEnough
    void theFunctionOfALockedRecordThatIsHeldForALaterWriteSeesItsFile() {
        site.declare(
                Admin.of(Crate.class),
                Admin.of(Drawer.class)
                        .lock(Scope.is("price", 0), "Sealed")
                        .derive(Drawer::getPrice, drawer -> seen.add(drawer.getContent().length) ? 1 : 0));
        store("drawer", 1);
        Resource drawers = site.resource(Drawer.class);
        Resource crates = site.resource(Crate.class);

        site.writer()
                .transact(
                        admin.user(),
                        transaction -> {
                            transaction.hold(List.of(new RowId(drawers.entity(), Draft.key(drawers, 1))));
                            return transaction.write(crates, add().set("id", 1).toChange(crates));
                        },
                        any -> true,
                        problem -> new Outcome.Refused(List.of(problem)));

        assertThat(seen).containsExactly(FILE.length);
    }

    @Test
    @H2IsEnough
    void whatFollowsInTheTransactionGetsTheWholeRow() {
        site.declare(Admin.of(Deed.class));
        store("deed", 1);
        Resource deeds = site.resource(Deed.class);

        byte[] read = site.writer()
                .transact(
                        admin.user(),
                        transaction -> {
                            transaction.write(deeds, update("1").set("price", 1).toChange(deeds));
                            return transaction.session().find(Deed.class, 1).getContent();
                        },
                        any -> true,
                        problem -> new byte[0]);

        assertThat(read).isEqualTo(FILE);
    }

    @Test
    void aChangeIsHeldAndApprovedWithoutItsFile() {
        site.declare(Admin.of(Deed.class).needsApproval(Operation.CHANGE, "BOSS"));
        store("deed", 1);

        assertLeftOut(() -> new Inbox(site.as("other", User.ADMIN))
                .approve(new Inbox(admin).ask(Deed.class, update("1").set("price", 1))));

        assertIntact("deed where price = 1", 1);
    }

    /** No save gets this far, so the steps are taken by hand, in a session whose updates name all columns. */
    @Test
    void aWriteThatHasTouchedAFileAllTheSameIsRolledBack() {
        site.declare(Admin.of(Deed.class));
        store("deed", 1);
        EntityModel entity = site.resource(Deed.class).entity();
        List<BiConsumer<Session, Deed>> faults =
                List.of((session, deed) -> deed.setPrice(1), (session, deed) -> deed.setContent(null), Session::remove);

        faults.forEach(fault -> assertThatThrownBy(() -> site.writer()
                        .transact(
                                admin.user(),
                                transaction -> {
                                    Queries queries = transaction.queries();
                                    queries.leftOut().allow(new NoUse());
                                    queries.lock(entity, Condition.Constant.ALWAYS)
                                            .forEach((key, deed) -> fault.accept(transaction.session(), (Deed) deed));
                                    transaction.session().flush();
                                    queries.leftOut().checkIntact();
                                    return true;
                                },
                                any -> true,
                                problem -> false))
                .hasMessageContaining("Deed.content, which was not loaded"));

        assertIntact("deed where price = 0", 1);
    }

    private record NoUse() implements LeftOutFiles.Use {
        @Override
        public boolean isKnown(EntityModel entity) {
            return true;
        }

        @Override
        public boolean needsWhole(EntityModel entity, Key key) {
            return false;
        }
    }

    private boolean weigh(Drawer drawer) {
        return seen.add(
                drawer.getContent().length + drawer.getDeeds().getFirst().getContent().length);
    }

    private Evaluation evaluate(Class<?> entity, Draft draft) {
        Resource resource = site.resource(entity);
        return site.writer().evaluate(admin.user(), resource, draft.toChange(resource));
    }

    /** No statement selects a file, other than for its size or digest, and no update names one. */
    private List<String> assertLeftOut(Runnable work) {
        List<String> sent = site.wire().record(work);
        assertThat(sent)
                .anyMatch(sql -> sql.contains("null as content"))
                .noneMatch(LeftOutFilesTest::selectsFile)
                .noneMatch(sql -> sql.matches("update (?!inlay_).*(content|legend|seal).*"));
        return sent;
    }

    private static boolean selectsFile(String sql) {
        return sql.replace("'md5', ", "(")
                .replaceAll("\\.\\w+ is (not )?null", "")
                .matches("select.*[ ,]\\w+\\.(content|legend|seal)[ ,].*");
    }

    private void assertIntact(String rows, int count) {
        assertThat(new JdbcTemplate(site.application().bean(DataSource.class))
                        .query("select content from " + rows, (row, n) -> DigestUtils.md5DigestAsHex(row.getBytes(1))))
                .hasSize(count)
                .containsOnly(DIGEST);
    }

    private void fillDrawer(int deeds) {
        store("drawer", 1);
        store("deed", deeds);
        site.sql("update deed set drawer_id = 1");
    }

    private void store(String table, int count) {
        IntStream.rangeClosed(1, count)
                .forEach(id ->
                        site.sql("insert into %s (id, price, content) values (?, 0, ?)".formatted(table), id, FILE));
    }

    private static Value upload(byte[] bytes) {
        return new Value.Upload("file", ByteBuffer.wrap(bytes));
    }

    private static byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        new Random(1).nextBytes(bytes);
        return bytes;
    }
}
