package dev.inlay.accounts.roles;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads as someone with a role would, within the scopes of the administrator who asks. It offers no way to write. */
public final class RolePreview {

    private static final int MOST_ROWS = 8;

    /**
     * What the role has of one resource.
     *
     * @param fields the labels of the fields and inlines that it sees, with whether it can edit each
     * @param rows the first of its list
     * @param all how many rows the administrator has
     */
    public record Sight(Map<String, Boolean> fields, List<Field> columns, List<Row> rows, long count, long all) {}

    private final Reader reader;
    private final User user;
    private final User administrator;
    private final Access access;

    RolePreview(Registry registry, Reader reader, User user, User administrator) {
        this.reader = reader;
        this.user = user;
        this.administrator = administrator;
        this.access = registry.access(user);
    }

    public List<Resource> resources() {
        return access.resources();
    }

    public List<Operation> operations(Resource resource) {
        return Stream.of(Operation.values())
                .filter(operation -> access.may(operation, resource))
                .toList();
    }

    public Sight of(Resource resource) {
        boolean changes = access.may(Operation.CHANGE, resource);
        boolean writes = changes || access.may(Operation.ADD, resource);
        Map<String, Boolean> fields = new LinkedHashMap<>();
        resource.withVariants().forEach(type -> addFields(type, "", writes, !changes, fields));
        return new Sight(
                fields,
                access.readable(resource.rules(), resource.listing().columns()),
                reader.list(user, resource, ListQuery.ALL, Slice.first(MOST_ROWS)),
                reader.count(user, resource, ListQuery.ALL),
                reader.count(administrator, resource, ListQuery.ALL));
    }

    private void addFields(
            RowSource source, String above, boolean writes, boolean creating, Map<String, Boolean> fields) {
        source.fieldsAndColumns()
                .filter(field -> access.shows(source.rules(), field))
                .forEach(field -> fields.putIfAbsent(
                        above + field.label(),
                        writes
                                && source.form().field(field.name()).isPresent()
                                && access.writes(source.rules(), field, creating)));
        source.form().inlines().stream()
                .filter(inline -> access.may(Operation.VIEW, inline))
                .forEach(inline -> addFields(
                        inline,
                        above + inline.pluralLabel() + " › ",
                        writes && (access.may(Operation.CHANGE, inline) || access.may(Operation.ADD, inline)),
                        creating,
                        fields));
    }
}
