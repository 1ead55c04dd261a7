package dev.inlay.ui.list;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import dev.inlay.Operation;
import dev.inlay.read.Selection;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.text.Messages;
import dev.inlay.ui.Links;
import dev.inlay.ui.Markup;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.action.CommandButtons;
import dev.inlay.ui.condition.ConditionBar;
import dev.inlay.ui.transfer.ExportPanel;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;

/** The heading, filters and rows of one list, and the query that they share. */
final class ListPanel extends Div implements RowGrid.Listener {

    private final Site site;
    private final Resource resource;
    private final RowCount count = new RowCount();
    private final PartView figures = new PartView(ListFigures.PART, "carrier");
    private final PartView dates = new PartView(DateDrill.PART, "date-drill");
    private final ConditionBar conditions;
    private final FilterBar filters;
    private final FilterTabs tabs;
    private final FilterChips chips;
    private final ColumnChoice columns;
    private final RowSelection selection;
    private final RowGrid rows;
    private final Optional<Anchor> add;
    private ListQuery query;

    ListPanel(Site site, Resource resource, ListQuery initial) {
        this.site = site;
        this.resource = resource;
        this.query = initial;
        this.add = addButton();
        this.conditions = new ConditionBar(site, resource, this::change);
        this.filters = new FilterBar(site, resource, initial, conditions.addButton(), this::change);
        this.tabs = new FilterTabs(site.access(), resource, initial, this::change);
        this.chips = new FilterChips(site, resource, this::change);
        this.columns = new ColumnChoice(site, resource);
        ShownRows shown = new ShownRows(site, resource);
        this.selection = new RowSelection(site, resource, initial, shown, this::reload);
        this.rows = new RowGrid(site, resource, shown, selection, columns, this);
        setClassName("list-panel");
        Links.remember(resource, initial);
        chips.show(initial);
        conditions.show(initial);
        rows.open(initial);
        Div heading = Markup.div("heading", new H1(resource.pluralLabel()), count, filters.clearButton());
        Div tools =
                Markup.div("list-tools", new SavedViews(site, resource, () -> query, columns).menu(), columns.menu());
        if (site.access().may(Operation.EXPORT, resource)) {
            tools.add(new Menu("download", Messages.text("transfer.export.menu"), this::export));
        }
        importButton().ifPresent(tools::add);
        new CommandButtons(site, this::reload).menu(resource).ifPresent(tools::add);
        add.ifPresent(tools::add);
        dates.setVisible(DateDrill.field(site.access(), resource).isPresent());
        add(
                Markup.div("screen-head", heading, tools),
                tabs,
                filters,
                Markup.div("narrowing", chips, dates),
                conditions,
                figures,
                rows,
                ListFigures.totalsLine(site.access(), resource),
                selection.bar());
    }

    @Override
    public void sorted(List<ListQuery.Order> sort) {
        change(current -> current.withSort(sort));
    }

    private void change(UnaryOperator<ListQuery> edit) {
        ListQuery changed = edit.apply(query);
        if (changed.equals(query)) {
            return;
        }
        site.reader().check(site.user(), resource, changed);
        query = changed;
        Links.remember(resource, query);
        UI.getCurrentOrThrow().getPage().getHistory().replaceState(null, Links.list(resource, query));
        filters.showNarrowed(query.isNarrowed());
        tabs.show(query);
        chips.show(query);
        conditions.show(query);
        add.ifPresent(link -> link.setHref(Links.add(resource, query)));
        selection.follow(query);
        rows.show(query);
    }

    /** After rows were changed, perhaps far down the list, where the user should stay. */
    private void reload() {
        rows.reload();
        counted(OptionalInt.empty());
    }

    /** Asked for only once the first rows are there, so that these come first. */
    @Override
    public void counted(OptionalInt known) {
        known.ifPresentOrElse(all -> count.show(resource, all), () -> count.fetch(resource, query));
        if (!site.access().may(Operation.VIEW, resource)) {
            return;
        }
        if (ListFigures.exist(site.access(), resource)) {
            figures.fetch(resource, query);
        }
        if (dates.isVisible()) {
            dates.fetch(resource, query, ListQuery.Order.text(query.sort()));
        }
    }

    @Override
    public Component nothingFound() {
        String rows = Messages.inSentence(resource.pluralLabel());
        if (query.isNarrowed()) {
            return Markup.notice(
                    Messages.text("list.noMatch", rows),
                    Messages.text("list.noMatchHelp"),
                    Markup.button(Messages.text("list.clear"), filters::clear));
        }
        List<String> missing = site.access().missingAttributes(resource.entity());
        if (!missing.isEmpty()) {
            return Markup.notice(
                    Messages.text("list.none", rows), Messages.text("home.noAttribute", missing.getFirst()));
        }
        return addButton()
                .map(link ->
                        Markup.notice(Messages.text("list.noneYet", rows), Messages.text("list.noneYetHelp"), link))
                .orElseGet(() -> Markup.notice(Messages.text("list.none", rows), Messages.text("list.noneHelp")));
    }

    private Component export(Menu menu) {
        Selection ticked = selection.current();
        boolean selected = !ticked.isEmpty();
        Selection inOrder = selected ? new Selection(query, ticked.allMatching(), ticked.keys()) : Selection.all(query);
        return new ExportPanel(site, resource, inOrder, selected, columns.shown(), menu::close);
    }

    private Optional<Anchor> importButton() {
        if (!site.access().may(Operation.IMPORT, resource)) {
            return Optional.empty();
        }
        String name = Messages.text("transfer.import.link");
        Anchor link = Markup.linkButton(
                "menu-button", Links.importInto(resource), Markup.icon("upload"), Markup.span("name", name));
        link.setAriaLabel(name);
        return Optional.of(link);
    }

    private Optional<Anchor> addButton() {
        if (!site.access().may(Operation.ADD, resource)) {
            return Optional.empty();
        }
        Text text = new Text(Messages.text("list.add", Messages.inSentence(resource.label())));
        return Optional.of(Markup.linkButton("primary", Links.add(resource, query), Markup.icon("plus"), text));
    }
}
