package dev.inlay.graphql;

import dev.inlay.model.EntityModel;
import dev.inlay.registry.RowSource;

/**
 * What has one GraphQL type: the rows of one entity in one place. The subtypes of a parent each have their own copy of
 * its inlines, and those are all the same place.
 */
record Place(String path, EntityModel entity) {

    static Place of(RowSource source) {
        return new Place(source.place(), source.entity());
    }
}
