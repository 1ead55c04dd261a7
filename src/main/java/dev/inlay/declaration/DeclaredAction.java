package dev.inlay.declaration;

import java.util.Optional;

/** What the declarations of all kinds of action have, before their texts are translated. */
public interface DeclaredAction {

    String label();

    Optional<String> confirmation();

    /** The record whose components are the parameters. */
    default Optional<Class<? extends Record>> parameters() {
        return Optional.empty();
    }
}
