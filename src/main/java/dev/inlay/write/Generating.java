package dev.inlay.write;

import dev.inlay.declaration.Behaviour;
import dev.inlay.model.Accessor;
import dev.inlay.model.AttributePath;
import dev.inlay.model.InvalidValueException;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.ValueType;
import dev.inlay.registry.RowRules;
import java.util.Optional;
import org.hibernate.Hibernate;

/** Gives attributes the values that declarations generate for them, in the order of those declarations. */
final class Generating {

    private final Work work;
    private final Numbers numbers;
    private final Slugs slugs;

    Generating(Work work) {
        Counters counters = new Counters(work.session());
        this.work = work;
        this.numbers = new Numbers(work, counters);
        this.slugs = new Slugs(work.queries(), counters);
    }

    void generate(Node node) {
        RowRules rules = node.source().rules();
        for (Behaviour.Generating behaviour : rules.all(Behaviour.Generating.class)) {
            Accessor field = rules.path(behaviour.field()).last().accessor();
            Object current = field.get(node.entity());
            boolean empty = current == null || (current instanceof String text && text.isBlank());
            Optional<Object> value = switch (behaviour) {
                case Behaviour.Derive it -> node.subject().map(it.value());
                case Behaviour.WhenEmpty it when empty -> node.subject().map(it.value());
                case Behaviour.Slug it when empty -> slugs.next(node, it);
                case Behaviour.Numbering it when node.creates() -> numbers.next(node, it);
                case Behaviour.Stamp it
                when it.onEverySave() || node.creates() -> Optional.of(work.stamp(rules.value(it.field())));
                default -> Optional.ofNullable(current);
            };
            if (!value.equals(Optional.ofNullable(current))
                    && (value.isPresent() || !field.javaType().isPrimitive())) {
                field.set(node.entity(), value.orElse(null));
                node.assignments()
                        .put((SingularAttribute) rules.path(behaviour.field()).last(), value);
            }
        }
        rules.all(Behaviour.TypedBy.class).forEach(typing -> canonicalise(node, typing));
    }

    /** A text that is typed by another field is checked whenever either changes, and stored in its canonical form. */
    private void canonicalise(Node node, Behaviour.TypedBy typing) {
        RowRules rules = node.source().rules();
        ValueAttribute field = rules.value(typing.field());
        AttributePath by = rules.path(typing.by());
        boolean touched =
                node.assignments().containsKey(field) || node.assignments().containsKey((SingularAttribute) by.last());
        Optional<ValueType> type = by.valueIn(node.entity())
                .map(Hibernate::unproxy)
                .map(typing.type())
                .map(work.model()::valueType);
        if (touched && type.isPresent() && field.accessor().get(node.entity()) instanceof String text) {
            try {
                field.accessor()
                        .set(
                                node.entity(),
                                type.get().read(type.get().parse(text)).text());
            } catch (InvalidValueException e) {
                work.problems().invalid(node, field.name(), String.valueOf(e.getMessage()));
            }
        }
    }
}
