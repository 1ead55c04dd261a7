package dev.inlay.autoconfigure;

import dev.inlay.accounts.AccountRules;
import dev.inlay.http.Limits;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.core.io.Resource;
import org.springframework.util.unit.DataSize;

/**
 * Inlay's settings.
 *
 * @param enabled Whether Inlay runs at all.
 * @param readOnly Whether everyone may only view, and Inlay writes nothing to the database, not even its own tables.
 * @param storedRoles Whether administrators can make roles in the browser. A read-only site has none.
 * @param path The prefix, below the context path, under which everything is served.
 * @param title The name of the site, in its navigation and on its sign-in page.
 * @param logo An image in place of Inlay's own logo, such as classpath:logo.svg.
 * @param accent The colour of links, buttons and charts, such as #0b7a75. It is darkened or lightened as far as needed to be read.
 * @param loginPath The application's own sign-in page, below the context path. If set, Inlay has no form and no accounts.
 */
@ConfigurationProperties("inlay")
public record InlayProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("false") boolean readOnly,
        @DefaultValue("false") boolean storedRoles,
        @DefaultValue("/admin") String path,
        @DefaultValue("Inlay") String title,
        @Nullable Resource logo,
        @Nullable String accent,
        @Nullable String loginPath,
        @DefaultValue Administrator admin,
        @DefaultValue Api api,
        @DefaultValue Graphql graphql,
        @DefaultValue Imports imports,
        @DefaultValue Database database,
        @DefaultValue Fields fields) {

    public InlayProperties {
        if (!path.matches("(/[\\w-]+)+")) {
            throw new IllegalArgumentException(
                    "inlay.path must look like /admin or /back/office, with no slash at its end, but is '%s'"
                            .formatted(path));
        }
        if (loginPath != null && !loginPath.matches("/[^/].*")) {
            throw new IllegalArgumentException(
                    "inlay.login-path must look like /login, but is '%s'".formatted(loginPath));
        }
    }

    /**
     * The first of the built-in accounts.
     *
     * @param password The password of the built-in user 'admin', applied when the account is made and when this
     *     value changes. If unset, a random one is logged once.
     */
    public record Administrator(@Nullable String password) {

        public Administrator {
            if (password != null
                    && password.getBytes(StandardCharsets.UTF_8).length > AccountRules.MOST_PASSWORD_BYTES) {
                throw new IllegalArgumentException("inlay.admin.password must be at most %d bytes long"
                        .formatted(AccountRules.MOST_PASSWORD_BYTES));
            }
        }
    }

    /**
     * The order of fields in every form that does not declare its own.
     *
     * @param first Names of attributes that come first, in this order.
     * @param last Names of attributes that come last, in this order.
     */
    public record Fields(
            @DefaultValue List<String> first, @DefaultValue List<String> last) {}

    /**
     * The REST API.
     *
     * @param enabled Whether the API is served, at /api below the prefix.
     * @param maxBodySize The largest JSON body of a request.
     * @param maxDepth How deep the arrays and objects of a body may nest. References and lists expand half as deep.
     * @param maxRows The most rows in one request or one answer, children included.
     * @param maxTokenDays The longest life of a personal token, in days.
     */
    public record Api(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("16MB") DataSize maxBodySize,
            @DefaultValue("32") int maxDepth,
            @DefaultValue("50000") int maxRows,
            @DefaultValue("365") int maxTokenDays) {

        private static final int DEEPEST = 200;

        public Api {
            if (maxBodySize.toBytes() < 1 || maxRows < 1 || maxTokenDays < 1 || maxDepth < 3 || maxDepth > DEEPEST) {
                throw new IllegalArgumentException(
                        "The limits of inlay.api must be positive, and max-depth from 3 to " + DEEPEST);
            }
        }

        Limits limits() {
            return new Limits(maxBodySize.toBytes(), maxDepth, maxRows);
        }
    }

    /**
     * GraphQL. The limits of the REST API on a body and on the rows of an answer hold for it too.
     *
     * @param enabled Whether GraphQL is served, at /graphql below the prefix. It needs spring-graphql on the class path.
     * @param maxDepth How deep the fields of a query may nest.
     * @param maxCost The most that a query may cost, by an estimate of its values and statements.
     */
    public record Graphql(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("15") int maxDepth,
            @DefaultValue("200000") int maxCost) {

        private static final int DEEPEST = 50;

        public Graphql {
            if (maxCost < 1 || maxDepth < 1 || maxDepth > DEEPEST) {
                throw new IllegalArgumentException(
                        "The limits of inlay.graphql must be positive, and max-depth at most " + DEEPEST);
            }
        }
    }

    /**
     * The limits of an import, on the screens and over the API.
     *
     * @param maxFileSize The largest file.
     * @param maxRows The most rows in a sheet, or records in JSON.
     * @param maxUnpackedSize The most that an XLSX file may unpack to.
     */
    public record Imports(
            @DefaultValue("50MB") DataSize maxFileSize,
            @DefaultValue("100000") int maxRows,
            @DefaultValue("250MB") DataSize maxUnpackedSize) {

        public Imports {
            if (maxFileSize.toBytes() < 1 || maxRows < 1 || maxUnpackedSize.toBytes() < 1) {
                throw new IllegalArgumentException("The limits of inlay.imports must be positive");
            }
        }
    }

    /**
     * How much of the database one statement and one user may take.
     *
     * @param timeout How long a statement may work or wait for a lock, in whole seconds.
     * @param connectionsPerUser The most connections that one user's requests hold at once. If unset, three fifths of the pool.
     */
    public record Database(
            @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
            Duration timeout,

            @Nullable Integer connectionsPerUser) {

        static final int USUAL_POOL = 10;

        public Database {
            if (timeout.toSeconds() < 1 || timeout.toNanosPart() != 0 || timeout.compareTo(Duration.ofHours(1)) > 0) {
                throw new IllegalArgumentException(
                        "inlay.database.timeout must be whole seconds from 1s to 1h, but is %d ms"
                                .formatted(timeout.toMillis()));
            }
            if (connectionsPerUser != null && connectionsPerUser < 1) {
                throw new IllegalArgumentException("inlay.database.connections-per-user must be positive");
            }
        }

        /** Of the usual pool that is six, as many as one browser asks for at once. */
        int connectionsPerUserOf(int pool) {
            return connectionsPerUser != null ? connectionsPerUser : Math.max(1, pool * 3 / 5);
        }
    }
}
