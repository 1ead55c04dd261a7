package dev.inlay.security;

import com.vaadin.flow.server.VaadinService;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;

/**
 * Tells the request for a page from those that an open page makes. Only the first may lead to a sign-in: any other that
 * did so at the same time would replace the session, and with it the page to return to.
 */
final class BrowserRequests {

    /** Marks Vaadin's own requests, which carry a CSRF token of their own and cannot follow a redirect. */
    private static final String VAADIN_REQUEST = "v-r";

    private BrowserRequests() {}

    static boolean loadsPage(HttpServletRequest request) {
        return request.getMethod().equals("GET") && wantsHtml(request) && !isFromOpenPage(request);
    }

    static boolean isVaadins(HttpServletRequest request) {
        String path = Objects.requireNonNullElse(request.getPathInfo(), "/");
        return path.equals("/") && request.getParameter(VAADIN_REQUEST) != null;
    }

    /** Vaadin gives each upload a URL that cannot be guessed. */
    static boolean isUpload(HttpServletRequest request) {
        return String.valueOf(request.getPathInfo()).startsWith("/VAADIN/dynamic/");
    }

    /** Browsers tell the mode only over HTTPS. */
    static boolean isFromOpenPage(HttpServletRequest request) {
        String mode = request.getHeader("Sec-Fetch-Mode");
        return isVaadins(request)
                || (mode != null
                        ? !mode.equals("navigate")
                        : request.getHeader(HttpHeaders.REFERER) != null && !wantsHtml(request));
    }

    /** Tells an open page that it is no longer signed in, and starts no session. */
    static void refuse(HttpServletRequest request, HttpServletResponse response) throws IOException {
        if (isVaadins(request)) {
            // Vaadin's client then stops, and the page reloads once. On the word "Vaadin-Refresh" it would send its
            // message again, and each answer would start a reload that breaks off the sign-in of the one before.
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            response.getWriter().write(VaadinService.createSessionExpiredJSON(false));
        } else {
            response.setStatus(HttpServletResponse.SC_UNAUTHORIZED);
        }
    }

    private static boolean wantsHtml(HttpServletRequest request) {
        return String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).contains(MediaType.TEXT_HTML_VALUE);
    }
}
