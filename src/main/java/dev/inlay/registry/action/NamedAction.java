package dev.inlay.registry.action;

import dev.inlay.declaration.DeclaredAction;
import dev.inlay.model.Names;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import java.util.List;
import java.util.Optional;

/** What all kinds of action have: a name, and what the user is asked before one runs. */
public interface NamedAction {

    DeclaredAction declared();

    default String declaredLabel() {
        return declared().label();
    }

    /** What the user is asked before the action runs, if anything. */
    default Optional<String> confirmation() {
        return declared().confirmation().map(Messages::label);
    }

    /** The record whose components are the parameters. */
    default Optional<Class<? extends Record>> parameterType() {
        return declared().parameters();
    }

    List<Field> parameters();

    /** The name in URLs and in changes: "Mark as paid" gives {@code mark-as-paid}. */
    default String name() {
        return name(declaredLabel());
    }

    default String label() {
        return Messages.label(declaredLabel());
    }

    /** Whether the action needs a dialog even for a single record. */
    default boolean asks() {
        return !parameters().isEmpty() || confirmation().isPresent();
    }

    static String name(String label) {
        return Names.inUrl(label);
    }
}
