package dev.inlay.autoconfigure;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.MediaType;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Refuses an address that leads to one of Inlay's servlets only after the server has tidied it, such as {@code
 * /admin//api}. Spring Security fails on those with a status of 500, before its firewall has seen them.
 */
final class PlainAddresses extends HttpFilter {

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain rest)
            throws IOException, ServletException {
        try {
            ServletRequestPathUtils.parse(request);
        } catch (IllegalArgumentException e) {
            response.setStatus(HttpServletResponse.SC_BAD_REQUEST);
            response.setContentType(MediaType.TEXT_PLAIN_VALUE);
            response.getWriter()
                    .println("Write the address without doubled slashes, dots for folders or needless escapes.");
            return;
        }
        rest.doFilter(request, response);
    }
}
