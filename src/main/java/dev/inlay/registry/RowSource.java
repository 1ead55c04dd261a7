package dev.inlay.registry;

import dev.inlay.model.EntityModel;
import java.util.List;

/** A place where rows are read and written: an entity's own screens, or an inline within another form. */
public sealed interface RowSource permits Resource, Inline {

    /** The name in URLs, or for an inline in the paths of problems. */
    String name();

    /** What one row is called. */
    String label();

    /** What all the rows are called. */
    String pluralLabel();

    RowRules rules();

    Form form();

    /** The declared order, which may be empty. */
    List<Sort> sort();

    default EntityModel entity() {
        return rules().entity();
    }
}
