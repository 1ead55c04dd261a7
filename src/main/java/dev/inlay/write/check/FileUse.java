package dev.inlay.write.check;

import dev.inlay.Operation;
import dev.inlay.model.EntityModel;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.size.LeftOutFiles;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Ownership;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.pipeline.CascadeWalker;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ChangeTrees;
import dev.inlay.write.pipeline.RowId;
import dev.inlay.write.pipeline.SaveContext;
import jakarta.validation.Validator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * Works out from some changes which files their write can do without. It needs those that it replaces or deletes, and those that
 * {@link EntityCode} could get at.
 */
public final class FileUse implements LeftOutFiles.Use {

    private enum Kind {
        SAVE,
        /** It keeps its new rows for later writes, and with them all that they refer to. */
        REHEARSAL,
        /** It works out the computed fields of the forms. */
        EVALUATION
    }

    private final Kind kind;
    private final Registry registry;
    private final EntityCode code;
    private final RowSource place;
    private final List<Change> changes;
    private final Set<RowId> whole = new HashSet<>();
    private final Set<Operation> operations = EnumSet.of(Operation.CHANGE);

    /** The entities whose rows may be deleted without being named. */
    private final Set<EntityModel> takenAlong = new HashSet<>();

    private boolean examined;
    private boolean actsOrCopies;

    private FileUse(EntityCode code, RowSource place, List<Change> changes, Kind kind) {
        this.registry = code.registry();
        this.code = code;
        this.place = place;
        this.changes = changes;
        this.kind = kind;
    }

    /** Before any row of the changes is loaded. */
    public static void declare(SaveContext context, Validator validator, RowSource place, ChangeTrees roots) {
        if (context.rehearsal().filter(Rehearsal::keepsStoredRows).isEmpty()) {
            Kind kind =
                    context.stores() ? Kind.SAVE : context.rehearsal().isPresent() ? Kind.REHEARSAL : Kind.EVALUATION;
            EntityCode code = new EntityCode(
                    context.session(),
                    context.access().registry(),
                    validator,
                    context.owners().locks().held());
            List<Change> changes =
                    roots.nodes().stream().map(ChangeNode::change).toList();
            context.queries().leftOut().allow(new FileUse(code, place, changes, kind));
        }
    }

    /** For records that are saved only because their rows were. */
    public static FileUse ofOwners(Session session, Registry registry, Validator validator, RowSource place) {
        return new FileUse(new EntityCode(session, registry, validator, Set.of()), place, List.of(), Kind.SAVE);
    }

    @Override
    public boolean needsWhole(EntityModel entity, Key key) {
        examine();
        return whole.contains(new RowId(entity, key));
    }

    @Override
    public boolean isKnown(EntityModel entity) {
        examine();
        Set<EntityModel> going = EntityCode.closure(takenAlong.stream(), this::dependents);
        Set<EntityModel> written =
                EntityCode.closure(Stream.concat(Stream.of(place.entity()), going.stream()), this::inlines);
        return !actsOrCopies
                && !(kind == Kind.REHEARSAL && operations.contains(Operation.ADD))
                && !computes(place)
                && going.stream().noneMatch(entity::overlaps)
                && !code.mayRead(entity, written, operations);
    }

    /** Even a save reads the values of an element collection with their computed fields. */
    private boolean computes(RowSource source) {
        boolean asked = kind == Kind.EVALUATION || source.entity().isElement();
        return source.withVariants()
                .map(RowSource::form)
                .anyMatch(form ->
                        (asked && form.fields().stream().anyMatch(field -> field.source() instanceof Field.Computed))
                                || form.inlines().stream().anyMatch(this::computes));
    }

    /** Most writes meet no large file, and never ask. */
    private void examine() {
        if (!examined) {
            examined = true;
            changes.forEach(change -> note(place, change));
        }
    }

    private void note(RowSource source, Change change) {
        switch (change) {
            case Change.Create create -> {
                operations.add(Operation.ADD);
                actsOrCopies |= create.template().isPresent();
                if (source instanceof Inline inline && inline.ownership() instanceof Ownership.Single) {
                    mayOrphan(source.entity());
                }
            }
            case Change.Update update -> update.edits().keySet().forEach(name -> noteEdit(source, update.key(), name));
            case Change.Link link -> note(source, link.update());
            case Change.Delete delete -> {
                operations.add(Operation.DELETE);
                whole.add(new RowId(source.entity(), delete.key()));
                source.entity().withSubtypes().flatMap(this::dependents).forEach(takenAlong::add);
            }
            case Change.Act act -> actsOrCopies = true;
            case Change.Restore restore -> {}
            case Change.Reorder reorder -> {}
        }
        change.children()
                .forEach((name, rows) -> source.withVariants()
                        .flatMap(type -> type.form().inline(name).stream())
                        .forEach(inline -> rows.forEach(row -> note(inline, row))));
    }

    private void noteEdit(RowSource source, Key key, String name) {
        source.withVariants()
                .forEach(type -> type.form().field(name).ifPresent(field -> {
                    if (field.is(ValueType.Kind.FILE)) {
                        whole.add(new RowId(source.entity(), key));
                    } else if (field.target().isPresent() && !type.entity().isElement()) {
                        registry.model().cascades(type.entity()).stream()
                                .filter(it -> it.name().equals(name))
                                .forEach(it -> mayOrphan(it.target()));
                    }
                }));
    }

    /** The mapping may delete the row whose place another takes. */
    private void mayOrphan(EntityModel entity) {
        operations.add(Operation.DELETE);
        takenAlong.add(entity);
    }

    /** The entities whose rows may go with those of one, by an inline, by the mapping or by a foreign key. */
    private Stream<EntityModel> dependents(EntityModel entity) {
        if (entity.isElement()) {
            return Stream.empty();
        }
        return EntityCode.leadsAnywhere(entity)
                ? code.related(entity)
                : Stream.concat(
                        inlines(entity),
                        CascadeWalker.steps(registry.model(), entity).stream().map(CascadeWalker.Step::entity));
    }

    private Stream<EntityModel> inlines(EntityModel entity) {
        return registry.sources().stream()
                .filter(source -> source instanceof Inline inline
                        && inline.parent().entity().overlaps(entity))
                .map(RowSource::entity);
    }
}
