package dev.inlay.read.sql.kept;

import dev.inlay.model.EntityModel;
import dev.inlay.read.sql.QueryTree;

/**
 * What a query selects and how it is ordered. It is a record, and equal ones share their query. So it must build from its
 * components and the tree alone, and any condition or value among those must have passed through {@link Arguments}.
 *
 * @param <R> what reads the rows, for any number of threads at once
 */
public interface Template<R> {

    EntityModel entity();

    R build(QueryTree tree);
}
