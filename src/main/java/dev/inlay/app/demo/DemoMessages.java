package dev.inlay.app.demo;

import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.ResourceBundleMessageSource;

/** The German for the demo's labels. An application of its own needs no such bean, only Boot's {@code messages*.properties}. */
@Configuration(proxyBeanMethods = false)
public class DemoMessages {

    /** Not at the root of the class path, from where the files would reach the library jar. */
    @Bean
    MessageSource messageSource() {
        ResourceBundleMessageSource messages = new ResourceBundleMessageSource();
        messages.setBasename("dev.inlay.app.demo.messages");
        messages.setDefaultEncoding("UTF-8");
        messages.setFallbackToSystemLocale(false);
        return messages;
    }
}
