package dev.inlay.vaadin;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.router.QueryParameters;
import dev.inlay.RecordLink;
import dev.inlay.RecordQuery;
import dev.inlay.RecordView;
import dev.inlay.User;
import org.springframework.data.core.TypedPropertyPath;

/**
 * What the site offers to the component of a {@link SitePage} or a {@link SitePanel}, whose constructor can ask for it.
 * Its URLs are relative to the site, as an {@code Anchor} takes them. Applications do not implement this interface.
 */
public interface ScreenContext {

    /** The user who is signed in. */
    User user();

    /** Those of the screen's URL. Anyone can type these, so treat them as input. */
    QueryParameters parameters();

    /** The URL of a record's screen. */
    String url(RecordView<?> record);

    /**
     * The URL of the record that a link names.
     *
     * @throws IllegalArgumentException if its entity has no screens
     */
    String url(RecordLink record);

    /** The URL of the list with a query's search, filters and order. */
    String url(RecordQuery<?> list);

    /**
     * The URL of one of the application's pages.
     *
     * @throws IllegalArgumentException if no {@link SitePage} has this component
     */
    String url(Class<? extends Component> page, QueryParameters parameters);

    /**
     * A field as the lists show it, in the user's formats, and a reference as a link.
     *
     * @throws dev.inlay.RefusedException if the user may not read the field
     */
    <T> Component show(RecordView<T> record, TypedPropertyPath<T, ?> field);

    /** A text in the user's language, if the application translates it as it does labels. */
    String label(String text);

    /** Tells the user briefly that something has been done. To tell why not, throw a {@link dev.inlay.RefusedException}. */
    void success(String message);

    /** Makes the component anew. On a record, the form is read again too, unless it has unsaved changes. */
    void refresh();
}
