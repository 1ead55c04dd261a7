package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.draft.DraftRights;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Restriction;
import dev.inlay.ui.Markup;
import java.util.List;
import java.util.Optional;

/** Says why a row, or a part of it, cannot be edited. */
final class LockNotice {

    private LockNotice() {}

    /** Nothing for a row that is open, or whose parent has said why it is not. */
    static List<Component> of(RowDraft row, Access access) {
        List<Paragraph> reasons = DraftRights.own(row).stream()
                .filter(restriction -> restriction.kind() != Restriction.Kind.NO_DELETION)
                .flatMap(restriction -> sentence(row.source(), restriction, access).stream())
                .distinct()
                .map(Paragraph::new)
                .toList();
        if (reasons.isEmpty()) {
            return List.of();
        }
        Div notice = Markup.div(
                "lock-notice", Markup.icon("lock"), Markup.div("reasons", reasons.toArray(Component[]::new)));
        notice.getElement().setAttribute("role", "note");
        return List.of(notice);
    }

    /** The lock of a field names it, and is not told to those who do not have the field. */
    private static Optional<String> sentence(RowSource source, Restriction restriction, Access access) {
        if (restriction.kind() != Restriction.Kind.FIELD_LOCK) {
            return Optional.of(restriction.message());
        }
        return restriction.names().stream()
                .sorted()
                .filter(name -> access.shows(source, name))
                .flatMap(name -> source
                        .form()
                        .field(name)
                        .map(Field::label)
                        .or(() -> source.form().inline(name).map(Inline::pluralLabel))
                        .stream())
                .findFirst()
                .map(label -> label + ": " + restriction.message());
    }
}
