package dev.inlay.ui.server;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.di.DefaultInstantiator;
import com.vaadin.flow.di.Instantiator;
import com.vaadin.flow.function.DeploymentConfiguration;
import com.vaadin.flow.i18n.I18NProvider;
import com.vaadin.flow.server.ErrorEvent;
import com.vaadin.flow.server.RouteRegistry;
import com.vaadin.flow.server.ServiceException;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServiceInitListener;
import com.vaadin.flow.server.VaadinServlet;
import com.vaadin.flow.server.VaadinServletResponse;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.auth.DefaultMenuAccessControl;
import com.vaadin.flow.server.auth.MenuAccessControl;
import com.vaadin.flow.server.communication.IndexHtmlResponse;
import com.vaadin.flow.server.startup.ApplicationRouteRegistry;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import dev.inlay.ui.Feedback;
import dev.inlay.ui.Links;
import dev.inlay.ui.NotFoundScreen;
import dev.inlay.ui.Screen;
import dev.inlay.ui.Shell;
import dev.inlay.ui.Site;
import dev.inlay.ui.VaadinTexts;
import dev.inlay.ui.accounts.AccountScreen;
import dev.inlay.ui.accounts.NewUserScreen;
import dev.inlay.ui.accounts.UserChangesScreen;
import dev.inlay.ui.accounts.UserScreen;
import dev.inlay.ui.accounts.UsersScreen;
import dev.inlay.ui.approval.InboxScreen;
import dev.inlay.ui.approval.RequestScreen;
import dev.inlay.ui.form.RecordScreen;
import dev.inlay.ui.history.HistoryScreen;
import dev.inlay.ui.history.RecordHistoryScreen;
import dev.inlay.ui.home.HomeScreen;
import dev.inlay.ui.list.ListScreen;
import dev.inlay.ui.page.ExtensionGuard;
import dev.inlay.ui.page.PageScreen;
import dev.inlay.ui.roles.RoleScreen;
import dev.inlay.ui.roles.RolesScreen;
import dev.inlay.ui.transfer.ImportScreen;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Vaadin's service for the site: its routes, how screens are made, and what happens when one fails. */
final class InlayService extends VaadinServletService {

    private record Route(String path, Class<? extends Screen> type, Function<Site, Screen> screen) {}

    private static final String LIST = ":" + Links.RESOURCE;
    private static final String RECORD = LIST + "/:" + Links.KEY;

    private static final List<Route> ROUTES = List.of(
            new Route("", HomeScreen.class, HomeScreen::new),
            new Route(Links.ACCOUNT, AccountScreen.class, AccountScreen::new),
            new Route(Links.USERS, UsersScreen.class, UsersScreen::new),
            new Route(Links.ADD_USER, NewUserScreen.class, NewUserScreen::new),
            new Route(Links.USER_CHANGES, UserChangesScreen.class, UserChangesScreen::new),
            new Route(Links.USERS + "/:" + Links.KEY, UserScreen.class, UserScreen::new),
            new Route(Links.ROLES, RolesScreen.class, RolesScreen::new),
            new Route(Links.ROLES + "/:" + Links.KEY, RoleScreen.class, RoleScreen::new),
            new Route(Links.PAGE + ":" + Links.KEY, PageScreen.class, PageScreen::new),
            new Route(Links.APPROVALS, InboxScreen.class, InboxScreen::new),
            new Route(Links.APPROVALS + "/:" + Links.KEY, RequestScreen.class, RequestScreen::new),
            new Route(Links.HISTORY, HistoryScreen.class, HistoryScreen::new),
            new Route(RECORD + "/history", RecordHistoryScreen.class, RecordHistoryScreen::new),
            new Route(LIST, ListScreen.class, ListScreen::new),
            new Route(LIST + "/" + Links.IMPORT, ImportScreen.class, ImportScreen::new),
            new Route(RECORD, RecordScreen.class, RecordScreen::new),
            new Route(RECORD + "/:third/:rest*", NotFoundScreen.class, NotFoundScreen::new));

    private final Supplier<Site> site;

    InlayService(VaadinServlet servlet, DeploymentConfiguration configuration, Supplier<Site> site) {
        super(servlet, configuration);
        this.site = site;
        addSessionInitListener(event -> event.getSession().setErrorHandler(InlayService::handle));
        addUIInitListener(event -> {
            Locale locale = Language.current().locale();
            event.getUI().setLocale(locale.equals(Locale.ROOT) ? Messages.locale() : locale);
            VaadinTexts.translate(event.getUI());
            OpenTabs.closeLeastUsed(event.getUI().getSession());
        });
        setSystemMessagesProvider(request -> VaadinTexts.systemMessages());
    }

    @Override
    public void init() throws ServiceException {
        RouteRegistry routes = ApplicationRouteRegistry.getInstance(getContext());
        ROUTES.forEach(route -> routes.setRoute(route.path(), route.type(), List.of(Shell.class)));
        super.init();
    }

    @Override
    protected Instantiator createInstantiator() {
        Map<Class<?>, Function<Site, Component>> screens = new HashMap<>(Map.of(Shell.class, Shell::new));
        ROUTES.forEach(route -> screens.put(route.type(), route.screen()::apply));
        return new DefaultInstantiator(this) {
            @Override
            public <T> T getOrCreate(Class<T> type) {
                Function<Site, Component> screen = screens.get(type);
                return screen == null ? super.getOrCreate(type) : type.cast(screen.apply(site.get()));
            }

            // Those on the class path are for the host's Vaadin, as are its translations.
            @Override
            public Stream<VaadinServiceInitListener> getServiceInitListeners() {
                return Stream.empty();
            }

            @Override
            public @Nullable I18NProvider getI18NProvider() {
                return null;
            }

            // Vaadin would keep this one in a static field, where a host's Vaadin would find it.
            @Override
            public MenuAccessControl getMenuAccessControl() {
                return new DefaultMenuAccessControl();
            }
        };
    }

    @Override
    public @Nullable UI findUI(VaadinRequest request) {
        UI tab = super.findUI(request);
        if (tab != null) {
            OpenTabs.noteUse(tab);
            ExtensionGuard.beforeRequest(tab);
        }
        return tab;
    }

    @Override
    public void modifyIndexHtmlResponse(IndexHtmlResponse response) {
        Document page = response.getDocument();
        page.title(site.get().title());
        page.select("html").attr("lang", Messages.locale().toLanguageTag());
        page.head().append(Assets.head());
        PagePolicy.forScreens(page, (VaadinServletResponse) response.getVaadinResponse());
    }

    /** Vaadin would link the theme a second time, at the root of the host, if it found it there. */
    @Override
    public boolean isResourceAvailable(String url) {
        return !url.startsWith("/aura/") && super.isResourceAvailable(url);
    }

    /** The screens use no server push, whose framework would start thread pools in the host. */
    @Override
    protected boolean isAtmosphereAvailable() {
        return false;
    }

    private static void handle(ErrorEvent error) {
        UI tab = UI.getCurrent();
        Throwable failure = error.getThrowable();
        if (tab == null) {
            LoggerFactory.getLogger(InlayService.class).warn("A request failed outside any screen", failure);
        } else if (!(failure instanceof Site.SignedOutException)
                && ExtensionGuard.mayHaveCaused(tab, error.getElement())) {
            Feedback.refusal(Feedback.explainInExtension(failure));
        } else {
            Feedback.failure(failure);
        }
    }
}
