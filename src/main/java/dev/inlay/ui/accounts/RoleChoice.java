package dev.inlay.ui.accounts;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import dev.inlay.accounts.AccountRefusedException;
import dev.inlay.accounts.AccountRules;
import dev.inlay.accounts.roles.StoredRole;
import dev.inlay.registry.access.DeclaredRoles;
import dev.inlay.text.Messages;
import dev.inlay.ui.Markup;
import dev.inlay.ui.Site;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A checkbox for each known role, with what it allows, a field for one that no declaration names, and the attributes that the ticked ones compare. */
final class RoleChoice extends Section {

    private final RoleRights rights;
    private final Map<String, Checkbox> boxes = new LinkedHashMap<>();
    private final Div list = Markup.div("roles");
    private final TextField other = AccountScreenParts.editor(new TextField(Messages.text("accounts.role.other")));
    private final Div adding =
            Markup.div("other-role", other, Markup.button(Messages.text("accounts.role.add"), this::takeTyped));
    private final Span unsaved = Markup.span("help", Messages.text("accounts.unsaved"));
    private final Map<String, StoredRole> made = new LinkedHashMap<>();
    private final AttributeFields attributes;
    private Set<String> stored;

    RoleChoice(Site site, List<String> inUse, List<String> held, Map<String, String> values) {
        super(Messages.text("accounts.roles"), Messages.text("accounts.roles.help"));
        DeclaredRoles roles = new DeclaredRoles(site.registry());
        this.rights = new RoleRights(roles, site.extensions());
        this.stored = Set.copyOf(held);
        if (site.mayEditRoles()) {
            site.roleAdministration().list().forEach(role -> made.put(role.marked(), role));
        }
        this.attributes = new AttributeFields(
                site,
                made.values().stream().map(role -> role.rights().definition()).toList(),
                values,
                this::markUnsaved);
        roles.declared().forEach(this::box);
        made.keySet().forEach(this::box);
        Stream.concat(site.extensions().roles().sorted(), inUse.stream()).forEach(this::box);
        held.forEach(role -> box(role).setValue(true));

        AccountScreenParts.onEnter(this::takeTyped, other);
        add(list, attributes, adding);
        markUnsaved();
    }

    AttributeFields attributes() {
        return attributes;
    }

    Set<String> chosen() {
        return boxes.keySet().stream().filter(role -> box(role).getValue()).collect(Collectors.toSet());
    }

    void offer(Button save) {
        add(AccountScreenParts.buttons(save, unsaved));
    }

    void lock(String reason) {
        boxes.values().forEach(box -> box.setReadOnly(true));
        attributes.lock();
        replace(adding, new Paragraph(reason));
    }

    /** Shows the roles that are stored now, with the user's own unsaved ticks on top. */
    void rebase(List<String> now, Map<String, String> values) {
        attributes.rebase(values);
        Set<String> before = stored;
        stored = Set.copyOf(now);
        before.stream()
                .filter(role -> !stored.contains(role))
                .forEach(role -> box(role).setValue(false));
        now.stream()
                .filter(role -> !before.contains(role))
                .forEach(role -> box(role).setValue(true));
        markUnsaved();
    }

    /** Ticks the role that is typed into the field, if any. Returns false if that is no name for a role. */
    boolean takeTyped() {
        String typed = other.getValue().strip();
        other.setInvalid(false);
        if (typed.isEmpty()) {
            return true;
        }
        try {
            AccountRules.checkRole(typed);
        } catch (AccountRefusedException refused) {
            RefusalBox.showAt(other, String.valueOf(refused.getMessage()));
            return false;
        }
        // Roles depend on case, and "sales" beside "SALES" would silently allow nothing.
        String role = boxes.containsKey(typed)
                ? typed
                : boxes.keySet().stream()
                        .filter(known -> StoredRole.label(known).equalsIgnoreCase(typed))
                        .findFirst()
                        .orElse(typed);
        box(role).setValue(true);
        other.clear();
        return true;
    }

    private Checkbox box(String role) {
        return boxes.computeIfAbsent(role, name -> {
            Checkbox box = Markup.styled("editor", new Checkbox(StoredRole.label(name)));
            box.setHelperComponent(
                    Optional.ofNullable(made.get(name)).map(rights::describe).orElseGet(() -> rights.describe(name)));
            box.addValueChangeListener(tick -> markUnsaved());
            list.add(box);
            return box;
        });
    }

    private void markUnsaved() {
        Set<String> chosen = chosen();
        attributes.showFor(made.values().stream()
                .filter(role -> chosen.contains(role.marked()))
                .map(role -> role.rights().definition())
                .toList());
        unsaved.setVisible(!chosen.equals(stored) || attributes.isEdited());
    }
}
