package dev.inlay.support;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/**
 * An OpenID Connect provider on loopback, with discovery, the code flow and sign-out. Its sign-in page has a link for each
 * of its people. The usual library for this would put Kotlin and Jackson 2 on the class path of every test, and Spring and
 * Hibernate change their ways when they find those.
 */
public final class OpenIdProvider implements AutoCloseable {

    /** A person's claim of this name has those that only the user info gives. */
    public static final String USER_INFO = "user info";

    private static final String CLIENT = "back-office";

    private record Grant(String subject, String nonce) {}

    private final HttpServer server;
    private final RSAKey key;
    private final Map<String, Map<String, Object>> people;
    private final Map<String, Grant> codes = new ConcurrentHashMap<>();

    /** Like a real one, it lets whoever signed in last straight through until they sign out. */
    private volatile String signedIn;

    private volatile boolean down;

    /** The people are given as their claims by their subjects. */
    public OpenIdProvider(Map<String, Map<String, Object>> people) throws IOException, JOSEException {
        this.people = people;
        this.key = new RSAKeyGenerator(RSAKeyGenerator.MIN_KEY_SIZE_BITS)
                .keyID("only")
                .generate();
        this.server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/.well-known/openid-configuration", exchange -> json(exchange, metadata()));
        server.createContext("/keys", exchange -> json(exchange, new JWKSet(key).toJSONObject(true)));
        server.createContext("/authorize", this::authorize);
        server.createContext("/token", this::token);
        server.createContext("/me", this::userInfo);
        server.createContext("/logout", this::logout);
        server.start();
    }

    /** What registers it with a Spring Boot application. */
    public String[] properties(String registration) {
        String client = "spring.security.oauth2.client.registration." + registration;
        return new String[] {
            "spring.security.oauth2.client.provider.%s.issuer-uri=%s".formatted(registration, issuer()),
            client + ".client-id=" + CLIENT,
            client + ".client-secret=unchecked",
            client + ".scope=openid,profile,email"
        };
    }

    /** While it is down, it answers the application's calls with 503. */
    public void setDown(boolean down) {
        this.down = down;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private String issuer() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    private Map<String, Object> metadata() {
        return Map.of(
                "issuer",
                issuer(),
                "authorization_endpoint",
                issuer() + "/authorize",
                "token_endpoint",
                issuer() + "/token",
                "jwks_uri",
                issuer() + "/keys",
                "userinfo_endpoint",
                issuer() + "/me",
                "end_session_endpoint",
                issuer() + "/logout",
                "response_types_supported",
                List.of("code"),
                "subject_types_supported",
                List.of("public"),
                "id_token_signing_alg_values_supported",
                List.of("RS256"));
    }

    private void authorize(HttpExchange exchange) throws IOException {
        String query = exchange.getRequestURI().getRawQuery();
        Map<String, String> asked = parameters(query);
        signedIn = asked.getOrDefault("as", "login".equals(asked.get("prompt")) ? null : signedIn);
        if (signedIn == null) {
            String links = people.keySet().stream()
                    .map(subject -> "<p><a href='?%s&as=%s'>%2$s</a>".formatted(query, subject))
                    .collect(Collectors.joining());
            send(exchange, "text/html", "<link rel=icon href='data:,'><h1 class=login>Who are you?</h1>" + links);
            return;
        }
        String code = UUID.randomUUID().toString();
        codes.put(code, new Grant(signedIn, asked.get("nonce")));
        String state = URLEncoder.encode(asked.get("state"), StandardCharsets.UTF_8);
        redirect(exchange, "%s?code=%s&state=%s".formatted(asked.get("redirect_uri"), code, state));
    }

    private void token(HttpExchange exchange) throws IOException {
        String form = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
        Grant grant = codes.remove(parameters(form).get("code"));
        json(
                exchange,
                Map.of(
                        "token_type",
                        "Bearer",
                        "access_token",
                        grant.subject(),
                        "id_token",
                        jwt(grant.subject(), Map.of("nonce", grant.nonce()))));
    }

    private void userInfo(HttpExchange exchange) throws IOException {
        String subject = exchange.getRequestHeaders().getFirst("Authorization").replace("Bearer ", "");
        Map<String, Object> claims = new HashMap<>(Map.of("sub", subject));
        if (people.get(subject).get(USER_INFO) instanceof Map<?, ?> more) {
            more.forEach((name, value) -> claims.put(name.toString(), value));
        }
        json(exchange, claims);
    }

    private void logout(HttpExchange exchange) throws IOException {
        signedIn = null;
        redirect(exchange, parameters(exchange.getRequestURI().getRawQuery()).get("post_logout_redirect_uri"));
    }

    /** A signed token for one of the people, with some claims added or replaced. */
    public String jwt(String subject, Map<String, Object> more) throws IOException {
        Instant now = Instant.now();
        JWTClaimsSet.Builder claims = new JWTClaimsSet.Builder()
                .issuer(issuer())
                .subject(subject)
                .audience(CLIENT)
                .issueTime(Date.from(now))
                .expirationTime(Date.from(now.plus(Duration.ofHours(1))));
        people.get(subject).forEach(claims::claim);
        more.forEach(claims::claim);
        claims.claim(USER_INFO, null);
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.RS256).keyID(key.getKeyID()).build(), claims.build());
        try {
            token.sign(new RSASSASigner(key));
        } catch (JOSEException e) {
            throw new IOException(e);
        }
        return token.serialize();
    }

    private static Map<String, String> parameters(String encoded) {
        return URLUtils.parseParameters(encoded).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, values -> values.getValue().getFirst()));
    }

    private void json(HttpExchange exchange, Map<String, Object> body) throws IOException {
        if (down) {
            try (exchange) {
                exchange.sendResponseHeaders(503, -1);
            }
            return;
        }
        send(exchange, "application/json", JsonMapper.shared().writeValueAsString(body));
    }

    private static void send(HttpExchange exchange, String type, String body) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
        }
    }

    private static void redirect(HttpExchange exchange, String url) throws IOException {
        try (exchange) {
            exchange.getResponseHeaders().set("Location", url);
            exchange.sendResponseHeaders(302, -1);
        }
    }
}
