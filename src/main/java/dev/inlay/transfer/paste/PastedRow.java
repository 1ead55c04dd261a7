package dev.inlay.transfer.paste;

import dev.inlay.document.match.GivenRow;
import dev.inlay.draft.RowDraft;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.registry.RowSource;
import java.util.Optional;

/** A draft as the import's matcher sees a row, so that its fields can tell references with one label apart. */
final class PastedRow extends GivenRow {

    private final RowDraft draft;

    PastedRow(RowDraft draft) {
        super(draft.source(), draft.parent().map(PastedRow::new).orElse(null));
        this.draft = draft;
    }

    @Override
    protected Optional<Value> given(String field) {
        return Optional.of(draft.value(field));
    }

    @Override
    protected Optional<Key> namedKey() {
        return Optional.empty();
    }

    @Override
    protected boolean insistsOnKey() {
        return false;
    }

    @Override
    protected boolean needsLock() {
        return false;
    }

    @Override
    protected boolean hasChildren() {
        return false;
    }

    @Override
    protected Optional<RowSource> subtype() {
        return Optional.empty();
    }
}
