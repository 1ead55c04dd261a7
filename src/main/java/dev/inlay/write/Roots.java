package dev.inlay.write;

import java.util.List;
import java.util.stream.Stream;

/** The top rows that are written together, so that they share their statements. */
record Roots(List<Node> nodes) {

    /** The top rows and all below them, parents first. */
    Stream<Node> tree() {
        return nodes.stream().flatMap(Node::tree);
    }
}
