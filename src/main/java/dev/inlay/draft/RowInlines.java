package dev.inlay.draft;

import dev.inlay.registry.Inline;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The drafts of one row's inlines. One that a condition closes shows its stored rows, and what was typed waits aside. */
final class RowInlines {

    private final RowDraft row;
    private final Map<Inline, InlineDraft> shown = new LinkedHashMap<>();
    private final Map<Inline, InlineDraft> aside = new HashMap<>(0);

    RowInlines(RowDraft row) {
        this.row = row;
    }

    InlineDraft of(Inline inline) {
        return shown.computeIfAbsent(inline, absent -> new InlineDraft(inline, row));
    }

    Collection<InlineDraft> all() {
        return shown.values();
    }

    boolean any(String name, Predicate<InlineDraft> test) {
        return all().stream().anyMatch(draft -> draft.inline().name().equals(name) && test.test(draft));
    }

    /** Those that the user has not edited are read again when they are next asked for. */
    void refresh() {
        all().removeIf(draft -> !draft.isDirty());
        all().forEach(InlineDraft::forgetCount);
    }

    /** Sets aside those that the row's outlook has closed, and brings back those that it has opened. */
    void followOutlook() {
        for (Inline inline : row.source().form().inlines()) {
            if (!row.outlook().setsAside(inline.name())) {
                Optional.ofNullable(aside.remove(inline)).ifPresent(typed -> shown.put(inline, typed));
            } else if (!aside.containsKey(inline) && (row.isNew() || of(inline).isDirty())) {
                aside.put(inline, of(inline));
                shown.remove(inline);
                if (row.isNew()) {
                    of(inline).openWith(List.of());
                }
            }
        }
    }
}
