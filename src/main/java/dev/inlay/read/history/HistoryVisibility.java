package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.Attribute;
import dev.inlay.model.AttributePath;
import dev.inlay.model.EntityModel;
import dev.inlay.model.ReferenceAttribute;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.model.value.ValueType;
import dev.inlay.read.history.RowChange.Presence;
import dev.inlay.read.history.log.HistoryTable;
import dev.inlay.read.history.log.KeyMention;
import dev.inlay.read.history.log.LoggedRow;
import dev.inlay.read.query.RowTracer;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowRules;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Says which of the rows that the history mentions the user may view today, and what they are called. A stored row is
 * judged by the database, and a deleted one by the values that it had last. One that is neither found nor logged as
 * deleted is hidden: it may be another tenant's, or behind a filter or row-level security.
 */
record HistoryVisibility(Access access, RowTracer tracer, HistoryTable table, DeletionGuards guards) {

    /** @param parent the parent that the row has now, or had last */
    record Fate(EntityModel type, String label, Presence presence, Optional<Key> parent) {}

    /**
     * @param own the rows of the entity that the user may view
     * @param owned what is asked of a row's parent besides
     * @param naming what a label is made of
     * @param vouchedFor whether the row is shown only below a record that has a tenant
     */
    private record Question(
            RowRules rules,
            Condition own,
            Condition owned,
            Optional<ReferenceAttribute> toParent,
            List<AttributePath> naming,
            boolean vouchedFor) {

        Question(RowRules rules, Condition own, List<AttributePath> naming) {
            this(rules, own, Condition.Constant.ALWAYS, Optional.empty(), naming, false);
        }
    }

    /** The rows that the user may view in a place. */
    Map<KeyMention, Fate> in(RowSource place, Collection<KeyMention> mentions) {
        Optional<ReferenceAttribute> toParent =
                place instanceof Inline inline ? inline.ownership().toParent() : Optional.empty();
        Condition own = access.rows(place.entity());
        return answer(
                new Question(place.rules(), own, owned(place), toParent, naming(place), isBelowATenant(place)),
                mentions);
    }

    /** The rows that the user may view when a reference leads to them. */
    Map<KeyMention, Fate> referenced(EntityModel entity, Collection<KeyMention> mentions) {
        return referenced(entity, mentions, path -> true);
    }

    private Map<KeyMention, Fate> referenced(
            EntityModel entity, Collection<KeyMention> mentions, Predicate<AttributePath> named) {
        RowRules rules = access.registry().rules(entity).rows();
        List<AttributePath> naming = access.title(rules).stream().filter(named).toList();
        return answer(new Question(rules, access.referenced(entity), naming), mentions);
    }

    Set<KeyMention> meeting(EntityModel entity, Condition condition, Collection<KeyMention> mentions) {
        RowRules rules = access.registry().rules(entity).rows();
        return answer(new Question(rules, condition, List.of()), mentions).keySet();
    }

    private Map<KeyMention, Fate> answer(Question asked, Collection<KeyMention> mentions) {
        if (mentions.isEmpty() || asked.own() == Condition.Constant.NEVER) {
            return Map.of();
        }
        EntityModel entity = asked.rules().entity();
        // In this order, a key that changes hands in between is seen to have done so.
        Map<Key, RowTracer.Trace> stored = tracer.of(
                asked.rules(),
                mentions.stream().map(KeyMention::key).collect(Collectors.toSet()),
                asked.own().and(asked.owned()),
                asked.naming(),
                asked.toParent());
        Map<Key, List<LoggedRow>> bounds = table.bounds(entity, mentions);
        Map<KeyMention, Fate> fates = new HashMap<>();
        Map<KeyMention, LoggedRow> deletions = new HashMap<>();
        for (KeyMention mention : mentions) {
            LoggedRow end =
                    end(mention, bounds.getOrDefault(mention.key(), List.of())).orElse(null);
            RowTracer.Trace trace = end == null ? stored.get(mention.key()) : null;
            if (end != null && end.operation() == Operation.DELETE) {
                if ((asked.vouchedFor() || guards.isOwnTenants(mention, end))
                        && guards.letThrough(end.entity(), end.origin())) {
                    deletions.put(mention, end);
                }
            } else if (trace != null && trace.inScope()) {
                String label = label(trace.type(), mention.key(), trace.values());
                Presence presence = trace.live() ? Presence.LIVE : Presence.MARKED_DELETED;
                fates.put(mention, new Fate(trace.type(), label, presence, trace.parent()));
            }
        }
        fates.putAll(deleted(asked, deletions));
        return fates;
    }

