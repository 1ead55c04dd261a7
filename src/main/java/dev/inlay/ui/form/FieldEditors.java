package dev.inlay.ui.form;

import dev.inlay.declaration.Behaviour;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.AttributePath;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.Picker;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.Display;
import dev.inlay.ui.value.Editor;
import dev.inlay.ui.value.Editors;
import dev.inlay.ui.value.FileInput;
import dev.inlay.ui.value.Pickers;
import dev.inlay.ui.value.RadioInput;
import dev.inlay.ui.value.TypedText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Chooses the editor for a field of a draft, and knows the other fields that this choice depends on. */
final class FieldEditors {

    private record Typed(Behaviour.TypedBy typing, Value by) {}

    private final Site site;
    private final Map<Typed, ValueType> types = new HashMap<>();

    FieldEditors(Site site) {
        this.site = site;
    }

    /** Looks up the types of some rows' attribute-and-value fields in one statement, where each would take its own. */
    void prepare(List<RowDraft> rows) {
        rows.stream().collect(Collectors.groupingBy(RowDraft::source)).forEach((source, same) -> {
            for (Behaviour.TypedBy typing : source.rules().all(Behaviour.TypedBy.class)) {
                List<Value> unknown = same.stream()
                        .map(row -> row.value(typing.by().path()))
                        .filter(by -> !(by instanceof Value.Empty) && !types.containsKey(new Typed(typing, by)))
                        .toList();
                if (!unknown.isEmpty()) {
                    site.reader()
                            .types(site.user(), source, typing, unknown)
                            .forEach((by, type) -> types.put(new Typed(typing, by), type));
                }
            }
        });
    }

    /** Has an editor made anew when a field changes that gives it its type or its choices. */
    void follow(RowDraft row, Field field, Runnable renew) {
        row.source()
                .rules()
                .typedBy(field.name())
                .ifPresent(typing -> row.watchers().add(typing.by().path(), row, field, typed -> {
                    retype(row, field);
                    renew.run();
                }));
        dependency(row, field)
                .ifPresent(other -> other.row().watchers().add(other.field(), row, field, typed -> {
                    // What was picked went with the old value. Rows below a parent keep theirs, for the save to judge.
                    if (typed && other.row().equals(row)) {
                        row.edit(field, Value.empty());
                    }
                    renew.run();
                }));
    }

    /** A row that is added for a dependent picker starts out as one that the picker would offer. */
    Map<String, Value> presets(RowDraft row, Field field) {
        return dependency(row, field)
                .map(other -> Map.of(
                        row.source()
                                .rules()
                                .choices(field.name())
                                .orElseThrow()
                                .targetPath()
                                .path(),
                        other.row().value(other.field())))
                .orElse(Map.of());
    }

    Editor of(RowDraft row, Field field, Consumer<Value> onValue, Pickers.Adding adding) {
        RowSource source = row.source();
        Value value = row.value(field);
        Display display = Display.of(site);
        Pickers pickers = new Pickers(site, display, adding);
        if (field.links().isPresent()) {
            return pickers.many(new Picker.OfField(source, field), field, value, onValue);
        }
        if (field.target().isPresent()) {
            Picker picker = dependency(row, field)
                    .<Picker>map(other ->
                            new Picker.Dependent(source, field, other.row().value(other.field())))
                    .orElse(new Picker.OfField(source, field));
            return pickers.one(picker, field, value, onValue);
        }
        if (field.is(ValueType.Kind.ANY)) {
            return pickers.any(source, field, value, onValue);
        }
        if (field.is(ValueType.Kind.FILE)) {
            return new FileInput(field, value, shown -> Fields.show(display, row, field, shown), onValue).editor();
        }
        // In a table, the arrow keys go from cell to cell.
        if (field.rule().isRadio() && !(source instanceof Inline inline && inline.isTabular())) {
            return RadioInput.editor(display, field, value, onValue);
        }
        Editors editors = new Editors(site, display);
        return typeOf(row, field)
                .map(type -> editors.edit(
                        field,
                        type,
                        type.tryParse(value.text())
                                .filter(parsed -> value instanceof Value.Text)
                                .map(type::read)
                                .orElse(value),
                        typed -> onValue.accept(asText(typed))))
                .orElseGet(() -> editors.edit(field, field.type().orElseThrow(), value, onValue));
    }

    /** A field whose type follows another holds canonical text. */
    private static Value asText(Value typed) {
        return typed instanceof Value.Empty || typed instanceof Value.Malformed ? typed : new Value.Text(typed.text());
    }

    private Optional<ValueType> typeOf(RowDraft row, Field field) {
        return row.source().rules().typedBy(field.name()).map(typing -> {
            prepare(List.of(row));
            return types.get(new Typed(typing, row.value(typing.by().path())));
        });
    }

    private record Dependency(RowDraft row, String field) {}

    /** The field on the screen that narrows a picker. If it is not on the screen, the save alone holds to the rule. */
    private Optional<Dependency> dependency(RowDraft row, Field field) {
        return row.source().rules().choices(field.name()).flatMap(choices -> {
            AttributePath path = row.source().rules().path(choices.ownPath());
            boolean ofParent =
                    row.source() instanceof Inline inline && inline.ownership().leadsThroughParent(path);
            Optional<RowDraft> holder = path.isDirect() ? Optional.of(row) : ofParent ? row.parent() : Optional.empty();
            String name = path.last().name();
            return holder.filter(it -> shows(it, name)).map(it -> new Dependency(it, name));
        });
    }

    private boolean shows(RowDraft row, String name) {
        Access access = site.access();
        RowRules rules = row.source().rules();
        return row.source()
                .form()
                .field(name)
                .filter(field -> row.isNew() ? access.writes(rules, field, true) : access.reads(rules, field))
                .filter(field -> !(row.value(field) instanceof Value.Withheld))
                .isPresent();
    }

    /** What was malformed as a value of the old type may be good as one of the new. */
    private void retype(RowDraft row, Field field) {
        if (row.value(field) instanceof Value.Malformed typed) {
            ValueType type = typeOf(row, field).or(field::type).orElseThrow();
            row.edit(field, asText(TypedText.read(type, typed.text())));
        }
    }
}
