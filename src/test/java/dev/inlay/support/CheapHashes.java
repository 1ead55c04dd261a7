package dev.inlay.support;

import dev.inlay.accounts.Accounts;
import java.util.Map;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;

/** At bcrypt's usual cost, hashing would be most of a test that has accounts. Every application of the tests gets this. */
public final class CheapHashes implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                return bean instanceof Accounts accounts ? in(accounts) : bean;
            }
        });
    }

    /** The same accounts. They read any hash that they did before, and make new ones at bcrypt's lowest cost. */
    public static Accounts in(Accounts accounts) {
        var encoder = new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder(4)));
        encoder.setDefaultPasswordEncoderForMatches(accounts.encoder());
        return new Accounts(accounts.sql(), accounts.clock(), encoder);
    }
}
