package dev.inlay.app.start;

import dev.inlay.app.connect.schema.Vendor;
import dev.inlay.autoconfigure.InlayProperties;
import dev.inlay.database.InlayTables;
import dev.inlay.database.ReplicationCheck;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Tries the settings and the database before Spring builds a bean, so that a mistake is told at once, in one sentence, and
 * leaves nothing behind. The pool is then given the login that worked.
 */
public final class Preflight implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        SettingsCheck settings = new SettingsCheck(Binder.get(environment));
        InlayProperties inlay = settings.inlay();
        if (!inlay.enabled()) {
            throw new CannotStartException("inlay.enabled=false leaves this program nothing to do; remove it.");
        }
        boolean demo = settings.value("inlay.demo", Boolean.class).orElse(false);
        boolean serves = settings.value("inlay.generate", String.class).isEmpty();
        boolean writes = serves && !inlay.readOnly();
        if (serves) {
            settings.checkPort();
        }
        Login given = guarded(Login.of(settings.binder(), writes), demo && writes, writes);
        try (FirstConnection first = FirstConnection.make(given)) {
            if (writes) {
                if (given.url().vendor().isMySqlFamily()) {
                    new ReplicationCheck(first.connection()).check();
                }
                TableRightsCheck tables = new TableRightsCheck(first, context);
                tables.check();
                if (!tables.exist() && !demo) {
                    System.out.printf("%n  %s%n", InlayTables.NOTICE.replace(". ", ".%n  ".formatted()));
                }
            }
            if (first.login().followsPrimary()) {
                context.getBeanFactory().addBeanPostProcessor(new FormerPrimaryEvictor());
            }
            Map<String, Object> properties = new HashMap<>(first.login().properties());
            // The demo's conditions know only these two spellings.
            properties.put("inlay.demo", demo);
            if (!writes) {
                // A second guard: the database itself refuses whatever should get past Inlay's rules.
                properties.put("spring.datasource.hikari.read-only", true);
                if (given.url().vendor() == Vendor.POSTGRESQL) {
                    // By default its driver applies the flag only inside transactions.
                    properties.put("spring.datasource.hikari.data-source-properties.readOnlyMode", "always");
                }
            }
            environment.getPropertySources().addFirst(new MapPropertySource("preflight", properties));
        } catch (SQLException e) {
            throw new ConnectionDiagnosis(given, e).refusal();
        } catch (ReplicationCheck.UnsuitableServerException e) {
            throw new CannotStartException(String.valueOf(e.getMessage()));
        }
    }

    /** Left to itself, H2 answers a mistyped path with a new, empty database, and writes to a file that it only reads. */
    private static Login guarded(Login login, boolean mayCreate, boolean writes) {
        DatabaseUrl url = login.url();
        if (!url.isFile() || mayCreate) {
            return login;
        }
        url = url.withSetting("IFEXISTS", "TRUE");
        return login.at(writes ? url : url.withSetting("ACCESS_MODE_DATA", "r"));
    }
}
