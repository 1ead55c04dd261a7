package dev.inlay.ui.form;

import dev.inlay.model.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Inline;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of an inline as they are being edited. Stored rows are loaded a page at a time and then kept, so that their
 * edits outlast the turning of pages; new rows follow the last of them.
 */
final class InlineDraft {

    private static final int TABULAR_PAGE = 20;
    private static final int STACKED_PAGE = 5;

    private final Inline inline;
    private final RowDraft parent;
    private final Map<Integer, List<RowDraft>> loaded = new TreeMap<>();
    private final List<RowDraft> added = new ArrayList<>();
    private int storedCount;
    private int page;
    private boolean opened;
    private boolean grown;

    InlineDraft(Inline inline, RowDraft parent) {
        this.inline = inline;
        this.parent = parent;
    }

    Inline inline() {
        return inline;
    }

    RowDraft parent() {
        return parent;
    }

    boolean isOpened() {
        return opened;
    }

    /** Loads the first page, or gives a new parent the rows that it must have. */
    void open(Drafts drafts) {
        if (opened) {
            return;
        }
        if (parent.isNew()) {
            int required = drafts.mayAdd(inline) ? inline.atLeast() : 0;
            Stream.generate(() -> drafts.blank(inline)).limit(required).forEach(added::add);
        } else {
            int first = load(0, drafts).size();
            storedCount = first < pageSize() ? first : drafts.count(this);
        }
        opened = true;
    }

    int page() {
        return page;
    }

    int pages() {
        return Math.max(1, Math.ceilDiv(size(), pageSize()));
    }

    int pageSize() {
        return inline.isTabular() ? TABULAR_PAGE : STACKED_PAGE;
    }

    /** All rows, those marked for removal included. */
    int size() {
        return storedCount + added.size();
    }

    /** The rows that a save would leave. */
    long remaining() {
        return size() - rows().filter(RowDraft::isRemoved).count();
    }

    /** Loads before it turns, so that a failure leaves the page that was showing. */
    void turnTo(int wanted, Drafts drafts) {
        int target = Math.clamp(wanted, 0, pages() - 1);
        if (target * pageSize() < storedCount) {
            load(target, drafts);
        }
        page = target;
    }

    List<RowDraft> visibleRows() {
        return rowsOn(page);
    }

    RowDraft add(Drafts drafts) {
        RowDraft row = drafts.blank(inline);
        if (size() % pageSize() != 0) {
            turnTo(pages() - 1, drafts);
        }
        added.add(row);
        grown = true;
        page = pages() - 1;
        return row;
    }

    /** A new row with nothing typed just goes. Any other is marked, which can be undone. */
    void remove(RowDraft row, Drafts drafts) {
        if (!row.isDirty() && added.remove(row)) {
            turnTo(page, drafts);
        } else {
            row.setRemoved(true);
        }
    }

    /** The pages, counted from zero, that have a row with a problem. */
    List<Integer> pagesWithErrors() {
        return IntStream.concat(
                        loaded.keySet().stream().mapToInt(Integer::intValue),
                        IntStream.range(storedCount / pageSize(), pages()))
                .distinct()
                .filter(candidate -> rowsOn(candidate).stream().anyMatch(RowDraft::hasErrors))
                .sorted()
                .boxed()
                .toList();
    }

    boolean hasErrors() {
        return rows().anyMatch(RowDraft::hasErrors);
    }

    boolean isDirty() {
        return (grown && !added.isEmpty()) || rows().anyMatch(RowDraft::isDirty) || rows().anyMatch(this::isPutBack);
    }

    List<Change> changes(String parentPath, Map<String, RowDraft> byPath) {
        List<Change> changes = new ArrayList<>();
        rows().forEach(row -> row.change(Problem.childRow(parentPath, inline.name(), changes.size()), byPath)
                .ifPresent(changes::add));
        return changes;
    }

    /** The rows that have been loaded or added. */
    Stream<RowDraft> rows() {
        return Stream.concat(loaded.values().stream().flatMap(List::stream), added.stream());
    }

    private boolean isPutBack(RowDraft row) {
        return row.isNew() && !row.isRemoved() && !added.contains(row);
    }

    private List<RowDraft> rowsOn(int number) {
        int from = Math.clamp((long) number * pageSize() - storedCount, 0, added.size());
        int to = Math.clamp((number + 1L) * pageSize() - storedCount, 0, added.size());
        return Stream.concat(loaded.getOrDefault(number, List.of()).stream(), added.subList(from, to).stream())
                .toList();
    }

    private List<RowDraft> load(int number, Drafts drafts) {
        if (!loaded.containsKey(number)) {
            // If someone adds a row meanwhile, the pages shift; a row must not get a second draft for that.
            Set<Key> known =
                    rows().flatMap(row -> row.stored().stream()).map(Row::key).collect(Collectors.toSet());
            loaded.put(
                    number,
                    drafts.page(this, new Slice(number * pageSize(), pageSize())).stream()
                            .filter(row -> !known.contains(row.key()))
                            .map(row -> RowDraft.of(inline, row))
                            .toList());
        }
        return loaded.getOrDefault(number, List.of());
    }
}
