package dev.inlay.transfer.plan;

import dev.inlay.document.DocumentStore;
import dev.inlay.document.GivenValue;
import dev.inlay.document.json.JsonDocumentReader;
import dev.inlay.document.json.ListLayouts;
import dev.inlay.model.AttributePath;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Value;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.ImportReport;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileLayout;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.FileValueReader;
import dev.inlay.transfer.column.RowMention;
import dev.inlay.write.RowPath;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares each plan with its stored row, and keeps as edits what differs and may be written. */
final class RowPlanner {

    private final Access access;
    private final FileLayout layout;
    private final ReferenceTargets targets;
    private final ImportNotes importNotes;
    private final Map<RowSource, Map<String, Field>> fields = new HashMap<>();

    RowPlanner(Access access, ReferenceTargets targets, ImportNotes importNotes) {
        this.access = access;
        this.layout = new FileLayout(access);
        this.targets = targets;
        this.importNotes = importNotes;
    }

    void plan(List<RowPlan> tops) {
        List<RowPlan> all = tops.stream()
                .flatMap(RowPlan::tree)
                .filter(plan -> !plan.isIdentical())
                .toList();
        targets.prepare(all.stream()
                .flatMap(plan -> differing(plan).stream())
                .filter(datum -> datum.slot().writable() || RowClues.counts(datum)));
        all.forEach(this::plan);
    }

    private void plan(RowPlan plan) {
        Map<String, Field> own = fields.computeIfAbsent(
                plan.source(),
                source -> new RecordOutline(access, source)
                        .fields().stream().collect(Collectors.toMap(Field::name, field -> field, (a, b) -> a)));
        Map<String, List<FileValue>> byField = differing(plan).stream()
                // A reference whose choices depend on another field comes after that.
                .sorted(Comparator.comparing(datum -> plan.source()
                        .rules()
                        .choices(datum.slot().field().name())
                        .isPresent()))
                .collect(Collectors.groupingBy(
                        datum -> datum.slot().field().name(), LinkedHashMap::new, Collectors.toList()));
        byField.forEach((name, data) -> {
            Field field = own.get(name);
            FileValue first =
                    data.stream().filter(datum -> !datum.isBlank()).findFirst().orElse(data.getFirst());
            if (field == null) {
                if (!first.isBlank()) {
                    plan.refuse(
                            first,
                            Messages.text(
                                    "transfer.fault.not-of-type", plan.source().label()));
                }
            } else if (layout.writes(plan.source(), field, plan.stored().isEmpty())) {
                edit(plan, field, first, data);
            } else {
                readOnly(plan, field, first);
            }
        });
    }

    /** The data that say something other than the stored row does. */
    private static List<FileValue> differing(RowPlan plan) {
        return plan.entry().data().stream()
                .filter(datum -> !plan.entry().level().identifies(datum.slot()))
                .filter(datum -> !(datum.isBlank() && datum.slot().isSecret()))
                .filter(datum -> plan.stored()
                        .filter(stored -> !datum.slot().isSecret() && FileValueReader.repeats(datum, stored))
                        .isEmpty())
                .toList();
    }

    private void edit(RowPlan plan, Field field, FileValue first, List<FileValue> data) {
        Optional<Value> before = plan.stored()
                .filter(stored -> !field.rule().isSecret())
                .map(stored -> stored.row().value(field.name()));
        try {
            GivenValue given = field.target().isPresent()
                    ? reference(plan, field, first, data)
                    : new GivenValue.Plain(FileValueReader.read(first));
            Value value = shown(given, first);
            // A blank cell leaves a new row its default. A file's description is no file.
            boolean nothing = value instanceof Value.Binary
                    || (value instanceof Value.Empty
                            && before.filter(Value.Withheld.class::isInstance).isPresent())
                    || (plan.stored().isEmpty()
                            && value instanceof Value.Empty
                            && first.json()
                                    .filter(json -> json.isNull() && !field.isRequired())
                                    .isEmpty());
            if (nothing
                    || before.filter(stored -> FileValueReader.isSame(first, value, stored))
                            .isPresent()) {
                return;
            }
            before.ifPresent(stored -> importNotes.compare(first, stored));
            plan.edits().put(field.name(), given);
            if (before.isPresent() || !(value instanceof Value.Empty)) {
                plan.differences()
                        .add(new ImportReport.Difference(
                                plan.entry().place(),
                                Optional.of(field),
                                before,
                                field.rule().isSecret() ? new Value.Text(FileValue.SECRET) : value));
            }
        } catch (InvalidValueException e) {
            refuse(plan, field, first, e);
        } catch (ReferenceTargets.UnresolvedException e) {
            refuse(plan, field, e.datum(), e);
            if (e.isMissing() && targets.mayBeInFile(e.datum())) {
                plan.waitForOthers();
            }
        } catch (FileColumn.UndecidedException e) {
            // The question is noted, and nothing is written until it has an answer.
        }
    }

    private static void refuse(RowPlan plan, Field field, FileValue datum, RuntimeException reason) {
        plan.refuse(datum, String.valueOf(reason.getMessage()));
        plan.edits().put(field.name(), GivenValue.malformed(String.valueOf(reason.getMessage())));
    }

