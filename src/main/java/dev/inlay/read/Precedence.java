package dev.inlay.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Notes which rows have to go before which others, and sorts them by that. */
public final class Precedence<T> {

    private final MultiValueMap<T, T> successors = new LinkedMultiValueMap<>();

    public void add(T earlier, T later) {
        successors.add(earlier, later);
    }

    /** Each layer waits only for those before it. Rows that wait in or behind a circle come last, in the order that they had. */
    public List<List<T>> layers(List<T> rows) {
        Map<T, Integer> awaited = new HashMap<>();
        successors.values().forEach(later -> later.forEach(row -> awaited.merge(row, 1, Integer::sum)));
        Set<T> open = new LinkedHashSet<>(rows);
        List<List<T>> layers = new ArrayList<>();
        List<T> free = open.stream().filter(row -> !awaited.containsKey(row)).toList();
        while (!open.isEmpty()) {
            List<T> layer = free.isEmpty() ? List.copyOf(open) : free;
            layers.add(layer);
            layer.forEach(open::remove);
            free = layer.stream()
                    .flatMap(row -> successors.getOrDefault(row, List.of()).stream())
                    .filter(row -> awaited.merge(row, -1, Integer::sum) == 0)
                    .toList();
        }
        return layers;
    }
}
