package dev.inlay.autoconfigure;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;

/** Answers for an API that is off. The screens would send its client to the sign-in page. */
final class SwitchedOff extends HttpFilter {

    private final String name;
    private final transient RequestMatcher requests;

    /** The name is that in its path and in its properties. */
    SwitchedOff(String prefix, String name) {
        this.name = name;
        this.requests = PathPatternRequestMatcher.pathPattern("%s/%s/**".formatted(prefix, name));
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        if (requests.matches(request)) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            response.setContentType(MediaType.TEXT_PLAIN_VALUE);
            response.getWriter().printf("This API is off. To serve it, set inlay.%s.enabled=true.%n", name);
        } else {
            rest.doFilter(request, response);
        }
    }
}