    /**
     * What follows from other values may have moved on since an export, so a difference there is only reported. One in a
     * field that is merely locked was meant as an edit, and must not seem to have been made.
     */
    private void readOnly(RowPlan plan, Field field, FileValue datum) {
        if (plan.stored().isEmpty()) {
            importNotes.dropped(datum);
        } else if (!isStored(datum, plan.stored().get().row().value(field.name()))) {
            if (isWorkedOut(plan.source(), field)) {
                importNotes.overruled(datum);
            } else {
                plan.refuse(datum, Messages.text("transfer.fault.read-only"));
            }
        }
    }

    private boolean isStored(FileValue datum, Value stored) {
        try {
            if (stored instanceof Value.Link link) {
                String text = datum.cell().text();
                return text.equalsIgnoreCase(link.label())
                        || text.equals(link.text())
                        || (RowClues.counts(datum)
                                && !datum.isBlank()
                                && ReferenceTargets.isReference(datum)
                                && targets.one(List.of(datum), Optional.empty()).equals(link));
            }
            Field field = datum.slot().field();
            return field.type().isPresent()
                    && !field.isMany()
                    && FileValueReader.isSame(datum, FileValueReader.read(datum), stored);
        } catch (InvalidValueException | ReferenceTargets.UnresolvedException e) {
            return false;
        } catch (FileColumn.UndecidedException e) {
            return true;
        }
    }

    private static boolean isWorkedOut(RowSource source, Field field) {
        return DocumentStore.isWorkedOut(source.rules(), field)
                || (field.links().isEmpty()
                        && field.attribute()
                                .map(own -> own.editable() == SingularAttribute.Editable.NEVER)
                                .orElse(true));
    }

    private GivenValue reference(RowPlan plan, Field field, FileValue first, List<FileValue> differing) {
        if (first.isBlank()) {
            // Of a label and a key, one is enough: the reference is cleared only where all its columns are.
            boolean kept = plan.entry().of(field.name()).stream().anyMatch(datum -> !datum.isBlank());
            if (kept
                    && plan.stored().isPresent()
                    && plan.entry().of(field.name()).stream()
                            .noneMatch(datum -> datum.slot().role() == ColumnSlot.Role.REFERENCE_FIELD)) {
                importNotes.halfCleared(first);
            }
            Value none = field.isMany() && plan.stored().isPresent() ? new Value.Many(List.of()) : Value.empty();
            return new GivenValue.Plain(kept ? plan.value(field.name()).orElse(none) : none);
        }
        List<FileValue> data =
                differing.stream().filter(datum -> !datum.isBlank()).toList();
        if (!field.isMany()) {
            return RowMention.in(first).getFirst() instanceof RowMention.Described described
                    ? described(field, described)
                    : new GivenValue.Plain(targets.one(data, sibling(plan, field)));
        }
        // Keys are surer than labels, which may have the separator in them.
        FileValue surest = data.stream()
                .filter(datum -> datum.slot().role() == ColumnSlot.Role.REFERENCE_KEY)
                .findFirst()
                .orElse(first);
        data.stream().filter(datum -> !datum.equals(surest)).forEach(datum -> targets.checkAgreement(surest, datum));
        List<GivenValue> items = RowMention.in(surest).stream()
                .flatMap(mention -> switch (mention) {
                    case RowMention.Named named ->
                        targets.several(surest, named.text()).stream().<GivenValue>map(GivenValue.Plain::new);
                    case RowMention.Described described -> Stream.of(described(field, described));
                })
                .distinct()
                .toList();
        return items.stream().allMatch(GivenValue.Plain.class::isInstance)
                ? new GivenValue.Plain(new Value.Many(items.stream()
                        .map(item -> ((GivenValue.Plain) item).value())
                        .toList()))
                : new GivenValue.Several(items);
    }

    /** An object in the place of a reference is read as the API reads it: the row that it describes, or else a new one. */
    private GivenValue described(Field field, RowMention.Described described) {
        JsonDocumentReader input = new JsonDocumentReader(access, ListLayouts.PLAIN, false, Map.of());
        GivenValue given = input.one(field, described.json(), RowPath.ROOT.then(field.apiName()), RowPath.ROOT);
        input.problems().stream().findFirst().ifPresent(problem -> {
            throw new InvalidValueException("%s: %s".formatted(problem.field(), problem.message()));
        });
        return given;
    }

    private static Optional<Value> sibling(RowPlan plan, Field field) {
        return plan.source().rules().choices(field.name()).flatMap(rule -> {
            AttributePath path = plan.source().rules().path(rule.ownPath());
            boolean ofParent =
                    plan.source() instanceof Inline inline && inline.ownership().leadsThroughParent(path);
            return (ofParent ? plan.parent() : Optional.of(plan).filter(own -> path.isDirect()))
                    .flatMap(holder -> holder.value(path.last().name()));
        });
    }

    private static Value shown(GivenValue given, FileValue datum) {
        return given instanceof GivenValue.Plain(Value value) ? value : new Value.Text(datum.quoted());
    }
}
