package dev.inlay.upgrade;

import static dev.inlay.Admin.attribute;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.Scope;
import dev.inlay.User;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.draft.Drafts;
import dev.inlay.read.Reader;
import dev.inlay.read.history.HistoryEntry;
import dev.inlay.read.history.HistoryPage.Cursor;
import dev.inlay.read.history.HistoryQuery;
import dev.inlay.registry.Registry;
import dev.inlay.support.ApiClient;
import dev.inlay.support.TestApplication;
import dev.inlay.support.TestDatabase;
import dev.inlay.write.Outcome;
import dev.inlay.write.Writer;
import dev.inlay.write.revert.Reverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.List;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;

/** The application of the stored copies. They hold its tables too, so its entities must stay as they are. */
record Kiosk(TestApplication application) implements AutoCloseable {

    @Entity(name = "Sale")
    static class Sale {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;
        String till;
        Integer receipt;

        @OneToMany(mappedBy = "sale", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Item> items = new ArrayList<>();
    }

    @Entity(name = "Item")
    static class Item {
        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        Long id;

        String name;
        Integer quantity;

        @ManyToOne(optional = false)
        Sale sale;
    }

    static class Declarations {
        @Bean
        Admin<Sale> sales() {
            return Admin.of(Sale.class)
                    .allow("CLERK", Operation.ADD, Operation.CHANGE, Operation.DELETE, Operation.VIEW)
                    .number(attribute("receipt"), attribute("till"))
                    .tabular(Item.class, items -> {})
                    .needsApproval(Scope.is("name", MakeCopy.ASKED), User.ADMIN)
                    .build();
        }

        @Bean
        Admin<Item> items() {
            return Admin.of(Item.class)
                    .allow("CLERK", Operation.ADD, Operation.CHANGE, Operation.DELETE, Operation.VIEW)
                    .build();
        }
    }

    static Kiosk start(TestDatabase database, String... properties) {
        return new Kiosk(TestApplication.start(
                database,
                Kiosk.class,
                builder -> builder.sources(Declarations.class)
                        .web(WebApplicationType.SERVLET)
                        .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                        .properties("inlay.api.enabled=true", "inlay.stored-roles=true")
                        .properties(properties)));
    }

    <T> T bean(Class<T> type) {
        return application.bean(type);
    }

    User signIn(String name, String password) {
        UserDirectory directory = bean(UserDirectory.class);
        return directory
                .current(directory
                        .authentication()
                        .authenticate(UsernamePasswordAuthenticationToken.unauthenticated(name, password)))
                .orElseThrow();
    }

    ApiClient api(String token) {
        String port = application.context().getEnvironment().getProperty("local.server.port");
        return new ApiClient("http://127.0.0.1:%s/admin/api/".formatted(port)).bearer(token);
    }

    Drafts drafts(User user) {
        return new Drafts(bean(Reader.class), bean(Registry.class).access(user));
    }

    List<HistoryEntry> history(User user) {
        return bean(Reader.class)
                .history()
                .ofSite(user, HistoryQuery.ALL, Cursor.NEWEST, 50)
                .entries();
    }

    Outcome revert(User user, HistoryEntry entry) {
        Reverter reverter = new Reverter(
                bean(Reader.class), bean(Writer.class), bean(Registry.class).access(user));
        return reverter.write(reverter.plan(entry.id()).orElseThrow());
    }

    @Override
    public void close() {
        application.close();
    }
}
