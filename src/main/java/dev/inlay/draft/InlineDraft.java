package dev.inlay.draft;

import dev.inlay.model.value.Key;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Inline;
import dev.inlay.registry.RowSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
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
public final class InlineDraft {

    private static final int TABULAR_PAGE = 20;
    private static final int STACKED_PAGE = 5;

    private final Inline inline;
    private final RowDraft parent;
    private final NavigableMap<Integer, RowDraft> byPosition = new TreeMap<>();
    private final Set<RowDraft> addedByUser = new HashSet<>();
    private Optional<List<Key>> orderSeen = Optional.empty();
    private Optional<List<Key>> theirOrder = Optional.empty();

    private Optional<UnreadRows> unread = Optional.empty();
    private Optional<BlockEdit> undoable = Optional.empty();
    private OptionalInt countSeen = OptionalInt.empty();
    private int storedCount;
    private int size;
    private int page;
    private boolean opened;

    InlineDraft(Inline inline, RowDraft parent) {
        this.inline = inline;
        this.parent = parent;
    }

    public Inline inline() {
        return inline;
    }

    public RowDraft parent() {
        return parent;
    }

    public boolean isOpened() {
        return opened;
    }

    /** Loads the first page, or gives a new parent the rows that it must have. */
    public void open(Drafts drafts) {
        if (opened) {
            return;
        }
        if (!parent.isNew()) {
            List<RowDraft> first = drafts.stored().page(this, Slice.first(pageSize()));
            storedCount = first.size() < pageSize()
                    ? first.size()
                    : Math.max(first.size(), drafts.stored().count(this));
            countSeen = inline.isLinked() ? OptionalInt.empty() : OptionalInt.of(storedCount);
            first.forEach(this::append);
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

    public int page() {
        return page;
    }

    public int pages() {
        return Math.max(1, Math.ceilDiv(size, pageSize()));
    }

    public int pageSize() {
        return inline.isTabular() ? TABULAR_PAGE : STACKED_PAGE;
    }

    /** All rows, those marked for removal included. */
    public int size() {
        return size;
    }

    /** The rows that a save would leave. */
    public long remaining() {
        int notRead = unread.map(UnreadRows::size).orElse(Math.max(0, storedCount - pageSize()));
        return notRead + rows().filter(row -> !row.isRemoved()).count();
    }

    /** Loads before it turns, so that a failure leaves the page that was showing. */
    public void turnTo(int wanted, Drafts drafts) {
        if (wanted > 0) {
            placeUnread(drafts);
        }
        int target = Math.clamp(wanted, 0, pages() - 1);
        load(target * pageSize(), (target + 1) * pageSize(), drafts);
        page = target;
    }

    public List<RowDraft> visibleRows() {
        return List.copyOf(
                byPosition.subMap(page * pageSize(), (page + 1) * pageSize()).values());
    }

    /** Puts a new or newly linked row at the end, and turns to it. */
    public void add(RowDraft row, Drafts drafts) {
        turnTo(Integer.MAX_VALUE, drafts);
        append(row);
        addedByUser.add(row);
        page = pages() - 1;
    }

    /** Links a stored row, or takes back its removal. */
    public void link(Key key, Drafts drafts) {
        rows().filter(row -> !row.isNew() && row.key().equals(key))
                .findFirst()
                .ifPresentOrElse(
                        row -> row.setRemoved(false),
                        () -> drafts.stored().toLink(inline, List.of(key)).forEach(row -> add(row, drafts)));
    }

    /** A row that was only just added, and has nothing typed, simply goes. Any other is marked, which can be undone. */
    public void remove(RowDraft row, Drafts drafts) {
        if (row.isAdded() && !row.isDirty()) {
            takeOut(List.of(row));
            turnTo(page, drafts);
        } else {
            row.setRemoved(true);
        }
    }

    /** Taking out a row that stands among stored ones would shift the pages that are still to be loaded, so it is marked. */
    void takeOut(List<RowDraft> added) {
        added.forEach(row -> row.setRemoved(true));
        int from = orderSeen.isPresent() ? 0 : storedCount;
        List<RowDraft> later = new ArrayList<>(byPosition.tailMap(from).values());
        later.removeAll(new HashSet<>(added));
        replaceFrom(from, later);
        added.forEach(addedByUser::remove);
    }

    public Optional<BlockEdit> undoable() {
        return undoable;
    }

    void offerToUndo(Optional<BlockEdit> edit) {
        undoable = edit;
    }

    /** Moves a row by some places, and turns to where it lands. An order is of all rows, so the first move loads them. */
    public void move(RowDraft row, int places, Drafts drafts) {
        if (orderSeen.isEmpty()) {
            between(0, Integer.MAX_VALUE, drafts);
            orderSeen = Optional.of(
                    rows().filter(other -> !other.isAdded()).map(RowDraft::key).toList());
        }
        List<RowDraft> all = new ArrayList<>(byPosition.values());
        int target = Math.clamp((long) all.indexOf(row) + places, 0, all.size() - 1);
        all.remove(row);
        all.add(target, row);
        replaceFrom(0, all);
        page = target / pageSize();
    }

    Collection<RowDraft> between(int from, int to, Drafts drafts) {
        placeUnread(drafts);
        load(from, to, drafts);
        return byPosition.subMap(from, to).values();
    }

    /** Puts all rows in an order that the user had made from another. */
    void restoreOrder(List<RowDraft> all, List<Key> seen) {
        orderSeen = Optional.of(seen);
        replaceFrom(0, all);
    }

    /** Notes someone else's order. Until the user chooses to replace it, each save meets the same conflict. */
    void conflict(List<Key> theirs) {
        theirOrder = Optional.of(theirs);
    }

    public boolean hasConflict() {
        return theirOrder.isPresent();
    }

    public void keepMyOrder() {
        orderSeen = theirOrder;
        theirOrder = Optional.empty();
        parent.messages().remove(inline.name());
    }

    /** How many rows the user was shown that the parent has, if they were shown any number. */
    OptionalInt countSeen() {
        return countSeen;
    }

    /** For a user who has been told that the number is another one now. */
    void forgetCount() {
        countSeen = OptionalInt.empty();
    }

    /** For a parent that is to be added anew: the rows that were loaded become new ones too. */
    void renew(Function<RowSource, Set<String>> writable) {
        List<RowDraft> rows = rows().toList();
        rows.forEach(row -> row.renew(writable));
        storedCount = 0;
        unread = Optional.empty();
        page = 0;
        orderSeen = Optional.empty();
        replaceFrom(0, rows);
    }

    /** The pages, counted from zero, that have a row with a problem. */
    public List<Integer> pagesWithErrors() {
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

    /** The order of the stored rows before the user moved one, if they have. */
    Optional<List<Key>> orderSeen() {
        return orderSeen;
    }

    /** The rows that have been loaded or added, in order. */
    public Stream<RowDraft> rows() {
        return byPosition.values().stream();
    }

    int positionOf(RowDraft row) {
        return byPosition.entrySet().stream()
                .filter(entry -> entry.getValue().equals(row))
                .findFirst()
                .orElseThrow()
                .getKey();
    }

    private void replaceFrom(int position, List<RowDraft> rows) {
        byPosition.tailMap(position).clear();
        size = position;
        rows.forEach(this::append);
    }

    private void append(RowDraft row) {
        row.placeUnder(parent);
        byPosition.put(size++, row);
    }

    /** It is done at the first turn of a page. No row can have been added by then, as those stand on the last. */
    private void placeUnread(Drafts drafts) {
        if (unread.isEmpty() && storedCount > pageSize()) {
            Set<Key> known =
                    rows().flatMap(row -> row.stored().stream()).map(Row::key).collect(Collectors.toSet());
            unread = Optional.of(new UnreadRows(this, known, pageSize(), drafts.stored()));
            storedCount = unread.get().end();
            size = storedCount;
        }
    }

    private void load(int from, int to, Drafts drafts) {
        unread.ifPresent(rest -> rest.take(from, to, drafts.stored()).forEach((position, row) -> {
            row.placeUnder(parent);
            byPosition.put(position, row);
        }));
    }
}
