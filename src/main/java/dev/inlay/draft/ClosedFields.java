package dev.inlay.draft;

import dev.inlay.model.value.Value;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import java.util.function.BiFunction;

/**
 * The fields that a user has lost the right to write while their form was open. The form has no input for them any more,
 * so their values would refuse each further save.
 */
record ClosedFields(Drafts drafts, RowDraft record, BiFunction<Field, Value, String> quote) {

    /** If it is such a field, takes its value out of the draft, says so above the form and returns true. */
    boolean takeBack(RowDraft row, String name) {
        Field field = row.source().form().field(name).orElse(null);
        if (field == null
                || !drafts.isEditable(row)
                || !row.values().isSent(name, row.isNew())
                || drafts.access().writes(row.source().rules(), field, row.isNew())) {
            return false;
        }
        record.messages().add("", message(row.values(), field));
        row.values().takeBack(name, row.isNew());
        return true;
    }

    /** A typed text is quoted whole, so that it can still be copied. */
    private String message(FieldValues values, Field field) {
        Value value = values.get(field.name());
        if (!values.isEdited(field.name()) || field.rule().isSecret() || value instanceof Value.Empty) {
            return Messages.text("form.closedMeanwhile", field.label());
        }
        String typed = value instanceof Value.Text ? value.text() : quote.apply(field, value);
        return Messages.text("form.takenBack", field.label(), typed);
    }
}
