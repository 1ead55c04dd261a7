package dev.inlay.write.behaviour;

import dev.inlay.RefusedException;
import dev.inlay.declaration.Behaviour;
import dev.inlay.model.Accessor;
import dev.inlay.model.AttributePath;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.limit.DatabaseUnavailableException;
import dev.inlay.read.limit.NoRoomException;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.RowRights;
import dev.inlay.write.pipeline.ChangeNode;
import dev.inlay.write.pipeline.ProblemCollector;
import dev.inlay.write.pipeline.SaveContext;
import jakarta.persistence.PersistenceException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Gives attributes the values that declarations generate for them, in the order of those declarations. */
public final class ValueGenerator {

    /**
     * More than the deepest nesting needs. Rows that build on each other may take more, and each turn then moves other
     * fields. A function that reads the clock, or its own field, moves the same ones for ever.
     */
    private static final int USUAL_TURNS = 8;

    private record Move(ChangeNode row, SingularAttribute field) {}

    private final SaveContext context;
    private final NumberSeries numbers;
    private final SlugGenerator slugs;

    /** One time for all stamps, as applications take a row whose two stamps differ for one that was edited. */
    private final SingletonSupplier<Instant> now;

    private Set<Move> moved = new HashSet<>();

    public ValueGenerator(SaveContext context) {
        CounterTable counters = new CounterTable(context.queries(), "");
        this.context = context;
        this.now = SingletonSupplier.of(context.clock()::instant);
        this.numbers = new NumberSeries(context, counters);
        this.slugs = new SlugGenerator(context, counters);
    }

    /**
     * Takes the rows parents first, so that a child can build on its parent. A total then sees what was generated for its
     * rows, and those see the total, by turns until nothing moves.
     */
    public void generateAll(List<ChangeNode> rows, DependentRows dependents) {
        List<ChangeNode> children =
                rows.stream().filter(node -> node.parent().isPresent()).toList();
        List<ChangeNode> parents =
                rows.reversed().stream().filter(this::mayHaveRows).toList();
        UnaskedInlines unasked = dependents.unasked();
        List<ChangeNode> tripped = new ArrayList<>();
        context.inTurn(rows, node -> {
            generate(node, unasked, tripped);
            unasked.tryOn(node);
        });
        deriveOnceTheyCan(tripped);
        unasked.catchUp();
        boolean siblingsMoved = children.stream().anyMatch(unasked::readsSiblings);
        for (int turn = 1; turn <= USUAL_TURNS * (1 + children.size() + dependents.size()); turn++) {
            Set<Move> movedLast = moved;
            moved = new HashSet<>();
            // A chain of rows settles in one turn if it is taken from its start, which may be at either end.
            boolean backwards = turn % 2 == 0;
            boolean followed = dependents.follow(this, backwards);
            followed |= unasked.afterFollowing();
            if (!derive(parents) && !followed && !siblingsMoved) {
                break;
            }
            int others = moved.size();
            context.inTurn(children, this::derive);
            siblingsMoved = moved.size() > others && children.stream().anyMatch(unasked::readsSiblings);
            if (turn >= USUAL_TURNS && moved.equals(movedLast)) {
                break;
            }
        }
        dependents.raiseFailures();
    }

    /**
     * Fills in the fields that follow an edit. A value that the write gives wins, provided that the user may set the field:
     * sending the old price along must not keep it for one who cannot edit prices. A revert gives back all that it needs,
     * and a locked field stays.
     */
    public void fillIn(ChangeNode node, Predicate<String> isOpen, Predicate<String> isUnlocked) {
        RowRules rules = node.source().rules();
        for (Behaviour.OnChange fill : rules.all(Behaviour.OnChange.class)) {
            String field = fill.field().path();
            boolean due = node.assignments()
                    .getOrDefault((SingularAttribute) rules.path(fill.changed()).last(), Optional.empty())
                    .isPresent();
            if (due
                    && isUnlocked.test(field)
                    && context.reverts().isEmpty()
                    && !(node.edits(field) && isOpen.test(field))) {
                generate(node, new Behaviour.Derive(fill.field(), fill.value()));
            }
        }
    }

    /** Returns whether the value changed. */
    boolean generate(ChangeNode node, Behaviour.Generating behaviour) {
        RowRules rules = node.source().rules();
        try {
            return generate(node, behaviour, (SingularAttribute)
                    rules.path(behaviour.field()).last());
        } catch (RefusedException refusal) {
            boolean shown = node.source()
                    .form()
                    .field(behaviour.field().path())
                    .filter(field -> context.access().shows(rules, field))
                    .isPresent();
            context.problems()
                    .invalid(node, shown ? behaviour.field().path() : "", String.valueOf(refusal.getMessage()));
            throw context.problems().refusal();
        }
    }

    /** For a row that is no part of the tree of changes. */
    static void derive(RowRules rules, Object row, @Nullable RowRights rights) {
        for (Behaviour.Derive derive : rules.all(Behaviour.Derive.class)) {
            if (!FrozenValues.isLocked(rights, derive)) {
                rules.path(derive.field())
                        .last()
                        .accessor()
                        .set(row, derive.value().apply(row));
            }
        }
    }

