package dev.inlay.transfer;

import dev.inlay.document.Documents;
import dev.inlay.document.Given;
import dev.inlay.document.JsonInput;
import dev.inlay.document.Layouts;
import dev.inlay.model.AttributePath;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.Value;
import dev.inlay.read.Outline;
import dev.inlay.registry.Access;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares each plan with its stored row, and keeps as edits what differs and may be written. */
final class Planning {

    private final Access access;
    private final Layout layout;
    private final Targets targets;
    private final Oddities oddities;
    private final Map<RowSource, Map<String, Field>> fields = new HashMap<>();

    Planning(Access access, Targets targets, Oddities oddities) {
        this.access = access;
        this.layout = new Layout(access);
        this.targets = targets;
        this.oddities = oddities;
    }

    void plan(List<Plan> tops) {
        List<Plan> all = tops.stream()
                .flatMap(Plan::tree)
                .filter(plan -> !plan.isIdentical())
                .toList();
        targets.prepare(all.stream()
                .flatMap(plan -> differing(plan).stream())
                .filter(datum -> datum.slot().writable() || Clues.counts(datum)));
        all.forEach(this::plan);
    }

    private void plan(Plan plan) {
        Map<String, Field> own = fields.computeIfAbsent(
                plan.source(),
                source -> new Outline(access, source)
                        .fields().stream().collect(Collectors.toMap(Field::name, field -> field, (a, b) -> a)));
        Map<String, List<Datum>> byField = differing(plan).stream()
                // A reference whose choices depend on another field comes after that.
                .sorted(Comparator.comparing(datum -> plan.source()
                        .rules()
                        .choices(datum.slot().field().name())
                        .isPresent()))
                .collect(Collectors.groupingBy(
                        datum -> datum.slot().field().name(), LinkedHashMap::new, Collectors.toList()));
        byField.forEach((name, data) -> {
            Field field = own.get(name);
            Datum first =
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
    private static List<Datum> differing(Plan plan) {
        return plan.entry().data().stream()
                .filter(datum -> !plan.entry().level().identifies(datum.slot()))
                .filter(datum -> !(datum.isBlank() && datum.slot().isSecret()))
                .filter(datum -> plan.stored()
                        .filter(stored -> !datum.slot().isSecret() && Values.repeats(datum, stored))
                        .isEmpty())
                .toList();
    }

    private void edit(Plan plan, Field field, Datum first, List<Datum> data) {
        Optional<Value> before = plan.stored()
                .filter(stored -> !field.rule().isSecret())
                .map(stored -> stored.row().value(field.name()));
        try {
            Given given = field.target().isPresent()
                    ? reference(plan, field, first, data)
                    : new Given.Plain(Values.read(first));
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
                    || before.filter(stored -> Values.isSame(first, value, stored))
                            .isPresent()) {
                return;
            }
            before.ifPresent(stored -> oddities.compare(first, stored));
            plan.edits().put(field.name(), given);
            if (before.isPresent() || !(value instanceof Value.Empty)) {
                plan.differences()
                        .add(new Report.Difference(
                                plan.entry().place(),
                                Optional.of(field),
                                before,
                                field.rule().isSecret() ? new Value.Text(Datum.SECRET) : value));
            }
        } catch (InvalidValueException e) {
            refuse(plan, field, first, e);
        } catch (Targets.UnresolvedException e) {
            refuse(plan, field, e.datum(), e);
            if (e.isMissing() && targets.mayBeInFile(e.datum())) {
                plan.waitForOthers();
            }
        } catch (FileColumn.UndecidedException e) {
            // The question is noted, and nothing is written until it has an answer.
        }
    }

    private static void refuse(Plan plan, Field field, Datum datum, RuntimeException reason) {
        plan.refuse(datum, String.valueOf(reason.getMessage()));
        plan.edits().put(field.name(), Given.malformed(String.valueOf(reason.getMessage())));
    }

    /**
     * What follows from other values may have moved on since an export, so a difference there is only reported. One in a
     * field that is merely locked was meant as an edit, and must not seem to have been made.
     */
    private void readOnly(Plan plan, Field field, Datum datum) {
        if (plan.stored().isEmpty()) {
            oddities.dropped(datum);
        } else if (!isStored(datum, plan.stored().get().row().value(field.name()))) {
            if (isWorkedOut(plan.source(), field)) {
                oddities.overruled(datum);
            } else {
                plan.refuse(datum, Messages.text("transfer.fault.read-only"));
            }
        }
    }

    private boolean isStored(Datum datum, Value stored) {
        try {
            if (stored instanceof Value.Link link) {
                String text = datum.cell().text();
                return text.equalsIgnoreCase(link.label())
                        || text.equals(link.text())
                        || (Clues.counts(datum)
                                && !datum.isBlank()
                                && Targets.isReference(datum)
                                && targets.one(List.of(datum), Optional.empty()).equals(link));
            }
            Field field = datum.slot().field();
            return field.type().isPresent() && !field.isMany() && Values.isSame(datum, Values.read(datum), stored);
        } catch (InvalidValueException | Targets.UnresolvedException e) {
            return false;
        } catch (FileColumn.UndecidedException e) {
            return true;
        }
    }

    private static boolean isWorkedOut(RowSource source, Field field) {
        return Documents.isWorkedOut(source.rules(), field)
                || (field.links().isEmpty()
                        && field.attribute()
                                .map(own -> own.editable() == SingularAttribute.Editable.NEVER)
                                .orElse(true));
    }

    private Given reference(Plan plan, Field field, Datum first, List<Datum> differing) {
        if (first.isBlank()) {
            // Of a label and a key, one is enough: the reference is cleared only where all its columns are.
            boolean kept = plan.entry().of(field.name()).stream().anyMatch(datum -> !datum.isBlank());
            if (kept
                    && plan.stored().isPresent()
                    && plan.entry().of(field.name()).stream()
                            .noneMatch(datum -> datum.slot().role() == Slot.Role.REFERENCE_FIELD)) {
                oddities.halfCleared(first);
            }
            Value none = field.isMany() && plan.stored().isPresent() ? new Value.Many(List.of()) : Value.empty();
            return new Given.Plain(kept ? plan.value(field.name()).orElse(none) : none);
        }
        List<Datum> data = differing.stream().filter(datum -> !datum.isBlank()).toList();
        if (!field.isMany()) {
            return Mention.in(first).getFirst() instanceof Mention.Described described
                    ? described(field, described)
                    : new Given.Plain(targets.one(data, sibling(plan, field)));
        }
        // Keys are surer than labels, which may have the separator in them.
        Datum surest = data.stream()
                .filter(datum -> datum.slot().role() == Slot.Role.REFERENCE_KEY)
                .findFirst()
                .orElse(first);
        data.stream().filter(datum -> !datum.equals(surest)).forEach(datum -> targets.checkAgreement(surest, datum));
        List<Given> items = Mention.in(surest).stream()
                .flatMap(mention -> switch (mention) {
                    case Mention.Named named ->
                        targets.several(surest, named.text()).stream().<Given>map(Given.Plain::new);
                    case Mention.Described described -> Stream.of(described(field, described));
                })
                .distinct()
                .toList();
        return items.stream().allMatch(Given.Plain.class::isInstance)
                ? new Given.Plain(new Value.Many(
                        items.stream().map(item -> ((Given.Plain) item).value()).toList()))
                : new Given.Several(items);
    }

    /** An object in the place of a reference is read as the API reads it: the row that it describes, or else a new one. */
    private Given described(Field field, Mention.Described described) {
        JsonInput input = new JsonInput(access, Layouts.PLAIN, false, Map.of());
        Given given = input.one(field, described.json(), Sending.referencePath(field), "");
        input.problems().stream().findFirst().ifPresent(problem -> {
            throw new InvalidValueException("%s: %s".formatted(problem.field(), problem.message()));
        });
        return given;
    }

    private static Optional<Value> sibling(Plan plan, Field field) {
        return plan.source().rules().choices(field.name()).flatMap(rule -> {
            AttributePath path = plan.source().rules().path(rule.ownPath());
            boolean ofParent =
                    plan.source() instanceof Inline inline && inline.ownership().leadsThroughParent(path);
            return (ofParent ? plan.parent() : Optional.of(plan).filter(own -> path.isDirect()))
                    .flatMap(holder -> holder.value(path.last().name()));
        });
    }

    private static Value shown(Given given, Datum datum) {
        return given instanceof Given.Plain(Value value) ? value : new Value.Text(datum.quoted());
    }
}
