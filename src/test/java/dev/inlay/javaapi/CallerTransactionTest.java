package dev.inlay.javaapi;

import static dev.inlay.Admin.attribute;
import static dev.inlay.Operation.ADD;
import static dev.inlay.Operation.CHANGE;
import static dev.inlay.test.Expectation.expect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.inlay.Admin;
import dev.inlay.RecordLink;
import dev.inlay.RecordView;
import dev.inlay.Records;
import dev.inlay.RefusedException;
import dev.inlay.Scope;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Shop.Line;
import dev.inlay.support.TestSite;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The Java API inside a transaction of the application's. */
class CallerTransactionTest {
    private static final String CITIES = "select city from customer order by id";

    @RegisterExtension
    final TestSite site = TestSite.of(Shop.class);

    private final List<String> calls = new ArrayList<>();
    private EntityManager entities;
    private TransactionTemplate transaction;

    @BeforeEach
    void stock() {
        Shop.stock(site);
        site.declare(Admin.of(Customer.class), Admin.of(Invoice.class).tabular(Invoice::getLines));
        entities = SharedEntityManagerCreator.createSharedEntityManager(
                site.application().bean(EntityManagerFactory.class));
        transaction = new TransactionTemplate(site.application().bean(PlatformTransactionManager.class));
    }

    @Test
    void seesWhatTheCallerHasNotFlushedAndRollsBackWithIt() {
        transaction.executeWithoutResult(status -> {
            entities.find(Customer.class, 1L).city = "Lund";
            assertThat(on(Customer.class).where(Customer::getCity, "Lund").count())
                    .isEqualTo(1);
            move(2, "Pisa");
            assertThat(site.rows(CITIES)).containsExactly("Lund", "Pisa", "Bergen");
            status.setRollbackOnly();
        });

        assertThat(site.rows(CITIES)).containsExactly("Oslo", "Rome", "Bergen");
        assertThat(site.rows("select id from inlay_history")).isEmpty();
    }

    @Test
    void aTotalHasWhatOthersCommittedAfterTheCallersFirstRead() {
        site.declare(Admin.of(Invoice.class)
                .tabular(Invoice::getLines)
                .derive(attribute("reference"), invoice -> "units " + invoice.getUnits()));

        transaction.executeWithoutResult(status -> {
            assertThat(site.rows("select quantity from line where invoice_id = 1"))
                    .hasSize(2);
            CompletableFuture.runAsync(() -> site.sql("update line set quantity = 20 where id = 2"))
                    .join();
            on(Invoice.class)
                    .change(
                            1,
                            edit -> edit.rows(Invoice::getLines).change(1, line -> line.set(attribute("quantity"), 3)));
        });

        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("units 23");
    }

    @Test
    void aScopeAcrossRelationsGoesByWhatOthersCommittedAfterTheCallersFirstRead() {
        site.declare(
                Admin.of(Customer.class).scope(user -> Scope.is("branch.name", "north")),
                Admin.of(Invoice.class).scope(user -> Scope.via(Invoice::getCustomer)));

        transaction.executeWithoutResult(status -> {
            assertThat(site.rows(CITIES)).hasSize(3);
            CompletableFuture.runAsync(() -> site.sql("update customer set branch_id = 3 - branch_id where id < 3"))
                    .join();
            expect(on(Invoice.class))
                    .mayNot(invoices -> invoices.change(1, edit -> edit.set(attribute("reference"), "X")))
                    .mayNot(invoices -> invoices.delete(1))
                    .isTold(
                            "not one of the choices",
                            invoices -> invoices.create(edit -> edit.set(Invoice::getCustomer, 1)))
                    .may(invoices -> invoices.change(2, edit -> edit.set(attribute("reference"), "(select ')")));
        });

        assertThat(site.rows("select reference from invoice order by id")).containsExactly("N-1", "(select ')");
    }

    @Test
    void aWriteThatTheDatabaseRefusesHalfWayCostsTheCallerNothing() {
        transaction.executeWithoutResult(status -> {
            Customer amy = entities.find(Customer.class, 3L);
            amy.city = "Lund";
            move(2, "Pisa");
            assertThatExceptionOfType(RefusedException.class)
                    .isThrownBy(() -> on(Invoice.class)
                            .change(
                                    1,
                                    invoice -> invoice.set(attribute("reference"), "X")
                                            .rows(Invoice::getLines)
                                            .add(line -> line.set(attribute("code"), "c"))
                                            .add(line -> line.set(attribute("code"), "a"))));
            assertThat(entities.contains(amy)).isTrue();
            amy.name = "Amelie";
        });

        assertThat(site.rows("select name, city from customer order by id"))
                .containsExactly("Ann|Oslo", "Bob|Pisa", "Amelie|Lund");
        assertThat(site.rows("select reference from invoice order by id")).containsExactly("N-1", "S-1");
        assertThat(site.rows("select id from line")).hasSize(3);
        assertThat(site.rows("select id from inlay_history")).hasSize(1);
    }

    @Test
    void theCallersEntitiesShowTheWriteAndDoNotUndoIt() {
        transaction.executeWithoutResult(status -> {
            Invoice invoice = entities.find(Invoice.class, 1L);
            Line first = entities.find(Line.class, 1L);
            assertThat(invoice.lines).hasSize(2);

            on(Invoice.class)
                    .change(
                            invoice,
                            edit -> edit.set(attribute("reference"), "N-2")
                                    .rows(Invoice::getLines)
                                    .remove(first)
                                    .change(2, line -> line.set(attribute("quantity"), 5))
                                    .add(line -> line.set(attribute("quantity"), 7)));

            assertThat(invoice.reference).isEqualTo("N-2");
            assertThat(invoice.getUnits()).isEqualTo(12);
            assertThat(entities.contains(first)).isFalse();
            invoice.customer = null;
        });

        assertThat(site.rows("select reference, customer_id from invoice where id = 1"))
                .containsExactly("N-2|null");
        assertThat(site.rows("select quantity from line where invoice_id = 1 order by id"))
                .containsExactly("5", "7");
    }

