package dev.inlay.ui.roles;

import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.DescriptionList;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeTable;
import com.vaadin.flow.component.html.NativeTableBody;
import com.vaadin.flow.component.html.NativeTableCell;
import com.vaadin.flow.component.html.NativeTableHeader;
import com.vaadin.flow.component.html.NativeTableHeaderCell;
import com.vaadin.flow.component.html.NativeTableRow;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.Operation;
import dev.inlay.accounts.Account;
import dev.inlay.accounts.Administration;
import dev.inlay.accounts.roles.RolePreview;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.read.Row;
import dev.inlay.read.Slice;
import dev.inlay.registry.Resource;
import dev.inlay.registry.role.RoleDefinition;
import dev.inlay.text.Formats;
import dev.inlay.text.Messages;
import dev.inlay.ui.Destination;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import dev.inlay.ui.accounts.AccountScreenParts;
import dev.inlay.ui.accounts.AttributeFields;
import dev.inlay.ui.accounts.RoleWords;
import dev.inlay.ui.value.Display;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Shows what a role would give a user, as it is ticked and by itself. It reads only the entity that is chosen. */
final class PreviewDialog extends Dialog {

    private final Site site;
    private final RoleDefinition role;
    private final ComboBox<Account> account =
            Markup.styled("editor", new ComboBox<>(Messages.text("roles.preview.account")));
    private final TextField name = AccountScreenParts.editor(new TextField(Messages.text("accounts.name")));
    private final ComboBox<Resource> entity =
            Markup.styled("editor", new ComboBox<>(Messages.text("roles.preview.entity")));
    private final Div person = Markup.div("preview-user");
    private final Div sight = Markup.div("sight");
    private AttributeFields attributes;

    PreviewDialog(Site site, Optional<StoredRole> stored, RoleDefinition role) {
        this.site = site;
        this.role = role;
        this.attributes = new AttributeFields(site, List.of(role), Map.of(), this::draw);
        addClassName("role-preview");
        setHeaderTitle(Messages.text("roles.preview.title"));
        person.add(site.directory().builtIn() ? account : name, attributes);
        if (site.directory().builtIn()) {
            account.setItemLabelGenerator(Account::name);
            account.setItems(page -> Feedback.fetch(
                    page, slice -> accounts().list(page.getFilter().orElse(""), slice)));
            account.addValueChangeListener(change -> takeAttributes());
        }
        name.addValueChangeListener(change -> draw());
        List<Resource> open = Destination.inOrder(preview().resources());
        entity.setItems(open);
        entity.setItemLabelGenerator(Resource::pluralLabel);
        entity.setVisible(!open.isEmpty());
        stored.flatMap(it -> site.roleAdministration().holders(it, Slice.first(1)).stream()
                        .findFirst())
                .ifPresent(account::setValue);
        open.stream().findFirst().ifPresent(entity::setValue);
        entity.addValueChangeListener(change -> draw());
        String opens = open.isEmpty()
                ? Messages.text("roles.summary.nothing")
                : Messages.text(
                        "roles.preview.opens",
                        open.stream().map(Resource::pluralLabel).collect(Collectors.joining(", ")));
        add(Markup.div(
                "preview-body",
                Markup.span("help", Messages.text("roles.preview.help")),
                person,
                new Div(opens),
                entity,
                sight));
        getFooter().add(Markup.button(Messages.text("roles.preview.close"), this::close));
        draw();
    }

    private Administration accounts() {
        return site.directory().administration(site.user());
    }

    private void takeAttributes() {
        Map<String, String> values =
                account.getOptionalValue().map(accounts()::attributes).orElse(Map.of());
        AttributeFields earlier = attributes;
        attributes = new AttributeFields(site, List.of(role), values, this::draw);
        person.replace(earlier, attributes);
        draw();
    }

    private RolePreview preview() {
        String user = account.getOptionalValue()
                .map(Account::name)
                .orElseGet(() -> name.getValue().strip());
        return site.roleAdministration().preview(site.reader(), role, user, attributes.values());
    }

    private void draw() {
        sight.removeAll();
        entity.getOptionalValue().ifPresent(resource -> {
            try {
                RolePreview preview = preview();
                draw(resource, preview.operations(resource), preview.of(resource));
            } catch (Site.SignedOutException e) {
                throw e;
            } catch (RuntimeException e) {
                sight.add(Markup.div("summary", new Text(Feedback.explain(e))));
            }
        });
    }

    private void draw(Resource resource, List<Operation> operations, RolePreview.Sight seen) {
        DescriptionList facts = new DescriptionList();
        fact(facts, Messages.text("roles.preview.may"), RoleWords.operations(operations));
        fact(facts, Messages.text("roles.preview.edits"), fields(seen, true));
        fact(facts, Messages.text("roles.preview.reads"), fields(seen, false));
        fact(
                facts,
                Messages.text("roles.preview.rows"),
                Messages.text("roles.preview.count", Formats.number(seen.count()), Formats.number(seen.all())));
        sight.add(facts);
        if (!seen.rows().isEmpty()) {
            Div scroller = Markup.role("region", resource.pluralLabel(), Markup.div("preview-rows", table(seen)));
            scroller.getElement().setAttribute("tabindex", "0");
            sight.add(scroller);
        }
    }

    private NativeTable table(RolePreview.Sight seen) {
        Display display = Display.of(site);
        NativeTable table = new NativeTable();
        NativeTableRow head = new NativeTableRow();
        seen.columns().forEach(column -> head.add(new NativeTableHeaderCell(column.label())));
        table.add(new NativeTableHeader(head));
        NativeTableBody body = new NativeTableBody();
        for (Row row : seen.rows()) {
            NativeTableRow line = new NativeTableRow();
            seen.columns()
                    .forEach(column -> line.add(new NativeTableCell(
                            display.show(column, row.value(column.name())).text())));
            body.add(seen.columns().isEmpty() ? new NativeTableRow(new NativeTableCell(row.label())) : line);
        }
        table.add(body);
        return table;
    }

    private static String fields(RolePreview.Sight seen, boolean editable) {
        return seen.fields().entrySet().stream()
                .filter(field -> field.getValue() == editable)
                .map(Map.Entry::getKey)
                .collect(Collectors.joining(", "));
    }

    private static void fact(DescriptionList facts, String term, String text) {
        if (!text.isEmpty()) {
            facts.add(new DescriptionList.Term(term), new DescriptionList.Description(text));
        }
    }
}
