package dev.inlay.hibernate.write;

import dev.inlay.hibernate.HibernateRelease;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.hibernate.AssertionFailure;
import org.hibernate.Session;
import org.hibernate.action.internal.EntityActionVetoException;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.event.service.spi.EventListenerGroup;
import org.hibernate.event.service.spi.EventListenerGroups;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.PreUpdateEventListener;
import org.hibernate.id.IdentifierGenerationException;
import org.jspecify.annotations.Nullable;

/** Passes the events of Inlay's own write sessions on. For every other session of the host it does nothing. */
public final class WriteListener {

    private static final Map<SessionFactoryImplementor, WriteListener> REGISTERED =
            Collections.synchronizedMap(new WeakHashMap<>());

    private static final Set<String> HARMLESS = Set.of(
            "org.hibernate.event.internal.DefaultPersistEventListener",
            "org.hibernate.event.internal.DefaultFlushEntityEventListener",
            "org.hibernate.event.internal.DefaultFlushEventListener",
            "org.hibernate.event.internal.DefaultPreLoadEventListener",
            "org.hibernate.event.internal.DefaultPostLoadEventListener",
            "org.hibernate.event.internal.PostUpdateEventListenerStandardImpl",
            "org.hibernate.event.internal.PostDeleteEventListenerStandardImpl",
            "org.hibernate.boot.beanvalidation.BeanValidationEventListener");

    private final Map<SharedSessionContractImplementor, WatchedSession> watched = new ConcurrentHashMap<>();
    private final PreUpdateEventListener last = event -> tell(event.getSession(), it -> it.lastBeforeUpdate(event));

    /** Registers at the first write, so as to stand around the listeners that the host adds while it starts. */
    private WriteListener(EventListenerRegistry registry) {
        // First in line, because Hibernate's own validation throws from these very events.
        registry.prependListeners(
                EventType.PRE_INSERT, event -> tell(event.getSession(), it -> it.beforeInsert(event)));
        registry.prependListeners(
                EventType.PRE_UPDATE, event -> tell(event.getSession(), it -> it.beforeUpdate(event)));
        registry.prependListeners(EventType.PRE_DELETE, event -> {
            WatchedSession found = find(event.getSession());
            return found != null && found.beforeDelete(event);
        });
        registry.appendListeners(EventType.PRE_UPDATE, last);
        registry.appendListeners(EventType.FLUSH_ENTITY, event -> tell(event.getSession(), it -> it.checked(event)));
        registry.appendListeners(EventType.POST_INSERT, event -> tell(event.getSession(), it -> it.inserted(event)));
        registry.prependListeners(EventType.POST_UPDATE, event -> tell(event.getSession(), it -> it.updated(event)));
        registry.appendListeners(EventType.POST_DELETE, event -> tell(event.getSession(), it -> it.deleted(event)));
        registry.appendListeners(
                EventType.PRE_COLLECTION_RECREATE, event -> tell(event.getSession(), WatchedSession::beforeCollection));
        registry.appendListeners(
                EventType.POST_COLLECTION_RECREATE,
                event -> tell(event.getSession(), it -> it.wrote(event, false, true)));
        registry.appendListeners(
                EventType.PRE_COLLECTION_UPDATE, event -> tell(event.getSession(), it -> it.wrote(event, true, true)));
        registry.appendListeners(
                EventType.PRE_COLLECTION_REMOVE, event -> tell(event.getSession(), it -> it.wrote(event, true, false)));
    }

    /** Runs some work while an observer hears what the session writes. */
    public static void watching(Session session, WriteObserver observer, Runnable work) {
        SessionImplementor own = session.unwrap(SessionImplementor.class);
        SessionFactoryImplementor factory = own.getFactory();
        WriteListener listener =
                REGISTERED.computeIfAbsent(factory, absent -> new WriteListener(factory.getEventListenerRegistry()));
        EventListenerGroups groups = factory.getEventListenerGroups();
        boolean narrows = HibernateRelease.isTested(factory)
                && listeners(groups.eventListenerGroup_PRE_UPDATE).getLast().equals(listener.last);
        listener.watched.put(own, new WatchedSession(own, observer, narrows));
        try {
            work.run();
        } finally {
            listener.watched.remove(own);
        }
    }

    /** Flushes a session that is being watched, with its deletions and links in few statements. */
    public static void flushInBatches(Session session, FlushRules rules) {
        SessionImplementor own = session.unwrap(SessionImplementor.class);
        if (HibernateRelease.isTested(own.getFactory())) {
            WriteListener listener = Objects.requireNonNull(REGISTERED.get(own.getFactory()));
            Objects.requireNonNull(listener.watched.get(own)).flushInBatches(rules);
        } else {
            session.flush();
        }
    }

    /** Whether this is how Hibernate fails when the insert of a row whose key the database makes is vetoed. */
    public static boolean isVeto(Throwable failure) {
        return failure instanceof EntityActionVetoException;
    }

    /** Whether this is how Hibernate fails when the key that an insert returns is null. */
    public static boolean isNullKey(Throwable failure) {
        return failure instanceof IdentifierGenerationException || failure instanceof AssertionFailure;
    }

    /** Whether code of the application, or of a library such as Envers, runs at an event. */
    static boolean hostListensTo(EventListenerGroup<?> group) {
        return listeners(group).stream()
                .map(Object::getClass)
                .anyMatch(type -> type.getNestHost() != WriteListener.class && !HARMLESS.contains(type.getName()));
    }

    static List<Object> listeners(EventListenerGroup<?> group) {
        List<Object> listeners = new ArrayList<>();
        group.fireEventOnEachListener(listeners, (listener, all) -> all.add(listener));
        return listeners;
    }

    private @Nullable WatchedSession find(@Nullable SharedSessionContractImplementor session) {
        return session == null ? null : watched.get(session);
    }

    /** Answers false, which for an event before a statement means no veto. */
    private boolean tell(@Nullable SharedSessionContractImplementor session, Consumer<WatchedSession> news) {
        WatchedSession found = find(session);
        if (found != null) {
            news.accept(found);
        }
        return false;
    }
}
