package dev.inlay.app;

import dev.inlay.app.demo.setup.DemoUsers;
import dev.inlay.app.signin.SignOnSettings;
import dev.inlay.autoconfigure.InlayProperties;
import java.util.List;
import java.util.Set;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.server.Ssl;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;
import org.springframework.web.util.UriComponentsBuilder;

/** Prints where the site is and who can sign in. This is the program's answer, so no log level hides it. */
record StartUpNotice(Environment environment, InlayProperties inlay, DemoUsers users)
        implements ApplicationListener<ApplicationReadyEvent> {

    @Override
    public void onApplicationEvent(ApplicationReadyEvent event) {
        StringBuilder text = new StringBuilder("%n  Inlay is running at %s%n".formatted(url()));
        List<DemoUsers.Login> logins = users.logins();
        if (!logins.isEmpty()) {
            text.append("%n  Sign in with the password '%s' as%n".formatted(DemoUsers.PASSWORD));
            logins.forEach(login -> text.append("    %-8s %s%n".formatted(login.username(), login.description())));
        }
        if (SignOnSettings.arePresent(environment)) {
            text.append("  People sign in with OpenID Connect, and in no other way.%n".formatted());
        }
        if (inlay.readOnly()) {
            text.append("  It is read-only, and writes nothing to the database.%n".formatted());
        }
        System.out.println(text);
    }

    private String url() {
        String address = environment.getProperty("server.address", "");
        Ssl ssl = Binder.get(environment).bind("server.ssl", Ssl.class).orElse(null);
        return UriComponentsBuilder.newInstance()
                .scheme(Ssl.isEnabled(ssl) ? "https" : "http")
                .host(host(address))
                .port(environment.getProperty("local.server.port"))
                .path(environment.getProperty("server.servlet.context-path", ""))
                .path(inlay.path())
                .toUriString();
    }

    private static String host(String address) {
        if (Set.of("", "0.0.0.0", "::").contains(address)) {
            return "localhost";
        }
        return address.contains(":") ? "[" + address + "]" : address;
    }
}
