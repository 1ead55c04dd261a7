package dev.inlay.ui.action;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.UnorderedList;
import dev.inlay.User;
import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.JobWatcher;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.value.AdjustmentNotice;
import dev.inlay.ui.value.Display;
import dev.inlay.write.BulkOutcome;
import dev.inlay.write.Change;
import dev.inlay.write.PartialWrite;
import dev.inlay.write.Problem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Makes one change to many rows, all or none. If some refuse it, the user may then go on without them.
 *
 * @param changed told once any row has changed
 * @param conflicting told of the rows that someone else has changed, as the user is
 */
record BulkWrite(Site site, Resource resource, List<Key> keys, Runnable changed, Consumer<List<Key>> conflicting) {

    private static final int MOST_LISTED = 50;

    BulkWrite(Site site, Resource resource, List<Key> keys, Runnable changed) {
        this(site, resource, keys, changed, rows -> {});
    }

    /** The last function words the success, given a text such as "3 orders". */
    void run(Prompt prompt, Function<Key, Change> change, UnaryOperator<String> success) {
        User user = site.user();
        List<Change> changes = keys.stream().map(change).toList();
        prompt.close();
        JobWatcher.run(
                site,
                prompt.getHeaderTitle(),
                keys.size(),
                progress -> site.writer().writeAll(user, resource, changes, progress),
                outcome -> {
                    switch (outcome) {
                        case BulkOutcome.Saved saved -> {
                            AdjustmentNotice.show(site, saved.stored());
                            int held = saved.rows().size() - saved.stored().size();
                            String told = told(success, saved.stored().size(), held);
                            if (held == 0) {
                                Feedback.success(told);
                            } else {
                                Feedback.warning(told);
                            }
                            changed.run();
                        }
                        case BulkOutcome.Cancelled cancelled -> Feedback.success(Messages.text("action.cancelled"));
                        case BulkOutcome.Refused(List<Problem> problems)
                        when isAboutTheInput(prompt, problems, changes) -> {
                            prompt.open();
                            prompt.show(List.copyOf(problems.stream()
                                    .collect(Collectors.toMap(Problem::field, it -> it, (first, later) -> first))
                                    .values()));
                        }
                        case BulkOutcome.Refused(List<Problem> problems) -> refused(prompt, problems, changes, success);
                    }
                });
    }

    private String told(UnaryOperator<String> success, int stored, int held) {
        String done = success.apply(RowCount.text(resource, stored));
        String waiting = Messages.text("approval.rowsHeld", RowCount.text(resource, held));
        return held == 0 ? done : (stored == 0 ? Messages.text("approval.noneStored") : done) + " " + waiting;
    }

    /** Whether it is not the rows but what was typed that is at fault, which is then best corrected where it stands. */
    private static boolean isAboutTheInput(Prompt prompt, List<Problem> problems, List<Change> changes) {
        long rows = problems.stream()
                .map(problem -> problem.row().topIndex())
                .filter(OptionalInt::isPresent)
                .distinct()
                .count();
        // Parameters are judged once for all rows, and a field's value once for each.
        boolean suitsNone = changes.getFirst() instanceof Change.Act || rows >= Math.min(changes.size(), MOST_LISTED);
        return rows == 0
                || (suitsNone
                        && problems.stream()
                                .allMatch(problem ->
                                        problem.kind() == Problem.Kind.INVALID && prompt.hasPlaceFor(problem)));
    }

    private void refused(Prompt asked, List<Problem> problems, List<Change> changes, UnaryOperator<String> success) {
        Prompt prompt = new Prompt(Messages.text("action.nothingChanged"));
        prompt.append(list(problems.stream()
                .collect(Collectors.groupingBy(
                        problem -> problem.row().topIndex().orElse(0), TreeMap::new, Collectors.toList()))));
        prompt.offer(Messages.text("action.back"), "", () -> {
            prompt.close();
            asked.open();
        });
        if (keys.size() > 1) {
            prompt.say(Messages.text("action.mayGoOn"));
            prompt.offer(Messages.text("action.goOn"), "primary", () -> {
                prompt.close();
                goOn(asked.getHeaderTitle(), changes, success);
            });
        }
        prompt.ask();
    }

    private void goOn(String title, List<Change> changes, UnaryOperator<String> success) {
        User user = site.user();
        JobWatcher.run(
                site,
                title,
                keys.size(),
                progress -> PartialWrite.ofWriting(site.writer(), user, resource, changes, progress),
                left -> {
                    changed.run();
                    Prompt report = new Prompt(title);
                    report.say(told(success, left.done(), left.held()));
                    int unchanged = keys.size() - left.done() - left.held();
                    if (unchanged > 0) {
                        report.say(Messages.text("action.left", RowCount.text(resource, unchanged)));
                        report.append(list(left.refused()));
                    }
                    report.ask();
                });
    }

    private Component list(SortedMap<Integer, List<Problem>> refused) {
        List<Integer> listed = refused.keySet().stream().limit(MOST_LISTED).toList();
        Map<Key, Row> rows = site.reader()
                .selections()
                .rows(site.user(), resource, listed.stream().map(keys::get).toList());
        conflicting.accept(listed.stream()
                .filter(index -> refused.getOrDefault(index, List.of()).stream()
                        .anyMatch(problem -> problem.kind() == Problem.Kind.CONFLICT))
                .map(keys::get)
                .toList());
        UnorderedList list = new UnorderedList();
        list.setClassName("findings");
        for (int index : listed) {
            ListItem item = new ListItem();
            Optional.ofNullable(rows.get(keys.get(index)))
                    .ifPresent(
                            row -> item.add(DeletePrompts.elsewhere(Links.record(resource, row.key()), row.label())));
            refused.getOrDefault(index, List.of()).forEach(problem -> item.add(Markup.span("reason", reason(problem))));
            list.add(item);
        }
        if (refused.size() > listed.size()) {
            list.add(new ListItem(Messages.text("action.andMore", refused.size() - listed.size())));
        }
        return list;
    }

    private String reason(Problem problem) {
        return resource.form()
                .field(problem.field())
                .map(field -> field.label() + ": "
                        + problem.current()
                                .map(theirs -> Messages.text(
                                        "conflict.changedTo",
                                        Display.of(site).show(field, theirs).text()))
                                .orElse(problem.message()))
                .orElse(problem.message());
    }
}
