package dev.inlay.ui.server;

import static org.springframework.web.util.HtmlUtils.htmlEscape;

import dev.inlay.text.Messages;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.springframework.security.web.csrf.CsrfToken;

/** The sign-in form. It is plain HTML, so that password managers know it and a stranger costs no Vaadin session. */
public record LoginPage(String title) {

    /** The session attribute that keeps the name of a failed attempt. */
    public static final String LAST_NAME = "INLAY_LAST_NAME";

    /** The request attribute with the address of a single sign-on, a link to which then takes the place of the form. */
    public static final String PROVIDER_LINK = "INLAY_PROVIDER_LINK";

    /** Why the page is shown again. Each is named by a URL parameter. */
    public enum Reason {
        WRONG("error"),
        THROTTLED("error"),
        UNAVAILABLE("error"),
        ELSEWHERE("error"),
        UNREACHABLE("error"),
        REFUSED("error"),
        ROLELESS("error"),
        FAILED("error"),
        EXPIRED("info"),
        OUT("info");

        private final String style;

        Reason(String style) {
            this.style = style;
        }

        private String message() {
            return switch (this) {
                case WRONG -> Messages.text("login.wrong");
                case THROTTLED -> Messages.text("login.throttled");
                case UNAVAILABLE -> Messages.text("login.unavailable");
                case ELSEWHERE -> Messages.text("login.elsewhere");
                case UNREACHABLE -> Messages.text("login.unreachable");
                case REFUSED -> Messages.text("login.refused");
                case ROLELESS -> Messages.text("login.roleless");
                case FAILED -> Messages.text("login.failed");
                case EXPIRED -> Messages.text("login.expired");
                case OUT -> Messages.text("login.out");
            };
        }

        public String parameter() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    void serve(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String message = Arrays.stream(Reason.values())
                .filter(reason -> request.getParameter(reason.parameter()) != null)
                .findFirst()
                .map(reason -> "<p class=\"message %s\" role=\"alert\">%s</p>"
                        .formatted(reason.style, htmlEscape(reason.message())))
                // Only the tab knows that it has lost a session, so its script shows this.
                .orElseGet(() -> "<p class=\"message ended\" role=\"alert\" hidden>%s</p>"
                        .formatted(htmlEscape(Messages.text("session.signInAgain"))));
        String way = request.getAttribute(PROVIDER_LINK) instanceof String address
                ? "<a class=\"button primary\" href=\"%s\">%s</a>"
                        .formatted(htmlEscape(address), htmlEscape(Messages.text("login.signIn")))
                : fields(request);
        String page = """
                <!DOCTYPE html>
                <html lang="%5$s">
                <head>
                <meta charset="UTF-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%6$s · %1$s</title>
                %2$s
                </head>
                <body class="login">
                <main>
                <h1 class="brand"><span class="logo"></span>%1$s</h1>
                <form method="post" action="login">
                %3$s
                %4$s
                </form>
                </main>
                </body>
                </html>
                """.formatted(
                        htmlEscape(title),
                        Assets.head(),
                        message,
                        way,
                        Messages.locale().toLanguageTag(),
                        htmlEscape(Messages.text("login.signIn")));
        response.setContentType("text/html;charset=UTF-8");
        PagePolicy.forPlainPage(response);
        response.getWriter().write(page);
    }

    private static String fields(HttpServletRequest request) {
        CsrfToken token = (CsrfToken) request.getAttribute(CsrfToken.class.getName());
        String name = request.getSession().getAttribute(LAST_NAME) instanceof String last ? last : "";
        request.getSession().removeAttribute(LAST_NAME);
        return """
                <label>%s <input name="username" value="%s" autocomplete="username" autocapitalize="none" required %s></label>
                <label>%s <input name="password" type="password" autocomplete="current-password" required %s></label>
                <input type="hidden" name="%s" value="%s">
                <button class="button primary">%s</button>""".formatted(
                        htmlEscape(Messages.text("login.name")),
                        htmlEscape(name),
                        name.isEmpty() ? "autofocus" : "",
                        htmlEscape(Messages.text("login.password")),
                        name.isEmpty() ? "" : "autofocus",
                        htmlEscape(token.getParameterName()),
                        htmlEscape(token.getToken()),
                        htmlEscape(Messages.text("login.signIn")));
    }
}
