package dev.inlay.database;

import dev.inlay.hibernate.NestedSession;
import dev.inlay.model.mapping.Dbms;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceUnitTransactionType;
import java.sql.Connection;
import java.sql.Savepoint;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.SimpleTransactionStatus;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/**
 * The transaction that the application has open on this thread. Work joins it in a {@link NestedSession} under a
 * savepoint, so that work which is taken back costs the caller neither rows nor entities.
 */
record CallerTransaction(EntityManagerFactory factory, PlatformTransactionManager transactions, Session caller) {
    private static final Pattern TOKEN = Pattern.compile(
            "(?is)(?<union> union (all )?(?=select ))|'([^'\\\\]|\\\\.)*+'|\"[^\"]*\"|`[^`]*`|/\\*.*?\\*/|.");
    private static final Pattern PLAIN_QUERY = Pattern.compile(
            "(?is)(/\\*.*?\\*/)?\\s*select\\s(?!.*\\s(for update|for share|lock in share mode)\\b[^)']*$).*");

    /** None for the session of open-in-view, nor once the transaction has ended and only its listeners still run. */
    static Optional<CallerTransaction> current(EntityManagerFactory factory, PlatformTransactionManager transactions) {
        if (!TransactionSynchronizationManager.isActualTransactionActive()) {
            return Optional.empty();
        }
        if (factory.getTransactionType() == PersistenceUnitTransactionType.JTA) {
            throw new IllegalStateException("Inlay cannot join a JTA transaction, so call it outside of one.");
        }
        return Optional.ofNullable((EntityManagerHolder) TransactionSynchronizationManager.getResource(factory))
                .filter(holder -> holder.getEntityManager().isJoinedToTransaction())
                .map(holder -> new CallerTransaction(
                        factory, transactions, holder.getEntityManager().unwrap(Session.class)));
    }

    /** Flushes the caller's changes first if a query of the caller's own would. */
    <R> R read(Function<Session, R> work) {
        if (!caller.getHibernateFlushMode().lessThan(FlushMode.AUTO)) {
            caller.flush();
        }
        return underSavepoint(UnaryOperator.identity(), (session, status) -> {
            status.setRollbackOnly();
            return work.apply(session);
        });
    }

    <R> R write(BiFunction<Session, TransactionStatus, R> work) {
        if (TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            throw new IllegalStateException("Inlay cannot write in a read-only transaction.");
        }
        caller.flush();
        boolean snapshot = Dbms.of(factory) == Dbms.MYSQL
                && caller.doReturningWork(Connection::getTransactionIsolation)
                        == Connection.TRANSACTION_REPEATABLE_READ;
        return underSavepoint(snapshot ? sql -> latest(TOKEN.matcher(sql)) : UnaryOperator.identity(), work);
    }

    /**
     * Under MySQL's default isolation only a locking read shows what is committed now, and each subquery and each part of a
     * union needs a lock of its own. This adds them, up to the parenthesis that closes the present one.
     */
    private static String latest(Matcher tokens) {
        StringBuilder query = new StringBuilder();
        while (tokens.find() && !tokens.group().equals(")")) {
            String token = tokens.group();
            if (tokens.group("union") != null && PLAIN_QUERY.matcher(query).matches()) {
                return "(" + query + " lock in share mode)" + token + latest(tokens);
            }
            query.append(token).append(token.equals("(") ? latest(tokens) : "");
        }
        String lock = PLAIN_QUERY.matcher(query).matches() ? " lock in share mode" : "";
        return query + lock + (tokens.hasMatch() ? ")" : "");
    }

