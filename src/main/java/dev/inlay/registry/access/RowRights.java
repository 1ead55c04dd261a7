package dev.inlay.registry.access;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The restrictions that hold for one stored row. They only take away from what the user's roles allow. */
public record RowRights(List<Restriction> restrictions) {

    public static final RowRights UNRESTRICTED = new RowRights(List.of());

    public static RowRights of(Stream<Restriction> restrictions) {
        List<Restriction> all = restrictions.distinct().toList();
        return all.isEmpty() ? UNRESTRICTED : new RowRights(all);
    }

    public boolean isRestricted() {
        return !restrictions.isEmpty();
    }

    public RowRights and(RowRights more) {
        return more.isRestricted() ? of(Stream.concat(restrictions.stream(), more.restrictions.stream())) : this;
    }

    public RowRights only(Predicate<Restriction> which) {
        return isRestricted() ? of(restrictions.stream().filter(which)) : this;
    }

    /** What stands against a change of a field, or against adding, removing or ordering the rows of an inline. */
    public Optional<Restriction> against(String name) {
        return first(restriction -> restriction.closes(name));
    }

    /** What stands against deleting the row, or restoring it. */
    public Optional<Restriction> againstDeletion() {
        return first(Restriction::stopsDeletion);
    }

    /** Whether nothing at all can be edited in the row, nor in any row below it. */
    public boolean closesAll() {
        return first(Restriction::closesAll).isPresent();
    }

    /** Why the row as a whole is locked. */
    public Optional<String> lockReason() {
        return first(restriction -> restriction.kind() == Restriction.Kind.LOCK).map(Restriction::message);
    }

    /** What follows for the rows of an inline. */
    public RowRights below(String inline) {
        return isRestricted() ? of(restrictions.stream().flatMap(it -> it.below(inline).stream())) : this;
    }

    private Optional<Restriction> first(Predicate<Restriction> which) {
        return isRestricted() ? restrictions.stream().filter(which).findFirst() : Optional.empty();
    }
}
