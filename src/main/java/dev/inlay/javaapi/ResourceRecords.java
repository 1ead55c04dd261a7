package dev.inlay.javaapi;

import dev.inlay.RecordEdit;
import dev.inlay.RecordLink;
import dev.inlay.RecordView;
import dev.inlay.Records;
import dev.inlay.approval.Asking;
import dev.inlay.database.HostGuards;
import dev.inlay.database.Tenant;
import dev.inlay.model.EntityModel;
import dev.inlay.read.query.ListQuery;
import dev.inlay.read.records.Expansion;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Condition;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Reads and writes single records of a resource. As a query, it is the whole list. */
final class ResourceRecords<T> extends ResourceQuery<T> implements Records<T> {

    ResourceRecords(UserGateway gateway, Resource resource) {
        super(gateway, resource, ListQuery.ALL);
    }

    @Override
    public Optional<RecordView<T>> find(Object key) {
        return JavaKeys.parse(resource.entity(), key)
                .flatMap(parsed -> views(gateway.read(reader ->
                                reader.records().of(gateway.user(), resource, List.of(parsed), Expansion.FIELDS, 1)))
                        .stream()
                        .findFirst());
    }

    @Override
    public boolean isAbsent(Object key) {
        EntityModel entity = resource.entity();
        return JavaKeys.parse(entity, key)
                .map(parsed -> gateway.read(reader -> reader.lookUp(gateway.user(), (access, queries) -> {
                    HostGuards guards = queries.guards();
                    return queries.count(entity, Condition.keyIs(parsed)) == 0
                            && reader.tenant().equals(Tenant.NONE)
                            && !guards.isFiltered(entity)
                            && !queries.sql(sql -> guards.isGuardedByDatabase(entity, sql));
                })))
                .orElse(true);
    }

    @Override
    public RecordLink create(Consumer<RecordEdit<T>> edit) {
        return now(writes -> writes.create(edit));
    }

    @Override
    public <S extends T> RecordLink create(Class<S> subtype, Consumer<RecordEdit<S>> edit) {
        return now(writes -> writes.create(subtype, edit));
    }

    @Override
    public RecordLink change(Object key, Consumer<RecordEdit<T>> edit) {
        return now(writes -> writes.change(key, edit));
    }

    @Override
    public void delete(Object key) {
        now(writes -> writes.delete(key));
    }

    @Override
    public RecordLink run(Object key, String action) {
        return now(writes -> writes.run(key, action));
    }

    @Override
    public RecordLink run(Object key, String action, Record parameters) {
        return now(writes -> writes.run(key, action, parameters));
    }

    @Override
    public Asking<T> asking() {
        return new ResourceWrites<>(gateway, resource, true);
    }

    private RecordLink now(Function<Asking<T>, Asking.Result> write) {
        return ((Asking.Done) write.apply(new ResourceWrites<>(gateway, resource, false))).record();
    }
}
