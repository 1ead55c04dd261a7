package dev.inlay.hibernate.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.internal.ManyToManyCollectionPart;
import org.hibernate.persister.collection.CollectionPersister;
import org.hibernate.persister.entity.EntityPersister;

/** The tables that hold a part of an entity's rows. */
public record MappedTables(EntityPersister persister) {

    /**
     * The columns by which the rows of a table hang on a row of the entity. The names are those of the SQL.
     *
     * @param members the one-to-many whose members these rows are, if Hibernate leaves it to the database to let them go
     */
    public record Anchor(String table, List<String> columns, Optional<String> members) {}

    /** Those with the entity's own columns, inherited ones included, each with the columns of the key. */
    public List<Anchor> own() {
        return tablesOf(persister).toList();
    }

    /** Those of subclasses, secondary tables, collections and links, whose rows go with the entity's. */
    public List<Anchor> anchors() {
        var all = persister.getFactory().getMappingMetamodel();
        EntityPersister root = all.getEntityDescriptor(persister.getRootEntityName());
        List<EntityPersister> hierarchy = Stream.concat(
                        Stream.of(root.getEntityName()), root.getSubclassEntityNames().stream())
                .distinct()
                .map(all::getEntityDescriptor)
                .toList();
        List<Anchor> anchors =
                hierarchy.stream().flatMap(MappedTables::tablesOf).collect(Collectors.toList());
        all.forEachCollectionDescriptor(collection -> {
            PluralAttributeMapping mapping = collection.getAttributeMapping();
            if (hierarchy.contains(collection.getOwnerEntityPersister())
                    && !(collection.isOneToMany() && collection.isInverse())) {
                anchors.add(anchor(
                        mapping.getKeyDescriptor(),
                        Optional.of(mapping.getAttributeName()).filter(name -> leavesMembers(collection))));
            }
            if (mapping.getElementDescriptor() instanceof ManyToManyCollectionPart members
                    && hierarchy.contains(members.getEntityMappingType().getEntityPersister())) {
                anchors.add(anchor(members.getForeignKeyDescriptor(), Optional.empty()));
            }
        });
        return anchors;
    }

    /** The column by which the join table of one of the entity's collections refers to a member. */
    public Optional<MappedColumn> memberColumn(String collection) {
        return persister.findAttributeMapping(collection) instanceof PluralAttributeMapping mapping
                        && mapping.getElementDescriptor() instanceof ManyToManyCollectionPart members
                ? Optional.of(anchor(members.getForeignKeyDescriptor(), Optional.empty()))
                        .map(key -> new MappedColumn(key.table(), key.columns().getFirst(), false, true))
                : Optional.empty();
    }

    private static boolean leavesMembers(CollectionPersister collection) {
        return collection.isOneToMany() && (!collection.needsRemove() || collection.isCascadeDeleteEnabled());
    }

    private static Anchor anchor(ForeignKeyDescriptor key, Optional<String> members) {
        List<String> columns = new ArrayList<>();
        key.visitKeySelectables((index, column) -> columns.add(column.getSelectionExpression()));
        return new Anchor(key.getKeyTable(), columns, members);
    }

    private static Stream<Anchor> tablesOf(EntityPersister entity) {
        return Arrays.stream(entity.getTableMappings())
                .map(table -> new Anchor(
                        table.getTableName(),
                        table.getKeyDetails().getKeyColumns().stream()
                                .map(column -> column.getColumnName())
                                .toList(),
                        Optional.empty()));
    }
}
