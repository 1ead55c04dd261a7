package dev.inlay.behaviour;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.VIEW;
import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.restore;
import static dev.inlay.support.Draft.resubmit;
import static dev.inlay.support.Draft.update;
import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.inlay.Admin;
import dev.inlay.Inlay;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.behaviour.Estate.Animal;
import dev.inlay.behaviour.Estate.Barn;
import dev.inlay.behaviour.Estate.Building;
import dev.inlay.behaviour.Estate.Car;
import dev.inlay.behaviour.Estate.Cat;
import dev.inlay.behaviour.Estate.Dog;
import dev.inlay.behaviour.Estate.House;
import dev.inlay.behaviour.Estate.Owner;
import dev.inlay.behaviour.Estate.Policy;
import dev.inlay.behaviour.Estate.Truck;
import dev.inlay.behaviour.Estate.Vehicle;
import dev.inlay.model.Names;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Clerk;
import dev.inlay.support.Draft;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Rendered;
import dev.inlay.support.TestSite;
import dev.inlay.support.Together;
import dev.inlay.support.Visitor;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.write.Change;
import dev.inlay.write.DuplicatePlanner;
import dev.inlay.write.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@ParameterizedClass
@MethodSource("families")
class InheritanceTest<T, F extends T> {
    /** A subtype, the attribute that it adds, and the table that holds that. */
    record Member<S>(Class<S> type, String field, String table) {}

    @RegisterExtension
    final TestSite site = TestSite.of(Estate.class);

    private final Visitor admin = site.admin();
    private final Class<T> base;
    private final Member<F> first;
    private final Member<?> second;
    private Key ann;
    private Key bob;

    InheritanceTest(Class<T> base, Member<F> first, Member<?> second) {
        this.base = base;
        this.first = first;
        this.second = second;
    }

    static Stream<Arguments> families() {
        return Stream.of(
                arguments(
                        Vehicle.class,
                        new Member<>(Car.class, "doors", "vehicle"),
                        new Member<>(Truck.class, "axles", "vehicle")),
                arguments(
                        Building.class,
                        new Member<>(House.class, "rooms", "house"),
                        new Member<>(Barn.class, "stalls", "barn")),
                arguments(
                        Animal.class,
                        new Member<>(Dog.class, "tricks", "dog"),
                        new Member<>(Cat.class, "lives", "cat")));
    }

    @BeforeEach
    void stock() {
        site.insert("owner (id, name)", "1000, 'O'");
        site.declare(Admin.of(base).list("name", "owner"), Admin.of(Owner.class).tabular(inline(), rows -> {}));
        ann = admin.save(
                        base,
                        newRow(first, 4)
                                .set("name", "Ann")
                                .set("region", "north")
                                .set("owner", 1000))
                .key();
        bob = admin.save(
                        base,
                        newRow(second, 3)
                                .set("name", "Bob")
                                .set("region", "south")
                                .set("owner", 1000))
                .key();
    }

    @Test
    void aWriteInTheCallersTransactionFindsEachTypeAsItIsNow() {
        site.declare(
                Admin.of(base).scope(user -> Scope.is("deleted", false)),
                Admin.of(Owner.class).scope(user -> Scope.is(inline() + ".deleted", false)));
        Inlay.AsUser inlay = site.inlay().as(admin.user());

        new TransactionTemplate(site.application().bean(PlatformTransactionManager.class))
                .executeWithoutResult(status -> {
                    assertThat(site.rows("select id from owner")).hasSize(1);
                    CompletableFuture.runAsync(() -> Stream.of(first, second)
                                    .map(member -> base == Building.class ? "building" : member.table())
                                    .forEach(table -> site.sql("update %s set deleted = true".formatted(table))))
                            .join();
                    expect(inlay.on(Owner.class))
                            .mayNot(owners -> owners.change(1000, edit -> edit.set(Admin.attribute("name"), "P")));
                    expect(inlay.on(base))
                            .mayNot(rows -> rows.delete(ann.parts()))
                            .mayNot(rows -> rows.delete(bob.parts()));
                });
    }

    @Test
    void aSheetKeepsEachRowsTypeAndItsOwnFields() {
        Clerk clerk = new Clerk(admin, base);
        byte[] file = clerk.export(FileFormat.CSV);

        assertThat(clerk.load(file).count(ImportReport.Fate.UNCHANGED)).isEqualTo(2);
        ImportReport copies = clerk.load(Clerk.text(file), "column.ID=");
        assertThat(copies.rows())
                .extracting(row -> admin.open(base, row.key().orElseThrow()))
                .extracting(row -> row.value(first.field()).text() + "/"
                        + row.value(second.field()).text())
                .containsExactlyInAnyOrder("4/", "/3");
    }

