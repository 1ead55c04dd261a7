package dev.inlay.ui.action;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.UnorderedList;
import dev.inlay.Operation;
import dev.inlay.model.value.Key;
import dev.inlay.read.Reader;
import dev.inlay.read.Row;
import dev.inlay.read.deletion.CascadeObstacles;
import dev.inlay.read.deletion.DeletePlan;
import dev.inlay.read.deletion.DeletePlan.Effect;
import dev.inlay.registry.Resource;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalHints;
import dev.inlay.write.Change;
import dev.inlay.write.Seen;
import dev.inlay.write.SeenRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shows what a deletion takes with it or what blocks it, and offers to delete only if nothing does. */
public record DeletePrompts(Site site, Resource resource) {

    /** Beyond this many records, a link that filters by them all would be too long. */
    private static final int MOST_IN_A_LINK = 50;

    private static final int MOST_NAMED = 5;

    /** The supplier notes what the record holds whenever the user is asked, and gives what then deletes it. */
    public void forRecord(Row row, Supplier<Runnable> deletion) {
        ask(Messages.text("deletion.quoted", row.label()), List.of(row.key()), List.of(), () -> {
            Runnable delete = deletion.get();
            return prompt -> {
                prompt.close();
                delete.run();
            };
        });
    }

    void forKeys(List<Key> keys, List<String> leftOut, SeenRows selected, Runnable reread, Runnable changed) {
        List<Key> first = keys.stream().limit(MOST_NAMED).toList();
        List<String> names =
                Reader.inOrder(first, site.reader().selections().rows(site.user(), resource, List.of(), first)).stream()
                        .map(row -> Messages.text("deletion.quoted", row.label()))
                        .toList();
        boolean one = keys.size() == 1 && names.size() == 1;
        List<String> notes = new ArrayList<>();
        if (!one && !names.isEmpty()) {
            int unnamed = keys.size() - names.size();
            notes.add(String.join(", ", names) + (unnamed == 0 ? "" : " " + Messages.text("action.andMore", unnamed)));
        }
        notes.addAll(leftOut);
        ask(one ? names.getFirst() : RowCount.text(resource, keys.size()), keys, notes, () -> {
            Map<Key, Seen> seen = selected.toDelete(keys);
            List<Key> inOrder = site.reader().selections().inDeletionOrder(site.user(), resource, keys);
            BulkWrite write = new BulkWrite(site, resource, inOrder, changed, told -> reread.run());
            return prompt -> write.run(
                    prompt,
                    key -> new Change.Delete(key, seen.getOrDefault(key, Seen.NOTHING)),
                    rows -> Messages.text("deletion.done", rows));
        });
    }

    /** What blocks the deletion of some records, or else what it does to other rows. */
    public List<Div> findings(DeletePlan plan, List<Key> keys) {
        return Stream.of(Effect.values())
                .filter(effect -> effect.blocks() == plan.isBlocked()
                        && !plan.with(effect).isEmpty())
                .map(effect -> {
                    UnorderedList list = Markup.styled("findings", new UnorderedList());
                    plan.with(effect).forEach(group -> list.add(item(group, keys)));
                    return Markup.div("effect", new Paragraph(heading(effect)), list);
                })
                .toList();
    }

    /** A link for a dialog, which opens in another tab so that the dialog and the selection stay. */
    static Anchor elsewhere(String url, String text) {
        return new Anchor(url, text, AnchorTarget.BLANK);
    }

    private void ask(String subject, List<Key> keys, List<String> notes, Supplier<Consumer<Prompt>> deletion) {
        prompt(subject, keys, notes, deletion, false).ask();
    }

    /** It asks again once only, or a record to which rows keep coming could never be deleted. */
    private Prompt prompt(
            String subject,
            List<Key> keys,
            List<String> notes,
            Supplier<Consumer<Prompt>> deletion,
            boolean askedBefore) {
        Consumer<Prompt> delete = deletion.get();
        DeletePlan plan = plan(keys);
        Prompt prompt = new Prompt(
                plan.isBlocked() ? Messages.text("deletion.blocked", subject) : Messages.text("deletion.ask", subject));
        notes.forEach(prompt::say);
        findings(plan, keys).forEach(prompt::append);
        if (!plan.isBlocked()) {
            prompt.say(
                    resource.rules().deletedFlag().isPresent()
                            ? Messages.text("deletion.restorable", Messages.inSentence(resource.pluralLabel()))
                            : Messages.text("deletion.final"));
            new ApprovalHints(site.access(), resource, Operation.DELETE)
                    .onOperation()
                    .ifPresent(prompt::say);
            prompt.offer(Messages.text("deletion.delete"), "error primary", () -> {
                // Cascades reach beyond the inlines, which are all that the write compares.
                if (askedBefore || plan(keys).equals(plan)) {
                    delete.accept(prompt);
                } else {
                    prompt.close();
                    Prompt again = prompt(subject, keys, notes, deletion, true);
                    again.warn(Messages.text("deletion.changed"));
                    again.ask();
                }
            });
        }
        return prompt;
    }

    private DeletePlan plan(List<Key> keys) {
        return site.reader().selections().planDeletion(site.user(), resource, keys);
    }

    private static String heading(Effect effect) {
        return switch (effect) {
            case DELETED -> Messages.text("deletion.deleted");
            case DETACHED -> Messages.text("deletion.detached");
            case STILL_REFERRING -> Messages.text("deletion.stillReferring");
            case REFERRING -> Messages.text("deletion.referring");
            case FORBIDDEN -> Messages.text("deletion.forbidden");
            case LOCKED -> Messages.text("deletion.locked");
            case KEPT -> Messages.text("deletion.kept");
            case OUT_OF_REACH -> Messages.text("deletion.outOfReach");
            case TOO_MANY -> Messages.text("deletion.tooMany", CascadeObstacles.MOST_ROWS);
        };
    }

    private ListItem item(DeletePlan.Group group, List<Key> keys) {
        if (group instanceof DeletePlan.InTable rows) {
            return new ListItem(Markup.span("name", Messages.text("deletion.inTable", rows.table())));
        }
        if (group instanceof DeletePlan.Unlisted rows) {
            String cause = rows.marked() ? Messages.text("deletion.marked") : Messages.text("deletion.unlisted");
            return new ListItem(Markup.div("finding", Markup.span("name", rows.label())), Markup.span("reason", cause));
        }
        if (!(group instanceof DeletePlan.Visible rows)) {
            return new ListItem(Markup.span("reason", Messages.text("deletion.hidden")));
        }
        Div head = Markup.div(
                "finding", Markup.span("name", rows.label()), Markup.span("count", Formats.number(rows.count())));
        rows.referral().filter(referral -> keys.size() <= MOST_IN_A_LINK).ifPresent(referral -> {
            String text = Messages.text(
                    "deletion.show", Messages.inSentence(referral.list().pluralLabel()));
            head.add(elsewhere(Links.list(referral.list(), referral.query(keys)), text));
        });
        Div examples = Markup.div("examples");
        site.registry()
                .resource(rows.type())
                .ifPresent(own -> rows.examples()
                        .forEach(link -> examples.add(elsewhere(Links.record(own, link.key()), link.label()))));
        long unnamed = rows.count() - rows.examples().size();
        if (!rows.examples().isEmpty() && unnamed > 0) {
            examples.add(Markup.span("reason", Messages.text("action.andMore", unnamed)));
        }
        return new ListItem(head, examples);
    }
}
