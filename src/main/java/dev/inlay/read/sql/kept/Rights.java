package dev.inlay.read.sql.kept;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Relation;
import dev.inlay.registry.EntityRules;
import dev.inlay.registry.Registry;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.registry.access.ParentLabels;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a query can learn of the user while it is built. Each question is noted with its answer, and a kept query serves
 * only those for whom all answers are the same.
 */
public final class Rights {

    /** The subject's type tells the questions apart, and its identity stands for the question. */
    record Answer(Object subject, Function<Access, ?> question, Object value) {}

    private final Registry registry;
    private final List<Answer> answers = new ArrayList<>();
    private final IdentityHashMap<Object, Object> known = new IdentityHashMap<>();
    private @Nullable Access access;
    private @Nullable Arguments arguments;

    /** For a query that is sent once. */
    public Rights(Access access) {
        this(access, null);
    }

    Rights(Access access, @Nullable Arguments arguments) {
        this.registry = access.registry();
        this.access = access;
        this.arguments = arguments;
    }

    public Registry registry() {
        return registry;
    }

    /** As {@link Access#through(Relation)}. */
    public Condition through(Relation relation) {
        return ask(relation, user -> user.through(relation));
    }

    /** As {@link Access#title}. */
    public List<AttributePath> title(RowRules rules) {
        return ask(rules, user -> user.title(rules));
    }

    public List<AttributePath> title(Relation relation) {
        return title(registry.rules(relation.target()).rows());
    }

    /** As {@link ParentLabels#of}. */
    public List<List<AttributePath>> parentTitles(EntityModel entity) {
        return ask(entity, user -> new ParentLabels(user).of(entity));
    }

    /** What the entity is called in the user's language. */
    public String label(EntityModel entity) {
        EntityRules rules = registry.rules(entity);
        return ask(rules, user -> rules.label());
    }

    /** Lets go of the user, so that nothing which the query keeps can hold or ask them. */
    List<Answer> end() {
        access = null;
        arguments = null;
        known.clear();
        return List.copyOf(answers);
    }

    /**
     * Whether another user gives the same answers. Their values are added to the arguments.
     *
     * @param own what that user has answered for other queries
     */
    static boolean agree(List<Answer> answers, Access other, IdentityHashMap<Object, Object> own, Arguments arguments) {
        for (Answer answer : answers) {
            Object value = own.computeIfAbsent(
                    answer.subject(), subject -> answer.question().apply(other));
            if (!shaped(answer.subject(), value, arguments).equals(answer.value())) {
                return false;
            }
        }
        return true;
    }

    @SuppressWarnings("unchecked") // A subject has one question, and a condition's shape is a condition.
    private <A> A ask(Object subject, Function<Access, A> question) {
        return (A) known.computeIfAbsent(subject, absent -> {
            Object value = shaped(subject, question.apply(Objects.requireNonNull(access)), arguments);
            answers.add(new Answer(subject, question, value));
            return value;
        });
    }

    private static Object shaped(Object subject, Object value, @Nullable Arguments arguments) {
        return arguments != null && value instanceof Condition rows
                ? arguments.shape(rows, ((Relation) subject).target())
                : value;
    }
}
