package dev.inlay.read.history;

import dev.inlay.model.AttributePath;
import dev.inlay.model.Key;
import dev.inlay.registry.Access;
import dev.inlay.registry.Inline;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The order of an inline's rows before and after a save, be it kept in a field of theirs or by the parent's list. */
record Orders(Access access, Values values, Touched parent, Inline inline) {

    /** The touched rows in the order that they had, so that deleted ones can come back in it. */
    List<Touched> sorted() {
        Map<Key, Integer> places = new HashMap<>();
        members()
                .ifPresent(list ->
                        Relinking.keys(inline.entity(), list.before()).forEach(key -> places.put(key, places.size())));
        return parent.children(inline).stream()
                .sorted(Comparator.comparing(row -> position(row, Delta.Plain::before)
                        .or(() -> Optional.ofNullable(places.get(row.key())).map(BigDecimal::valueOf))
                        .orElse(BigDecimal.valueOf(Long.MAX_VALUE))))
                .toList();
    }

    /** Present if rows that the user may view changed places among themselves. */
    Optional<InlineChange.Order> change() {
        if (inline.position().isPresent()) {
            boolean swapped = positions(Delta.Plain::before).equals(positions(Delta.Plain::after));
            return Optional.of(new InlineChange.Order(
                            byPosition(Delta.Plain::before), byPosition(Delta.Plain::after), swapped))
                    .filter(order -> !order.before().isEmpty()
                            && access.reads(
                                    inline.rules(),
                                    AttributePath.of(inline.position().orElseThrow())));
        }
        return members()
                .filter(Delta.Members::reordered)
                .map(list -> {
                    List<Key> before = Relinking.keys(inline.entity(), list.before());
                    List<Key> after = Relinking.keys(inline.entity(), list.after());
                    return new InlineChange.Order(stayed(before, after), stayed(after, before), true);
                })
                .filter(order -> !order.before().equals(order.after()));
    }

    private List<Key> stayed(List<Key> keys, List<Key> others) {
        Set<Key> both = Set.copyOf(others);
        return keys.stream()
                .filter(key -> both.contains(key)
                        && values.fate(parent.save(), inline.entity(), key).isPresent())
                .toList();
    }

    private List<Key> byPosition(Function<Delta.Plain, Optional<String>> side) {
        return moved().sorted(Comparator.comparing(row -> position(row, side).orElseThrow()))
                .map(Touched::key)
                .toList();
    }

    private List<BigDecimal> positions(Function<Delta.Plain, Optional<String>> side) {
        return moved().map(row -> position(row, side).orElseThrow()).sorted().toList();
    }

    private Stream<Touched> moved() {
        return parent.children(inline).stream()
                .filter(row -> position(row, Delta.Plain::before).isPresent()
                        && position(row, Delta.Plain::after).isPresent());
    }

    private Optional<BigDecimal> position(Touched row, Function<Delta.Plain, Optional<String>> side) {
        return inline.position()
                .flatMap(position -> row.own()
                        .flatMap(own -> own.plain(position.name()))
                        .flatMap(side)
                        .flatMap(position.type()::tryParse)
                        .map(number -> new BigDecimal(number.toString())));
    }

    private Optional<Delta.Members> members() {
        return parent.own().flatMap(own -> own.members(inline.name()));
    }
}
