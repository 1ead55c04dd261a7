package dev.inlay.relations;

import static dev.inlay.support.Draft.add;
import static dev.inlay.support.Draft.created;
import static dev.inlay.support.Draft.delete;
import static dev.inlay.support.Draft.link;
import static dev.inlay.support.Draft.reorder;
import static dev.inlay.support.Draft.update;

import dev.inlay.read.Row;
import dev.inlay.relations.ContestState.Entrant;
import dev.inlay.relations.ContestState.Tune;
import dev.inlay.support.Draft;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** A random tree of changes to a contest, made together with the state that it describes. */
final class RandomChange {

    /** The key of a contestant and of a song in another contest, and of no judge. */
    static final long FOREIGN = 99;

    static final int JUDGES = 5;

    private final Random random;
    private final Draft draft;
    private final ContestState described;
    private boolean trespasses;

    RandomChange(Random random, Draft draft, ContestState before, List<Row> mottoRows) {
        this.random = random;
        this.draft = draft;
        String name = before.name().isEmpty() || chance(30) ? rename(draft, List.of(), 3) : before.name();
        this.described = new ContestState(
                name, entrants(before.entrants()), judges(before.judges()), mottos(before.mottos(), mottoRows));
    }

    Draft draft() {
        return draft;
    }

    ContestState described() {
        return described;
    }

    boolean isValid() {
        return !trespasses && described.isValid();
    }

    private List<Entrant> entrants(List<Entrant> before) {
        List<Draft> changes = new ArrayList<>();
        List<Entrant> after = new ArrayList<>();
        List<Object> places = new ArrayList<>();
        List<String> names = before.stream().map(Entrant::name).toList();
        List<String> titles = before.stream()
                .flatMap(entrant -> entrant.tunes().stream())
                .map(Tune::name)
                .toList();
        List<String> dealt = shuffled(names);
        boolean trading = chance(25);
        for (Entrant entrant : before) {
            if (chance(20)) {
                changes.add(delete(entrant.key()));
                continue;
            }
            Draft change = update(entrant.key());
            String name = entrant.name();
            if (trading) {
                name = dealt.removeLast();
                change.set("name", name);
            } else if (chance(20)) {
                name = rename(change, names, 40);
            }
            changes.add(change);
            places.add(entrant.key());
            after.add(new Entrant(entrant.key(), name, tunes(change, entrant.tunes(), titles)));
        }
        for (int added = random.nextInt(3); added > 0; added--) {
            Draft change = add();
            places.add(created(changes.size()));
            changes.add(change);
            after.add(new Entrant(null, rename(change, names, 40), tunes(change, List.of(), titles)));
        }
        trespass(() -> changes.add(delete(FOREIGN)));
        draft.with("contestants", changes.toArray(Draft[]::new));
        return maybeReordered("contestants", after, places);
    }

    private List<Tune> tunes(Draft entrant, List<Tune> before, List<String> titles) {
        List<Tune> after = new ArrayList<>();
        trespass(() -> entrant.with("songs", update(FOREIGN).set("name", "taken")));
        for (Tune tune : before) {
            Draft change = update(tune.key());
            if (chance(20)) {
                entrant.with("songs", delete(tune.key()));
            } else {
                after.add(chance(20) ? new Tune(tune.key(), rename(change, titles, 400)) : tune);
                entrant.with("songs", change);
            }
        }
        if (chance(40)) {
            Draft change = add();
            after.add(new Tune(null, rename(change, titles, 400)));
            entrant.with("songs", change);
        }
        return after;
    }

    private Set<Long> judges(Set<Long> before) {
        Set<Long> after = new HashSet<>(before);
        for (long judge = 1; judge <= JUDGES; judge++) {
            if (chance(25)) {
                boolean linked = after.remove(judge);
                draft.with("judges", linked ? delete(judge) : link(judge));
                if (!linked) {
                    after.add(judge);
                }
            }
        }
        trespass(() -> draft.with("judges", link(FOREIGN)));
        return after;
    }

    private List<String> mottos(List<String> before, List<Row> rows) {
        List<Draft> changes = new ArrayList<>();
        List<String> after = new ArrayList<>();
        List<Object> places = new ArrayList<>();
        for (int i = 0; i < before.size(); i++) {
            if (chance(20)) {
                changes.add(delete(rows.get(i)));
                continue;
            }
            String word = chance(20) ? "m" + random.nextInt(4) : before.get(i);
            changes.add(update(rows.get(i)).set("value", word));
            places.add(rows.get(i));
            after.add(word);
        }
        if (chance(60)) {
            after.add("m" + random.nextInt(4));
            places.add(created(changes.size()));
            changes.add(add().set("value", after.getLast()));
        }
        draft.with("mottos", changes.toArray(Draft[]::new));
        return maybeReordered("mottos", after, places);
    }

    /** Shuffles some of the rows among their own places. */
    private <T> List<T> maybeReordered(String inline, List<T> rows, List<Object> places) {
        if (chance(50)) {
            return rows;
        }
        List<Integer> slots =
                IntStream.range(0, rows.size()).filter(i -> chance(80)).boxed().toList();
        List<Integer> order = shuffled(slots);
        draft.with(inline, reorder(order.stream().map(places::get).toArray()));
        List<T> reordered = new ArrayList<>(rows);
        for (int i = 0; i < slots.size(); i++) {
            reordered.set(slots.get(i), rows.get(order.get(i)));
        }
        return reordered;
    }

    /** Gives a row a name that is sometimes blank, and often one that is in use, which may or may not be given up. */
    private String rename(Draft row, List<String> inUse, int variety) {
        String name = chance(2)
                ? ""
                : !inUse.isEmpty() && chance(20)
                        ? inUse.get(random.nextInt(inUse.size()))
                        : "n" + random.nextInt(variety);
        row.set("name", name);
        return name;
    }

    private void trespass(Runnable change) {
        if (chance(1)) {
            trespasses = true;
            change.run();
        }
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }
}
