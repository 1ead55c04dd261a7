package dev.inlay.registry.role;

import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Names;
import dev.inlay.model.SingularAttribute;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowSource;
import dev.inlay.text.Messages;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A field or an inline that a role can hide or lock.
 *
 * @param place its name from the resource down, such as {@code lines.price}
 * @param entity the one that has it, under its own name
 * @param lockable whether anybody can edit it
 */
public record RoleField(String place, String label, EntityModel entity, String name, boolean lockable) {

    /** By their places. A child that has screens of its own has its fields there. */
    public static Map<String, RoleField> of(Registry registry, Resource resource) {
        Map<String, RoleField> found = new LinkedHashMap<>();
        within(registry, resource).forEach(field -> found.putIfAbsent(field.place(), field));
        return found;
    }

    private static Stream<RoleField> within(Registry registry, RowSource source) {
        return source.withVariants()
                .flatMap(type -> Stream.of(
                        type.fieldsAndColumns()
                                .filter(field -> field.path()
                                        .map(AttributePath::isDirect)
                                        .orElse(true))
                                .map(field -> own(type, field.name(), field.label(), field.isEntered())),
                        offItsScreens(type),
                        type.form().inlines().stream().flatMap(inline -> below(registry, inline))))
                .flatMap(fields -> fields);
    }

    /** A title, a search or a column of another list may show these. */
    private static Stream<RoleField> offItsScreens(RowSource type) {
        return type.entity().attributes(SingularAttribute.class).stream()
                .filter(attribute ->
                        !type.isToParent(attribute) && !type.entity().isVersion(attribute))
                .map(attribute -> own(type, attribute.name(), Messages.label(Names.label(attribute.name())), false));
    }

    private static Stream<RoleField> below(Registry registry, Inline inline) {
        Stream<RoleField> fields =
                registry.rules(inline.entity()).declared() ? Stream.empty() : within(registry, inline);
        return Stream.concat(
                Stream.of(own(inline.parent(), inline.name(), inline.pluralLabel(), true)),
                fields.map(field -> new RoleField(
                        inline.name() + "." + field.place(),
                        inline.pluralLabel() + " › " + field.label(),
                        field.entity(),
                        field.name(),
                        field.lockable())));
    }

    private static RoleField own(RowSource source, String name, String label, boolean lockable) {
        return new RoleField(name, label, source.entity(), name, lockable);
    }
}
