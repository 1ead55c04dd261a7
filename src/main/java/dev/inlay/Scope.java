package dev.inlay;

import dev.inlay.declaration.DeclaredScope;
import dev.inlay.declaration.DeclaredScope.Side;
import dev.inlay.declaration.PropertyName;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Root;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjuster;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.TypedPropertyPath;

/**
 * The rows of an entity that exist for one user. A scope becomes a part of every query, so it holds in lists, counts,
 * pickers, filters and inlines, and both before and after each write.
 *
 * {@snippet :
 * Admin.of(Customer.class).scope(user -> user.isAdmin()
 *         ? Scope.all()
 *         : Scope.is(path(Customer::getRep).then(Employee::getEmail), user.name()))
 * }
 *
 * <p>Whatever is missing closes a scope: a null value, an empty collection and an empty {@link #anyOf} match no row, and
 * neither does their {@linkplain #not negation}. Applications do not implement this interface.
 *
 * @param <T> the entity
 */
public interface Scope<T> {

    /**
     * The present day, worked out anew at each use. It can stand for the value of a date, and for the whole day of a date
     * with a time. In a named filter it is the user's day. Anywhere else it is the server's, which no user can move.
     */
    Day TODAY = today -> today;

    /** Every row. */
    static <T> Scope<T> all() {
        return new DeclaredScope.AllOf<>(List.of());
    }

    /** No row. */
    static <T> Scope<T> none() {
        return new DeclaredScope.AnyOf<>(List.of());
    }

    /**
     * The rows that have this value at a path. For a reference, give the entity or its key. Across a collection, one
     * matching element is enough.
     */
    static <T> Scope<T> is(TypedPropertyPath<T, ?> path, @Nullable Object value) {
        return in(path, Collections.singleton(value));
    }

    /** Like {@link #is(TypedPropertyPath, Object)}, by dotted path. */
    static <T> Scope<T> is(String path, @Nullable Object value) {
        return in(path, Collections.singleton(value));
    }

    /** The rows that have any of these values at a path. */
    static <T> Scope<T> in(TypedPropertyPath<T, ?> path, Collection<? extends @Nullable Object> values) {
        return DeclaredScope.In.of(PropertyName.of(path), values);
    }

    /** Like {@link #in(TypedPropertyPath, Collection)}, by dotted path. */
    static <T> Scope<T> in(String path, Collection<? extends @Nullable Object> values) {
        return DeclaredScope.In.of(PropertyName.of(path), values);
    }

