package dev.inlay.autoconfigure;

import dev.inlay.Admin;
import dev.inlay.ValueFormat;
import dev.inlay.accounts.Accounts;
import dev.inlay.accounts.Preferences;
import dev.inlay.model.Model;
import dev.inlay.model.ValueType;
import dev.inlay.model.ValueTypes;
import dev.inlay.read.Gate;
import dev.inlay.read.Reader;
import dev.inlay.registry.FieldOrder;
import dev.inlay.registry.Registry;
import dev.inlay.transfer.Transfers;
import dev.inlay.transfer.file.FileLimits;
import dev.inlay.write.Writer;
import jakarta.persistence.EntityManagerFactory;
import jakarta.validation.ValidatorFactory;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.metadata.CompositeDataSourcePoolMetadataProvider;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.transaction.PlatformTransactionManager;

/** The model, the declarations, and the read and write paths. */
@AutoConfiguration(after = {HibernateJpaAutoConfiguration.class, ValidationAutoConfiguration.class})
@ConditionalOnBooleanProperty(name = "inlay.enabled", matchIfMissing = true)
@ConditionalOnSingleCandidate(EntityManagerFactory.class)
@EnableConfigurationProperties(InlayProperties.class)
public final class InlayAutoConfiguration {

    /** Takes the entity manager factory, and so comes after the host's migrations and Hibernate's own schema tools. */
    @Bean
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    @Conditional(Writable.class)
    InlayTables inlayTables(EntityManagerFactory factory, DataSource dataSource) {
        return InlayTables.migrate(factory, dataSource);
    }

    @Bean
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    Registry inlayRegistry(
            EntityManagerFactory factory,
            Map<String, Admin<?>> admins,
            List<ValueFormat<?>> formats,
            InlayProperties properties) {
        FieldOrder order =
                new FieldOrder(properties.fields().first(), properties.fields().last());
        List<ValueType> types =
                formats.stream().map(InlayAutoConfiguration::valueType).toList();
        return new Registry(new Model(factory, types), admins, order, properties.readOnly());
    }

    @Bean
    @ConditionalOnMissingBean
    Gate inlayGate(
            InlayProperties properties,
            DataSource dataSource,
            List<DataSourcePoolMetadataProvider> pools,
            ObjectProvider<Gate.Tally> tally) {
        Optional<Integer> pool = Optional.ofNullable(
                        new CompositeDataSourcePoolMetadataProvider(pools).getDataSourcePoolMetadata(dataSource))
                .map(DataSourcePoolMetadata::getMax);
        InlayProperties.Database database = properties.database();
        return new Gate(
                database.timeout(), database.connectionsPerUserOf(pool), tally.getIfUnique(() -> Gate.Tally.NONE));
    }

    @Bean
    @ConditionalOnMissingBean
    Reader inlayReader(EntityManagerFactory factory, Registry registry, Gate gate) {
        return new Reader(factory, registry, gate);
    }

    @Bean
    @ConditionalOnMissingBean
    Writer inlayWriter(
            EntityManagerFactory factory,
            PlatformTransactionManager transactions,
            ObjectProvider<ValidatorFactory> validators,
            Registry registry,
            Gate gate,
            ObjectProvider<InlayTables> tables,
            ObjectProvider<Clock> clock) {
        // A bean of the host's may write as soon as it has the writer, so the history's tables must be there.
        tables.getIfAvailable();
        return new Writer(
                factory,
                transactions,
                validators.getIfUnique(jakarta.validation.Validation::buildDefaultValidatorFactory),
                registry,
                clock.getIfUnique(Clock::systemUTC),
                gate);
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

    @Bean
    @ConditionalOnMissingBean
    Preferences inlayPreferences(Optional<InlayTables> tables) {
        return tables.map(InlayTables::dataSource).map(Preferences::in).orElseGet(Preferences::inMemory);
    }

    private static <T> ValueType valueType(ValueFormat<T> format) {
        return ValueTypes.custom(format.type(), format::format, format::parse);
    }
}
