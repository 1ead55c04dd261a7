package dev.inlay.ui.server;

import static org.springframework.security.web.context.HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;

import com.vaadin.flow.di.Lookup;
import com.vaadin.flow.di.LookupInitializer;
import com.vaadin.flow.di.ResourceProvider;
import com.vaadin.flow.function.DeploymentConfiguration;
import com.vaadin.flow.server.DefaultDeploymentConfiguration;
import com.vaadin.flow.server.ServiceException;
import com.vaadin.flow.server.StaticFileHandler;
import com.vaadin.flow.server.VaadinContext;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServlet;
import com.vaadin.flow.server.VaadinServletContext;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.WrappedHttpSession;
import com.vaadin.flow.server.WrappedSession;
import com.vaadin.flow.server.startup.ApplicationConfiguration;
import com.vaadin.flow.server.startup.DefaultApplicationConfigurationFactory;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Starts Vaadin without its starter, and takes over nothing that a host has set up for a Vaadin of its own. */
final class IsolatedVaadinServlet extends VaadinServlet {

    private final SiteRequests requests;

    IsolatedVaadinServlet(SiteRequests requests) {
        this.requests = requests;
    }

    /** Does what Vaadin's container initialiser would, which never sees this servlet's context. */
    @Override
    public void init(ServletConfig config) throws ServletException {
        VaadinContext context = new VaadinServletContext(config.getServletContext());
        Lookup bundle = Lookup.of(PrebuiltBundle.resources(), ResourceProvider.class);
        new LookupInitializer()
                .initialize(
                        context,
                        new HashMap<>(),
                        defaults -> context.setAttribute(Lookup.class, Lookup.compose(bundle, defaults)));
        context.setAttribute(ApplicationConfiguration.class, new BundleSettings().create(context));
        super.init(config);
    }

    @Override
    protected DeploymentConfiguration createDeploymentConfiguration(Properties parameters) {
        var settings = ApplicationConfiguration.get(new VaadinServletContext(getServletContext()));
        return new DefaultDeploymentConfiguration(settings, getClass(), OpenTabs.withoutHeartbeats(parameters)) {
            @Override
            protected @Nullable String getSystemProperty(String name) {
                return null;
            }
        };
    }

    @Override
    protected VaadinServletService createServletService(DeploymentConfiguration configuration) throws ServiceException {
        return requests.startService(this, configuration);
    }

    /** Vaadin's own handler would also hand out the host's static files. */
    @Override
    protected StaticFileHandler createStaticFileHandler(VaadinService service) {
        return (request, response) -> false;
    }

    @Override
    protected VaadinServletRequest createVaadinRequest(HttpServletRequest request) {
        return new VaadinServletRequest(request, getService()) {
            @Override
            public @Nullable WrappedSession getWrappedSession(boolean create) {
                HttpSession session = getSession(create);
                return session == null ? null : new SessionWithoutHostsSignIn(session);
            }
        };
    }

    /** With Vaadin's starter, {@code SecurityContextHolder} prefers this attribute to the user of the request. */
    private static final class SessionWithoutHostsSignIn extends WrappedHttpSession {
        SessionWithoutHostsSignIn(HttpSession session) {
            super(session);
        }

        @Override
        public @Nullable Object getAttribute(String name) {
            return name.equals(SPRING_SECURITY_CONTEXT_KEY) ? null : super.getAttribute(name);
        }
    }

    /** The settings that come with the bundle. The {@code vaadin.*} system properties are meant for the host's Vaadin. */
    private static final class BundleSettings extends DefaultApplicationConfigurationFactory {
        @Override
        protected ApplicationConfigurationImpl doCreate(VaadinContext context, Map<String, String> settings) {
            return new ApplicationConfigurationImpl(context, settings) {
                @Override
                protected @Nullable String getSystemProperty(String name) {
                    return null;
                }
            };
        }
    }
}
