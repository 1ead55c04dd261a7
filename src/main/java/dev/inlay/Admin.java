package dev.inlay;

import dev.inlay.declaration.NamedAttribute;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The admin site's declaration for one entity. Publish one bean for each entity that should have screens:
 *
 * {@snippet :
 * @Bean
 * Admin<Invoice> invoices() {
 *     return Admin.of(Invoice.class)
 *             .list(Invoice::getDate, Invoice::getCustomer, Invoice::getTotal)
 *             .tabular(Invoice::getLines)
 *             .scope(user -> Scope.via(Invoice::getCustomer))
 *             .allow("SALES", VIEW, ADD, CHANGE)
 *             .build();
 * }
 * }
 *
 * <p>With no options it gives default screens to administrators, and nothing to anyone else. Every declaration is
 * checked at start-up. Applications do not implement this interface.
 *
 * @param <T> the entity
 */
public interface Admin<T> {

    /** Starts the declaration for an entity. */
    static <T> AdminBuilder<T> of(Class<T> entity) {
        return new AdminBuilder<>(entity);
    }

    /** Names an attribute that has no getter, or a dotted path, for an option that takes a getter. */
    static <T, V> TypedPropertyPath<T, V> attribute(String path) {
        return new NamedAttribute<>(path);
    }

    /** The entity that this declaration is for. */
    Class<T> entity();
}
