package dev.inlay.database;

import dev.inlay.hibernate.HostFilters;
import dev.inlay.hibernate.Sessions;
import dev.inlay.model.mapping.Dbms;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hibernate.Session;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.vendor.HibernateJpaDialect;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Opens every session that Inlay uses, through the application's transaction manager. Whatever the application does for
 * its own entity managers and transactions, such as enabling a filter or naming the user to the database, is thereby done
 * for Inlay's too.
 *
 * @param tables empty for a site that stores nothing
 * @param joinsCaller whether work takes part in a transaction that the thread has open, and otherwise has one of its own
 */
public record HostDatabase(
        EntityManagerFactory factory,
        PlatformTransactionManager transactions,
        Tenants tenants,
        Optional<InlayTables> tables,
        boolean joinsCaller) {

    private static final ProtectedMethod NEW_ENTITY_MANAGER =
            ProtectedMethod.of(JpaTransactionManager.class, "createEntityManagerForTransaction");

    public HostDatabase joiningCaller() {
        return new HostDatabase(factory, transactions, tenants, tables, true);
    }

    /** Runs work in a new session, and stores nothing of it. */
    public <R> R read(Function<Session, R> work) {
        Optional<CallerTransaction> joined = joined();
        if (joined.isPresent()) {
            return joined.get().read(work);
        }
        if (readsNeedTransaction()) {
            return inTransaction(Isolation.DEFAULT, (session, status) -> {
                status.setRollbackOnly();
                return work.apply(session);
            });
        }
        return apartFromCaller(prepare -> {
            try (EntityManager manager =
                    (EntityManager) Objects.requireNonNull(NEW_ENTITY_MANAGER.callOn(transactions))) {
                return work.apply(prepare.apply(manager));
            }
        });
    }

    /** Runs work in a new session, and stores all of it or none. A transaction that is joined keeps its own isolation. */
    public <R> R inTransaction(Isolation isolation, BiFunction<Session, TransactionStatus, R> work) {
        Optional<CallerTransaction> joined = joined();
        if (joined.isPresent()) {
            return joined.get().write(work);
        }
        return apartFromCaller(prepare -> {
            TransactionStatus status = begin(isolation);
            R result;
            try {
                EntityManager manager = EntityManagerFactoryUtils.getTransactionalEntityManager(factory);
                result = work.apply(prepare.apply(Objects.requireNonNull(manager)), status);
            } catch (RuntimeException | Error failure) {
                rollBack(status, failure);
                throw failure;
            } catch (Exception undeclared) {
                // Application code in Kotlin, or with Lombok, can throw these.
                rollBack(status, undeclared);
                throw new UndeclaredThrowableException(undeclared);
            }
            transactions.commit(status);
            return result;
        });
    }

    /** For work that {@link #inTransaction} has stored: runs hooks now, or once the transaction that it joined commits. */
    public void afterCommit(List<Runnable> hooks) {
        joined().map(joined -> PendingWrites.of(joined.caller(), transactions))
                .ifPresentOrElse(pending -> pending.add(hooks), () -> hooks.forEach(Runnable::run));
    }

    /** Whether work would now take part in the caller's transaction, whose commit is not Inlay's. */
    public boolean isJoined() {
        return joinsCaller && CallerTransaction.current(factory, transactions).isPresent();
    }

    /** False under JTA, whose transactions have no savepoints. */
    public boolean canJoin() {
        return factory.getTransactionType() != PersistenceUnitTransactionType.JTA;
    }

    private Optional<CallerTransaction> joined() {
        Optional<CallerTransaction> caller =
                joinsCaller ? CallerTransaction.current(factory, transactions) : Optional.empty();
        if (caller.isPresent()) {
            tables.ifPresent(InlayTables::prepareForTenant);
        }
        return caller;
    }

    /**
     * A transaction costs three more statements, so a reading has one only where the application may do something as it
     * begins. PostgreSQL's driver also needs one to stream a result or open a large object.
     */
    private boolean readsNeedTransaction() {
        return !(transactions instanceof JpaTransactionManager plain
                && plain.getClass() == JpaTransactionManager.class
                && plain.getJpaDialect().getClass() == HibernateJpaDialect.class
                && plain.getTransactionExecutionListeners().isEmpty()
                && Dbms.of(factory) != Dbms.POSTGRESQL);
    }

    /** The work gets a function that gives its own entity manager the filters of the caller's. */
    private <R> R apartFromCaller(Function<Function<EntityManager, Session>, R> work) {
        tables.ifPresent(InlayTables::prepareForTenant);
        Optional<EntityManagerHolder> callers =
                Optional.ofNullable((EntityManagerHolder) TransactionSynchronizationManager.getResource(factory));
        // Spring sets a transaction's entity manager aside by itself, but would take over that of open-in-view.
        Optional<EntityManagerHolder> inView = callers.filter(holder -> !holder.isSynchronizedWithTransaction());
        inView.ifPresent(holder -> {
            // Or enough requests that each hold one connection and wait for a second would hold the whole pool.
            Sessions.releaseIdleConnection(holder.getEntityManager().unwrap(Session.class));
            TransactionSynchronizationManager.unbindResource(factory);
        });
        try {
            return work.apply(manager -> {
                Session session = manager.unwrap(Session.class);
                callers.ifPresent(holder -> new HostFilters(holder.getEntityManager()).copyTo(session));
                return session;
            });
        } finally {
            inView.ifPresent(holder -> TransactionSynchronizationManager.bindResource(factory, holder));
        }
    }

    /** Never as read-only, or a router could send the reading that follows a save to a replica that lags. */
    private TransactionStatus begin(Isolation isolation) {
        var definition = new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        definition.setIsolationLevel(isolation.value());
        return transactions.getTransaction(definition);
    }

    /** On a lost connection the rollback fails too. Spring's template would throw that in place of the cause. */
    private void rollBack(TransactionStatus status, Throwable cause) {
        try {
            transactions.rollback(status);
        } catch (RuntimeException lostConnection) {
            cause.addSuppressed(lostConnection);
        }
    }
}
