package dev.inlay.support;

import dev.inlay.User;
import dev.inlay.accounts.caller.CallerResolver;
import dev.inlay.accounts.caller.PersonalTokens;
import dev.inlay.accounts.caller.Seal;
import dev.inlay.accounts.caller.SealedCursors;
import dev.inlay.accounts.caller.UserDirectory;
import dev.inlay.database.Tenant;
import dev.inlay.graphql.GraphQlServlet;
import dev.inlay.graphql.QueryLimits;
import dev.inlay.http.ApiBackend;
import dev.inlay.http.Limits;
import dev.inlay.rest.ApiServlet;
import jakarta.servlet.GenericServlet;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServer;
import org.springframework.context.support.DelegatingMessageSource;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.dao.DaoAuthenticationProvider;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.crypto.password.Pbkdf2PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.context.NullSecurityContextRepository;
import org.springframework.security.web.csrf.HttpSessionCsrfTokenRepository;

/**
 * Serves a {@link TestSite} over real HTTP. Every answer of the REST API is checked against the OpenAPI document of whoever asked:
 *
 * {@snippet :
 * @RegisterExtension
 * final ApiSite api = ApiSite.of(site);
 *
 * api.admin().post("branch", "{'name': 'North'}").is(201);
 * }
 */
public final class ApiSite implements BeforeEachCallback {

    public static final Limits USUAL_LIMITS = new Limits(16L << 20, 32, 50_000);

    /** At bcrypt's usual cost, hashing would take a sixth of the time of all tests. */
    private static final PasswordEncoder CHEAP =
            new Pbkdf2PasswordEncoder("", 8, 1, Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm.PBKDF2WithHmacSHA256);

    private static final String SECRET = CHEAP.encode("secret");

    /** The one server of a test run, which shows the site of the test at hand. */
    private static final class Server implements AutoCloseable {

        volatile ApiSite shown;
        final WebServer web;

        Server() {
            TomcatServletWebServerFactory factory = new TomcatServletWebServerFactory(0);
            factory.setAddress(InetAddress.getLoopbackAddress());
            web = factory.getWebServer(context -> {
                context.addServlet("api", new ApiServlet(() -> shown.api(), new DelegatingMessageSource()))
                        .addMapping("/api/*");
                context.addServlet("graphql", new GenericServlet() {
                            @Override
                            public void service(ServletRequest request, ServletResponse response)
                                    throws ServletException, IOException {
                                shown.graphQlServlet().service(request, response);
                            }
                        })
                        .addMapping("/graphql/*");
            });
            web.start();
        }

        @Override
        public void close() {
            web.stop();
            web.destroy();
        }
    }

    private final TestSite site;
    private final InMemoryUserDetailsManager users = new InMemoryUserDetailsManager();
    private final Map<List<Object>, Contract> contracts = new ConcurrentHashMap<>();
    private final Map<List<Object>, GraphQlServlet> graphQlServlets = new ConcurrentHashMap<>();
    private Limits limits = USUAL_LIMITS;
    private QueryLimits queryLimits = new QueryLimits(15, 200_000);
    private String root;
    private PersonalTokens tokens;
    private CallerResolver callers;
    private SealedCursors cursors;

    private ApiSite(TestSite site) {
        this.site = site;
    }

    /** Register it after the site. */
    public static ApiSite of(TestSite site) {
        return new ApiSite(site);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        Server server = Shared.get(context, Server.class, Server::new);
        server.shown = this;
        root = "http://127.0.0.1:%d/api/".formatted(server.web.getPort());
        DataSource database = site.application().bean(DataSource.class);
        Clock clock = Clock.systemUTC();
        DaoAuthenticationProvider passwords = new DaoAuthenticationProvider(users);
        passwords.setPasswordEncoder(CHEAP);
        UserDirectory directory = UserDirectory.ofHost(new ProviderManager(passwords), Optional.of(users), clock);
        tokens = new PersonalTokens(database, () -> Tenant.NONE, directory, clock, 365);
        callers = new CallerResolver(
                directory,
                Optional.of(tokens),
                new LenientHost(Optional::empty),
                new NullSecurityContextRepository(),
                new HttpSessionCsrfTokenRepository(),
                clock);
        cursors = new SealedCursors(new Seal(database));
    }

    public ApiClient admin() {
        return as("admin", User.ADMIN);
    }

    /** Gives a user these roles from now on. */
    public ApiClient as(String name, String... roles) {
        users.deleteUser(name);
        users.createUser(org.springframework.security.core.userdetails.User.withUsername(name)
                .password(SECRET)
                .roles(roles)
                .build());
        ApiClient client = new ApiClient(root).basic(name, "secret");
        return client.checkedBy(() -> contracts.computeIfAbsent(
                List.of(
                        site.registry(),
                        name,
                        List.of(roles),
                        site.registry().access(User.of(name, roles)).storedRoles()),
                key -> new Contract(client)));
    }

    public GraphClient graphQl(String name, String... roles) {
        return new GraphClient(
                new ApiClient(root.replace("/api/", "/graphql"), as(name, roles).headers(), Optional.empty()));
    }

    public void limit(QueryLimits changed) {
        queryLimits = changed;
    }

    public void limit(Limits changed) {
        limits = changed;
    }

    /** One servlet serves one registry within one set of limits, and a test may change either. */
    private GraphQlServlet graphQlServlet() {
        return graphQlServlets.computeIfAbsent(
                List.of(site.registry(), queryLimits),
                key -> new GraphQlServlet(this::api, queryLimits, new DelegatingMessageSource()));
    }

    private ApiBackend api() {
        return new ApiBackend(
                "Test",
                site.registry(),
                site.reader(),
                site.writer(),
                site.transfers(),
                callers,
                Optional.of(tokens),
                cursors,
                limits,
                Optional.of("/api"));
    }
}
