package dev.inlay.draft;

import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.access.Restriction;
import dev.inlay.registry.access.RowRights;
import java.util.List;

/** What the stored state of a draft's rows keeps its user from doing, as it was when they were read. */
public final class DraftRights {

    private DraftRights() {}

    /** A row's own restrictions, and those that it has from the rows above it. A new row has none. */
    public static RowRights of(RowDraft row) {
        return row.stored().map(stored -> stored.rights().and(inherited(row))).orElse(RowRights.UNRESTRICTED);
    }

    /** Those that the rows above do not account for, and that are therefore explained at this one. */
    public static List<Restriction> own(RowDraft row) {
        List<Restriction> above = inherited(row).restrictions();
        return of(row).restrictions().stream().filter(it -> !above.contains(it)).toList();
    }

    /** What has been typed stays open in a row that was locked meanwhile, so that it can be copied or taken back. */
    static boolean isOpen(RowDraft row) {
        return !of(row).closesAll() || row.isDirty() || row.isAdded();
    }

    static boolean isOpen(RowDraft row, Field field) {
        return of(row).against(field.name()).isEmpty() || row.values().isGiven(field.name());
    }

    /** A linked row is only unlinked, which its own locks do not stop. */
    static boolean mayRemove(RowDraft row) {
        boolean unlinks = row.source() instanceof Inline inline && inline.isLinked();
        return (unlinks ? inherited(row) : of(row)).againstDeletion().isEmpty();
    }

    private static RowRights inherited(RowDraft row) {
        return row.parent().map(parent -> of(parent).below(row.source().name())).orElse(RowRights.UNRESTRICTED);
    }
}