    /** The rows with a smaller number, or an earlier date or time: {@code lessThan(Claim::getDueOn, TODAY)}. */
    static <T> Scope<T> lessThan(TypedPropertyPath<T, ?> path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.LESS_THAN, bound);
    }

    /** Like {@link #lessThan(TypedPropertyPath, Object)}, by dotted path. */
    static <T> Scope<T> lessThan(String path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.LESS_THAN, bound);
    }

    /** Like {@link #lessThan(TypedPropertyPath, Object)}, and with the rows that have the bound itself. */
    static <T> Scope<T> atMost(TypedPropertyPath<T, ?> path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.AT_MOST, bound);
    }

    /** Like {@link #atMost(TypedPropertyPath, Object)}, by dotted path. */
    static <T> Scope<T> atMost(String path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.AT_MOST, bound);
    }

    /** The rows with a larger number, or a later date or time. */
    static <T> Scope<T> greaterThan(TypedPropertyPath<T, ?> path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.GREATER_THAN, bound);
    }

    /** Like {@link #greaterThan(TypedPropertyPath, Object)}, by dotted path. */
    static <T> Scope<T> greaterThan(String path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.GREATER_THAN, bound);
    }

    /** Like {@link #greaterThan(TypedPropertyPath, Object)}, and with the rows that have the bound itself. */
    static <T> Scope<T> atLeast(TypedPropertyPath<T, ?> path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.AT_LEAST, bound);
    }

    /** Like {@link #atLeast(TypedPropertyPath, Object)}, by dotted path. */
    static <T> Scope<T> atLeast(String path, @Nullable Object bound) {
        return new DeclaredScope.Compare<>(PropertyName.of(path), Side.AT_LEAST, bound);
    }

    /** The rows that have nothing at a path: null, an empty text, or a collection with no row. */
    static <T> Scope<T> isEmpty(TypedPropertyPath<T, ?> path) {
        return new DeclaredScope.Empty<>(PropertyName.of(path));
    }

    /** Like {@link #isEmpty(TypedPropertyPath)}, by dotted path. */
    static <T> Scope<T> isEmpty(String path) {
        return new DeclaredScope.Empty<>(PropertyName.of(path));
    }

    /**
     * All other rows, which includes those that have nothing at the scope's path. {@link #via} and {@link #where} cannot be
     * negated, since nobody could tell whether they leave a row out for want of a value.
     */
    static <T> Scope<T> not(Scope<T> scope) {
        return new DeclaredScope.Negation<>(scope);
    }

    /** The rows whose related row is in the scope of its own {@link Admin}: an invoice through its customer. */
    static <T> Scope<T> via(TypedPropertyPath<T, ?> relation) {
        return new DeclaredScope.Via<>(PropertyName.of(relation));
    }

    /** Like {@link #via(TypedPropertyPath)}, by dotted path. */
    static <T> Scope<T> via(String relation) {
        return new DeclaredScope.Via<>(PropertyName.of(relation));
    }

    /**
     * The rows that a row in the scope of another {@link Admin} refers to: an address through its customer, as
     * {@code ownedBy(Customer.class, Customer::getAddress)}. A row that has no owner yet is in the scope of the user who
     * added it, for seven days, so that it can be added first and picked then. It cannot be negated.
     */
    static <T, O> Scope<T> ownedBy(Class<O> owner, TypedPropertyPath<O, ?> relation) {
        return new DeclaredScope.OwnedBy<>(owner, PropertyName.of(relation));
    }

    /** Like {@link #ownedBy(Class, TypedPropertyPath)}, by name. */
    static <T> Scope<T> ownedBy(Class<?> owner, String relation) {
        return new DeclaredScope.OwnedBy<>(owner, PropertyName.of(relation));
    }

    /** The rows that a Criteria predicate accepts. It runs in a subquery of its own, so joins never multiply rows. */
    static <T> Scope<T> where(Criteria<T> criteria) {
        return new DeclaredScope.Where<>(criteria);
    }

    /** The rows in any of these scopes, which is none if there are no scopes. */
    static <T> Scope<T> anyOf(Collection<Scope<T>> scopes) {
        return new DeclaredScope.AnyOf<>(List.copyOf(scopes));
    }

    /** The rows in either scope. */
    default Scope<T> or(Scope<T> other) {
        return new DeclaredScope.AnyOf<>(List.of(this, other));
    }

    /** The rows in both scopes. */
    default Scope<T> and(Scope<T> other) {
        return new DeclaredScope.AllOf<>(List.of(this, other));
    }

    /** A day that follows from {@link #TODAY}. */
    @FunctionalInterface
    interface Day {

        /** The day that this is, on a given today. */
        LocalDate from(LocalDate today);

        /** So many days later. */
        default Day plusDays(long days) {
            return today -> from(today).plusDays(days);
        }

        /** So many days earlier. */
        default Day minusDays(long days) {
            return plusDays(-days);
        }

        /** Any other step, as in {@code TODAY.with(firstDayOfMonth())}. */
        default Day with(TemporalAdjuster adjuster) {
            return today -> from(today).with(adjuster);
        }
    }

    /** A condition in the JPA Criteria API. */
    @FunctionalInterface
    interface Criteria<T> {

        /** Returns the condition, and never null: {@link Scope#all()} says "no restriction". */
        jakarta.persistence.criteria.Predicate toPredicate(
                Root<T> row, AbstractQuery<?> query, CriteriaBuilder builder);
    }
}
