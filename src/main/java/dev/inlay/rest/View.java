package dev.inlay.rest;

import dev.inlay.document.JsonOutput;
import dev.inlay.document.Layouts;
import dev.inlay.read.Expansion;
import dev.inlay.read.RowTree;
import dev.inlay.registry.Resource;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a request wants of each row in its answer.
 *
 * @param whole whether that takes in all of the record, and so gives its version
 */
record View(Expansion expansion, Layouts layouts, boolean whole) {

    /** With inlines, a row has its lists without being asked, as a single record does. */
    static View of(Exchange exchange, Resource resource, boolean inlines) {
        View view = new ViewParser(exchange.access(), resource, exchange.api().limits())
                .parse(exchange.parameters(), inlines);
        exchange.api().reader().records().check(exchange.user(), resource, view.expansion());
        return view;
    }

    ObjectNode json(Exchange exchange, RowTree row) {
        return new JsonOutput(layouts, new FileRequests(exchange)::url).row(row);
    }
}
