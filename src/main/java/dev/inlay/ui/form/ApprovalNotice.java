package dev.inlay.ui.form;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Paragraph;
import dev.inlay.Operation;
import dev.inlay.draft.DraftRights;
import dev.inlay.draft.RowDraft;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Access;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import java.util.List;
import java.util.stream.Stream;

/** Says which edits of a record would wait for an approval, where no field of its own can. */
final class ApprovalNotice {

    private ApprovalNotice() {}

    static List<Component> of(Site site, RowDraft record) {
        if (!site.drafts().isEditable(record)) {
            return List.of();
        }
        Access access = site.access();
        ApprovalHints hints = ApprovalHints.of(access, record);
        Stream<String> inlines = record.source().form().inlines().stream()
                .filter(inline -> access.may(Operation.VIEW, inline))
                .filter(inline -> !DraftRights.of(record).below(inline.name()).closesAll())
                .flatMap(inline -> ofInline(access, hints, inline));
        Component[] sentences = Stream.concat(Stream.of(hints.onAnyChange()), inlines)
                .filter(sentence -> !sentence.isEmpty())
                .distinct()
                .map(Paragraph::new)
                .toArray(Component[]::new);
        return sentences.length == 0
                ? List.of()
                : List.of(Markup.role(
                        "note", Markup.div("lock-notice", Markup.icon("clock"), Markup.div("reasons", sentences))));
    }

    /** A table has no room below its cells. */
    private static Stream<String> ofInline(Access access, ApprovalHints parent, Inline inline) {
        ApprovalHints rows = new ApprovalHints(access, inline, Operation.CHANGE);
        Stream<String> columns = inline.form().fields().stream()
                .filter(field -> inline.isTabular() && access.writes(inline.rules(), field, false))
                .flatMap(field -> labelled(inline.pluralLabel() + " › " + field.label(), rows.on(field.name())));
        return Stream.concat(
                Stream.of(parent.on(inline.name()), rows.onAnyChange())
                        .flatMap(hint -> labelled(inline.pluralLabel(), hint)),
                columns);
    }

    private static Stream<String> labelled(String label, String hint) {
        return hint.isEmpty() ? Stream.empty() : Stream.of(label + ": " + hint);
    }
}