    /** Empty if the application's function trips over a value that is missing, for now or since ever. */
    public static <T> Optional<T> tentatively(Supplier<T> function) {
        try {
            return Optional.of(function.get());
        } catch (RuntimeException failure) {
            if (failure instanceof PersistenceException
                    || failure instanceof ProblemCollector.Refusal
                    || NoRoomException.behind(failure).isPresent()
                    || DatabaseUnavailableException.explains(failure)) {
                throw failure;
            }
            return Optional.empty();
        }
    }

    private void generate(ChangeNode node, UnaskedInlines unasked, List<ChangeNode> tripped) {
        RowRules rules = node.source().rules();
        for (Behaviour.Generating behaviour : rules.all(Behaviour.Generating.class)) {
            boolean derived = behaviour instanceof Behaviour.Derive;
            // A parent is derived again once its rows have their values. And while a record is only evaluated, it has a
            // total before it has the customer that its number depends on.
            if (derived ? mayHaveRows(node) : !context.stores() && node.parent().isEmpty()) {
                tentatively(() -> generate(node, behaviour));
            } else if (derived && node.parent().isPresent()) {
                if (tentatively(() -> generate(node, behaviour)).isEmpty()) {
                    unasked.tryOn(node);
                    if (unasked.readsSiblings(node)) {
                        tripped.add(node);
                    } else {
                        generate(node, behaviour);
                    }
                }
            } else if (derived || node.role() != ChangeNode.Role.FOLLOWER) {
                generate(node, behaviour);
            }
        }
        rules.all(Behaviour.TypedBy.class).forEach(typing -> canonicalise(node, typing));
    }

    /** For rows whose functions have tripped, perhaps over a new sibling that had no value yet. */
    private void deriveOnceTheyCan(List<ChangeNode> tripped) {
        List<ChangeNode> left = tripped;
        while (!left.isEmpty()) {
            List<ChangeNode> tried = left.reversed();
            left = tried.stream()
                    .filter(node -> tentatively(() -> derive(node)).isEmpty())
                    .toList();
            if (left.size() == tried.size()) {
                derive(left);
                return;
            }
        }
    }

    private boolean mayHaveRows(ChangeNode node) {
        return !node.children().isEmpty()
                || !context.access()
                        .registry()
                        .inlines()
                        .below(node.source().entity())
                        .isEmpty();
    }

    private boolean derive(List<ChangeNode> nodes) {
        boolean changed = false;
        for (ChangeNode node : nodes) {
            changed |= derive(node);
        }
        return changed;
    }

    private boolean derive(ChangeNode node) {
        boolean changed = false;
        for (Behaviour.Derive derive : node.source().rules().all(Behaviour.Derive.class)) {
            changed |= generate(node, derive);
        }
        return changed;
    }

    private boolean generate(ChangeNode node, Behaviour.Generating behaviour, SingularAttribute attribute) {
        Accessor field = attribute.accessor();
        Optional<Object> current = Optional.ofNullable(field.get(node.entity()));
        boolean empty = current.map(held -> held instanceof String text && text.isBlank())
                        .orElse(true)
                && !context.owners().frozen().staysEmpty(node, attribute);
        Optional<Object> value = switch (behaviour) {
            case Behaviour.Derive it
            when !context.owners().frozen().keeps(node, it) -> node.subject().map(it.value());
            case Behaviour.WhenEmpty it when empty -> node.subject().map(it.value());
            case Behaviour.Slug it when empty -> slugs.next(node, it);
            case Behaviour.Numbering it when numbers.isDue(node, it) -> Optional.of(numbers.next(node, it));
            case Behaviour.Stamp it
            when it.onEverySave() || node.creates() ->
                Optional.of(context.stamp((ValueAttribute) attribute, now.obtain()));
            default -> current;
        };
        if (isSame(attribute, value, current)
                || (value.isEmpty() && field.javaType().isPrimitive())) {
            return false;
        }
        field.set(node.entity(), value.orElse(null));
        node.assignments().put(attribute, value);
        // A setter may store something else, such as a rounded number, and then does so each time.
        if (isSame(attribute, Optional.ofNullable(field.get(node.entity())), current)) {
            return false;
        }
        moved.add(new Move(node, attribute));
        return true;
    }

    /** Entities are compared by identity, as their own equals may do anything. */
    @SuppressWarnings("ReferenceEquality")
    static boolean isSame(SingularAttribute attribute, Optional<Object> a, Optional<Object> b) {
        return attribute instanceof ReferenceAttribute ? a.orElse(null) == b.orElse(null) : a.equals(b);
    }

    /** A text that is typed by another field is checked whenever either changes, and stored in its canonical form. */
    private void canonicalise(ChangeNode node, Behaviour.TypedBy typing) {
        RowRules rules = node.source().rules();
        ValueAttribute field = rules.value(typing.field());
        AttributePath by = rules.path(typing.by());
        boolean touched =
                node.assignments().containsKey(field) || node.assignments().containsKey((SingularAttribute) by.last());
        Optional<ValueType> type = by.valueIn(node.entity())
                .map(Hibernate::unproxy)
                .map(typing.type())
                .map(context.model()::valueType);
        if (touched && type.isPresent() && field.accessor().get(node.entity()) instanceof String text) {
            try {
                field.accessor()
                        .set(
                                node.entity(),
                                type.get().read(type.get().parse(text)).text());
            } catch (InvalidValueException e) {
                context.problems().invalid(node, field.name(), String.valueOf(e.getMessage()));
            }
        }
    }
}
