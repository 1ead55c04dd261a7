package dev.inlay.ui.form;

import dev.inlay.model.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import dev.inlay.write.Change;
import dev.inlay.write.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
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
    private final NavigableMap<Integer, RowDraft> byPosition = new TreeMap<>();
    private final Set<Integer> loadedPages = new HashSet<>();
    private final Set<RowDraft> addedByUser = new HashSet<>();
    private Optional<List<Key>> orderSeen = Optional.empty();
    private Optional<List<Key>> theirOrder = Optional.empty();

    private int storedCount;
    private int size;
    private int page;
    private boolean opened;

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
        if (!parent.isNew()) {
            load(new Slice(0, pageSize()), drafts);
            loadedPages.add(0);
            storedCount = byPosition.size() < pageSize() ? byPosition.size() : drafts.count(this);
            size = storedCount;
        } else if (!inline.isLinked() && drafts.addable(inline).size() == 1) {
            while (size < inline.atLeast()) {
                append(drafts.blank(drafts.addable(inline).getFirst()));
            }
        }
        opened = true;
    }

    /** Starts a new parent's inline with these rows. */
    void openWith(List<RowDraft> rows) {
        rows.forEach(this::append);
        opened = true;
    }

    int page() {
        return page;
    }

    int pages() {
        return Math.max(1, Math.ceilDiv(size, pageSize()));
    }

    int pageSize() {
        return inline.isTabular() ? TABULAR_PAGE : STACKED_PAGE;
    }

    /** All rows, those marked for removal included. */
    int size() {
        return size;
    }

    /** The rows that a save would leave. */
    long remaining() {
        return size - rows().filter(RowDraft::isRemoved).count();
    }

    /** Loads before it turns, so that a failure leaves the page that was showing. */
    void turnTo(int wanted, Drafts drafts) {
        int target = Math.clamp(wanted, 0, pages() - 1);
        int from = target * pageSize();
        if (from < storedCount && orderSeen.isEmpty() && !loadedPages.contains(target)) {
            load(new Slice(from, Math.min(pageSize(), storedCount - from)), drafts);
            loadedPages.add(target);
        }
        page = target;
    }

    List<RowDraft> visibleRows() {
        return List.copyOf(
                byPosition.subMap(page * pageSize(), (page + 1) * pageSize()).values());
    }

    /** Puts a new or newly linked row at the end, and turns to it. */
    void add(RowDraft row, Drafts drafts) {
        turnTo(size / pageSize(), drafts);
        append(row);
        addedByUser.add(row);
        page = pages() - 1;
    }

    /** A row that was only just added, and has nothing typed, simply goes. Any other is marked, which can be undone. */
    void remove(RowDraft row, Drafts drafts) {
        int position = positionOf(row);
        // Taking out a row that stands among stored ones would shift the pages that are still to be loaded.
        if (row.isAdded() && !row.isDirty() && (position >= storedCount || orderSeen.isPresent())) {
            List<RowDraft> later =
                    new ArrayList<>(byPosition.tailMap(position, false).values());
            byPosition.tailMap(position, true).clear();
            size = position;
            later.forEach(this::append);
            addedByUser.remove(row);
            turnTo(page, drafts);
        } else {
            row.setRemoved(true);
        }
    }

    /** Moves a row by some places, and turns to where it lands. An order is of all rows, so the first move loads them. */
    void move(RowDraft row, int places, Drafts drafts) {
        if (orderSeen.isEmpty()) {
            if (storedCount > 0) {
                load(Slice.first(storedCount), drafts);
            }
            orderSeen = Optional.of(rows().filter(other -> !other.isAdded())
                    .map(other -> other.stored().orElseThrow().key())
                    .toList());
        }
        List<RowDraft> all = new ArrayList<>(byPosition.values());
        int target = Math.clamp((long) all.indexOf(row) + places, 0, all.size() - 1);
        all.remove(row);
        all.add(target, row);
        replaceAll(all);
        page = target / pageSize();
    }

    /** Notes someone else's order. Until the user chooses to replace it, each save meets the same conflict. */
    void conflict(List<Key> theirs) {
        theirOrder = Optional.of(theirs);
    }

    boolean hasConflict() {
        return theirOrder.isPresent();
    }

    void keepMyOrder() {
        orderSeen = theirOrder;
        theirOrder = Optional.empty();
        parent.clearError(inline.name());
    }

    /** How many rows the user was shown that the parent has, if they were shown any number. */
    OptionalInt storedCount() {
        return opened ? OptionalInt.of(storedCount) : OptionalInt.empty();
    }

    /** For a parent that is to be added anew: the rows that were loaded become new ones too. */
    void renew(Function<RowSource, Set<String>> writable) {
        List<RowDraft> rows = rows().toList();
        rows.forEach(row -> row.renew(writable));
        storedCount = 0;
        page = 0;
        orderSeen = Optional.empty();
        replaceAll(rows);
    }

    /** The pages, counted from zero, that have a row with a problem. */
    List<Integer> pagesWithErrors() {
        return byPosition.entrySet().stream()
                .filter(row -> row.getValue().hasErrors())
                .map(row -> row.getKey() / pageSize())
                .distinct()
                .toList();
    }

    boolean hasErrors() {
        return rows().anyMatch(RowDraft::hasErrors);
    }

    boolean isDirty() {
        return !addedByUser.isEmpty()
                || orderSeen.isPresent()
                || rows().anyMatch(row -> row.isDirty() || (row.isAdded() && !row.isRemoved() && !parent.isNew()));
    }

    List<Change> changes(String parentPath, Map<String, RowDraft> byPath) {
        List<Change> changes = new ArrayList<>();
        List<Change.Place> order = new ArrayList<>();
        for (RowDraft row : byPosition.values()) {
            if (!row.isRemoved()) {
                order.add(row.stored()
                        .<Change.Place>map(stored -> new Change.Stored(stored.key()))
                        .orElse(new Change.Created(changes.size())));
            }
            row.change(Problem.childRow(parentPath, inline.name(), changes.size()), byPath)
                    .ifPresent(changes::add);
        }
        orderSeen.ifPresent(seen -> changes.add(new Change.Reorder(order, seen)));
        return changes;
    }

    /** The rows that have been loaded or added, in order. */
    Stream<RowDraft> rows() {
        return byPosition.values().stream();
    }

    int positionOf(RowDraft row) {
        return byPosition.entrySet().stream()
                .filter(entry -> entry.getValue().equals(row))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    private void replaceAll(List<RowDraft> rows) {
        byPosition.clear();
        size = 0;
        rows.forEach(this::append);
    }

    private void append(RowDraft row) {
        row.placeUnder(parent);
        byPosition.put(size++, row);
    }

    /** If someone adds a row meanwhile, the pages shift; a row must not get a second draft for that. */
    private void load(Slice slice, Drafts drafts) {
        Set<Key> known =
                rows().flatMap(row -> row.stored().stream()).map(Row::key).collect(Collectors.toSet());
        int position = slice.offset();
        for (Row row : drafts.page(this, slice)) {
            if (!known.contains(row.key()) && !byPosition.containsKey(position)) {
                RowDraft draft = RowDraft.of(inline, row);
                draft.placeUnder(parent);
                byPosition.put(position, draft);
            }
            position++;
        }
    }
}
