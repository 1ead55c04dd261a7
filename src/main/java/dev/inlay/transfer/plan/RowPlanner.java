package dev.inlay.transfer.plan;

import dev.inlay.declaration.Behaviour;
import dev.inlay.document.GivenValue;
import dev.inlay.document.json.JsonDocumentReader;
import dev.inlay.document.json.ListLayouts;
import dev.inlay.document.match.ChangeDrafter;
import dev.inlay.document.match.GivenRow;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Value;
import dev.inlay.read.Row;
import dev.inlay.read.records.RecordOutline;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.ColumnSlot;
import dev.inlay.transfer.column.FileColumn;
import dev.inlay.transfer.column.FileValue;
import dev.inlay.transfer.column.FileValueReader;
import dev.inlay.transfer.column.ReferenceReader;
import dev.inlay.transfer.column.ResavedCells;
import dev.inlay.write.RowPath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import tools.jackson.databind.JsonNode;

/** Compares each plan with its stored row, and keeps as edits what differs and may be written. */
final class RowPlanner {

    private final Access access;
    private final ReferenceReader references;
    private final Predicate<FileValue> mayBeInFile;
    private final ImportNotes importNotes;
    private final Map<RowSource, Map<String, Field>> fields = new HashMap<>();

    /** The test is for a value that can name rows of the kind that the file itself adds. */
    RowPlanner(Access access, ReferenceReader references, Predicate<FileValue> mayBeInFile, ImportNotes importNotes) {
        this.access = access;
        this.references = references;
        this.mayBeInFile = mayBeInFile;
        this.importNotes = importNotes;
    }

    void plan(List<RowPlan> tops) {
        List<RowPlan> all = tops.stream()
                .flatMap(this::withinReach)
                .filter(plan -> plan.match() != GivenRow.Match.LIKENESS)
                .toList();
        references.prepare(all.stream()
                .flatMap(plan -> differing(plan).stream())
                .filter(datum -> datum.column().counts()));
        all.forEach(this::plan);
        tops.forEach(new RowCurrencies(access)::check);
    }

    /** A report must not show what lies below a row that the user may not link. */
    private Stream<RowPlan> withinReach(RowPlan plan) {
        boolean refused = plan.links() && plan.place() instanceof Inline inline && !access.mayLink(inline);
        return Stream.concat(
                Stream.of(plan),
                refused ? Stream.empty() : plan.children().stream().flatMap(this::withinReach));
    }

    private void plan(RowPlan plan) {
        if (plan.links() && plan.place() instanceof Inline inline) {
            Value label = new Value.Text(plan.stored().orElseThrow().row().label());
            plan.noteDifference(Optional.empty(), Optional.empty(), label);
            if (!access.mayLink(inline)) {
                // The link will be refused, and a report must not show what the row holds.
                return;
            }
        }
        Map<String, Field> own =
                fields.computeIfAbsent(plan.source(), source -> new RecordOutline(access, source).fieldsByName());
        List<FileValue> differing = differing(plan);
        RowRules rules = plan.source().rules();
        // A reference whose choices depend on another field comes after that.
        differing.sort(Comparator.comparing(
                datum -> rules.choices(datum.slot().field().name()).isPresent()));
        MultiValueMap<String, FileValue> byField = new LinkedMultiValueMap<>();
        differing.forEach(datum -> byField.add(datum.slot().field().name(), datum));
        byField.forEach((name, data) -> {
            Field field = own.get(name);
            FileValue first = data.size() == 1
                    ? data.getFirst()
                    : data.stream()
                            .filter(datum -> !datum.isBlank())
                            .findFirst()
                            .orElse(data.getFirst());
            if (field == null) {
                if (!first.isBlank()) {
                    String type = plan.source().label();
                    plan.refuse(first, Messages.text("transfer.fault.not-of-type", type));
                }
            } else if (plan.takes(access, field)) {
                edit(plan, field, first, data);
            } else {
                readOnly(plan, field, first);
            }
        });
        plan.stored().ifPresent(stored -> settleFills(plan, stored.row()));
        importNotes.withheld(plan.entry(), plan.stored().map(RowTree::row));
    }

