package dev.inlay.host;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.update;
import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.inlay.Admin;
import dev.inlay.Records;
import dev.inlay.Scope;
import dev.inlay.database.HostDatabase;
import dev.inlay.database.Tenants;
import dev.inlay.draft.DraftChange;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.RowDraft;
import dev.inlay.draft.store.DraftPlace;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.support.Chronicle;
import dev.inlay.support.Inbox;
import dev.inlay.support.OnlyOn;
import dev.inlay.support.TestDatabase;
import dev.inlay.support.TestSite;
import dev.inlay.support.Vendor;
import dev.inlay.support.Visitor;
import dev.inlay.write.Outcome;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.ParamDef;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** An application that hides rows by itself: with a Hibernate filter, or in the database. */
class HostFilterTest {

    /** Where the application prepares its entity managers. */
    enum Hook {
        FACTORY,
        TRANSACTION_MANAGER,
        AFTER_BEGIN,
        OPEN_IN_VIEW
    }

    private record Preparation(Hook hook, Consumer<EntityManager> work) {}

    private static final ThreadLocal<Preparation> PREPARATION = new ThreadLocal<>();

    static class Regions {
        @Entity(name = "Depot")
        @FilterDef(name = "region", parameters = @ParamDef(name = "regions", type = String.class))
        @Filter(name = "region", condition = "region in (:regions)")
        static class Depot {
            @Id
            Long id;

            String name;
            String region;
        }

        @Entity(name = "Brand")
        static class Brand {
            @Id
            Long id;

            String name;
        }

        @Entity(name = "Shelf")
        @FilterDef(
                name = "aisle",
                autoEnabled = true,
                parameters = @ParamDef(name = "aisle", type = String.class, resolver = FrontAisle.class))
        @Filter(name = "aisle", condition = "aisle = :aisle")
        static class Shelf {
            @Id
            Long id;

            String name;
            String aisle;
        }

        @Entity(name = "Crate")
        static class Crate {
            @Id
            Long id;

            String name;

            @ManyToOne(fetch = FetchType.LAZY)
            Shelf shelf;
        }

        static class FrontAisle implements Supplier<String> {
            @Override
            public String get() {
                return "front";
            }
        }

        @Configuration(proxyBeanMethods = false)
        static class Preparing {
            @Bean
            static BeanPostProcessor factoryHook() {
                return new BeanPostProcessor() {
                    @Override
                    public Object postProcessBeforeInitialization(Object bean, String name) {
                        if (bean instanceof LocalContainerEntityManagerFactoryBean factory) {
                            factory.setEntityManagerInitializer(manager -> prepare(Hook.FACTORY, manager));
                        }
                        return bean;
                    }
                };
            }

            @Bean
            JpaTransactionManager transactionManager(EntityManagerFactory factory) {
                JpaTransactionManager transactions = new JpaTransactionManager(factory) {
                    @Override
                    protected void doBegin(Object transaction, TransactionDefinition definition) {
                        super.doBegin(transaction, definition);
                        var holder = (EntityManagerHolder) TransactionSynchronizationManager.getResource(factory);
                        prepare(Hook.AFTER_BEGIN, holder.getEntityManager());
                    }
                };
                transactions.setEntityManagerInitializer(manager -> prepare(Hook.TRANSACTION_MANAGER, manager));
                return transactions;
            }
        }
    }

    @RegisterExtension
    final TestSite site = TestSite.of(Regions.class);

    private Visitor anna;
    private Visitor ben;
    private EntityManager inView;

    @BeforeEach
    void declare() {
        site.declare(
                Admin.of(Regions.Depot.class).list("name").fields("id", "name", "region"),
                Admin.of(Regions.Shelf.class).list("name"),
                Admin.of(Regions.Brand.class).list("name").fields("id", "name"));
        anna = site.as("anna", "ADMIN");
        ben = site.as("ben", "ADMIN");
    }

