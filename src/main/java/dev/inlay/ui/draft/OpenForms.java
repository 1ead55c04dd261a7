package dev.inlay.ui.draft;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinResponse;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.streams.ElementRequestHandler;
import dev.inlay.User;
import dev.inlay.draft.store.DraftSlot;
import dev.inlay.draft.store.DraftStore;
import dev.inlay.model.value.FileContents;
import dev.inlay.text.Messages;
import dev.inlay.ui.Site;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.json.JsonMapper;

/**
 * The forms that one tab has open: a record's, and those in dialogs above it. It stores their drafts in requests of their
 * own, outside Vaadin's lock on the session, so that typing does not wait for the database.
 */
public final class OpenForms implements ElementRequestHandler {

    private static final Logger log = LoggerFactory.getLogger(OpenForms.class);

    private final UI ui = UI.getCurrentOrThrow();
    private final Site site;
    private final Map<String, DraftKeeper> keepers = new ConcurrentHashMap<>();

    private OpenForms(Site site) {
        this.site = site;
    }

    public static OpenForms ofTab(Site site) {
        return Site.inTab(OpenForms.class, () -> {
            OpenForms forms = new OpenForms(site);
            forms.ui.getElement().setAttribute("data-drafts", forms);
            return forms;
        });
    }

    public boolean haveUnsavedWork() {
        return keepers.values().stream().anyMatch(DraftKeeper::hasUnsavedWork);
    }

    public void discard() {
        keepers.values().forEach(DraftKeeper::discard);
    }

    @Override
    public void handleRequest(VaadinRequest request, VaadinResponse response, VaadinSession session, Element owner)
            throws IOException {
        if (!request.getMethod().equals("POST")) {
            response.setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        Map<String, String> answer;
        try {
            answer = switch (keep((VaadinServletRequest) request)) {
                case KEPT -> answer("kept", Messages.text("draft.kept"));
                case NOTHING_TO_KEEP -> answer("none", "");
                case TOO_LARGE ->
                    answer("refused", Messages.text("draft.tooLarge", FileContents.size(DraftStore.MOST_BYTES)));
            };
        } catch (Site.SignedOutException e) {
            answer = answer("refused", Messages.text("draft.signedOut"));
        } catch (RuntimeException e) {
            log.warn("A draft could not be kept: {}", e.toString());
            answer = answer("failed", Messages.text("draft.failed"));
        }
        response.setContentType("application/json");
        response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(answer));
    }

    /** The form behind a dialog has typing too. */
    @Override
    public boolean isAllowInert() {
        return true;
    }

    void add(String id, DraftKeeper keeper) {
        keepers.put(id, keeper);
    }

    void remove(String id) {
        keepers.remove(id);
    }

    private DraftSlot.Result keep(VaadinServletRequest request) {
        Optional<DraftKeeper> keeper =
                Optional.ofNullable(request.getParameter("form")).map(keepers::get);
        Optional<DraftSlot> slot = keeper.flatMap(DraftKeeper::slot);
        if (slot.isEmpty()) {
            return DraftSlot.Result.NOTHING_TO_KEEP;
        }
        User user = site.user(request);
        AtomicReference<DraftSlot.Snapshot> snapshot = new AtomicReference<>();
        ui.accessSynchronously(() -> {
            // It refuses a request for another tenant than the tab's.
            var unused = site.user();
            snapshot.set(slot.get().snapshot(keeper.orElseThrow().draft()));
        });
        return slot.get().keep(user, Objects.requireNonNull(snapshot.get()));
    }

    private static Map<String, String> answer(String state, String text) {
        return Map.of("state", state, "text", text);
    }
}