    private <R> R underSavepoint(UnaryOperator<String> rewrite, BiFunction<Session, TransactionStatus, R> work) {
        List<TransactionSynchronization> earlier = TransactionSynchronizationManager.getSynchronizations();
        NestedSession nested = new NestedSession(caller, caller.doReturningWork(own -> own), rewrite);
        Optional<Savepoint> savepoint = savepoint();
        TransactionStatus status = new SimpleTransactionStatus(false);
        R result;
        try {
            result = inPlaceOfCaller(nested, () -> {
                R done = work.apply(nested.session(), status);
                if (!status.isRollbackOnly()) {
                    finish(nested, earlier);
                }
                return done;
            });
        } catch (Throwable failure) {
            try {
                takeBack(nested, savepoint, earlier);
            } catch (RuntimeException lostTransaction) {
                failure.addSuppressed(lostTransaction);
            }
            throw failure;
        }
        if (status.isRollbackOnly()) {
            takeBack(nested, savepoint, earlier);
        } else {
            PendingWrites.of(caller, transactions).add(nested);
            savepoint.ifPresent(set -> caller.doWork(own -> own.releaseSavepoint(set)));
            nested.refreshOuter();
        }
        return result;
    }

    /** MySQL's driver refuses one on a read-only connection, where a statement that fails leaves nothing to take back. */
    private Optional<Savepoint> savepoint() {
        return Dbms.of(factory) == Dbms.MYSQL && TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                ? Optional.empty()
                : Optional.of(caller.doReturningWork(Connection::setSavepoint));
    }

    /** So that the repositories which a hook calls work on the same entities as the write, as they do at every other door. */
    private <R> R inPlaceOfCaller(NestedSession nested, Supplier<R> work) {
        Object holder = TransactionSynchronizationManager.unbindResource(factory);
        TransactionSynchronizationManager.bindResource(factory, new ActiveHolder(nested.session()));
        try {
            return work.get();
        } finally {
            TransactionSynchronizationManager.unbindResource(factory);
            TransactionSynchronizationManager.bindResource(factory, holder);
        }
    }

    private static void finish(NestedSession nested, List<TransactionSynchronization> earlier) {
        if (nested.session().getTransaction().getRollbackOnly()) {
            throw new UnexpectedRollbackException(
                    "The write was taken back, as code that it ran marked it rollback-only");
        }
        withdraw(added -> added instanceof BeforeSessionEnds && !earlier.contains(added))
                .forEach(due -> due.beforeCommit(false));
        nested.finish();
    }

    /** The events that a hook has published are taken back too. */
    private void takeBack(
            NestedSession nested, Optional<Savepoint> savepoint, List<TransactionSynchronization> earlier) {
        Set<TransactionSynchronization> callers = Set.copyOf(earlier);
        List<TransactionSynchronization> withdrawn = withdraw(added -> !callers.contains(added));
        withdrawn.forEach(TransactionSynchronization::beforeCompletion);
        try {
            savepoint.ifPresent(set -> caller.doWork(connection -> {
                connection.rollback(set);
                connection.releaseSavepoint(set);
            }));
        } catch (RuntimeException lostTransaction) {
            // As after a deadlock on MySQL, which has rolled back the caller's own rows too.
            caller.getTransaction().setRollbackOnly();
            throw lostTransaction;
        } finally {
            nested.close(false);
            TransactionSynchronizationUtils.invokeAfterCompletion(
                    withdrawn, TransactionSynchronization.STATUS_ROLLED_BACK);
        }
    }

    private static List<TransactionSynchronization> withdraw(Predicate<TransactionSynchronization> which) {
        List<TransactionSynchronization> all = TransactionSynchronizationManager.getSynchronizations();
        List<TransactionSynchronization> withdrawn = all.stream().filter(which).toList();
        if (!withdrawn.isEmpty()) {
            TransactionSynchronizationManager.clearSynchronization();
            TransactionSynchronizationManager.initSynchronization();
            all.stream().filter(which.negate()).forEach(TransactionSynchronizationManager::registerSynchronization);
        }
        return withdrawn;
    }

    /** Spring's transaction manager takes it for an open transaction, which {@code @Transactional} methods then join. */
    private static final class ActiveHolder extends EntityManagerHolder {
        ActiveHolder(Session session) {
            super(session);
            setTransactionActive(true);
            setSynchronizedWithTransaction(true);
        }
    }
}
