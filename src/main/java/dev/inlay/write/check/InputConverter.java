package dev.inlay.write.check;

import dev.inlay.RefusedException;
import dev.inlay.model.CollectionAttribute;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.FileContents;
import dev.inlay.model.value.InvalidValueException;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.registry.Field;
import dev.inlay.text.Messages;
import dev.inlay.write.pipeline.ChangeNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns what a user gave for a field into what its attribute holds. Each refusal is an {@link InvalidValueException}. */
public record InputConverter(ReferenceLookup references) {

    /** The input as a value of the field's own type, so that it can be compared with what is stored. */
    public static Value typed(Field field, Value value) {
        if (value instanceof Value.Malformed malformed) {
            throw new InvalidValueException(malformed.reason());
        }
        if (field.links().isPresent()) {
            List<Value> items = value instanceof Value.Many many
                    ? many.items()
                    : value instanceof Value.Empty ? List.of() : List.of(value);
            return new Value.Many(items.stream()
                    .<Value>map(item -> link(field.target().orElseThrow(), item.text()))
                    .toList());
        }
        if (value instanceof Value.Withheld || value instanceof Value.Many) {
            throw notAChoice();
        }
        if (value instanceof Value.Empty || (value instanceof Value.Upload && field.is(ValueType.Kind.FILE))) {
            return value;
        }
        return switch (field.attribute().orElseThrow()) {
            case ReferenceAttribute reference -> link(reference.target(), value.text());
            case ValueAttribute any
            when field.is(ValueType.Kind.ANY) ->
                any.type().parseLink(value.text()).orElseThrow(InputConverter::notAChoice);
            case ValueAttribute attribute -> attribute.read(attribute.type().parse(value.text()));
        };
    }

    void assign(ChangeNode node, Field field, Value typed) {
        SingularAttribute attribute = field.attribute().orElseThrow();
        Consumer<Object> assign = stored -> node.assignments().put(attribute, Optional.of(stored));
        Optional<ValueAttribute> fileName = node.source().rules().fileName(field.name());
        switch (typed) {
            case Value.Empty empty -> {
                if (attribute.accessor().javaType().isPrimitive()) {
                    throw new InvalidValueException(RowValidator.required());
                }
                node.assignments().put(attribute, Optional.empty());
                fileName.ifPresent(name -> node.assignments().put(name, Optional.empty()));
            }
            case Value.Link link -> references.want(node, field, field.target().orElseThrow(), link.key(), assign);
            case Value.AnyLink any ->
                references.want(node, field, any.entity(), any.link().key(), assign);
            case Value.Upload upload -> {
                assign.accept(accepted(field, upload));
                fileName.ifPresent(name -> node.assignments().put(name, Optional.of(fitted(upload.name(), name))));
            }
            default -> {
                String text = field.rule().isSecret() ? encoded(field, typed.text()) : typed.text();
                ValueAttribute plain = (ValueAttribute) attribute;
                assign.accept(plain.padded(plain.type().parseStorable(text)));
            }
        }
    }

    /** Asks for the difference between two sets of links. Links that the user never saw are in neither, and stay. */
    void relink(ChangeNode node, Field field, @Nullable Value before, Value.Many wanted) {
        CollectionAttribute collection = field.links().orElseThrow();
        Set<Key> had = before instanceof Value.Many many ? keys(many) : Set.of();
        Set<Key> keys = keys(wanted);
        keys.stream()
                .filter(key -> !had.contains(key))
                .forEach(key -> references.want(
                        node,
                        field,
                        collection.target(),
                        key,
                        row -> node.links(collection).added().add(row)));
        had.stream()
                .filter(key -> !keys.contains(key))
                .forEach(key -> references.wantIfThere(
                        field,
                        collection.target(),
                        key,
                        row -> node.links(collection).removed().add(row)));
    }

    private static Set<Key> keys(Value.Many links) {
        return links.items().stream()
                .map(item -> ((Value.Link) item).key())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private static Value.Link link(EntityModel target, String key) {
        return target.link(key).orElseThrow(InputConverter::notAChoice);
    }

    private static InvalidValueException notAChoice() {
        return new InvalidValueException(ReferenceLookup.notAChoice());
    }

    private static byte[] accepted(Field field, Value.Upload upload) {
        long most = field.maxSize();
        if (upload.content().remaining() > most) {
            throw new InvalidValueException(Messages.text("value.fileTooLarge", FileContents.size(most)));
        }
        if (field.rule().isImage() && FileContents.imageType(upload.content()).isEmpty()) {
            throw new InvalidValueException(Messages.text("value.picture"));
        }
        return upload.bytes();
    }

    /** The name without folders, and shortened from its start so that it keeps its extension. */
    private static String fitted(String name, ValueAttribute attribute) {
        String bare = name.replaceFirst("(?s).*[/\\\\]", "").replaceAll("\\p{Cntrl}", "");
        int limit = attribute.limits().length();
        return limit > 0 && bare.length() > limit ? bare.substring(bare.length() - limit) : bare;
    }

    /** An encoder may refuse a text, as bcrypt does a long one. Its own message could quote the secret. */
    private static String encoded(Field field, String typed) {
        try {
            return field.rule().encode(typed);
        } catch (RefusedException refused) {
            throw new InvalidValueException(Messages.label(String.valueOf(refused.getMessage())));
        } catch (IllegalArgumentException refused) {
            throw new InvalidValueException(Messages.text("problem.secretNotAccepted"));
        }
    }
}
