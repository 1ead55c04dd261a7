package dev.inlay.ui.form;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Span;
import dev.inlay.read.ListQuery;
import dev.inlay.read.Referral;
import dev.inlay.read.Row;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import java.util.List;

/** Links from a record to the lists of those that refer to it, and to its history. The counts come after the form. */
final class Related extends Nav {

    Related(Site site, Resource resource, Row row) {
        setClassName("related");
        setAriaLabel(Messages.text("record.related"));
        List<Referral> referrals = Referral.to(site.access(), row.type());
        for (Referral referral : referrals) {
            ListQuery query = referral.query(List.of(row.key()));
            boolean ambiguous = referral.list().entity().isA(row.type())
                    || row.type().isA(referral.list().entity())
                    || referrals.stream()
                                    .filter(other -> other.list().equals(referral.list()))
                                    .count()
                            > 1;
            String name = referral.list().pluralLabel();
            PartView count = new PartView(RowCount.PART, "count");
            count.fetch(referral.list(), query, RowCount.BARE);
            Anchor link = new Anchor(
                    Links.list(referral.list(), query),
                    new Span(
                            ambiguous
                                    ? Messages.text(
                                            "record.relatedBy",
                                            name,
                                            referral.field().label())
                                    : name),
                    count);
            link.setClassName("chip");
            add(link);
        }
        if (site.access().hasHistory()) {
            Anchor history = new Anchor(
                    Links.history(resource, row.key()),
                    Markup.icon("clock"),
                    new Span(Messages.text("record.history")));
            history.setClassName("chip");
            add(history);
        }
        setVisible(getChildren().findAny().isPresent());
    }
}
