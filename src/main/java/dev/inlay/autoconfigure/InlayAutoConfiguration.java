package dev.inlay.autoconfigure;

import dev.inlay.Action.Command;
import dev.inlay.Admin;
import dev.inlay.Inlay;
import dev.inlay.ValueFormat;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Preferences;
import dev.inlay.accounts.caller.DirectoryAskers;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.accounts.roles.RoleStore;
import dev.inlay.database.HostDatabase;
import dev.inlay.database.InlayTables;
import dev.inlay.database.Tenants;
import dev.inlay.declaration.DeclaredPage;
import dev.inlay.declaration.DeclaredPanel;
import dev.inlay.javaapi.JavaApi;
import dev.inlay.model.Model;
import dev.inlay.model.value.ValueType;
import dev.inlay.model.value.ValueTypes;
import dev.inlay.read.Reader;
import dev.inlay.read.limit.DatabaseGate;
import dev.inlay.registry.FieldOrder;
import dev.inlay.registry.Registry;
import dev.inlay.security.HostUsers;
import dev.inlay.transfer.Transfers;
import dev.inlay.transfer.file.FileLimits;
import dev.inlay.ui.MenuIcons;
import dev.inlay.vaadin.SitePage;
import dev.inlay.vaadin.SitePanel;
import dev.inlay.vaadin.ValueWidget;
import dev.inlay.write.Writer;
import dev.inlay.write.approval.ApprovalHost;
import jakarta.persistence.EntityManagerFactory;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.metadata.CompositeDataSourcePoolMetadataProvider;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Lazy;

/** The model, the declarations, and the read and write paths. */
@AutoConfiguration(after = {HibernateJpaAutoConfiguration.class, ValidationAutoConfiguration.class})
@ConditionalOnBooleanProperty(name = "inlay.enabled", matchIfMissing = true)
@ConditionalOnBean(EntityManagerFactory.class)
@EnableConfigurationProperties(InlayProperties.class)
public final class InlayAutoConfiguration {

    /** Takes the entity manager factory, and so comes after the host's migrations and Hibernate's own schema tools. */
    @Bean
    @DependsOnDatabaseInitialization
    HostPersistence inlayPersistence(ListableBeanFactory beans, ObjectProvider<Admin<?>> admins) {
        return HostPersistence.find(beans, admins);
    }

    @Bean
    Tenants inlayTenants(HostPersistence host) {
        return new Tenants(host.factory(), host.dataSource());
    }

    @Bean
    @ConditionalOnMissingBean
    @Conditional(Writable.class)
    InlayTables inlayTables(HostPersistence host, Tenants tenants) {
        return new InlayTables(host.factory(), tenants);
    }

    @Bean
    HostDatabase inlayDatabase(HostPersistence host, Tenants tenants, Optional<InlayTables> tables) {
        return new HostDatabase(host.factory(), host.transactions(), tenants, tables, false);
    }

    /** Lazy, because a registry that replaces the one below brings a model of its own. */
    @Bean
    @Lazy
    Model inlayModel(HostPersistence host, List<ValueFormat<?>> formats, ObjectProvider<ValueWidget<?>> widgets) {
        return new Model(
                host.factory(),
                formats.stream().map(InlayAutoConfiguration::valueType).toList(),
                type -> widgets.stream().anyMatch(widget -> widget.type().equals(type)));
    }

    @Bean
    @ConditionalOnMissingBean
    Registry inlayRegistry(
            Model model,
            Map<String, Admin<?>> admins,
            Map<String, Command> commands,
            InlayProperties properties,
            ObjectProvider<Clock> clock) {
        FieldOrder order =
                new FieldOrder(properties.fields().first(), properties.fields().last());
        return new Registry(
                model,
                admins,
                commands,
                order,
                properties.readOnly(),
                clock.getIfUnique(Clock::systemDefaultZone),
                "Bean",
                MenuIcons.names());
    }

