package dev.inlay.declaration;

import dev.inlay.Action;
import dev.inlay.Action.Command;
import dev.inlay.Inlay;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/** What a {@link Command} was told. */
public record DeclaredCommand(
        String label,
        Optional<Class<? extends Record>> parameters,
        Effect effect,
        Optional<Class<?>> entity,
        Set<String> grantees,
        Optional<String> confirmation)
        implements Command, DeclaredAction {

    /** What the command does. A function is given the record of parameters, if there is one. */
    public sealed interface Effect {}

    public record Work(BiFunction<Optional<Record>, Run, String> function) implements Effect {}

    public record File(BiFunction<Optional<Record>, Inlay.AsUser, Action.Download> function) implements Effect {}

    public record Link(String address) implements Effect {}

    public static Command of(String label, Optional<Class<? extends Record>> parameters, Effect effect) {
        return new DeclaredCommand(label, parameters, effect, Optional.empty(), Set.of(), Optional.empty());
    }

    @Override
    public Command on(Class<?> listed) {
        return new DeclaredCommand(label, parameters, effect, Optional.of(listed), grantees, confirmation);
    }

    @Override
    public Command grantTo(String role, String... more) {
        Set<String> all = new HashSet<>(grantees);
        all.add(role);
        all.addAll(List.of(more));
        return new DeclaredCommand(label, parameters, effect, entity, Set.copyOf(all), confirmation);
    }

    @Override
    public Command confirm(String warning) {
        return new DeclaredCommand(label, parameters, effect, entity, grantees, Optional.of(warning));
    }
}
