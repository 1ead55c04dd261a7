package dev.inlay.ui;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinServletRequest;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleAdministration;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.database.Tenant;
import dev.inlay.draft.Drafts;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.registry.Resource;
import dev.inlay.registry.access.Access;
import dev.inlay.text.Messages;
import dev.inlay.transfer.Transfers;
import dev.inlay.ui.page.Extensions;
import dev.inlay.write.Writer;
import jakarta.servlet.http.HttpServletRequest;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.security.core.Authentication;

/** All that screens work with. They ask it for the user at each action, and never keep one. */
public record Site(
        String title,
        Registry registry,
        Reader reader,
        Writer writer,
        Transfers transfers,
        UserDirectory directory,
        Preferences preferences,
        Widgets widgets,
        Extensions extensions,
        Optional<RoleStore> roles,
        Optional<PersonalTokens> tokens,
        Optional<DraftStore> draftStore) {

    /** The person at this screen is no longer a user: they were disabled or removed after they signed in. */
    public static final class SignedOutException extends RuntimeException {
        private SignedOutException() {
            super(null, null, false, false);
        }
    }

    /** The user has changed to another tenant, as in a second tab, since this screen was opened. */
    static final class OtherTenantException extends RuntimeException {
        private OtherTenantException() {
            super(Messages.text("site.otherTenant"), null, false, false);
        }
    }

    /** What this tab keeps of some type from one screen to the next. */
    public static <T> T inTab(Class<T> type, Supplier<T> first) {
        UI tab = UI.getCurrentOrThrow();
        if (ComponentUtil.getData(tab, type) == null) {
            ComponentUtil.setData(tab, type, first.get());
        }
        return ComponentUtil.getData(tab, type);
    }

    /** The user as they are now. They are looked up once for each request that needs them. */
    public User user() {
        // What a tab shows, and what was typed into it, is for the tenant that it was opened in.
        requireTenant(inTab(Tenant.class, reader::tenant));
        return user(VaadinServletRequest.getCurrent());
    }

    public User user(HttpServletRequest request) {
        if (request.getAttribute(User.class.getName()) instanceof User known) {
            return known;
        }
        Authentication signIn = request.getUserPrincipal() instanceof Authentication given ? given : null;
        User user = directory.current(signIn).orElseThrow(SignedOutException::new);
        request.setAttribute(User.class.getName(), user);
        return user;
    }

    void requireTenant(Tenant expected) {
        if (!reader.tenant().equals(expected)) {
            throw new OtherTenantException();
        }
    }

    public Access access() {
        return registry.access(user());
    }

    /** Whether the site has stored roles, and the user is one of those who make them. */
    public boolean mayEditRoles() {
        return roles.isPresent() && RoleStore.mayAdminister(directory, user());
    }

    /** For the user as they are at this action, who {@linkplain #mayEditRoles must be allowed to}. */
    public RoleAdministration roleAdministration() {
        return roles.orElseThrow().administration(directory, user());
    }

    public Drafts drafts() {
        return new Drafts(reader, access());
    }

    /** The resource with this name, if the user may view it. */
    public Optional<Resource> resource(String name) {
        return registry.resource(name).filter(resource -> access().may(Operation.VIEW, resource));
    }

    /** The zone that the user has chosen, or else that of their browser. */
    public ZoneId zone() {
        return RegionalSettings.of(VaadinServletRequest.getCurrent())
                .zoneOr(UI.getCurrentOrThrow()
                        .getPage()
                        .getExtendedClientDetails()
                        .getTimeZoneId());
    }

    /** The same for a request beside Vaadin's, in which the script or the link names the browser's zone. */
    public ZoneId zone(HttpServletRequest request) {
        String byScript = request.getHeader("Inlay-Zone");
        return RegionalSettings.of(request).zoneOr(byScript != null ? byScript : request.getParameter(Links.ZONE));
    }
}