    @Test
    void oneListShowsAndCountsAllSubtypes() {
        assertThat(admin.list(base, "sort=name"))
                .extracting(Row::label, row -> row.type().javaType())
                .containsExactly(tuple("Ann", first.type()), tuple("Bob", second.type()));
        assertThat(admin.count(base)).isEqualTo(2);
        assertThat(admin.count(base, "q=bob", "owner=1000")).isOne();
    }

    @Test
    void addingAsksWhichSubtype() {
        assertThat(site.resource(base).creatable())
                .extracting(RowSource::label)
                .containsExactlyInAnyOrder(
                        first.type().getSimpleName(), second.type().getSimpleName());
        assertThat(admin.messages(base, add()))
                .containsExactly("Choose which kind of %s this is.".formatted(lower(base)));
        Change stranger = new Change.Create(
                Map.of(), Map.of(), Optional.of(site.resource(Owner.class).entity()), Optional.empty());
        assertThat(site.writer().write(admin.user(), site.resource(base), stranger))
                .isInstanceOf(Outcome.Refused.class);
    }

    @Test
    void eachRowHasItsOwnFieldsAndConstraints() {
        assertThat(admin.open(base, ann).values())
                .containsKeys("name", first.field())
                .doesNotContainKey(second.field());
        assertThat(admin.refusals(base, update(ann).set(second.field(), 1).set(first.field(), 0)))
                .containsExactly("INVALID " + second.field(), "INVALID " + first.field());
    }

    @Test
    void ownAndInheritedFieldsAreSavedTogetherAndRecordedUnderTheSubtype() {
        site.sql("delete from inlay_history");
        assertThat(admin.save(base, resubmit(admin.open(base, ann))).wrote()).isFalse();
        admin.save(base, update(admin.open(base, ann)).set("name", "Amy").set(first.field(), 5));

        assertThat(stored(first)).containsExactly("5");
        assertThat(admin.labels(base, "sort=name")).containsExactly("Amy", "Bob");
        assertThat(site.rows("select entity from inlay_history"))
                .containsExactly(first.type().getSimpleName());
    }

    @Test
    void deletingRemovesTheSubtypesPartToo() {
        admin.save(base, delete(admin.open(base, bob)));

        assertThat(stored(second)).isEmpty();
        assertThat(admin.count(base)).isOne();
    }

    @Test
    void anInlineMixesSubtypes() {
        assertThat(admin.children(Owner.class, 1000, inline()))
                .extracting(row -> row.value(first.field()).text() + "/"
                        + row.value(second.field()).text())
                .containsExactly("4/", "/3");

        admin.save(
                Owner.class,
                update(1000)
                        .with(
                                inline(),
                                update(ann).set(first.field(), 5),
                                delete(bob),
                                newRow(second, 7),
                                newRow(first, 6)));

        assertThat(stored(first)).containsExactly("5", "6");
        assertThat(stored(second)).containsExactly("7");
        assertThat(admin.countChildren(Owner.class, 1000, inline())).isEqualTo(3);
    }

    @Test
    @H2IsEnough
    void aPrintViewShowsEachRowWithTheFieldsOfItsSubtype() {
        site.declare(
                Admin.of(base).field("region", field -> field.shownWhen(attribute("name"), "Ann")),
                Admin.of(Owner.class).tabular(inline(), rows -> {}));
        Document owner =
                Rendered.print(site, admin.user(), Owner.class, "1000", "").orElseThrow();
        Document own = Rendered.print(site, admin.user(), base, ann.text(), "").orElseThrow();

        assertThat(owner.select("tr.below").eachText())
                .containsExactly(Names.label(first.field()) + " 4", Names.label(second.field()) + " 3");
        assertThat(owner.select("td").eachText())
                .contains("north", first.type().getSimpleName())
                .doesNotContain("south");
        assertThat(own.select("h1").text()).isEqualTo(first.type().getSimpleName() + " Ann");
        assertThat(own.select("dt").eachText()).contains(Names.label(first.field()));
    }

    @Test
    void aDuplicateKeepsTheSubtypesOfItsRows() {
        site.declare(Admin.of(Owner.class).duplicable().tabular(inline(), rows -> {}));
        Resource owners = site.resource(Owner.class);
        Change copy = new DuplicatePlanner(site.reader(), site.registry().access(admin.user()))
                .of(owners, admin.open(Owner.class, 1000).key())
                .orElseThrow();

        assertThat(site.writer().write(admin.user(), owners, copy)).isInstanceOf(Outcome.Saved.class);
        assertThat(stored(first)).containsExactly("4", "4");
        assertThat(stored(second)).containsExactly("3", "3");
    }

