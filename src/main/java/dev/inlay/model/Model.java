package dev.inlay.model;

import jakarta.persistence.EntityManagerFactory;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.persister.entity.EntityPersister;

/** All entities of one persistence unit. Each is read from the mapping and the database when it is first asked for. */
public final class Model {

    private final SessionFactoryImplementor sessions;
    private final Map<Class<?>, EntityModel> entities = new ConcurrentHashMap<>();

    public Model(EntityManagerFactory factory) {
        this.sessions = factory.unwrap(SessionFactoryImplementor.class);
    }

    public Optional<EntityModel> entity(Class<?> javaType) {
        return Optional.ofNullable(sessions.getMappingMetamodel().findEntityDescriptor(javaType))
                .map(persister -> entities.computeIfAbsent(javaType, type -> read(persister)));
    }

    private EntityModel read(EntityPersister persister) {
        return new EntityReader(this, persister, new Tables(sessions)).read();
    }
}
