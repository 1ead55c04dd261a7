package dev.inlay.graphql.schema;

import dev.inlay.registry.Field;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.action.NamedAction;
import dev.inlay.registry.action.SiteCommand;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** The names of the mutations that run actions and commands. They yield to all others, so a new action renames nothing. */
public final class ActionNames {

    /**
     * The names for one action.
     *
     * @param input the type of its parameters
     * @param parameters by their names in that type
     */
    public record Mutation(String name, String input, Map<String, Field> parameters) {}

    private final GraphQlNames types;
    private final GraphQlNames mutations;
    private final Map<List<String>, Mutation> named = new LinkedHashMap<>();
    private final String commandPayload;

    ActionNames(Registry registry, List<Resource> resources, Function<Resource, String> rowType, GraphQlNames types) {
        this.types = types;
        this.mutations = new GraphQlNames(resources.stream()
                .flatMap(resource ->
                        Stream.of("create", "update", "delete", "restore").map(verb -> verb + rowType.apply(resource)))
                .toList());
        this.commandPayload = types.claim("CommandPayload");
        resources.forEach(resource -> resource.actions()
                .forEach(action ->
                        named.put(List.of(resource.name(), action.name()), claim(action, rowType.apply(resource)))));
        registry.actions().commands().stream()
                .filter(SiteCommand::writes)
                .sorted(Comparator.comparing(SiteCommand::name))
                .forEach(command -> named.put(List.of(command.name()), claim(command, "")));
    }

    public Mutation of(Resource resource, RowAction action) {
        return Objects.requireNonNull(named.get(List.of(resource.name(), action.name())));
    }

    public Mutation of(SiteCommand command) {
        return Objects.requireNonNull(named.get(List.of(command.name())));
    }

    public String commandPayload() {
        return commandPayload;
    }

    GraphQlNames mutations() {
        return mutations;
    }

    Stream<Field> parameters() {
        return named.values().stream().flatMap(mutation -> mutation.parameters().values().stream());
    }

    private Mutation claim(NamedAction action, String rowType) {
        String name = mutations.claim(GraphQlNames.field(action.name()) + rowType);
        GraphQlNames fields = new GraphQlNames(List.of());
        Map<String, Field> parameters = new LinkedHashMap<>();
        action.parameters().forEach(field -> parameters.put(fields.claim(GraphQlNames.field(field.name())), field));
        return new Mutation(name, types.claim(GraphQlNames.type(name) + "Input"), parameters);
    }
}
