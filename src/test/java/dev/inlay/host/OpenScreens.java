package dev.inlay.host;

import dev.inlay.ui.server.ScreenStates;
import java.util.Map;
import org.springframework.test.util.ReflectionTestUtils;

/** Looks into the memory of a site, since nothing outside it shows whether screens were freed. */
final class OpenScreens {

    private OpenScreens() {}

    /** The number of sessions that have screens in memory. */
    static int count(ScreenStates states) {
        return ((Map<?, ?>) ReflectionTestUtils.getField(states, "states")).size();
    }
}
