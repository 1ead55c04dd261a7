package dev.inlay.app.signin;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.client.web.OAuth2AuthorizationRequestResolver;
import org.springframework.security.oauth2.core.endpoint.OAuth2AuthorizationRequest;

/** Has the provider ask who is there after a refusal or a sign-out. It would otherwise send the same user straight back. */
record SignOnRequests(OAuth2AuthorizationRequestResolver usual) implements OAuth2AuthorizationRequestResolver {

    static final String ANEW = "anew";

    @Override
    public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request) {
        OAuth2AuthorizationRequest asked = usual.resolve(request);
        return asked == null || request.getParameter(ANEW) == null
                ? asked
                : OAuth2AuthorizationRequest.from(asked)
                        .additionalParameters(parameters -> parameters.put("prompt", "login"))
                        .build();
    }

    /** Only a call to another service on the user's behalf comes this way. */
    @Override
    public @Nullable OAuth2AuthorizationRequest resolve(HttpServletRequest request, String registration) {
        return usual.resolve(request, registration);
    }
}
