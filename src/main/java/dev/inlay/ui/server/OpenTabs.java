package dev.inlay.ui.server;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.InitParameters;
import com.vaadin.flow.server.VaadinSession;
import java.time.Duration;
import java.util.Comparator;
import java.util.Properties;

/**
 * Decides how long the screens of a tab are kept. A tab sends no heartbeats, since each would count as use of the HTTP
 * session, which then would never time out. A closed tab usually says so, and a limit clears away those that did not.
 */
public final class OpenTabs {

    /** With none at all, Vaadin's client could not probe for a server that it has lost. */
    private static final Duration HEARTBEAT = Duration.ofDays(7);

    private static final int MOST_PER_SESSION = 40;

    private OpenTabs() {}

    /** The settings of a Vaadin servlet. */
    public static Properties withoutHeartbeats(Properties settings) {
        settings.setProperty(InitParameters.SERVLET_PARAMETER_HEARTBEAT_INTERVAL, Long.toString(HEARTBEAT.toSeconds()));
        return settings;
    }

    static void noteUse(UI tab) {
        tab.getInternals().setLastHeartbeatTimestamp(System.currentTimeMillis());
    }

    static void closeLeastUsed(VaadinSession session) {
        session.getUIs().stream()
                .sorted(Comparator.comparingLong(tab -> -tab.getInternals().getLastHeartbeatTimestamp()))
                .skip(MOST_PER_SESSION)
                .toList()
                .forEach(UI::close);
    }
}
