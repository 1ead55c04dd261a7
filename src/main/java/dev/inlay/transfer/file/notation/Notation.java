package dev.inlay.transfer.file.notation;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One of the rival ways to write values of a kind, such as day first and month first. */
public interface Notation<T> {

    /** The value of the parameter that chooses it. */
    String code();

    String label();

    /** Empty if the text is no value in this notation. */
    Optional<T> read(String text);

    /**
     * The notations that the texts of a column leave open: the one that reads the most of them, or all if no text tells
     * them apart. Of two that each read texts which the other cannot, the one of the earlier text wins.
     */
    static <N extends Notation<?>> List<N> narrow(List<N> rivals, Collection<String> texts) {
        Map<N, Integer> votes = new LinkedHashMap<>();
        for (String text : texts) {
            List<N> able = rivals.stream()
                    .filter(rival -> rival.read(text).isPresent())
                    .toList();
            if (able.size() == 1) {
                votes.merge(able.getFirst(), 1, Integer::sum);
            }
        }
        return votes.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(most -> List.of(most.getKey()))
                .orElse(rivals);
    }
}
