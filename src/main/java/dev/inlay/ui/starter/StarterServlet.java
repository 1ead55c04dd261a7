package dev.inlay.ui.starter;

import com.vaadin.flow.function.DeploymentConfiguration;
import com.vaadin.flow.server.ServiceException;
import com.vaadin.flow.server.StaticFileHandler;
import com.vaadin.flow.server.VaadinService;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.spring.SpringServlet;
import dev.inlay.ui.server.OpenTabs;
import dev.inlay.ui.server.SiteRequests;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Properties;
import org.springframework.context.ApplicationContext;

/** The starter's servlet, with Inlay's screens and files. */
final class StarterServlet extends SpringServlet {

    private final SiteRequests requests;

    StarterServlet(ApplicationContext context, SiteRequests requests) {
        super(context, false);
        this.requests = requests;
    }

    @Override
    protected DeploymentConfiguration createDeploymentConfiguration(Properties settings) {
        return super.createDeploymentConfiguration(OpenTabs.withoutHeartbeats(settings));
    }

    @Override
    protected VaadinServletService createServletService(DeploymentConfiguration configuration) throws ServiceException {
        return requests.startService(this, configuration);
    }

    /** All files are served before a request gets here. */
    @Override
    protected StaticFileHandler createStaticFileHandler(VaadinService service) {
        return (request, response) -> false;
    }

    @Override
    protected void service(HttpServletRequest request, HttpServletResponse response)
            throws ServletException, IOException {
        requests.serve(request, response, (screen, same) -> super.service((HttpServletRequest) screen, response));
    }
}
