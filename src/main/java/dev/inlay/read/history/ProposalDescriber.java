package dev.inlay.read.history;

import dev.inlay.Operation;
import dev.inlay.model.AttributePath;
import dev.inlay.model.SingularAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.model.value.Value;
import dev.inlay.read.approval.Proposal;
import dev.inlay.read.approval.ProposedRow;
import dev.inlay.read.approval.StoredRequest;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.Resource;
import dev.inlay.registry.RowAction;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what held saves would do, as the history would show it to one user. */
public final class ProposalDescriber {

    /**
     * A request that is to be described.
     *
     * @param own whether the user is the one who asked
     */
    public record Asked(StoredRequest request, Resource resource, Proposal proposal, boolean own) {

        public Optional<RowAction> action() {
            return proposal.action().flatMap(resource::action);
        }

        Map<Field, String> arguments() {
            Map<Field, String> given = new LinkedHashMap<>();
            action().stream()
                    .flatMap(action -> action.parameters().stream())
                    .forEach(field -> Optional.ofNullable(proposal.arguments().get(field.name()))
                            .ifPresent(text -> given.put(field, text)));
            return given;
        }

        private Stream<ProposedRow> otherRows() {
            return Stream.concat(proposal.effects().stream(), proposal.takenAlong().stream());
        }
    }

    /**
     * A request as one user sees it.
     *
     * @param whole whether the user sees every row that it touches, and every value that was typed or needs the approval
     */
    public record Described(
            Asked asked, RowChange record, List<FieldChange> arguments, List<RowChange> others, boolean whole) {}

    private record Placed(PlacedRow top, List<PlacedRow> others) {}

    private final Access access;
    private final Queries queries;
    private final ShownFields shown;
    private boolean whole;

    public ProposalDescriber(Access access, Queries queries) {
        this.access = access;
        this.queries = queries;
        this.shown = new ShownFields(access);
    }

    /** Leaves out those whose record the user may not view, and those in which all that was typed is hidden. */
    public List<Described> describe(List<Asked> requests) {
        Map<String, RowSource> places = new HashMap<>();
        for (RowSource source : access.registry().sources()) {
            places.computeIfAbsent(
                    source.entity().name(),
                    name -> access.registry().places(source.entity()).stream()
                            .filter(place -> access.may(Operation.VIEW, place))
                            .findFirst()
                            .orElse(source));
        }
        List<Placed> all = requests.stream()
                .flatMap(asked -> place(asked, places).stream())
                .toList();
        ProposalVisibility rows = new ProposalVisibility(
                access,
                queries,
                all.stream()
                        .flatMap(it -> Stream.concat(it.top().tree(), it.others().stream()))
                        .toList());
        return all.stream().flatMap(it -> describe(it, rows).stream()).toList();
    }

    private static Optional<Placed> place(Asked asked, Map<String, RowSource> places) {
        List<PlacedRow> others = asked.otherRows()
                .flatMap(row -> Stream.ofNullable(places.get(row.entity()))
                        .flatMap(place -> PlacedRow.of(asked, place, row, row.key(), Optional.empty()).stream()))
                .toList();
        return PlacedRow.of(
                        asked,
                        asked.resource(),
                        asked.proposal().row(),
                        asked.request().rowKey(),
                        Optional.empty())
                .map(top -> new Placed(top, others));
    }

    private Optional<Described> describe(Placed placed, ProposalVisibility rows) {
        PlacedRow top = placed.top();
        Asked asked = top.asked();
        whole = top.tree().count() == top.row().tree().count()
                && placed.others().size() == asked.otherRows().count();
        Optional<RowChange> record = describe(top, rows);
        List<RowChange> others = placed.others().stream()
                .flatMap(row -> describe(row, rows).stream())
                .filter(ProposalDescriber::showsAnything)
                .toList();
        List<FieldChange> arguments = asked.arguments().entrySet().stream()
                .map(given -> new FieldChange(
                        given.getKey(),
                        Value.empty(),
                        seen(rows.value(top, given.getKey().attribute().orElseThrow(), Optional.of(given.getValue())))))
                .toList();
        return record.filter(
                        row -> whole || asked.own() || asked.proposal().action().isPresent() || showsAnything(row))
                .map(row -> new Described(asked, row, arguments, others, whole));
    }