    @Test
    void theHistoryShowsEachSubtypesFieldsAndBringsADeletedRowBackAsWhatItWas() {
        Chronicle history = new Chronicle(admin);
        admin.save(Owner.class, update(1000).with(inline(), update(ann).set(first.field(), 5)));
        assertThat(history.of(base, ann).getFirst()).isEqualTo("CHANGED Ann [%s: 4 > 5]".formatted(first.field()));
        history.revert(0);

        admin.save(base, delete(bob));
        assertThat(history.of(Owner.class, 1000).getFirst()).contains("DELETED Bob", second.field() + ": 3 >");
        history.revert(0);

        assertThat(stored(first)).containsExactly("4");
        assertThat(stored(second)).containsExactly("3");
    }

    @Test
    void aSubtypeAddsOptionsToThoseOfItsSupertype() {
        site.declare(Admin.of(base)
                .fields("name")
                .slug(attribute("slug"), attribute("name"))
                .softDelete(attribute("deleted"))
                .subtype(
                        first.type(),
                        own -> own.fieldset("Details", first.field()).whenEmpty(attribute(first.field()), row -> 9)));
        admin.save(base, add(second.type()).set("name", "Twin"));
        Key key = admin.save(base, add(first.type()).set("name", "Twin")).key();
        admin.save(base, delete(ann));

        assertThat(stored(first)).containsExactly("4", "9");
        assertThat(admin.open(base, key).values()).containsOnlyKeys("name", first.field());
        assertThat(admin.save(base, restore(ann)).label()).isEqualTo("Ann");
        site.declare(Admin.of(base).list("slug"));
        assertThat(admin.column(base, "slug")).containsExactlyInAnyOrder("twin", "twin-2", "ann", "");
    }

    @Test
    void theSupertypesRolesAndScopeHoldForAReferenceToASubtype() {
        String reference = lower(first.type());
        site.declare(
                Admin.of(base).allow("AGENT", VIEW).scope(user -> Scope.is("region", user.name())),
                Admin.of(Policy.class)
                        .allow("AGENT", VIEW, ADD)
                        .allow("GUEST", VIEW)
                        .list(reference));
        Visitor north = site.as("north", "AGENT");
        Visitor south = site.as("south", "AGENT");
        north.save(Policy.class, add().set(reference, ann));

        assertThat(north.choices(Policy.class, reference, "")).containsExactly("Ann");
        assertThat(north.column(Policy.class, reference)).containsExactly("Ann");
        assertThat(south.choices(Policy.class, reference, "")).isEmpty();
        assertThat(south.column(Policy.class, reference)).containsExactly("(withheld)");
        assertThat(south.refusals(Policy.class, add().set(reference, ann))).containsExactly("INVALID " + reference);
        assertThat(south.refusals(Policy.class, add().set(reference, bob))).containsExactly("INVALID " + reference);
        assertThat(site.as("north", "GUEST").list(Policy.class).getFirst().values())
                .isEmpty();
    }

    @Test
    void aSubtypesOwnScopeHoldsWhereItsSupertypeHasNoAdmin() {
        site.declare(
                Admin.of(first.type()).scope(user -> Scope.is("region", user.name())),
                Admin.of(Owner.class).tabular(inline(), rows -> {}));

        assertThat(admin.children(Owner.class, 1000, inline()))
                .extracting(Row::label)
                .containsExactly("Bob");
        assertThat(site.as("north", User.ADMIN).countChildren(Owner.class, 1000, inline()))
                .isEqualTo(2);
    }

    @Test
    void ofConcurrentEditsToOneFieldOnlyOneIsStored() throws Exception {
        Row seen = admin.open(base, ann);
        AtomicInteger next = new AtomicInteger(10);
        Queue<Outcome> outcomes = new ConcurrentLinkedQueue<>();

        Together.run(6, () -> outcomes.add(admin.write(base, update(seen).set(first.field(), next.incrementAndGet()))));

        assertThat(outcomes).filteredOn(Outcome.Saved.class::isInstance).hasSize(1);
    }

    @Test
    void startUpRefusesRulesThatWouldNotHoldForAllRows() {
        assertThat(site.faults(Admin.of(base), Admin.of(first.type())))
                .singleElement()
                .asString()
                .endsWith("share rows, so they share one Admin. Declare the subclass with subtype(…).");
        assertThat(site.faults(Admin.of(base).subtype(first.type(), own -> own.readOnly("name"))))
                .singleElement()
                .asString()
                .contains("subtype: 'name' belongs to");
        assertThat(site.faults(Admin.of(base).subtype(base, own -> {})))
                .singleElement()
                .asString()
                .contains("is not an entity below");
    }

    private static Draft newRow(Member<?> member, int value) {
        return add(member.type()).set(member.field(), value);
    }

    private List<String> stored(Member<?> member) {
        return site.rows(
                "select %1$s from %2$s where %1$s is not null order by 1".formatted(member.field(), member.table()));
    }

    private String inline() {
        return lower(base) + "s";
    }

    private static String lower(Class<?> type) {
        return type.getSimpleName().toLowerCase(Locale.ROOT);
    }
}
