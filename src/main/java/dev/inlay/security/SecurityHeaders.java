package dev.inlay.security;

import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.HeadersConfigurer;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;

/** What every response below the prefix tells the browser, beside Spring Security's ban on frames, sniffing and caching. */
public final class SecurityHeaders {

    /** For all but pages, which name what they need themselves. */
    private static final String NOTHING = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

    private SecurityHeaders() {}

    public static void configure(HeadersConfigurer<HttpSecurity> headers) {
        headers.contentSecurityPolicy(policy -> policy.policyDirectives(NOTHING))
                // URLs hold keys and search texts, and records hold links to other sites.
                .referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN))
                // A browser would apply it to every URL of the domain, so it is for the host to send.
                .httpStrictTransportSecurity(hsts -> hsts.disable());
    }
}
