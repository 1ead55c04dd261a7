package dev.inlay.graphql;

import dev.inlay.read.Cursor;
import dev.inlay.read.Page;
import dev.inlay.read.RowTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One page of a list, as Relay's specification has it.
 *
 * @param plans for each selection of the page's rows, by the path of its result keys
 */
record Connection(
        Page<RowTree> page, Cursor from, Function<Cursor, String> seal, Map<List<String>, Plan> plans, long count) {

    record Edge(Connection connection, String resultKey, int index) {

        Node node(String nodeKey) {
            return connection.node(index, List.of(resultKey, nodeKey));
        }

        String cursor() {
            return connection.cursor(index);
        }
    }

    List<Node> nodes(String resultKey) {
        return IntStream.range(0, page.rows().size())
                .mapToObj(index -> node(index, List.of(resultKey)))
                .toList();
    }

    List<Edge> edges(String resultKey) {
        return IntStream.range(0, page.rows().size())
                .mapToObj(index -> new Edge(this, resultKey, index))
                .toList();
    }

    boolean hasNextPage() {
        return page.next().isPresent();
    }

    boolean hasPreviousPage() {
        return !from.equals(Cursor.START);
    }

    Optional<String> startCursor() {
        return page.rows().isEmpty() ? Optional.empty() : Optional.of(cursor(0));
    }

    Optional<String> endCursor() {
        return page.rows().isEmpty()
                ? Optional.empty()
                : Optional.of(cursor(page.rows().size() - 1));
    }

    private Node node(int index, List<String> selection) {
        return new Node.Whole(page.rows().get(index), Objects.requireNonNull(plans.get(selection)));
    }

    /** The read path has values only for the end of a page that another follows. Other rows are counted from its start. */
    private String cursor(int index) {
        return seal.apply(page.next()
                .filter(next -> index == page.rows().size() - 1)
                .orElseGet(() -> new Cursor(from.after(), from.skip() + index + 1)));
    }
}