    @AfterEach
    void leave() {
        PREPARATION.remove();
        if (inView != null) {
            TransactionSynchronizationManager.unbindResource(factory());
            inView.close();
            inView = null;
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFilterHoldsForReadsWritesAndTheHistory(Hook hook) {
        filter(hook, "north");
        addTwoAndDeleteOne("north");
        anna.save(Regions.Brand.class, add().set("id", 1).set("name", "Acme"));
        anna.save(Regions.Brand.class, delete(1));

        filter(hook, "south");
        assertThat(anna.labels(Regions.Depot.class)).isEmpty();
        assertThat(anna.count(Regions.Depot.class)).isZero();
        assertThat(anna.find(Regions.Depot.class, 1)).isEmpty();
        assertThat(anna.problems(Regions.Depot.class, update(1).set("name", "Mine")))
                .hasSize(1);
        assertThat(new Chronicle(anna).site()).hasSize(2).allMatch(entry -> entry.contains("Acme"));

        filter(hook, "north");
        assertThat(ben.labels(Regions.Depot.class)).containsExactly("Oslo");
        assertThat(new Chronicle(ben).site()).hasSize(5);

        leave();
        assertThat(new Chronicle(ben).site()).hasSize(5);
    }

    @Test
    void springsOwnManagerPreparesAReadingWithoutTheCostOfATransaction() {
        JpaTransactionManager plain = new JpaTransactionManager(factory());
        plain.setEntityManagerInitializer(manager -> manager.setProperty("prepared", true));
        HostDatabase database =
                new HostDatabase(factory(), plain, site.application().bean(Tenants.class), Optional.empty(), false);
        Supplier<Boolean> inTransaction =
                () -> database.read(session -> session.getTransaction().isActive());

        assertThat(database.read(Session::getProperties)).containsEntry("prepared", true);
        assertThat(inTransaction.get()).isEqualTo(TestDatabase.vendor() == Vendor.POSTGRESQL);

        plain.addListener(new TransactionExecutionListener() {});
        assertThat(inTransaction.get()).isTrue();
    }

    @Test
    void aRowThatAFilterHidesOpensNothingByWayOfANegation() {
        site.insert("shelf (id, name, aisle)", "1, 'Fruit', 'front'", "2, 'Poison', 'back'");
        site.insert("crate (id, name, shelf_id)", "1, 'Apples', 1", "2, 'Arsenic', 2", "3, 'Loose', null");
        site.declare(
                Admin.of(Regions.Crate.class).list("name").scope(user -> Scope.not(Scope.is("shelf.name", "Poison"))));
        assertThat(anna.labels(Regions.Crate.class)).containsExactly("Loose", "Apples");

        site.declare(Admin.of(Regions.Crate.class)
                .fields("name")
                .lock(Scope.not(Scope.is("shelf.name", "Fruit")), "No fruit"));
        assertThat(anna.refusals(Regions.Crate.class, update(2).set("name", "Pears")))
                .containsExactly("LOCKED name");
        anna.save(Regions.Crate.class, update(1).set("name", "Pears"));
    }

    @Test
    void aRequestForApprovalIsHiddenFromWhoeverHasAnotherFilter() {
        site.insert("depot (id, name, region)", "1, 'Oslo', 'north'");
        site.declare(Admin.of(Regions.Depot.class)
                .fields("id", "name", "region")
                .needsApproval(Admin.attribute("name"), "BOSS"));
        filter(Hook.FACTORY, "north");
        List<String> keys = List.of(
                new Inbox(anna).ask(Regions.Depot.class, update(1).set("name", "Molde")),
                new Inbox(anna)
                        .ask(
                                Regions.Depot.class,
                                add().set("id", 2).set("name", "Bergen").set("region", "north")));

        filter(Hook.FACTORY, "south");
        assertThat(keys)
                .allSatisfy(key -> assertThat(new Inbox(ben).refusals(key)).containsExactly("NOT_FOUND"));

        filter(Hook.FACTORY, "north");
        keys.forEach(new Inbox(ben)::approve);
        assertThat(site.rows("select name from depot order by id")).containsExactly("Molde", "Bergen");
    }

    @Test
    void aRowThatWasDeletedWithNoFilterIsHiddenFromWhoeverHasOne() {
        addTwoAndDeleteOne("north");

        filter(Hook.FACTORY, "south");

        assertThat(new Chronicle(anna).site()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void anArgumentThatTheApplicationSetsWinsOverTheResolver(Hook hook) {
        site.insert("shelf (id, name, aisle)", "1, 'Fruit', 'front'", "2, 'Milk', 'back'");
        openInView();
        assertThat(anna.labels(Regions.Shelf.class)).containsExactly("Fruit");

        leave();
        PREPARATION.set(new Preparation(
                hook,
                manager ->
                        manager.unwrap(Session.class).getEnabledFilter("aisle").setParameter("aisle", "back")));
        openInView();
        assertThat(anna.labels(Regions.Shelf.class)).containsExactly("Milk");
    }

    @ParameterizedTest
    @EnumSource
    void theJavaApiHasTheFilterOfTheTransactionThatItJoins(Hook hook) {
        site.insert("depot (id, name, region)", "1, 'Oslo', 'north'", "2, 'Rome', 'south'");
        filter(hook, "north");
        Records<Regions.Depot> depots = site.inlay().as(anna.user()).on(Regions.Depot.class);

        new TransactionTemplate(site.application().bean(JpaTransactionManager.class))
                .executeWithoutResult(status ->
                        expect(depots).seesOnly(1).mayNot(all -> all.delete(2)).may(all -> all.delete(1)));

        assertThat(site.rows("select name from depot")).containsExactly("Rome");
    }

    @Test
    void theEntityManagerOfOpenInViewIsLeftAsItWas() {
        site.insert("depot (id, name, region)", "1, 'Oslo', 'north'", "2, 'Bergen', 'north'");
        filter(Hook.OPEN_IN_VIEW, "north");
        Regions.Depot hosts = inView.find(Regions.Depot.class, 1L);
        hosts.name = "Not meant to be saved";

        assertThat(anna.labels(Regions.Depot.class)).containsExactly("Bergen", "Oslo");
        anna.save(Regions.Depot.class, update(2).set("name", "Molde"));

        assertThat(site.rows("select name from depot order by id")).containsExactly("Oslo", "Molde");
        assertThat(site.application()
                        .bean(HikariDataSource.class)
                        .getHikariPoolMXBean()
                        .getActiveConnections())
                .as("it holds no connection while Inlay waits for one")
                .isZero();
        assertThat(inView.find(Regions.Depot.class, 2L).name).isEqualTo("Molde");
        assertThat(inView.contains(hosts)).isTrue();
        assertThat(inView.unwrap(Session.class).isDefaultReadOnly()).isFalse();
    }

    @Test
    @OnlyOn(Vendor.POSTGRESQL)
    void rowLevelSecurityHoldsAndADeletedRowShowsToItsDeleterAlone() {
        String role = "clerk_" + UUID.randomUUID().toString().replace("-", "");
        site.sql("create role " + role);
        site.sql("grant all on all tables in schema public to " + role);
        site.sql("create policy own on depot using (region = current_setting('app.region'))");
        site.sql("alter table depot enable row level security");
        try {
            Consumer<String> enter = region -> PREPARATION.set(new Preparation(
                    Hook.AFTER_BEGIN,
                    manager -> manager.createNativeQuery(
                                    "select set_config('role', ?, true) || set_config('app.region', ?, true)")
                            .setParameter(1, role)
                            .setParameter(2, region)
                            .getSingleResult()));
            enter.accept("north");
            addTwoAndDeleteOne("north");
            assertThat(new Chronicle(anna).site()).hasSize(3);

            enter.accept("south");
            assertThat(ben.labels(Regions.Depot.class)).isEmpty();
            assertThat(new Chronicle(ben).site()).isEmpty();
        } finally {
            site.sql("alter table depot disable row level security");
            site.sql("drop policy own on depot");
            site.sql("drop owned by " + role);
            site.sql("drop role " + role);
        }
    }

    @Test
    @OnlyOn({Vendor.MYSQL, Vendor.MARIADB, Vendor.POSTGRESQL})
    void soItIsWithRowsThatAViewHides() {
        site.sql("alter table depot rename to all_depots");
        site.sql("create view depot as select * from all_depots where region = 'north'");
        try {
            addTwoAndDeleteOne("north");
            assertThat(new Chronicle(anna).site()).hasSize(3);

            site.sql("create or replace view depot as select * from all_depots where region = 'south'");
            assertThat(new Chronicle(ben).site()).isEmpty();
        } finally {
            site.sql("drop view depot");
            site.sql("alter table all_depots rename to depot");
        }
    }

    @Test
    void theDraftOfANewRecordEndsWithItsSaveUnderOtherFilters() {
        Resource brands = site.resource(Regions.Brand.class);
        RowDraft draft = new Drafts(site.reader(), site.registry().access(anna.user())).blank(brands);
        draft.edit(brands.form().field("id").orElseThrow(), new Value.Numeric(BigDecimal.TEN));
        DraftSlot slot = new DraftSlot(site.draftStore(), DraftPlace.of(brands, draft));
        for (String region : List.of("north", "south")) {
            filter(Hook.FACTORY, region);
            assertThat(slot.keep(anna.user(), slot.snapshot(draft))).isEqualTo(DraftSlot.Result.KEPT);
        }

        filter(Hook.FACTORY, "west");
        assertThat(slot.save(site.writer(), anna.user(), new DraftChange(draft).change()))
                .isInstanceOf(Outcome.Saved.class);

        assertThat(site.rows("select id from inlay_draft")).isEmpty();
    }

    private void addTwoAndDeleteOne(String region) {
        anna.save(Regions.Depot.class, add().set("id", 1).set("name", "Oslo").set("region", region));
        anna.save(Regions.Depot.class, add().set("id", 2).set("name", "Bergen").set("region", region));
        anna.save(Regions.Depot.class, delete(2));
    }

    private void filter(Hook hook, String region) {
        leave();
        PREPARATION.set(new Preparation(
                hook,
                manager -> manager.unwrap(Session.class)
                        .enableFilter("region")
                        .setParameterList("regions", List.of(region))));
        if (hook == Hook.OPEN_IN_VIEW) {
            openInView();
        }
    }

    private void openInView() {
        inView = factory().createEntityManager();
        TransactionSynchronizationManager.bindResource(factory(), new EntityManagerHolder(inView));
        prepare(Hook.OPEN_IN_VIEW, inView);
    }

    private EntityManagerFactory factory() {
        return site.application().bean(EntityManagerFactory.class);
    }

    private static void prepare(Hook hook, EntityManager manager) {
        Preparation preparation = PREPARATION.get();
        if (preparation != null && preparation.hook() == hook) {
            preparation.work().accept(manager);
        }
    }
}
