package dev.inlay.model.mapping;

import dev.inlay.hibernate.mapping.MappedTables;
import dev.inlay.hibernate.mapping.MappedUnit;
import dev.inlay.model.CascadingKey;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.Column;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.Referrer;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.KeyType;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Asks the database along which foreign keys it would delete rows with those of an entity, be they mapped or not. */
public record CascadingKeyReader(Model model, MappedUnit unit) {

    /** PostgreSQL lists a partitioned table's foreign key once more for each partition. */
    private static final String INHERITED = """
            select c.relname, k.conname from pg_catalog.pg_constraint k join pg_catalog.pg_class c on c.oid = k.conrelid
            where k.contype = 'f' and k.conparentid <> 0""";

    /** @param targets for each column, the one that it refers to */
    private record Listed(String name, String table, String quote, Map<String, String> targets) {
        boolean isOn(String mappedTable, Collection<String> columns) {
            return TableName.bare(mappedTable).equalsIgnoreCase(name)
                    && normalised(columns).equals(normalised(targets.keySet()));
        }
    }

    public List<CascadingKey> of(EntityModel entity) {
        List<CascadingKey> keys = new ArrayList<>();
        Set<String> passed = new HashSet<>();
        for (EntityModel type : entity.withSubtypes().toList()) {
            for (MappedTables.Anchor table : tables(type).own()) {
                if (!table.table().startsWith("(") && passed.add(table.table())) {
                    unit.withConnection(connection -> read(connection, table.table()))
                            .forEach(key ->
                                    describe(holder(entity, table), table, key).ifPresent(keys::add));
                }
            }
        }
        return List.copyOf(keys);
    }

    /** The most general of an entity and its subtypes that has rows in a table. */
    private EntityModel holder(EntityModel entity, MappedTables.Anchor table) {
        return entity.withSubtypes()
                .filter(type -> tables(type).own().contains(table))
                .reduce((one, other) -> one.isA(other) ? other : one)
                .orElseThrow();
    }

    /** Empty if the rows are a part of the entity's own, as those of an element collection are. */
    private Optional<CascadingKey> describe(EntityModel entity, MappedTables.Anchor table, Listed key) {
        Optional<MappedTables.Anchor> anchor = tables(entity).anchors().stream()
                .filter(it -> key.isOn(it.table(), it.columns()))
                .findFirst();
        Optional<CollectionAttribute> members = anchor.flatMap(MappedTables.Anchor::members)
                .flatMap(name -> entity.withSubtypes()
                        .flatMap(type -> type.attribute(name).stream())
                        .findFirst())
                .map(CollectionAttribute.class::cast);
        return anchor.isPresent() && members.isEmpty()
                ? Optional.empty()
                : Optional.of(new CascadingKey(
                        entity, key.name(), key.table(), paths(entity, table, key), references(entity, key), members));
    }

    private List<Referrer> references(EntityModel entity, Listed key) {
        return model.referrers(entity).stream()
                .filter(referrer -> referrer.onDelete() == Column.OnDelete.CASCADE
                        && referrer.relation() instanceof ReferenceAttribute reference
                        && referrer.entity()
                                .withSubtypes()
                                .flatMap(type -> tables(type).own().stream())
                                .anyMatch(table -> key.isOn(table.table(), names(reference))))
                .toList();
    }

    private Map<String, String> paths(EntityModel entity, MappedTables.Anchor table, Listed key) {
        List<String> keyColumns =
                table.columns().stream().map(TableReader::normalise).toList();
        Map<String, String> paths = new LinkedHashMap<>();
        key.targets().forEach((column, target) -> {
            int part = keyColumns.indexOf(TableReader.normalise(target));
            // The table of a subclass may have names of its own for the columns of the key.
            Stream<String> names = part < 0
                    ? Stream.of(target)
                    : tables(entity).own().stream().map(own -> own.columns().get(part));
            List<SingularAttribute> attributes =
                    part < 0 ? entity.attributes(SingularAttribute.class) : entity.keyAttributes();
            names.flatMap(name -> attributes.stream()
                            .flatMap(attribute -> path(attribute, TableReader.normalise(name)).stream()))
                    .findFirst()
                    .ifPresent(path -> paths.put(quoted(key.quote(), column), path));
        });
        return paths;
    }

    /** The plain value that a column of an attribute holds. */
    private static Optional<String> path(SingularAttribute attribute, String column) {
        int index = names(attribute).indexOf(column);
        if (!(attribute instanceof ReferenceAttribute reference) || index < 0) {
            return Optional.of(attribute.name()).filter(name -> index >= 0);
        }
        List<KeyType.Part> parts = reference.target().key().parts();
        return reference.holdsKey() && parts.size() == 1
                ? Optional.of(reference.name() + "." + parts.getFirst().path())
                : Optional.empty();
    }

    private List<Listed> read(Connection connection, String table) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        TableName target = TableName.of(connection, table);
        if (!target.exists(database)) {
            return List.of();
        }
        String quote = database.getIdentifierQuoteString().strip();
        Map<List<String>, Listed> keys = new LinkedHashMap<>();
        try (ResultSet rows = database.getExportedKeys(target.catalog(), target.schema(), target.name())) {
            while (rows.next()) {
                if (rows.getInt("DELETE_RULE") == DatabaseMetaData.importedKeyCascade) {
                    String name = rows.getString("FKTABLE_NAME");
                    String qualifier = qualifier(connection, rows);
                    String sql = (qualifier == null ? "" : quoted(quote, qualifier) + ".") + quoted(quote, name);
                    keys.computeIfAbsent(
                                    List.of(name, Objects.toString(rows.getString("FK_NAME")), sql),
                                    absent -> new Listed(name, sql, quote, new LinkedHashMap<>()))
                            .targets()
                            .put(rows.getString("FKCOLUMN_NAME"), rows.getString("PKCOLUMN_NAME"));
                }
            }
        }
        if (!keys.isEmpty() && Dbms.of(unit.factory()) == Dbms.POSTGRESQL) {
            Set<List<String>> inherited = inherited(connection);
            keys.keySet().removeIf(key -> inherited.contains(key.subList(0, 2)));
        }
        return List.copyOf(keys.values());
    }

    /** None for a table in the connection's own schema, which may be another one for each tenant. */
    private static @Nullable String qualifier(Connection connection, ResultSet key) throws SQLException {
        boolean schemas = connection.getMetaData().supportsSchemasInTableDefinitions();
        String qualifier = key.getString(schemas ? "FKTABLE_SCHEM" : "FKTABLE_CAT");
        return Objects.equals(qualifier, schemas ? connection.getSchema() : connection.getCatalog()) ? null : qualifier;
    }

    private static Set<List<String>> inherited(Connection connection) {
        return JdbcClient.create(new SingleConnectionDataSource(connection, true))
                .sql(INHERITED)
                .query((row, number) -> List.of(row.getString(1), row.getString(2)))
                .set();
    }

    private MappedTables tables(EntityModel entity) {
        return unit.entity(entity.javaType()).orElseThrow().tables();
    }

    private static List<String> names(SingularAttribute attribute) {
        return attribute.columns().stream().map(Column::name).toList();
    }

    private static Set<String> normalised(Collection<String> columns) {
        return columns.stream().map(TableReader::normalise).collect(Collectors.toSet());
    }

    private static String quoted(String quote, String name) {
        return quote + name.replace(quote, quote + quote) + quote;
    }
}