    private Optional<RowChange> describe(PlacedRow row, ProposalVisibility rows) {
        HistoryVisibility.Fate fate = rows.fate(row).orElse(null);
        if (fate == null) {
            whole = false;
            return Optional.empty();
        }
        List<FieldChange> fields = shown.of(row.source()).stream()
                .flatMap(field -> field(row, field, rows).stream())
                .toList();
        Set<String> names = fields.stream()
                .filter(change -> !change.secret())
                .map(change -> change.field().name())
                .collect(Collectors.toSet());
        row.row().values().forEach((name, value) -> whole &= !value.essential() || names.contains(name));
        // A duplicate also takes links that no form has, and so no approver can see.
        whole &= row.row().links().keySet().stream()
                .allMatch(name ->
                        names.contains(name) || row.source().form().field(name).isEmpty());
        List<InlineChange> inlines = new ArrayList<>();
        row.children().forEach((inline, children) -> {
            List<RowChange> changed = children.stream()
                    .flatMap(child -> describe(child, rows).stream())
                    .filter(ProposalDescriber::showsAnything)
                    .toList();
            Optional<InlineChange.Order> order = order(row, inline, rows);
            if (!changed.isEmpty() || order.isPresent()) {
                inlines.add(new InlineChange(inline, changed, order));
            }
        });
        String label = row.key().isPresent() ? fate.label() : label(row.source(), fields);
        return Optional.of(new RowChange(
                row.source(),
                row.key().orElse(Key.UNSAVED),
                label,
                row.row().kind(),
                fate.presence(),
                fields,
                inlines,
                true));
    }

    private Optional<FieldChange> field(PlacedRow row, Field field, ProposalVisibility rows) {
        if (field.links().isPresent()) {
            Function<List<String>, Value> visible = keys -> new Value.Many(keys.stream()
                    .map(key -> seen(rows.link(row, field.links().get().target(), key)))
                    .filter(link -> !(link instanceof Value.Withheld))
                    .toList());
            return Optional.ofNullable(row.row().links().get(field.name()))
                    .map(keys -> new FieldChange(field, visible.apply(keys.before()), visible.apply(keys.after())))
                    .filter(FieldChange::differs);
        }
        return Optional.ofNullable(row.row().values().get(field.name())).map(value -> {
            if (shown.isSecret(row.source(), field)) {
                return FieldChange.masked(field);
            }
            SingularAttribute attribute = field.attribute().orElseThrow();
            Value after = rows.value(row, attribute, value.after());
            return new FieldChange(
                    field,
                    rows.value(row, attribute, value.before()).in(currency(row, field, ProposedRow.NewValue::before)),
                    (value.essential() ? seen(after) : after).in(currency(row, field, ProposedRow.NewValue::after)));
        });
    }

    private Value currency(PlacedRow row, Field field, Function<ProposedRow.NewValue, Optional<String>> side) {
        return access.currency(row.source().rules(), field)
                .filter(AttributePath::isDirect)
                .map(path -> row.row().values().get(path.last().name()))
                .flatMap(side)
                .<Value>map(Value.Text::new)
                .orElse(Value.empty());
    }

    private Optional<InlineChange.Order> order(PlacedRow parent, Inline inline, ProposalVisibility rows) {
        ProposedRow.Keys keys = parent.row().orders().get(inline.name());
        if (keys == null || !access.may(Operation.VIEW, inline)) {
            whole &= keys == null;
            return Optional.empty();
        }
        List<InlineChange.Move> moves = InlineChange.Move.between(keys.before(), keys.after(), (key, from, to) -> {
            Value row = inline.entity().isElement()
                    ? new Value.Text(inline.label() + " " + from)
                    : seen(rows.link(parent, inline.entity(), key));
            return new InlineChange.Move(
                    row instanceof Value.Link link ? link.label() : row.text(), List.of(), from, to);
        });
        return Optional.of(new InlineChange.Order(List.of(), List.of(), true, moves));
    }

    /** For a value that an approver has to see. */
    private Value seen(Value value) {
        whole &= !(value instanceof Value.Withheld);
        return value;
    }

    private String label(RowSource source, List<FieldChange> fields) {
        String title = access.title(source.rules()).stream()
                .map(part -> part.first().name())
                .distinct()
                .flatMap(name ->
                        fields.stream().filter(change -> change.field().name().equals(name)))
                .map(change -> HistoryVisibility.asPartOfLabel(change.after()))
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining(" "));
        return title.isEmpty() ? source.label() : title;
    }

    private static boolean showsAnything(RowChange row) {
        return row.kind() != RowChange.Kind.CHANGED
                || !row.fields().isEmpty()
                || !row.inlines().isEmpty();
    }
}
