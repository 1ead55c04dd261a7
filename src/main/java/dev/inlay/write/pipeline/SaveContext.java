package dev.inlay.write.pipeline;

import dev.inlay.User;
import dev.inlay.model.Element;
import dev.inlay.model.EntityModel;
import dev.inlay.model.Model;
import dev.inlay.model.ValueAttribute;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.sql.Queries;
import dev.inlay.registry.Field;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.registry.access.Access;
import dev.inlay.registry.access.Condition;
import dev.inlay.write.Rehearsal;
import dev.inlay.write.behaviour.StandInNumbers;
import dev.inlay.write.owner.PendingOwners;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Session;

/**
 * What all steps of one write share.
 *
 * @param reverts the save that this write takes back
 * @param approver the user who has approved it
 * @param standIns what an evaluation has in place of the counters; a save has none
 * @param rehearsal what an evaluation of many writes knows of the earlier ones
 */
public record SaveContext(
        Session session,
        Access access,
        Queries queries,
        ProblemCollector problems,
        PendingOwners owners,
        Clock clock,
        Optional<String> reverts,
        Optional<User> approver,
        Optional<StandInNumbers> standIns,
        Optional<Rehearsal> rehearsal) {

    /** For writes that are only judged. Their stand-in numbers begin after some that are skipped. */
    public static SaveContext rehearsing(
            Session session,
            Access access,
            Clock clock,
            Optional<String> reverts,
            Optional<User> approver,
            Rehearsal rehearsal,
            int skipped) {
        return new SaveContext(
                session,
                access,
                Queries.withoutLocks(session, access),
                new ProblemCollector(),
                new PendingOwners(access.registry().inlines()),
                clock,
                reverts,
                approver,
                Optional.of(new StandInNumbers(skipped)),
                Optional.of(rehearsal));
    }

    /** False while a change is only evaluated. */
    public boolean stores() {
        return standIns.isEmpty();
    }

    /** The rights of whoever hears of a refusal. At an approval, that is not the user in whose name the write is made. */
    public Access told() {
        return approver.map(access.registry()::access).orElse(access);
    }

    public Model model() {
        return access.registry().model();
    }

    /** Whether a row's form offers a field to this user. */
    public boolean mayWrite(ChangeNode node, String name) {
        return node.source()
                .form()
                .field(name)
                .filter(field -> access.writes(node.source().rules(), field, node.creates()))
                .isPresent();
    }

    /** What a time or a text attribute holds when it is stamped. */
    public Object stamp(ValueAttribute attribute, Instant time) {
        Instant now = time.truncatedTo(ChronoUnit.MICROS);
        LocalDateTime local = LocalDateTime.ofInstant(now, ZoneId.systemDefault());
        return attribute
                .type()
                .parse(
                        switch (attribute.type().kind()) {
                            case BOOLEAN -> "true";
                            case TEXT -> access.user().name();
                            case DATE -> local.toLocalDate().toString();
                            case DATE_TIME -> local.toString();
                            default -> now.toString();
                        });
    }

    /** Those of some stored rows that meet a condition, in one statement. */
    public List<ChangeNode> meeting(EntityModel entity, List<ChangeNode> nodes, Condition condition) {
        Set<Key> keys =
                queries.meeting(entity, nodes.stream().map(ChangeNode::key).toList(), condition);
        return nodes.stream().filter(node -> keys.contains(node.key())).toList();
    }

    /** Some rows that are not edited yet, as the read path gives them. */
    public Map<Key, Row> storedRows(RowSource source, List<Field> fields, List<ChangeNode> nodes) {
        if (source instanceof Inline inline && source.entity().isElement()) {
            Map<Key, Element> elements = new HashMap<>();
            nodes.forEach(node -> elements.put(node.key(), (Element) node.entity()));
            return queries.elements(inline, elements);
        }
        return queries.rows(
                source.rules(),
                fields,
                Condition.keyIn(nodes.stream().map(ChangeNode::key).toList()));
    }

    /** Runs functions of the application that only read, so that the files of picked rows need not pile up. */
    public void inTurn(List<ChangeNode> nodes, Consumer<ChangeNode> functions) {
        queries.picks().inTurn(nodes, ChangeNode::assignments, functions);
    }

    /** Groups nodes so that each group takes one statement. */
    public static Map<RowSource, List<ChangeNode>> bySource(Stream<ChangeNode> nodes) {
        return nodes.collect(Collectors.groupingBy(ChangeNode::source, LinkedHashMap::new, Collectors.toList()));
    }
}
