package dev.inlay.draft;

import dev.inlay.model.value.Key;
import dev.inlay.write.pipeline.RowOrderPlanner;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Does to a restored draft what its user has typed into the fresh form meanwhile. Where both edit a field, the later wins. */
public record DraftMerger(Drafts drafts) {

    public void merge(RowDraft later, RowDraft restored) {
        later.values()
                .edits(later.outlook()::setsAside)
                .forEach((name, edit) ->
                        restored.source().form().field(name).ifPresent(field -> restored.edit(field, edit.value())));
        if (later.isRemoved()) {
            restored.setRemoved(true);
        }
        later.inlines().stream()
                .filter(InlineDraft::isDirty)
                .forEach(inline -> restored.source()
                        .form()
                        .inline(inline.inline().name())
                        .ifPresent(same -> merge(inline, restored.inline(same))));
    }

    private void merge(InlineDraft later, InlineDraft restored) {
        if (restored.parent().isNew()) {
            restored.openWith(List.of());
        }
        restored.open(drafts);
        restored.between(0, Integer.MAX_VALUE, drafts);
        Map<Key, RowDraft> stored = new HashMap<>();
        restored.rows().filter(row -> !row.isNew()).forEach(row -> stored.put(row.key(), row));

        Map<RowDraft, RowDraft> twins = new HashMap<>();
        for (RowDraft row : later.rows().toList()) {
            RowDraft twin = row.isNew() ? null : stored.get(row.key());
            if (twin == null && row.isAdded() && later.inline().isSingle()) {
                twin = restored.rows().filter(RowDraft::isNew).findFirst().orElse(null);
            }
            if (twin != null) {
                merge(row, twin);
                twins.put(row, twin);
            } else if (row.isAdded() && !row.isRemoved() && (row.isDirty() || !row.isNew())) {
                restored.add(row, drafts);
                twins.put(row, row);
            }
        }
        later.orderSeen().ifPresent(seen -> {
            List<RowDraft> moved = later.rows()
                    .flatMap(row -> Stream.ofNullable(twins.get(row)))
                    .toList();
            restored.restoreOrder(RowOrderPlanner.permuted(restored.rows().toList(), moved), seen);
        });
    }
}