    /** Where an edit sets off an {@code onChange}, a blank cell leaves its field to that, and any other keeps it away. */
    private static void settleFills(RowPlan plan, Row stored) {
        Set<String> moved = new HashSet<>(plan.edits().keySet());
        moved.removeIf(name -> plan.entry().of(name).stream().allMatch(FileValue::isBlank));
        for (Behaviour.OnChange fill : plan.source().rules().all(Behaviour.OnChange.class)) {
            String name = fill.field().path();
            if (!moved.contains(fill.changed().path())) {
                continue;
            }
            if (plan.entry().of(name).stream()
                    .allMatch(datum -> datum.isBlank() && datum.json().isEmpty())) {
                moved.add(name);
                plan.edits().remove(name);
                plan.differences()
                        .removeIf(it -> it.field()
                                .filter(field -> field.name().equals(name))
                                .isPresent());
            } else {
                plan.edits().putIfAbsent(name, new GivenValue.Plain(stored.value(name)));
            }
        }
    }

    /** The data that say something other than the stored row does. */
    private static List<FileValue> differing(RowPlan plan) {
        RowTree stored = plan.stored().orElse(null);
        List<FileValue> differing = new ArrayList<>();
        for (FileValue datum : plan.entry().data()) {
            boolean same = plan.entry().level().identifies(datum.slot())
                    || (datum.slot().isSecret()
                            ? datum.isBlank()
                            : stored != null && FileValueReader.repeats(datum, stored));
            if (!same) {
                differing.add(datum);
            }
        }
        return differing;
    }

    private void edit(RowPlan plan, Field field, FileValue first, List<FileValue> data) {
        Optional<Value> before = plan.stored()
                .filter(stored -> !field.rule().isSecret())
                .map(stored -> stored.row().value(field.name()));
        try {
            GivenValue given = field.target().isPresent()
                    ? reference(plan, field, first, data)
                    : new GivenValue.Plain(FileValueReader.read(first));
            Value value = given instanceof GivenValue.Plain(Value plain) ? plain : new Value.Text(first.quoted());
            // A blank cell leaves a new row its default. A file's description is no file.
            boolean keepsDefault = plan.stored().isEmpty()
                    && (field.isRequired()
                            || first.json().filter(JsonNode::isNull).isEmpty());
            boolean nothing = value instanceof Value.Binary
                    || (value instanceof Value.Empty
                            && (keepsDefault || before.orElse(null) instanceof Value.Withheld));
            if (nothing
                    || before.filter(stored -> FileValueReader.isSame(first, value, stored))
                            .isPresent()) {
                return;
            }
            before.ifPresent(stored -> ResavedCells.checkWhole(first, stored));
            before.ifPresent(stored -> importNotes.compare(first, stored));
            plan.edits().put(field.name(), given);
            if (before.isPresent() || !(value instanceof Value.Empty)) {
                Value after = field.rule().isSecret() ? new Value.Text(FileValue.SECRET) : value;
                plan.noteDifference(Optional.of(field), before, after);
            }
        } catch (InvalidValueException e) {
            refuse(plan, field, first, e);
        } catch (ReferenceReader.UnresolvedException e) {
            refuse(plan, field, e.datum(), e);
            if (e.isMissing() && mayBeInFile.test(e.datum())) {
                plan.waitFor(e.datum());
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
                        || (datum.column().counts()
                                && !datum.isBlank()
                                && datum.slot().isReference()
                                && references.one(List.of(datum), Map.of()).equals(link));
            }
            Field field = datum.slot().field();
            return field.type().isPresent()
                    && !field.isMany()
                    && FileValueReader.isSame(datum, FileValueReader.read(datum), stored);
        } catch (InvalidValueException | ReferenceReader.UnresolvedException e) {
            return false;
        } catch (FileColumn.UndecidedException e) {
            return true;
        }
    }

    private static boolean isWorkedOut(RowSource source, Field field) {
        return ChangeDrafter.isWorkedOut(source.rules(), field)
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
        return references.read(
                differing.stream().filter(datum -> !datum.isBlank()).toList(),
                plan.implied(access, field),
                plan.stored().map(stored -> stored.row().value(field.name())).orElse(Value.empty()),
                json -> described(plan, field, json));
    }

    /** An object in the place of a reference is read as the API reads it: the row that it describes, or else a new one. */
    private GivenValue described(RowPlan plan, Field field, JsonNode json) {
        JsonDocumentReader input = new JsonDocumentReader(access, ListLayouts.PLAIN, false, Map.of());
        GivenValue given = input.one(field, json, plan.path().then(field.apiName()), RowPath.ROOT);
        input.problems().stream().findFirst().ifPresent(problem -> {
            throw new InvalidValueException("%s: %s".formatted(problem.field(), problem.message()));
        });
        return given;
    }
}
