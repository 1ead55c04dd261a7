package dev.inlay.javaapi;

import dev.inlay.RecordEdit;
import dev.inlay.approval.Asking;
import dev.inlay.model.Names;
import dev.inlay.model.value.Value;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Turns the writes of one resource into changes.
 *
 * @param mayWait whether one that needs an approval is held, or else refused
 */
record ResourceWrites<T>(UserGateway gateway, Resource resource, boolean mayWait) implements Asking<T> {

    @Override
    public Result create(Consumer<RecordEdit<T>> edit) {
        return write(ChangeBuilder.of(resource, edit).create());
    }

    @Override
    public <S extends T> Result create(Class<S> subtype, Consumer<RecordEdit<S>> edit) {
        return write(ChangeBuilder.of(resource, edit).create(subtype));
    }

    @Override
    public Result change(Object key, Consumer<RecordEdit<T>> edit) {
        return write(ChangeBuilder.of(resource, edit).update(key));
    }

    @Override
    public Result delete(Object key) {
        return write(ChangeBuilder.delete(resource, key));
    }

    @Override
    public Result run(Object key, String action) {
        return run(key, action(action), Map.of());
    }

    @Override
    public Result run(Object key, String action, Record parameters) {
        RowAction declared = action(action);
        return run(key, declared, JavaValues.arguments(declared, parameters));
    }

    private Result run(Object key, RowAction action, Map<String, Value> arguments) {
        return write(new Change.Act(
                JavaKeys.require(resource, key), action.name(), Seen.of(RowView.seenIn(key)), arguments));
    }

    private Result write(Change change) {
        return gateway.write(resource, change, mayWait);
    }

    /** A misspelt label is no refusal, or a test could take it for a missing right. */
    private RowAction action(String label) {
        List<String> labels = resource.actions().stream()
                .map(action -> action.declared().label())
                .toList();
        return resource.action(label)
                .orElseThrow(() -> new IllegalArgumentException("%s has no action '%s'.%s"
                        .formatted(resource.entity(), label, Names.suggestion(label, labels))));
    }
}
