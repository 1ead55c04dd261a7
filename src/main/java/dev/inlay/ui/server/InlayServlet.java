package dev.inlay.ui.server;

import com.vaadin.flow.function.DeploymentConfiguration;
import com.vaadin.flow.server.ServiceException;
import com.vaadin.flow.server.StaticFileHandler;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServlet;
import com.vaadin.flow.server.VaadinServletService;
import dev.inlay.read.DatabaseUnavailableException;
import dev.inlay.read.InvalidQueryException;
import dev.inlay.ui.Links;
import dev.inlay.ui.Regional;
import dev.inlay.ui.Site;
import dev.inlay.ui.transfer.Pickups;
import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;

/** Answers everything under the prefix: plain pages and files itself, and the screens through Vaadin. */
public final class InlayServlet extends VaadinServlet {

    private final Supplier<Site> site;
    private final MessageSource messages;
    private final Assets assets;

    public InlayServlet(Supplier<Site> site, MessageSource messages, Brand brand) {
        this.assets = new Assets(brand);
        this.messages = messages;
        this.site = site;
    }

    /** The paths below the prefix that need no sign-in. */
    public static List<String> publicPaths() {
        return Stream.concat(Stream.of("/" + Links.LOGIN), Assets.paths().map(path -> path + "**"))
                .toList();
    }

    @Override
    public void init(ServletConfig config) throws ServletException {
        PrebuiltBundle.install(config.getServletContext());
        super.init(config);
    }

    @Override
    protected VaadinServletService createServletService(DeploymentConfiguration configuration) throws ServiceException {
        VaadinServletService service = new InlayService(this, configuration, site);
        service.init();
        return service;
    }

    /** Vaadin's own handler would also hand out the host's static files. */
    @Override
    protected StaticFileHandler createStaticFileHandler(VaadinService service) {
        return (request, response) -> false;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        String path = Objects.requireNonNullElse(request.getPathInfo(), "");
        if (assets.serve(path, request, response)) {
            return;
        }
        LocaleContext before = LocaleContextHolder.getLocaleContext();
        LocaleContextHolder.setLocaleContext(Regional.refreshed(request, site).language(request, messages));
        try {
            serve(path, request, response);
        } finally {
            LocaleContextHolder.setLocaleContext(before);
        }
    }

    private void serve(String path, HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        if (path.equals("/" + Links.LOGIN)) {
            new LoginPage(site.get().title()).serve(request, response);
        } else if (Stream.of(Links.PART, Links.FILE, Pickups.PATH).anyMatch(start -> path.startsWith("/" + start))) {
            serveData(path.substring(1), request, response);
        } else {
            super.service(request, response);
        }
    }

    private void serveData(String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        try {
            if (path.startsWith(Links.PART)) {
                new Parts(site.get()).serve(path.substring(Links.PART.length()), request, response);
            } else if (path.startsWith(Pickups.PATH)) {
                Pickups.serve(site.get(), path.substring(Pickups.PATH.length()), request, response);
            } else {
                new Downloads(site.get()).serve(path.substring(Links.FILE.length()), request, response);
            }
        } catch (Site.SignedOutException e) {
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        } catch (InvalidQueryException e) {
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
        } catch (RuntimeException e) {
            String message =
                    DatabaseUnavailableException.reason(e).orElseThrow(() -> e).message();
            response.setStatus(HttpServletResponse.SC_SERVICE_UNAVAILABLE);
            response.setContentType("text/plain;charset=UTF-8");
            response.getOutputStream().write(message.getBytes(StandardCharsets.UTF_8));
        }
    }
}
