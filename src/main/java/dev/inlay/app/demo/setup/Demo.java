package dev.inlay.app.demo.setup;

import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.app.demo.Book;
import dev.inlay.app.demo.CatalogueAdmin;
import dev.inlay.app.demo.ColourFormat;
import dev.inlay.app.demo.ColourWidget;
import dev.inlay.app.demo.DemoMessages;
import dev.inlay.app.demo.MonthEnd;
import dev.inlay.app.demo.Paperwork;
import dev.inlay.app.demo.SalesAdmin;
import dev.inlay.app.demo.SupplyWidget;
import dev.inlay.app.demo.pages.DemoPages;
import dev.inlay.autoconfigure.InlayProperties;
import dev.inlay.autoconfigure.Writable;
import dev.inlay.read.Reader;
import dev.inlay.registry.Registry;
import dev.inlay.write.Writer;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.hibernate.cfg.SchemaToolingSettings;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.hibernate.autoconfigure.HibernatePropertiesCustomizer;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.ResourceLoader;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypesScanner;

/** All that {@code inlay.demo=true} adds to the site. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnBooleanProperty("inlay.demo")
@Import({
    SalesAdmin.class,
    MonthEnd.class,
    Paperwork.class,
    CatalogueAdmin.class,
    DemoPages.class,
    DemoMessages.class,
    ColourFormat.class,
    ColourWidget.class,
    SupplyWidget.class
})
public final class Demo {

    /** Hibernate waits for this bean and Inlay's own tables wait for Hibernate, so a refusal leaves no trace. */
    @Bean
    PersistenceManagedTypes demoEntities(DataSource dataSource, ResourceLoader resources, InlayProperties inlay)
            throws SQLException {
        if (inlay.readOnly()) {
            DemoSchema.require(dataSource);
        } else {
            DemoSchema.install(dataSource);
        }
        return new PersistenceManagedTypesScanner(resources).scan(Book.class.getPackageName());
    }

    @Bean
    HibernatePropertiesCustomizer validateDemoSchema() {
        return properties -> properties.put(SchemaToolingSettings.HBM2DDL_AUTO, "validate");
    }

    @Bean(initMethod = "seedOnce")
    @Conditional(Writable.class)
    DemoData demoData(DataSource dataSource, DemoUsers users) {
        return new DemoData(dataSource, users);
    }

    /** A request is made by the write path, which is there only after the tables. The site is open by then. */
    @Bean
    @Conditional(Writable.class)
    ApplicationListener<ApplicationReadyEvent> demoRequest(
            DemoData data, Registry registry, Reader reader, Writer writer, UserDirectory directory) {
        return ready -> {
            if (data.isFresh() && directory.hasAccounts()) {
                new RequestSeed(registry, reader, writer, directory).insert();
            }
        };
    }
}