    /** The row's deletion, or else the insertion of another under its key, which shows that it had vanished by then. */
    private static Optional<LoggedRow> end(KeyMention mention, List<LoggedRow> bounds) {
        return bounds.stream()
                .filter(bound -> bound.id() >= mention.at())
                .filter(bound -> mayBeSameTenant(bound.origin().tenant(), mention.tenant()))
                .filter(bound ->
                        bound.operation() == Operation.DELETE || !bound.save().equals(mention.save()))
                .findFirst();
    }

    private static boolean mayBeSameTenant(String one, String other) {
        return one.isEmpty() || other.isEmpty() || one.equals(other);
    }

    private boolean isBelowATenant(RowSource place) {
        return place instanceof Inline inline
                && (inline.parent().entity().tenantId().isPresent() || isBelowATenant(inline.parent()));
    }

    private Map<KeyMention, Fate> deleted(Question asked, Map<KeyMention, LoggedRow> deletions) {
        // A child with no reference to its parent left no word of it. It is shown only where that parent's save names
        // it.
        Condition scope = asked.toParent().isPresent() ? asked.own().and(asked.owned()) : asked.own();
        List<LoggedRow> visible = new DeletedRowFacts(this::meeting)
                .within(
                        asked.rules().entity(),
                        deletions.values().stream().distinct().toList(),
                        scope);
        List<Function<LoggedRow, Value>> parts = asked.naming().stream()
                .map(AttributePath::first)
                .distinct()
                .map(attribute -> lastValue(attribute, visible))
                .toList();
        Set<Long> ids = visible.stream().map(LoggedRow::id).collect(Collectors.toSet());
        Map<KeyMention, Fate> fates = new HashMap<>();
        deletions.forEach((mention, row) -> {
            if (ids.contains(row.id())) {
                List<Value> values = parts.stream().map(part -> part.apply(row)).toList();
                Optional<Key> parent =
                        asked.toParent().flatMap(row::formerTarget).map(KeyMention::key);
                fates.put(
                        mention, new Fate(row.entity(), label(row.entity(), row.key(), values), Presence.GONE, parent));
            }
        });
        return fates;
    }

    /** A part of a title that lies behind a reference gives way to the target's label, and that goes no further. */
    private Function<LoggedRow, Value> lastValue(Attribute attribute, List<LoggedRow> deletions) {
        if (attribute instanceof ReferenceAttribute reference) {
            Map<KeyMention, Fate> targets = referenced(
                    reference.target(), LoggedRow.formerTargets(deletions, reference), AttributePath::isDirect);
            return row -> row.formerTarget(reference)
                    .map(targets::get)
                    .<Value>map(target -> new Value.Text(target.label()))
                    .orElse(Value.empty());
        }
        return row -> row.before(attribute.name())
                .filter(text -> !access.registry().isSecret(row.entity(), attribute.name()))
                .map(text -> LoggedValueReader.plain(((ValueAttribute) attribute).type(), text))
                .orElse(Value.empty());
    }

    /** A child with no declaration of its own is in scope with the parent that it has now. */
    private Condition owned(RowSource place) {
        if (!(place instanceof Inline inline)
                || inline.isLinked()
                || access.registry().rules(inline.entity()).declared()) {
            return Condition.Constant.ALWAYS;
        }
        Condition parents = access.rows(inline.parent().entity()).and(owned(inline.parent()));
        return parents == Condition.Constant.ALWAYS
                ? parents
                : inline.ownership().childrenOf(parents);
    }

    /** "Line 5012" would tell nobody which line is meant, so a child with no title goes by its first field. */
    private List<AttributePath> naming(RowSource place) {
        List<AttributePath> title = access.title(place.rules());
        return !title.isEmpty() || place instanceof Resource
                ? title
                : access.readable(place.rules(), place.form().fields()).stream()
                        .filter(field -> field.attribute().isPresent() && field.isComparable())
                        .filter(field ->
                                !field.rule().isMultiline() && !field.is(ValueType.Kind.BOOLEAN) && !field.isNumeric())
                        .flatMap(field -> field.path().stream())
                        .limit(1)
                        .toList();
    }

    static String asPartOfLabel(Value value) {
        return switch (value) {
            case Value.Link link -> link.label();
            case Value.Choice choice -> choice.label();
            default -> value.text();
        };
    }

    private String label(EntityModel type, Key key, List<Value> parts) {
        String title = parts.stream()
                .map(HistoryVisibility::asPartOfLabel)
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining(" "));
        return title.isEmpty()
                ? access.registry().rules(type).label() + " " + type.key().describe(key)
                : title;
    }
}
