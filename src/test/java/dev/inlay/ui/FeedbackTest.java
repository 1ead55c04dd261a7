package dev.inlay.ui;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.notification.Notification;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.VaadinSession;
import dev.inlay.RefusedException;
import dev.inlay.support.H2IsEnough;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@H2IsEnough
class FeedbackTest {

    private final UI tab = newTab();

    @AfterEach
    void leave() {
        UI.setCurrent(null);
    }

    @Test
    void aFailureThatRepeatsTakesThePlaceOfItsNoticeInThatTabOnly() {
        UI other = newTab();
        fail(other, "Down");
        fail(tab, "Down");
        fail(tab, "Down");
        assertThat(notices(tab)).containsExactly("Down");

        fail(tab, "Busy");
        assertThat(notices(tab)).containsExactly("Down", "Busy");
        assertThat(notices(other)).containsExactly("Down");
    }

    private static UI newTab() {
        UI ui = new UI();
        ui.getInternals().setSession(new VaadinSession(new VaadinServletService(null, null)) {
            @Override
            public void checkHasLock(String message) {}
        });
        return ui;
    }

    private static void fail(UI ui, String message) {
        UI.setCurrent(ui);
        Feedback.failure(new RefusedException(message));
        ui.getInternals().getStateTree().runExecutionsBeforeClientResponse();
    }

    private static List<String> notices(UI ui) {
        return ui.getChildren()
                .filter(child -> child instanceof Notification notice && notice.isOpened())
                .map(notice -> notice.getElement().getProperty("text"))
                .toList();
    }
}
