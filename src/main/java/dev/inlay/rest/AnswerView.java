package dev.inlay.rest;

import dev.inlay.document.json.JsonRowWriter;
import dev.inlay.document.json.ListLayouts;
import dev.inlay.read.records.Expansion;
import dev.inlay.read.records.RowTree;
import dev.inlay.registry.Resource;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a request wants of each row in its answer.
 *
 * @param whole whether that takes in all of the record, and so gives its version
 */
record AnswerView(Expansion expansion, ListLayouts layouts, boolean whole) {

    /** With inlines, a row has its lists without being asked, as a single record does. */
    static AnswerView of(Exchange exchange, Resource resource, boolean inlines) {
        ViewParser parser =
                new ViewParser(exchange.access(), resource, exchange.api().limits());
        AnswerView view = parser.parse(exchange.parameters(), inlines);
        exchange.records().check(exchange.user(), resource, view.expansion());
        return view;
    }

    ObjectNode json(Exchange exchange, RowTree row) {
        return new JsonRowWriter(layouts, exchange::fileUrl, true).row(row);
    }
}
