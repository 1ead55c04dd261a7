package dev.inlay.ui.server;

import dev.inlay.Operation;
import dev.inlay.User;
import dev.inlay.database.Tenant;
import dev.inlay.read.limit.WatchedReads;
import dev.inlay.read.query.ListQuery;
import dev.inlay.registry.Resource;
import dev.inlay.ui.Part;
import dev.inlay.ui.PartView;
import dev.inlay.ui.RowCount;
import dev.inlay.ui.Site;
import dev.inlay.ui.approval.ApprovalCount;
import dev.inlay.ui.home.FigurePart;
import dev.inlay.ui.list.DateDrill;
import dev.inlay.ui.list.ListFigures;
import dev.inlay.ui.search.HitsPart;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Answers the requests of {@link PartView}, which have a list's own parameters. */
final class PartRequests {

    private static final List<Part> KINDS = List.of(
            RowCount.PART, ListFigures.PART, DateDrill.PART, FigurePart.PART, HitsPart.PART, ApprovalCount.PART);

    /** The header by which the script names a request, and the path to which it sends that name when it has moved on. */
    private static final String TICKET = "Inlay-Part";

    private static final String STOP = "stop";

    private record Ticket(Tenant tenant, String user, String name) {}

    /** What tells one slow part from another. */
    private record Question(
            Tenant tenant, String user, @Nullable String session, String path, ListQuery query, String argument) {}

    private final Map<Ticket, WatchedReads> running = new ConcurrentHashMap<>();
    private final SlowParts slow = new SlowParts(InstantSource.system());

    /** The path is the kind and the resource. */
    void serve(Site site, String path, HttpServletRequest request, HttpServletResponse response) throws IOException {
        User user = site.user(request);
        Tenant tenant = site.reader().tenant();
        Ticket ticket = new Ticket(
                tenant,
                user.name(),
                Objects.requireNonNullElseGet(
                        request.getHeader(TICKET), () -> UUID.randomUUID().toString()));
        if (path.equals(STOP)) {
            Optional.ofNullable(running.get(ticket)).ifPresent(WatchedReads::stop);
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
            return;
        }
        List<String> names = List.of(path.split("/", 2));
        Optional<Part> part = KINDS.stream()
                .filter(kind -> kind.name().equals(names.getFirst()))
                .findFirst();
        Optional<Resource> resource = site.registry()
                .resource(names.getLast())
                .filter(found -> site.registry().access(user).may(Operation.VIEW, found));
        if (part.isEmpty() || resource.isEmpty()) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        request.getParameterMap().forEach((parameter, values) -> parameters.put(parameter, List.of(values)));
        parameters.remove(PartView.ARGUMENT);
        ListQuery query = ListQuery.parse(parameters, site.zone(request));
        String argument = Objects.requireNonNullElse(request.getParameter(PartView.ARGUMENT), "");

        Part.Request asked = new Part.Request(site, user, resource.get(), query, argument);
        Question question = new Question(tenant, user.name(), request.getRequestedSessionId(), path, query, argument);
        WatchedReads reads = new WatchedReads();
        running.put(ticket, reads);
        try {
            Supplier<String> content = () -> reads.around(() -> html(part.get(), asked));
            // The user waits for the hits of a search, which is why they need no place among the summaries.
            send(
                    part.get().equals(HitsPart.PART) ? Optional.of(content.get()) : summary(site, question, content),
                    response);
        } catch (CancellationException stopped) {
            response.setStatus(HttpServletResponse.SC_NO_CONTENT);
        } finally {
            running.remove(ticket, reads);
        }
    }

    private Optional<String> summary(Site site, Question question, Supplier<String> content) {
        return slow.answer(
                question, () -> site.reader().gate().summaries().tryToRun(question.tenant(), question.user(), content));
    }

    private static String html(Part part, Part.Request asked) {
        Document page = Document.createShell("");
        page.outputSettings().prettyPrint(false);
        return page.body().appendChildren(part.content().apply(asked)).html();
    }

    /** With no content, it has the script ask again. */
    private static void send(Optional<String> html, HttpServletResponse response) throws IOException {
        response.setStatus(html.isPresent() ? HttpServletResponse.SC_OK : HttpServletResponse.SC_ACCEPTED);
        response.setContentType("text/html;charset=UTF-8");
        response.setHeader("Content-Security-Policy", "default-src 'none'; sandbox");
        response.getWriter().write(html.orElse(""));
    }
}
