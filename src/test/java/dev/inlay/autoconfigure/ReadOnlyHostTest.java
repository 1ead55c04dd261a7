package dev.inlay.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.Admin;
import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.accounts.Preferences;
import dev.inlay.registry.Registry;
import dev.inlay.registry.access.Access;
import dev.inlay.support.ApiClient;
import dev.inlay.support.GraphClient;
import dev.inlay.support.H2IsEnough;
import dev.inlay.support.Shop;
import dev.inlay.support.Shop.Customer;
import dev.inlay.support.Shop.Invoice;
import dev.inlay.support.Snapshot;
import dev.inlay.support.TestApplication;
import dev.inlay.ui.Site;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

/** A read-only site inside an application that has its own users, and whose own connections may write. */
@H2IsEnough
class ReadOnlyHostTest {

    static class Host {
        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    org.springframework.security.core.userdetails.User.withUsername("hilda")
                            .password("{noop}hers")
                            .roles(User.ADMIN)
                            .build());
        }

        @Bean
        Admin<Customer> customers() {
            return Admin.of(Customer.class).build();
        }

        @Bean
        Admin<Invoice> invoices() {
            return Admin.of(Invoice.class).tabular(Invoice::getLines).build();
        }
    }

    private static TestApplication host;
    private static ApiClient hilda;

    @BeforeAll
    static void start() {
        host = TestApplication.start(
                Shop.class,
                builder -> builder.web(WebApplicationType.SERVLET)
                        .sources(Host.class)
                        .properties("server.port=0", "server.address=127.0.0.1", "server.shutdown=immediate")
                        .properties("inlay.api.enabled=true", "inlay.graphql.enabled=true", "inlay.read-only=yes"));
        new JdbcTemplate(host.bean(DataSource.class))
                .update("insert into customer (id, name) values (1, 'Ann'), (2, 'Bob')");
        hilda = new ApiClient("http://127.0.0.1:%s/admin/api/"
                        .formatted(host.context().getEnvironment().getProperty("local.server.port")))
                .basic("hilda", "hers");
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    @Test
    void theHostsUsersReadAndNothingIsWritten() {
        var before = Snapshot.of(host.database());

        assertThat(new HttpVisitor(host).signIn("/admin/login", "hilda", "hers"))
                .isEqualTo("/admin/");
        assertThat(hilda.get("customer/1").text("name")).isEqualTo("Ann");
        assertThat(hilda.get(hilda.get("customer?limit=1&sort=name").text("next"))
                        .body())
                .contains("Bob");
        assertThat(hilda.post("customer", "{'name': 'Eve'}").is(403).body()).contains("This site is read-only.");
        hilda.patch("customer/1", "{'name': 'Eve'}").is(403);
        hilda.delete("customer/1").is(403);
        assertThat(hilda.post("_tokens", "{'name': 'mine'}").is(403).body()).contains("no personal tokens");
        hilda.bearer("inlay_0123").get("customer").is(401);
        assertThat(host.bean(Site.class).draftStore()).isEmpty();
        Preferences preferences = host.bean(Preferences.class);
        preferences.set("hilda", "language", "de");

        assertThat(preferences.of("hilda")).containsEntry("language", "de");
        assertThat(preferences.of("other")).isEmpty();
        assertThat(Snapshot.of(host.database())).isEqualTo(before);
        assertThat(before.keySet()).contains("customer").noneMatch(table -> table.startsWith("inlay_"));
    }

    @Test
    void nothingButReadingIsOffered() {
        Registry registry = host.bean(Registry.class);
        Access access = registry.access(User.of("hilda", User.ADMIN));

        assertThat(registry.sources())
                .hasSize(3)
                .allSatisfy(source -> assertThat(Operation.values())
                        .filteredOn(operation -> access.may(operation, source))
                        .containsExactly(Operation.VIEW, Operation.EXPORT));
        assertThat(access.hasHistory()).isFalse();
        assertThat(hilda.get("openapi.json").is(200).body())
                .doesNotContain("\"post\"", "\"patch\"", "\"put\"", "\"delete\"", "_tokens");
    }

    @Test
    void graphQlPagesAndHasNoMutations() {
        GraphClient graph =
                new GraphClient(new ApiClient(hilda.root().replace("/api/", "/graphql")).basic("hilda", "hers"));

        assertThat(graph.walk("customers", "first: 1, sort: name_ASC")).containsExactly("1", "2");
        assertThat(graph.schema()).contains("type Invoice").doesNotContain("Mutation", "Input");
        assertThat(graph.ask("mutation { deleteCustomer(id: 1) { id } }").refusal())
                .startsWith("BAD_REQUEST");
    }
}