    @Bean
    @ConditionalOnMissingBean
    DatabaseGate inlayGate(
            InlayProperties properties,
            Tenants tenants,
            List<DataSourcePoolMetadataProvider> pools,
            ObjectProvider<DatabaseGate.Tally> tally) {
        int pool = Optional.ofNullable(
                        new CompositeDataSourcePoolMetadataProvider(pools).getDataSourcePoolMetadata(tenants.home()))
                .map(DataSourcePoolMetadata::getMax)
                .filter(size -> size > 0)
                .orElse(InlayProperties.Database.USUAL_POOL);
        InlayProperties.Database database = properties.database();
        return new DatabaseGate(
                database.timeout(),
                pool,
                database.connectionsPerUserOf(pool),
                tally.getIfUnique(() -> DatabaseGate.Tally.NONE));
    }

    @Bean
    @ConditionalOnMissingBean
    Reader inlayReader(HostDatabase database, Registry registry, DatabaseGate gate) {
        return new Reader(database, registry, gate);
    }

    @Bean
    @ConditionalOnMissingBean
    Writer inlayWriter(
            HostDatabase database,
            ObjectProvider<ValidatorFactory> validators,
            Registry registry,
            DatabaseGate gate,
            ObjectProvider<Clock> clock,
            ObjectProvider<UserDirectory> directory,
            ApplicationEventPublisher events) {
        return new Writer(
                database,
                validators.getIfUnique(jakarta.validation.Validation::buildDefaultValidatorFactory),
                registry,
                clock.getIfUnique(Clock::systemUTC),
                gate,
                new ApprovalHost(new DirectoryAskers(() -> Optional.ofNullable(directory.getIfUnique())), events));
    }

    /** The paths are looked up at the first call, as the declarations that they need may have hooks that need this bean. */
    @Bean
    @ConditionalOnMissingBean
    Inlay inlayJavaApi(ConfigurableListableBeanFactory beans) {
        return JavaApi.of(beans, () -> HostUsers.roleNames(beans));
    }

    @Bean
    @ConditionalOnMissingBean
    Transfers inlayTransfers(Registry registry, Reader reader, Writer writer, InlayProperties properties) {
        InlayProperties.Imports most = properties.imports();
        return new Transfers(
                registry,
                reader,
                writer,
                new FileLimits(
                        most.maxFileSize().toBytes(),
                        most.maxRows(),
                        most.maxUnpackedSize().toBytes()));
    }

    @Bean
    @ConditionalOnMissingBean
    @Conditional(Writable.class)
    Accounts inlayAccounts(InlayTables tables, ObjectProvider<Clock> clock) {
        return new Accounts(tables.dataSource(), clock.getIfUnique(Clock::systemUTC));
    }

    /** None where they are off. It is never lazy, since the registry knows of no stored role until it is made. */
    @Bean
    @Lazy(false)
    @Conditional(Writable.class)
    @Nullable
    RoleStore inlayRoles(InlayProperties properties, ListableBeanFactory beans) {
        if (!properties.storedRoles()) {
            return null;
        }
        Stream<String> ofPages = Stream.concat(
                beans.getBeanProvider(SitePage.class).stream()
                        .flatMap(page -> page instanceof DeclaredPage it ? it.roles().stream() : Stream.empty()),
                beans.getBeanProvider(SitePanel.class).stream()
                        .flatMap(panel -> panel instanceof DeclaredPanel it ? it.roles().stream() : Stream.empty()));
        return RoleStore.open(
                beans.getBean(Registry.class),
                beans.getBean(Accounts.class),
                beans.getBean(Tenants.class)::current,
                ofPages);
    }

    @Bean
    @ConditionalOnMissingBean
    Preferences inlayPreferences(HostPersistence host, Tenants tenants, Optional<InlayTables> tables) {
        return tables.map(own -> Preferences.in(host.dataSource(), own::prepareForTenant))
                .orElseGet(() -> Preferences.inMemory(tenants::current));
    }

    private static <T> ValueType valueType(ValueFormat<T> format) {
        return ValueTypes.custom(format.type(), format::format, format::parse);
    }
}
