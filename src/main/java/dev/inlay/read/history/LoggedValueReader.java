package dev.inlay.read.history;

import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.ElementCollection;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LoggedChange;
import dev.inlay.read.history.log.LoggedRow;
import dev.inlay.read.history.log.LoggedSave;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Turns the texts of some saves back into values. The first reference to an entity fetches the labels for all the others,
 * through the target's scope.
 */
final class LoggedValueReader {

    private static final Value RESTRICTED = new Value.Withheld(0);
    private static final Pattern FILE = Pattern.compile("(\\d{1,18}) bytes, MD5 (\\p{XDigit}+)");

    private final HistoryVisibility visibility;
    private final Map<EntityModel, Set<KeyMention>> mentions = new HashMap<>();
    private final Map<EntityModel, Map<KeyMention, HistoryVisibility.Fate>> known = new HashMap<>();

    LoggedValueReader(HistoryVisibility visibility, List<LoggedSave> saves) {
        this.visibility = visibility;
        saves.forEach(save -> save.rows().forEach(row -> note(save, row)));
    }

    /** A text that the type no longer accepts, such as the name of a dropped constant, stays as it is. */
    static Value plain(ValueType type, String text) {
        Matcher file = FILE.matcher(text);
        if (type.kind() == ValueType.Kind.FILE && file.matches()) {
            return new Value.Binary(Long.parseLong(file.group(1)), file.group(2));
        }
        return type.tryParse(text).map(type::read).orElse(new Value.Text(text));
    }

    Value of(LoggedSave save, SingularAttribute attribute, Optional<String> logged) {
        return logged.map(text -> attribute instanceof ValueAttribute value
                                && value.type().kind() != ValueType.Kind.ANY
                        ? plain(value.type(), text)
                        : target(attribute, text)
                                .map(target -> link(save, attribute, target))
                                .orElse(RESTRICTED))
                .orElse(Value.empty());
    }

    private Value link(LoggedSave save, SingularAttribute attribute, Value.AnyLink target) {
        Value value = link(save, target.entity(), target.link().key());
        return attribute instanceof ValueAttribute && value instanceof Value.Link link
                ? new Value.AnyLink(target.entity(), link)
                : value;
    }

    /** A row that is gone has only its label, as its key may be another row's by now. */
    Value link(LoggedSave save, EntityModel target, Key key) {
        return fate(save, target, key)
                .<Value>map(fate -> fate.presence() == RowChange.Presence.GONE
                        ? new Value.Text(fate.label())
                        : new Value.Link(key, fate.label()))
                .orElse(RESTRICTED);
    }

    /** Empty for a row that the user may not view. */
    Optional<HistoryVisibility.Fate> fate(LoggedSave save, EntityModel target, Key key) {
        return Optional.ofNullable(known.computeIfAbsent(
                        target, entity -> visibility.referenced(entity, mentions.getOrDefault(entity, Set.of())))
                .get(save.mention(key)));
    }

    private void note(LoggedSave save, LoggedRow row) {
        EntityModel entity = row.entity();
        for (SingularAttribute attribute : entity.attributes(SingularAttribute.class)) {
            Stream.concat(row.before(attribute.name()).stream(), row.after(attribute.name()).stream())
                    .forEach(text -> note(save, attribute, text));
        }
        for (CollectionAttribute collection : entity.attributes(CollectionAttribute.class)) {
            row.targets(collection).forEach(key -> note(save, collection.target(), key));
            row.members(collection.name())
                    .flatMap(changed -> collection.otherSide(entity.javaType()))
                    .ifPresent(mirror -> note(save, mirror.target(), row.key()));
        }
        for (ElementCollection elements : entity.elementCollections()) {
            row.members(elements.name()).stream()
                    .flatMap(members -> Stream.concat(members.before().stream(), members.after().stream()))
                    .forEach(value -> note(save, elements.row(), value));
        }
    }

    private void note(LoggedSave save, EntityModel element, JsonNode parts) {
        element.attributes(SingularAttribute.class)
                .forEach(part -> LoggedChange.text(parts.path(part.name())).ifPresent(text -> note(save, part, text)));
    }

    void note(LoggedSave save, SingularAttribute attribute, String text) {
        target(attribute, text)
                .ifPresent(target -> note(save, target.entity(), target.link().key()));
    }

    void note(LoggedSave save, EntityModel target, Key key) {
        mentions.computeIfAbsent(target, absent -> new HashSet<>()).add(save.mention(key));
    }

    private static Optional<Value.AnyLink> target(SingularAttribute attribute, String text) {
        return switch (attribute) {
            case ReferenceAttribute reference ->
                reference.target().link(text).map(link -> new Value.AnyLink(reference.target(), link));
            case ValueAttribute any -> any.type().parseLink(text);
        };
    }
}
