package dev.inlay.vaadin;

import com.vaadin.flow.component.Component;
import dev.inlay.declaration.DeclaredPanel;
import java.util.List;
import java.util.Optional;

/**
 * A component of the application's own on a record or on the home page. Publish one as a bean:
 *
 * {@snippet :
 * @Bean
 * SitePanel openOrders() {
 *     return SitePanel.on(Customer.class, "Open orders", OpenOrders.class).allow("SALES");
 * }
 * }
 *
 * <p>Administrators see it, and nobody else until {@link #allow} says so. The component is made anew each time that it is
 * shown, by its one constructor, which may take any beans and a {@link ScreenContext}. Panels stand in the order of their
 * beans. Applications do not implement this interface.
 */
public interface SitePanel {

    /**
     * A panel below the form of each stored record of an entity or a subtype. Its constructor may take the record too, as a
     * {@link dev.inlay.RecordView}. It is made again after a save or an action.
     */
    static SitePanel on(Class<?> entity, String title, Class<? extends Component> component) {
        return new DeclaredPanel(Optional.of(entity), title, component, List.of());
    }

    /** A panel on the home page. */
    static SitePanel onHome(String title, Class<? extends Component> component) {
        return new DeclaredPanel(Optional.empty(), title, component, List.of());
    }

    /** Returns a declaration that shows the panel to these roles too. */
    SitePanel allow(String... roles);
}
