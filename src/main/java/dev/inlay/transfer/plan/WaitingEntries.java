package dev.inlay.transfer.plan;

import dev.inlay.document.match.NamedRowFinder;
import dev.inlay.text.Messages;
import dev.inlay.transfer.column.FileEntry;
import dev.inlay.transfer.column.FileValue;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * The entries that refer to rows which the file may yet create, by the names that they miss. It spares a deep tree the
 * planning of all its lower levels after each level. It only decides when an entry is tried again, never what it means.
 */
final class WaitingEntries {

    private final Map<FileEntry, Integer> places = new HashMap<>();
    private final Set<FileEntry> waiting = new HashSet<>();
    private final Map<String, Set<FileEntry>> byName = new HashMap<>();
    private final Set<FileEntry> woken = new HashSet<>();
    private boolean repeats;

    /** Whether a row has arrived since the last entries were due, and since all were. */
    private boolean fresh;

    private boolean news;

    void add(RowPlan plan) {
        FileEntry entry = plan.entry();
        places.putIfAbsent(entry, places.size());
        waiting.add(entry);
        // Entries that mean the same row are only found out if they are planned together.
        repeats |= plan.repeats();
        plan.awaited().forEach(reference -> {
            if (isOneName(reference)) {
                byName.computeIfAbsent(name(reference.cell().text()), absent -> new LinkedHashSet<>())
                        .add(entry);
            } else {
                woken.add(entry);
            }
        });
    }

    /** Notes that a row is there now, which probably goes by these names. */
    void arrived(Collection<String> names) {
        fresh = true;
        news = true;
        for (String name : names) {
            Set<FileEntry> entries = byName.remove(name(name));
            if (entries != null) {
                woken.addAll(entries);
            }
        }
    }

    /**
     * Takes out those that are worth another try, in the order of the file. Once no name fits, that is all of them,
     * provided that any row has arrived since they were last tried together.
     */
    List<FileEntry> due() {
        woken.removeIf(entry -> !waiting.contains(entry));
        boolean all = woken.isEmpty() || repeats || !fresh;
        List<FileEntry> due = (!news ? Set.<FileEntry>of() : all ? waiting : woken)
                .stream().sorted(Comparator.comparing(places::get)).toList();
        news &= due.size() < waiting.size();
        due.forEach(waiting::remove);
        woken.clear();
        fresh = false;
        return due;
    }

    /** Says why rows miss what they refer to, where that is a new row which waits for an approval under one of some names. */
    static void explain(Collection<RowPlan> plans, Collection<String> unborn) {
        Set<String> names = unborn.stream().map(WaitingEntries::name).collect(Collectors.toSet());
        plans.forEach(plan -> plan.awaited()
                .filter(reference -> isOneName(reference)
                        && names.contains(name(reference.cell().text())))
                .forEach(reference -> plan.refuse(reference, Messages.text("api.refersToHeld"))));
    }

    int size() {
        return waiting.size();
    }

    private static boolean isOneName(FileValue reference) {
        return !reference.slot().field().isMany()
                && reference.json().filter(JsonNode::isContainer).isEmpty();
    }

    private static String name(String text) {
        return RehearsedRows.loose(text.startsWith(NamedRowFinder.KEY_MARK) ? text.substring(1) : text);
    }
}
