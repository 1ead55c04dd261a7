package dev.inlay.autoconfigure;

import com.vaadin.flow.server.InitParameters;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.database.HostDatabase;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.read.ReadSessions;
import dev.inlay.read.Reader;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.registry.Registry;
import dev.inlay.transfer.Transfers;
import dev.inlay.ui.Site;
import dev.inlay.ui.Widgets;
import dev.inlay.ui.page.Extensions;
import dev.inlay.ui.server.Brand;
import dev.inlay.ui.server.InlayServlet;
import dev.inlay.ui.server.ScreenStates;
import dev.inlay.ui.server.SiteRequests;
import dev.inlay.vaadin.SitePage;
import dev.inlay.vaadin.SitePanel;
import dev.inlay.vaadin.ValueWidget;
import dev.inlay.write.Writer;
import jakarta.servlet.Filter;
import java.time.Clock;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWarDeployment;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;

/**
 * The screens and their security. It comes last, because Boot's default security chains back off once any chain exists,
 * and a host that relies on one must keep it.
 */
@AutoConfiguration(after = InlayAutoConfiguration.class)
@AutoConfigureOrder(Ordered.LOWEST_PRECEDENCE)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnBean(Registry.class)
@Import(SignInConfiguration.class)
public final class InlayWebAutoConfiguration {

    /** The servlet is registered before JPA has started, so it gets the site only when it is first needed. */
    @Bean
    SiteRequests inlayRequests(
            InlayProperties properties, ObjectProvider<Site> site, ApplicationContext messages, ScreenStates states) {
        return new SiteRequests(site::getObject, messages, new Brand(properties.logo(), properties.accent()), states);
    }

    @Bean
    @ConditionalOnMissingBean(name = "inlayServlet")
    ServletRegistrationBean<InlayServlet> inlayServlet(InlayProperties properties, SiteRequests requests) {
        var registration = new ServletRegistrationBean<>(new InlayServlet(requests), properties.path() + "/*");
        registration.setName(InlayServlet.NAME);
        registration.setLoadOnStartup(1);
        return registration;
    }

    @Bean
    ClassWarmUp inlayWarmUp() {
        return new ClassWarmUp();
    }

    /** In a WAR the container starts Vaadin's listeners, which would put a servlet over all of the host's URLs. */
    @Bean
    @ConditionalOnWarDeployment
    ServletContextInitializer inlayWithoutVaadinAtTheRoot() {
        return container -> container.setInitParameter(InitParameters.DISABLE_AUTOMATIC_SERVLET_REGISTRATION, "true");
    }

    @Bean
    @ConditionalOnMissingBean
    ScreenStates inlayScreenStates() {
        return new ScreenStates(InstantSource.system());
    }

    /** After Spring Session's filter, which supplies the session, and before Spring Security's, which may end it. */
    @Bean
    FilterRegistrationBean<Filter> inlayScreenStatesFilter(InlayProperties properties, ScreenStates states) {
        var registration = new FilterRegistrationBean<Filter>(states::watch);
        registration.addUrlPatterns(properties.path() + "/*");
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 101);
        return registration;
    }

    @Bean
    FilterRegistrationBean<PlainAddresses> inlayPlainAddresses(InlayProperties properties) {
        var registration = new FilterRegistrationBean<>(new PlainAddresses());
        registration.addUrlPatterns(properties.path() + "/*");
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE + 100);
        return registration;
    }

    @Bean
    @Conditional(Writable.class)
    DraftStore inlayDrafts(HostDatabase database, Registry registry, DatabaseGate gate, ObjectProvider<Clock> clock) {
        return new DraftStore(
                new ReadSessions(database, registry, gate),
                UserDirectory::identity,
                clock.getIfUnique(Clock::systemUTC));
    }

    @Bean
    @ConditionalOnMissingBean
    Site inlaySite(
            InlayProperties properties,
            Registry registry,
            Reader reader,
            Writer writer,
            Transfers transfers,
            UserDirectory directory,
            Preferences preferences,
            List<ValueWidget<?>> widgets,
            Map<String, SitePage> pages,
            Map<String, SitePanel> panels,
            ApplicationContext beans,
            Optional<RoleStore> roles,
            Optional<PersonalTokens> tokens,
            Optional<DraftStore> drafts) {
        return new Site(
                properties.title(),
                registry,
                reader,
                writer,
                transfers,
                directory,
                preferences,
                new Widgets(widgets),
                Extensions.of(registry, pages, panels, beans.getAutowireCapableBeanFactory()),
                roles,
                tokens,
                drafts);
    }
}