    @Test
    void aRowThatIsWrittenWithoutItsParentShowsInTheCallersCollection() {
        site.declare(Admin.of(Line.class));
        transaction.executeWithoutResult(status -> {
            Invoice invoice = entities.find(Invoice.class, 1L);
            assertThat(invoice.getUnits()).isEqualTo(3);

            on(Line.class).delete(1);
            on(Line.class)
                    .change(3, line -> line.set(attribute("invoice"), invoice).set(attribute("code"), "c"));

            assertThat(invoice.getUnits()).isEqualTo(5);
        });

        assertThat(site.rows("select id from line where invoice_id = 1 order by id"))
                .containsExactly("2", "3");
    }

    @Test
    void hooksForAfterTheCommitWaitForTheCallersAndCanWrite() {
        site.declare(Admin.of(Invoice.class), Admin.of(Customer.class).afterCommit(CHANGE, (customer, user) -> {
            calls.add(customer.city);
            transaction.executeWithoutResult(own -> entities.find(Invoice.class, 1L).reference = customer.city);
        }));

        transaction.executeWithoutResult(status -> {
            move(1, "Lund");
            status.setRollbackOnly();
        });
        transaction.executeWithoutResult(status -> {
            move(1, "Pisa");
            assertThat(calls).isEmpty();
        });

        assertThat(calls).containsExactly("Pisa");
        assertThat(site.rows("select reference from invoice where id = 1")).containsExactly("Pisa");
    }

    @Test
    void whatAHookWritesAndPublishesStandsOrFallsWithItsWrite() {
        site.declare(
                Admin.of(Invoice.class).afterCommit(ADD, (invoice, user) -> calls.add("invoice " + invoice.reference)),
                Admin.of(Customer.class).after(CHANGE, (customer, user) -> {
                    transaction.executeWithoutResult(joined -> entities.find(Line.class, 1L).quantity++);
                    on(Invoice.class).create(invoice -> invoice.set(attribute("reference"), customer.city));
                    TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                        @Override
                        public void afterCommit() {
                            calls.add("event " + customer.city);
                        }
                    });
                    if (customer.city.equals("Atlantis")) {
                        throw new RefusedException("It has sunk.");
                    }
                }));

        transaction.executeWithoutResult(status -> {
            move(1, "Pisa");
            assertThatExceptionOfType(RefusedException.class).isThrownBy(() -> move(2, "Atlantis"));
        });

        assertThat(calls).containsExactlyInAnyOrder("invoice Pisa", "event Pisa");
        assertThat(site.rows("select quantity from line where id = 1")).containsExactly("2");
        assertThat(site.rows("select reference from invoice order by id")).containsExactly("N-1", "S-1", "Pisa");
    }

    @Test
    void aHookThatFailsTakesBackOnlyItsWrite() {
        site.declare(Admin.of(Customer.class)
                .after(
                        CHANGE,
                        (customer, user) -> transaction.executeWithoutResult(joined -> {
                            throw new ArithmeticException();
                        })));

        transaction.executeWithoutResult(status -> {
            entities.find(Customer.class, 3L).city = "Lund";
            assertThatExceptionOfType(ArithmeticException.class).isThrownBy(() -> move(1, "Pisa"));
        });

        assertThat(site.rows(CITIES)).containsExactly("Oslo", "Rome", "Lund");
    }

    @Test
    void numbersInANewGroupAreCountedBeforeTheNextWrite() {
        site.declare(Admin.of(Invoice.class)
                .tabular(Invoice::getLines, lines -> lines.number(attribute("quantity"), attribute("invoice"))));

        transaction.executeWithoutResult(status -> {
            Records<Invoice> invoices = on(Invoice.class);
            RecordLink made =
                    invoices.create(invoice -> invoice.rows(Invoice::getLines).add(line -> {}));
            RecordView<Line> first =
                    invoices.find(made).orElseThrow().rows(Invoice::getLines).getFirst();
            invoices.change(made, invoice -> invoice.rows(Invoice::getLines).remove(first));
            invoices.change(made, invoice -> invoice.rows(Invoice::getLines).add(line -> {}));
        });

        assertThat(site.rows("select quantity from line where invoice_id > 2")).containsExactly("2");
    }

    @Test
    void aReadOnlyTransactionReadsAndRefusesToWrite() {
        transaction.setReadOnly(true);
        transaction.executeWithoutResult(status -> {
            assertThat(on(Customer.class).list()).hasSize(3);
            assertThatIllegalStateException().isThrownBy(() -> move(1, "Pisa"));
        });
    }

    @Test
    void aWriteFromAListenerOfAnEndedTransactionIsCommittedByItself() {
        transaction.executeWithoutResult(
                status -> TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int ending) {
                        move(1, "Pisa");
                    }
                }));

        assertThat(site.rows(CITIES)).containsExactly("Pisa", "Rome", "Bergen");
    }

    private void move(long customer, String city) {
        on(Customer.class).change(customer, edit -> edit.set(Customer::getCity, city));
    }

    private <T> Records<T> on(Class<T> entity) {
        return site.inlay().as(site.admin().user()).on(entity);
    }
}
