package dev.inlay.ui.approval;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import dev.inlay.approval.ApprovalEvent;
import dev.inlay.read.approval.RequestView;
import dev.inlay.read.history.RowChange;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.history.ExpandableList;
import dev.inlay.ui.history.RowChangeView;
import dev.inlay.ui.value.Display;

/** All that a request would do, drawn as the history draws a save. */
final class RequestChanges extends Div {

    private static final int FIRST_OTHERS = 4;

    /** @param name what stands for the record */
    RequestChanges(Site site, RequestView request, Component name) {
        setClassName("records");
        RowChangeView view = new RowChangeView(
                Display.of(site),
                request.status() == ApprovalEvent.Status.APPROVED
                        ? RowChangeView.Tense.DONE
                        : RowChangeView.Tense.ASKED);
        RowChange record = request.record();
        Span badge = request.action()
                .map(action -> Markup.span("kind edit", action.label()))
                .orElseGet(() -> view.badge(record.kind()));
        add(Markup.div(
                "change",
                Markup.div("change-head", badge, name),
                view.arguments(record, request.arguments()),
                view.details(record)));
        if (!request.others().isEmpty()) {
            add(Markup.span("note", Messages.text("approval.others")));
            add(new ExpandableList<>(
                    "records",
                    request.others(),
                    FIRST_OTHERS,
                    other -> Markup.div(
                            "change",
                            Markup.div(
                                    "change-head", view.badge(other.kind()), RowChangeView.name(site.access(), other)),
                            view.details(other))));
        }
    }
}
